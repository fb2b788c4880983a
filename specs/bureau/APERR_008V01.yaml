# yaml-language-server: $schema=../schema.json
format: 1
id: APERR_008V01
title: Individual reception in the Appendix 30 Plan, Region 2
date: 2018-11-22
provenance: bureau
source: The Radiocommunication Bureau's Antenna Pattern Library sheet.
station: earth
aliases: [R2RES]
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
      - for: 0.25 < phi/phi_0 <= 1.13
        gain: G_max - 12*(phi/phi_0)^2
        step: {size: -0.75, why: as printed}
      - for: 1.13 < phi/phi_0 <= 14.7
        gain: G_max - 14 - 25*log(phi/phi_0)
        step: {size: -0.004, why: the breakpoint is rounded}
      - for: 14.7 < phi/phi_0 <= 35
        gain: G_max - 43.2
        step: {size: -0.017, why: the breakpoint is rounded}
      - for: 35 < phi/phi_0 <= 45.1
        gain: G_max - 85.2 + 27.2*log(phi/phi_0)
        step: {size: -0.001, why: the breakpoint is rounded}
      - for: 45.1 < phi/phi_0 <= 70
        gain: G_max - 40.2
        step: {size: 0.006, why: the breakpoint is rounded}
      - for: 70 < phi/phi_0 <= 80
        gain: G_max + 55.2 - 51.7*log(phi/phi_0)
        step: {size: 0.008, why: the breakpoint is rounded}
      - for: 80 < phi/phi_0
        gain: G_max - 43.2
        step: {size: -0.010, why: the breakpoint is rounded}
    examples:
      - {G_max: 38, phi_0: 2,
         phi:  [ 0, 0.5,  0.5001,    2.26,   2.261,    29.4, 29.41,   70],
         gain: [38,  38, 37.2497, 22.6772, 22.6682, -5.1829,  -5.2, -5.2]}
      - {G_max: 38, phi_0: 2,
         phi:  [  70.01,    90.2, 90.21,  140,   140.1,     160, 160.1,  180],
         gain: [-5.1997, -2.2064,  -2.2, -2.2, -2.2076, -5.1898,  -5.2, -5.2]}

  cross-polar:
    about: the opposite polarization
    ref: Cross-polar component
    segments:
      - for: 0 <= phi/phi_0 <= 0.25
        gain: G_max - 25
      - for: 0.25 < phi/phi_0 <= 0.44
        gain: G_max - 30 - 40*log(abs(phi/phi_0 - 1))
        step: {size: -0.002, why: the breakpoint is rounded}
      - for: 0.44 < phi/phi_0 <= 1.28
        gain: G_max - 20
        step: {size: -0.072, why: the breakpoint is rounded}
      - for: 1.28 < phi/phi_0 <= 3.22
        gain: G_max - 17.3 - 25*log(abs(phi/phi_0))
        step: {size: 0.020, why: the breakpoint is rounded}
      - for: 3.22 < phi/phi_0
        gain: G_max - 30
        step: {size: -0.004, why: the breakpoint is rounded}
    ceiling: {use: co-polar}
    steps:
      - {at: 14.7, size: -0.017, why: the co-polar curve is the lower one here}
      - {at: 35, size: -0.001, why: likewise}
      - {at: 45.1, size: 0.006, why: likewise}
      - {at: 70, size: 0.008, why: likewise}
      - {at: 80, size: -0.010, why: likewise}
    examples:
      - {G_max: 38, phi_0: 2,
         phi:  [ 0, 0.5,  0.5001,    0.88, 0.8801, 2.26, 2.261, 2.56,   2.561,   6.44, 6.441],
         gain: [13,  13, 12.9987, 18.0725,     18,   18,    18,   18, 18.0155, 8.0036,     8]}
      - {G_max: 38, phi_0: 2,
         phi:  [   29.4, 29.41,   70,   70.01,    90.2, 90.21,  140,   140.1,     160, 160.1,  180],
         gain: [-5.1829,  -5.2, -5.2, -5.1997, -2.2064,  -2.2, -2.2, -2.2076, -5.1898,  -5.2, -5.2]}
