# yaml-language-server: $schema=../schema.json
format: 2
id: APSRR_405V01
title: Transmitting satellites of the Appendix 30 Plan, Regions 1 and 3
date: 2003-06-11
provenance: bureau
source: The Radiocommunication Bureau's Antenna Patterns Reference Manual 1.1.7, from page 61 (pattern version 0.0.2).
station: space
aliases: [R13TSS, AP30F9, AP30F9X]
services: [broadcasting-satellite]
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
      - for: 0 <= phi/phi_0 <= 1.58
        gain: G_max - 12*(phi/phi_0)^2
      - for: 1.58 < phi/phi_0 <= 3.16
        gain: G_max - 30
        step: {at_least: -0.043, at_most: 0, why: the breakpoint is rounded; the floor can hide it}
      - for: 3.16 < phi/phi_0
        gain: G_max - 17.5 - 25*log(phi/phi_0)
        step: {at_least: 0, at_most: 0.008, why: the breakpoint is rounded; the floor can hide it}
    floor: {gain: 0, when: given(G_max), ref: § 3.5}
    examples:
      - {G_max: 57, phi_0: 2,
         phi:  [ 0,    3.16, 3.161, 6.32,   6.321, 180],
         gain: [57, 27.0432,    27,   27, 27.0061,   0]}
      - {phi_0: 2,
         phi:  [0,     3.16, 3.161, 6.32,    6.321,      180],
         gain: [0, -29.9568,   -30,  -30, -29.9939, -66.3561]}

  cross-polar:
    about: the opposite polarization
    ref: Cross-polar component
    scope:
      - {require: not given(G_max) or G_max >= 33, level: warning, ref: Validation, why: the cross-polar gain is 0 dBi throughout}
    segments:
      - for: 0 <= phi/phi_0 <= 0.33
        gain: G_max - 40 - 40*log(abs(phi/phi_0 - 1))
      - for: 0.33 < phi/phi_0 <= 1.67
        gain: G_max - 33
        step: {at_least: 0, at_most: 0.043, why: the breakpoint is rounded; the floor can hide it}
      - for: 1.67 < phi/phi_0
        gain: G_max - 40 - 40*log(abs(phi/phi_0 - 1))
        step: {at_least: -0.043, at_most: 0, why: the breakpoint is rounded; the floor can hide it}
    floor: {gain: 0, when: given(G_max), ref: § 3.5}
    examples:
      - {G_max: 57, phi_0: 2,
         phi:  [ 0,    0.66, 0.6601, 3.34,   3.341, 180],
         gain: [17, 23.9570,     24,   24, 23.9440,   0]}
      - {phi_0: 2,
         phi:  [  0,     0.66, 0.6601, 3.34,    3.341,       180],
         gain: [-40, -33.0430,    -33,  -33, -33.0560, -117.9756]}
