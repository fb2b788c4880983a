# yaml-language-server: $schema=../schema.json
format: 2
id: APSRR_403V01
title: Receiving satellites of the 1988 Appendix 30A Plan, Regions 1 and 3
date: 2003-06-11
provenance: bureau
source: The Radiocommunication Bureau's Antenna Patterns Reference Manual 1.1.7, from page 57 (pattern version 0.0.2).
station: space
aliases: [R13RSS, AP30AFB, AP30AFBX]
services: [broadcasting-satellite, fixed-satellite]
band: [14.5, 18.1]
default: co-polar

include: satellite-beam
quantity: {unit: dB, about: relative gain, without: G_max}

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
      - for: 0 <= phi/phi_0 < 1.3
        gain: G_max - 12*(phi/phi_0)^2
      - for: 1.3 <= phi/phi_0
        gain: G_max - 17.5 - 25*log(phi/phi_0)
        step: {at_least: -0.069, at_most: 0, why: the breakpoint is rounded; the floor can hide it}
    floor: {gain: 0, when: given(G_max), ref: § 3.5}
    examples:
      - {G_max: 57, phi_0: 2,
         phi:  [ 0,   2.599,     2.6, 180],
         gain: [57, 36.7356, 36.6514,   0]}
      - {phi_0: 2,
         phi:  [0,    2.599,      2.6,      180],
         gain: [0, -20.2644, -20.3486, -66.3561]}

  cross-polar:
    about: the opposite polarization
    ref: Cross-polar component
    scope:
      - {require: not given(G_max) or G_max >= 30, level: warning, ref: Validation, why: the cross-polar gain is 0 dBi throughout}
    segments:
      - for: 0 <= phi/phi_0 <= 0.5
        gain: G_max - 30 - 12*(phi/phi_0)^2
      - for: 0.5 < phi/phi_0 <= 1.67
        gain: G_max - 33
      - for: 1.67 < phi/phi_0
        gain: G_max - 40 - 40*log(phi/phi_0 - 1)
        step: {at_least: -0.043, at_most: 0, why: the breakpoint is rounded; the floor can hide it}
    floor: {gain: 0, when: given(G_max), ref: § 3.5}
    examples:
      - {G_max: 57, phi_0: 2,
         phi:  [ 0,  1, 1.001, 3.34,   3.341, 180],
         gain: [27, 24,    24,   24, 23.9440,   0]}
      - {phi_0: 2,
         phi:  [  0,   1, 1.001, 3.34,    3.341,       180],
         gain: [-30, -33,   -33,  -33, -33.0560, -117.9756]}
