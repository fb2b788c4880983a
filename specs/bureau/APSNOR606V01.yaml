# yaml-language-server: $schema=../schema.json
format: 2
id: APSNOR606V01
title: Norway's BIFROST satellite, with a flat-topped main lobe
date: 2003-05-23
provenance: bureau
source: The Radiocommunication Bureau's Antenna Patterns Reference Manual 1.1.7, from page 111 (pattern version 0.0.1).
station: space
aliases: [BIFROST-SS2]
services: [fixed-satellite]

include: satellite-beam
quantity: {unit: dB, about: relative gain, without: G_max}

scope:
  - {require: 0 <= G_max <= 700, ref: § 3.3.1}
  - {require: G_max <= 100, level: warning, ref: § 3.3.1}
  - {require: 1e-5 <= phi_0 <= 180, ref: § 3.3.1}
  - {require: 0.001 <= phi_0 <= 18, level: warning, ref: § 3.3.1}

patterns:
  co-polar:
    about: main lobe and side lobes
    ref: Co-polar component
    segments:
      - for: 0 <= phi/phi_0 <= 1/sqrt(6)
        gain: G_max
      - for: 1/sqrt(6) < phi/phi_0 <= 1.58/sqrt(3)
        gain: G_max + 6 - 12*(sqrt(3)*phi/phi_0)^2
      - for: 1.58/sqrt(3) < phi/phi_0 <= 3.16/sqrt(3)
        gain: G_max - 24
        step: {at_least: -0.043, at_most: 0, why: the breakpoint is rounded; the floor can hide it}
      - for: 3.16/sqrt(3) < phi/phi_0
        gain: G_max - 11.5 - 25*log(sqrt(3)*phi/phi_0)
        step: {at_least: 0, at_most: 0.008, why: the breakpoint is rounded; the floor can hide it}
    floor: {gain: 0, when: given(G_max), ref: § 3.5}
    examples:
      - {G_max: 57, phi_0: 2,
         phi:  [ 0, 0.8164,  0.8165,   1.824, 1.825, 3.648,   3.649, 180],
         gain: [57,     57, 56.9999, 33.0572,    33,    33, 33.0074,   0]}
      - {phi_0: 2,
         phi:  [0, 0.8164,  0.8165,    1.824, 1.825, 3.648,    3.649,      180],
         gain: [0,      0, -0.0001, -23.9428,   -24,   -24, -23.9926, -66.3201]}

notes:
  Pattern information: Meant for a G_max of 35 dBi.
