# yaml-language-server: $schema=../schema.json
format: 2
id: APEND_099V01
title: Non-directional earth stations
date: 2003-05-23
provenance: bureau
source: The Radiocommunication Bureau's Antenna Patterns Reference Manual 1.1.7, from page 50 (pattern version 0.0.1).
station: earth
aliases: [ND-EARTH]

parameters:
  G_max: {unit: dBi, about: gain in every direction}

scope:
  - {require: 0 <= G_max <= 700, ref: § 3.3.1}
  - {require: G_max <= 100, level: warning, ref: § 3.3.1}

patterns:
  co-polar:
    about: the same gain at all angles
    ref: Co-polar component
    gain: G_max
    examples:
      - {G_max: 0,
         phi:  [0, 180],
         gain: [0,   0]}
