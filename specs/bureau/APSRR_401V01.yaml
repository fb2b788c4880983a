# yaml-language-server: $schema=../schema.json
format: 2
id: APSRR_401V01
title: Satellites of Appendices 30 and 30A in Region 2, and of the Appendix 30B of 2001
date: 2003-06-11
provenance: bureau
source: The Radiocommunication Bureau's Antenna Patterns Reference Manual 1.1.7, from page 52 (pattern version 0.0.2).
station: space
aliases: [R123SS, AP30BF1, AP30F10X]
services: [broadcasting-satellite, fixed-satellite]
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
      - for: 0 <= phi/phi_0 <= 1.45
        gain: G_max - 12*(phi/phi_0)^2
      - for: 1.45 < phi/phi_0
        gain: G_max - 22 - 20*log(phi/phi_0)
        step: {at_least: 0, at_most: 0.003, why: the breakpoint is rounded; the floor can hide it}
    floor: {gain: 0, when: given(G_max), ref: § 3.5}
    examples:
      - {G_max: 57, phi_0: 2,
         phi:  [ 0,   2.9,   2.901, 180],
         gain: [57, 31.77, 31.7696,   0]}
      - {phi_0: 2,
         phi:  [0,    2.9,    2.901,      180],
         gain: [0, -25.23, -25.2304, -61.0849]}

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
         phi:  [ 0, 2.9, 2.901, 180],
         gain: [27,  27,    27,   0]}
      - {phi_0: 2,
         phi:  [  0, 2.9, 2.901,      180],
         gain: [-30, -30,   -30, -61.0849]}
