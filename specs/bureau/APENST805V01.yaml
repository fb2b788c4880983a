# yaml-language-server: $schema=../schema.json
format: 2
id: APENST805V01
title: Earth stations with side lobes of CoefA − CoefB log φ, and then those of Appendix 8
date: 2003-05-23
provenance: bureau
source: The Radiocommunication Bureau's Antenna Patterns Reference Manual 1.1.7, from page 79 (pattern version 0.0.1).
station: earth

include: one-slope
parameters:
  phi_1: {unit: deg, about: end of the first slope, symbol: Phi1, range: 0 < phi_1 <= 180}

derived:
  G_AB_1: {value: CoefA - CoefB*log(phi_1), unit: dBi, about: the first slope at phi_1, ref: Co-polar component}
  G_AP8_1:
    unit: dBi
    about: APERR_001V01 at phi_1
    ref: APERR_001V01
    cases:
      - {when: phi_1 < phi_m, value: G_max - 2.5e-3*(D_over_lambda*phi_1)^2}
      - {when: phi_m <= phi_1 < phi_r, value: G_1}
      - {when: phi_r <= phi_1 < phi_b, value: G_slope - 25*log(phi_1)}
      - {when: phi_1 >= phi_b and phi_1 >= phi_r, value: G_slope - 42}
  G_AP8:
    unit: dBi
    about: APERR_001V01 at phi
    ref: APERR_001V01
    cases:
      - {when: phi < phi_m, value: G_max - 2.5e-3*(D_over_lambda*phi)^2}
      - {when: phi_m <= phi < phi_r, value: G_1}
      - {when: phi_r <= phi < phi_b, value: G_slope - 25*log(phi), step: {at_least: -0.0007, at_most: 0, why: 15.85 is rounded from 15.849}}
      - {when: phi >= phi_b and phi >= phi_r, value: G_slope - 42, step: {at_least: 0.031, why: 48° is rounded from 47.86°; a plateau that passes 48° ends further below the back lobe}}
  G_slope:
    unit: dBi
    about: gain of that pattern's side-lobe curve at 1°
    ref: APERR_001V01
    cases:
      - {when: D_over_lambda >= 100, value: 32}
      - {when: D_over_lambda < 100, value: 52 - 10*log(D_over_lambda)}
  D_over_lambda: {value: 10^((G_max - 7.7)/20), about: diameter in wavelengths, ref: APERR_001V01}
  G_1: {value: 2 + 15*log(D_over_lambda), unit: dBi, about: gain of the first side lobe, ref: APERR_001V01}
  phi_m: {value: 20/D_over_lambda*sqrt(G_max - G_1), unit: deg, about: end of the main lobe, ref: APERR_001V01}
  phi_r:
    unit: deg
    about: end of the plateau
    ref: APERR_001V01
    cases:
      - {when: D_over_lambda >= 100, value: 15.85*D_over_lambda^-0.6}
      - {when: D_over_lambda < 100, value: 100/D_over_lambda}
  phi_b: {value: 48, unit: deg, about: start of the back lobe, ref: APERR_001V01}

scope:
  - {require: 1.0 <= phi_1 <= 99.9, ref: Validation}
  - {require: 10 <= CoefB <= 50, ref: Validation}
  - {require: 18 <= CoefA <= 47, ref: Validation}
  - {require: phi_b >= phi_r, level: warning, ref: Validation}
  - {require: 0 <= G_max <= 700, ref: § 3.3.1}
  - {require: G_max <= 100, level: warning, ref: § 3.3.1}

aperture: D_over_lambda

patterns:
  co-polar:
    about: a flat main lobe and side lobes
    ref: Co-polar component
    segments:
      - for: 0 <= phi < 1
        gain: G_max
      - for: 1 <= phi <= phi_1
        gain: max(CoefA - CoefB*log(phi), -10)
        step: {at_most: 0, why: the flat main lobe can lie above the first slope}
      - cases:
          - when: G_AP8_1 > G_AB_1
            segments:
              - for: phi_1 < phi <= 180
                gain: min(G_AB_1, G_AP8)
          - when: G_AP8_1 <= G_AB_1
            segments:
              - for: phi_1 < phi <= 180
                gain: G_AP8
                step: {at_most: 0, why: Appendix 8 starts below the first slope}
    ceiling: {gain: G_max}
    floor: {gain: -10}
    examples:
      - {G_max: 51.2, CoefA: 35, CoefB: 20, phi_1: 10,
         phi:  [   0, 0.999,  1, 10,  10.01,      30, 180],
         gain: [51.2,  51.2, 35, 15, 6.9891, -4.9280, -10]}
      - {G_max: 27, CoefA: 30, CoefB: 25, phi_1: 7,
         phi:  [ 0, 0.999,  1,      7,  7.001,     30,  180],
         gain: [27,    27, 27, 8.8725, 8.8725, 5.4220, 0.35]}
      - {G_max: 51.2, CoefA: 35, CoefB: 20, phi_1: 10, source: Example, derived: {phi_m: 0.54, phi_r: 0.79, phi_b: 48, D_over_lambda: 149.62, G_1: 34.63}}
      - {G_max: 27, CoefA: 30, CoefB: 25, phi_1: 7, source: Example, derived: {phi_m: 7.03, phi_r: 10.84, phi_b: 48, D_over_lambda: 9.23, G_1: 16.48}}
