# yaml-language-server: $schema=../schema.json
format: 2
id: APSNOR605V01
title: Norway's BIFROST satellite, with its main lobe cut off at 35 dBi
date: 2003-05-23
provenance: bureau
source: The Radiocommunication Bureau's Antenna Patterns Reference Manual 1.1.7, from page 109 (pattern version 0.0.1).
station: space
aliases: [BIFROST-SS1]
services: [fixed-satellite]

parameters:
  G_max: {unit: dBi, about: boresight gain before the ceiling}
  phi_0: {unit: deg, about: full 3 dB beamwidth before the ceiling, range: 0 < phi_0 <= 360}

scope:
  - {require: 0 <= G_max <= 700, ref: § 3.3.1}
  - {require: G_max <= 100, level: warning, ref: § 3.3.1}
  - {require: 1e-5 <= phi_0 <= 180, ref: § 3.3.1}
  - {require: 0.001 <= phi_0 <= 18, level: warning, ref: § 3.3.1}

patterns:
  co-polar:
    about: absolute gains only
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
    ceiling: {gain: 35}
    floor: {gain: 0, ref: § 3.5}
    examples:
      - {G_max: 41, phi_0: 2,
         phi:  [ 0,    3.16, 3.161, 6.32,   6.321, 180],
         gain: [35, 11.0432,    11,   11, 11.0061,   0]}

notes:
  Pattern information: Meant for a G_max of 41 dBi.
