# yaml-language-server: $schema=../schema.json
format: 2
id: APSRR_404V01
title: Receiving satellites of the 1997 Appendix 30A Plan, Regions 1 and 3
date: 2003-06-11
provenance: bureau
source: The Radiocommunication Bureau's Antenna Patterns Reference Manual 1.1.7, from page 59 (pattern version 0.0.2).
station: space
aliases: [MODRSS, AP30AFBP]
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
      - {require: not given(G_max) or G_max >= 35, level: warning, ref: Validation, why: the cross-polar gain is 0 dBi throughout}
    segments:
      - for: 0 <= phi/phi_0 < 1.75
        gain: G_max - 35
      - for: 1.75 <= phi/phi_0
        gain: G_max - 40 - 40*log(phi/phi_0 - 1)
        step: {at_least: -0.002, at_most: 0, why: the breakpoint is rounded; the floor can hide it}
    floor: {gain: 0, when: given(G_max), ref: § 3.5}
    examples:
      - {G_max: 57, phi_0: 2,
         phi:  [ 0, 3.499,     3.5, 180],
         gain: [22,    22, 21.9975,   0]}
      - {phi_0: 2,
         phi:  [  0, 3.499,      3.5,       180],
         gain: [-35,   -35, -35.0025, -117.9756]}
