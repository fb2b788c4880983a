# yaml-language-server: $schema=../schema.json
format: 1
id: APERR_006V01
title: Individual reception in the 1977 Appendix 30 Plan, Regions 1 and 3
date: 2018-11-22
provenance: bureau
source: The Radiocommunication Bureau's Antenna Pattern Library sheet.
station: earth
aliases: [R13RES]
services: [broadcasting-satellite]
default: co-polar

parameters:
  G_max: {unit: dBi, about: boresight gain}
  phi_0: {unit: deg, about: full 3 dB beamwidth, range: 0 < phi_0 <= 360}

scope:
  - {require: 0.1 <= phi_0 <= 10, level: warning, ref: Validation}

peak: G_max

patterns:
  co-polar:
    about: the wanted polarization
    ref: Co-polar component
    segments:
      - for: 0 <= phi/phi_0 <= 0.25
        gain: G_max
      - for: 0.25 < phi/phi_0 <= 0.707
        gain: G_max - 12*(phi/phi_0)^2
        step: {size: -0.75, why: as printed}
      - for: 0.707 < phi/phi_0 <= 1.26
        gain: G_max - 9 - 20*log(phi/phi_0)
        step: {size: 0.010, why: the breakpoint is rounded}
      - for: 1.26 < phi/phi_0 <= 9.55
        gain: G_max - 8.5 - 25*log(phi/phi_0)
        step: {size: -0.002, why: the breakpoint is rounded}
      - for: 9.55 < phi/phi_0
        gain: G_max - 33
        step: {size: 0.0001, why: the breakpoint is rounded}
    examples:
      - {G_max: 38, phi_0: 2,
         phi:  [ 0, 0.5,  0.5001,   1.414,   1.415,    2.52,   2.521,   19.1, 19.11, 180],
         gain: [38,  38, 37.2497, 32.0018, 32.0055, 26.9926, 26.9864, 4.9999,     5,   5]}

  cross-polar:
    about: the opposite polarization
    ref: Cross-polar component
    segments:
      - for: 0 <= phi/phi_0 <= 0.25
        gain: G_max - 25
      - for: 0.25 < phi/phi_0 <= 0.44
        gain: G_max - 30 - 40*log(abs(phi/phi_0 - 1))
        step: {size: -0.002, why: the breakpoint is rounded}
      - for: 0.44 < phi/phi_0 <= 1.4
        gain: G_max - 20
        step: {size: -0.072, why: the breakpoint is rounded}
      - for: 1.4 < phi/phi_0 <= 2
        gain: G_max - 30 - 25*log(abs(phi/phi_0 - 1))
        step: {size: -0.051, why: the breakpoint is rounded}
      - for: 2 < phi/phi_0
        gain: G_max - 30
    ceiling: {use: co-polar}
    steps:
      - {at: 9.55, size: 0.0001, why: the co-polar curve is the lower one here}
    examples:
      - {G_max: 38, phi_0: 2,
         phi:  [ 0, 0.5,  0.5001,    0.88, 0.8801, 1.414, 1.415, 2.52],
         gain: [13,  13, 12.9987, 18.0725,     18,    18,    18,   18]}
      - {G_max: 38, phi_0: 2,
         phi:  [2.521, 2.8,   2.801, 4, 4.001,   19.1, 19.11, 180],
         gain: [   18,  18, 17.9349, 8,     8, 4.9999,     5,   5]}
