# yaml-language-server: $schema=../schema.json
format: 2
id: APSRR_402V01
title: Satellites with fast roll-off in Appendices 30, 30A and 30B
date: 2003-06-11
provenance: bureau
source: The Radiocommunication Bureau's Antenna Patterns Reference Manual 1.1.7, from page 54 (pattern version 0.0.2).
station: space
aliases: [R123FR, AP30BF2, AP30F11X, AP30AFCX]
services: [broadcasting-satellite, fixed-satellite]
default: co-polar

include: satellite-beam
parameters:
  B_min: {unit: deg, about: width of the beamlet, range: 0 < B_min <= 360}
quantity: {unit: dB, about: relative gain, without: G_max}

derived:
  x: {value: 0.5*(1 - B_min/phi_0), about: offset of the beamlet's centre in beamwidths, ref: Co-polar component}

scope:
  - {require: 0 <= G_max <= 700, ref: § 3.3.1}
  - {require: G_max <= 100, level: warning, ref: § 3.3.1}
  - {require: 1e-5 <= phi_0 <= 180, ref: § 3.3.1}
  - {require: 0.001 <= phi_0 <= 18, level: warning, ref: § 3.3.1}
  - {require: 1e-5 <= B_min <= 180, ref: § 3.3.1}
  - {require: 0.001 <= B_min <= 18, level: warning, ref: § 3.3.1}

peak: G_max

patterns:
  co-polar:
    about: the wanted polarization
    ref: Co-polar component
    scope:
      - {require: phi_0 >= B_min, level: warning, ref: Validation}
    segments:
      - for: 0 <= phi/phi_0 <= 0.5
        gain: G_max - 12*(phi/phi_0)^2
      - for: 0.5 < phi/phi_0 <= 1.45/phi_0*B_min + x
        gain: G_max - 12*((phi/phi_0 - x)/(B_min/phi_0))^2
      - for: 1.45/phi_0*B_min + x < phi/phi_0 <= 1.45
        gain: G_max - 25.23
        flaw: narrow-beam
      - for: 1.45 < phi/phi_0
        gain: G_max - 22 - 20*log(phi/phi_0)
        step: {at_least: 0, at_most: 0.003, why: the breakpoint is rounded; the floor can hide it}
    floor: {gain: 0, when: given(G_max), ref: § 3.5}
    examples:
      - {G_max: 57, phi_0: 2, B_min: 0.6,
         phi:  [ 0,  1,   1.001,  1.57, 1.571,   2.9,   2.901, 180],
         gain: [57, 54, 53.9800, 31.77, 31.77, 31.77, 31.7696,   0]}
      - {phi_0: 2, B_min: 0.6,
         phi:  [0,  1,   1.001,   1.57,  1.571,    2.9,    2.901,      180],
         gain: [0, -3, -3.0200, -25.23, -25.23, -25.23, -25.2304, -61.0849]}

  cross-polar:
    about: the opposite polarization
    ref: Cross-polar component
    scope:
      - {require: not given(G_max) or G_max >= 30, level: warning, ref: Validation, why: the cross-polar gain is 0 dBi throughout}
    gain: G_max - 30
    ceiling: {use: co-polar}
    floor: {gain: 0, when: given(G_max), ref: § 3.5}
    examples:
      - {G_max: 57, phi_0: 2, B_min: 0.6,
         phi:  [ 0,  1, 1.001, 1.57, 1.571, 2.9, 2.901, 180],
         gain: [27, 27,    27,   27,    27,  27,    27,   0]}
      - {phi_0: 2, B_min: 0.6,
         phi:  [  0,   1, 1.001, 1.57, 1.571, 2.9, 2.901,      180],
         gain: [-30, -30,   -30,  -30,   -30, -30,   -30, -61.0849]}

flaws:
  narrow-beam:
    kind: overlap
    ref: Co-polar component
    why: The roll-off passes 1.45 beamwidths when phi_0 is below B_min, of which the sheet only warns.

notes:
  Pattern information: The beamlet is 0.6° in Appendix 30A. In Appendix 30 it is 0.6° in Regions 1 and 3, and 0.8° in Region 2.
