# yaml-language-server: $schema=../schema.json
format: 2
id: APENST802V01
title: Earth stations with two side-lobe slopes and a least gain of their own
date: 2003-05-23
provenance: bureau
source: The Radiocommunication Bureau's Antenna Patterns Reference Manual 1.1.7, from page 73 (pattern version 0.0.1).
station: earth

include: two-slopes
parameters:
  G_min: {unit: dBi, about: least gain, default: -10, ref: Pattern information}

derived:
  G_phi_1: {value: CoefA - CoefB*log(phi_1), unit: dBi, about: gain at the end of the first slope, ref: Co-polar component}

scope:
  - {require: -100 <= G_min <= G_max, ref: Validation}
  - {require: 1.0 <= phi_1 <= 99.9, ref: Validation}
  - {require: 10 <= CoefD <= 50, ref: Validation}
  - {require: 18 <= CoefC <= 47, ref: Validation}
  - {require: 10 <= CoefB <= 50, ref: Validation}
  - {require: 18 <= CoefA <= 47, ref: Validation}
  - {require: 0 <= G_max <= 700, ref: § 3.3.1}
  - {require: G_max <= 100, level: warning, ref: § 3.3.1}

patterns:
  co-polar:
    about: a flat main lobe and side lobes
    ref: Co-polar component
    segments:
      - for: 0 <= phi < 1
        gain: G_max
      - for: 1 <= phi <= phi_1
        gain: CoefA - CoefB*log(phi)
        step: {at_most: 0, why: the flat main lobe can lie above the first slope}
      - for: phi_1 < phi <= 180
        gain: max(min(G_phi_1, CoefC - CoefD*log(phi)), G_min)
        step: {at_most: 0, why: the second slope can start below the first}
    ceiling: {gain: G_max}
    floor: {gain: G_min}
    examples:
      - {G_max: 35, CoefA: 29, CoefB: 25, CoefC: 27, CoefD: 28, phi_1: 10, G_min: -10,
         phi:  [ 0, 0.999,  1, 10,   10.01,  30, 180],
         gain: [35,    35, 29,  4, -1.0122, -10, -10]}
      - {G_max: 25, CoefA: 32, CoefB: 25, CoefC: 30, CoefD: 20, phi_1: 10, G_min: 0,
         phi:  [ 0, 0.999,  1, 10, 10.01,     30, 180],
         gain: [25,    25, 25,  7,     7, 0.4576,   0]}
      - {G_max: 35, CoefA: 29, CoefB: 25, CoefC: 27, CoefD: 28, phi_1: 10, source: Example, phi: [20.96], gain: [-10]}
      - {G_max: 25, CoefA: 32, CoefB: 25, CoefC: 30, CoefD: 20, phi_1: 10, source: Example, phi: [100], gain: [-10]}
