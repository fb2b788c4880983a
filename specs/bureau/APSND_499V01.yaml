# yaml-language-server: $schema=../schema.json
format: 2
id: APSND_499V01
title: Non-directional space stations
date: 2003-05-23
provenance: bureau
source: The Radiocommunication Bureau's Antenna Patterns Reference Manual 1.1.7, from page 69 (pattern version 0.0.1).
station: space
aliases: [ND-SPACE]

parameters:
  G_max: {unit: dBi, about: gain in every direction (leave it out for relative gains), default: 0, ref: § 3.5}
quantity: {unit: dB, about: relative gain, without: G_max}

scope:
  - {require: 0 <= G_max <= 700, ref: § 3.3.1}
  - {require: G_max <= 100, level: warning, ref: § 3.3.1}

patterns:
  co-polar:
    about: the same gain at all angles
    ref: Co-polar component
    gain: G_max
    floor: {gain: 0, when: given(G_max), ref: § 3.5}
    examples:
      - {G_max: 35,
         phi:  [ 0, 180],
         gain: [35,  35]}
      - {phi:  [0, 180],
         gain: [0,   0]}
