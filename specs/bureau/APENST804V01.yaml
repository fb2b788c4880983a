# yaml-language-server: $schema=../schema.json
format: 2
id: APENST804V01
title: Earth stations with side lobes of CoefA − CoefB log φ
date: 2003-05-23
provenance: bureau
source: The Radiocommunication Bureau's Antenna Patterns Reference Manual 1.1.7, from page 77 (pattern version 0.0.1).
station: earth
aliases: [A-B*LOG(FI)]

include: one-slope

scope:
  - {require: 10 <= CoefB <= 50, ref: Validation}
  - {require: 18 <= CoefA <= 47, ref: Validation}
  - {require: 0 <= G_max <= 700, ref: § 3.3.1}
  - {require: G_max <= 100, level: warning, ref: § 3.3.1}

patterns:
  co-polar:
    about: a flat main lobe and side lobes
    ref: Co-polar component
    segments:
      - for: 0 <= phi <= 1
        gain: G_max
      - for: 1 < phi <= 180
        gain: max(CoefA - CoefB*log(phi), -10)
        step: {size: "min(CoefA - G_max, 0)", why: the main lobe is flat}
    ceiling: {gain: G_max}
    examples:
      - {G_max: 38, CoefA: 35, CoefB: 24,
         phi:  [ 0,  1,   1.001, 180],
         gain: [38, 38, 34.9896, -10]}
      - {G_max: 30, CoefA: 33, CoefB: 26,
         phi:  [ 0,  1, 1.001, 180],
         gain: [30, 30,    30, -10]}
      - {G_max: 38, CoefA: 35, CoefB: 24, source: Example, phi: [74.99], gain: [-10]}
      - {G_max: 30, CoefA: 33, CoefB: 26, source: Example, phi: [45.07], gain: [-10]}
