# yaml-language-server: $schema=../schema.json
format: 2
id: APSF__601V01
title: France's RADIOSAT-3 transmitting satellite, with fast roll-off
date: 2003-06-11
provenance: bureau
source: The Radiocommunication Bureau's Antenna Patterns Reference Manual 1.1.7, from page 107 (pattern version 0.0.2).
station: space
aliases: [RADTSS, RADSAT3, RADSAT3X]
services: [broadcasting-satellite]
default: co-polar

include: satellite-beam
quantity: {unit: dB, about: relative gain, without: G_max}

derived:
  B_min: {value: 0.8, unit: deg, about: width of the beamlet, ref: Pattern information}
  x: {value: 0.5*(1 - B_min/phi_0), about: offset of the beamlet's centre in beamwidths, ref: Co-polar component}

scope:
  - {require: 0 <= G_max <= 700, ref: § 3.3.1}
  - {require: G_max <= 100, level: warning, ref: § 3.3.1}
  - {require: 1e-5 <= phi_0 <= 180, ref: § 3.3.1}
  - {require: 0.001 <= phi_0 <= 18, level: warning, ref: § 3.3.1}

peak: G_max

patterns:
  co-polar:
    about: the wanted polarization
    ref: Co-polar component
    segments:
      - for: 0 <= phi/phi_0 <= 0.5
        gain: G_max - 12*(phi/phi_0)^2
      - for: 0.5 < phi/phi_0 <= 1.45/phi_0*B_min + x
        gain: G_max - 12*((phi/phi_0 - x)/(B_min/phi_0))^2
      - for: 1.45/phi_0*B_min + x < phi/phi_0
        gain: G_max - 25.23 + 40*log(1.45/phi_0*B_min + x) - 40*log(phi/phi_0)
    floor: {gain: 0, when: given(G_max), ref: § 3.5}
    examples:
      - {G_max: 57, phi_0: 2,
         phi:  [ 0,  1,   1.001,  1.76,   1.761, 180],
         gain: [57, 54, 53.9850, 31.77, 31.7601,   0]}
      - {phi_0: 2,
         phi:  [0,  1,   1.001,   1.76,    1.761,       180],
         gain: [0, -3, -3.0150, -25.23, -25.2399, -105.6204]}

  cross-polar:
    about: the opposite polarization
    ref: Cross-polar component
    scope:
      - {require: not given(G_max) or G_max >= 30, level: warning, ref: Validation, why: the cross-polar gain is 0 dBi throughout}
    gain: G_max - 30
    ceiling: {use: co-polar}
    floor: {gain: 0, when: given(G_max), ref: § 3.5}
    examples:
      - {G_max: 57, phi_0: 2,
         phi:  [ 0,  1, 1.001, 1.76, 1.761, 180],
         gain: [27, 27,    27,   27,    27,   0]}
      - {phi_0: 2,
         phi:  [  0,   1, 1.001, 1.76, 1.761,       180],
         gain: [-30, -30,   -30,  -30,   -30, -105.6204]}
