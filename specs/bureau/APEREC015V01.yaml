# yaml-language-server: $schema=../schema.json
format: 2
id: APEREC015V01
title: Earth stations after S.580-6 and the Appendix 30B of 2003, with a main lobe
date: 2003-05-23
provenance: bureau
source: The Radiocommunication Bureau's Antenna Patterns Reference Manual 1.1.7, from page 40 (pattern version 0.0.1).
station: earth
aliases: [REC-580-6]
services: [fixed-satellite]

include: gain-and-efficiency

derived:
  D_over_lambda: {value: sqrt(10^(G_max/10)/(eta*pi^2)), about: diameter in wavelengths, ref: Co-polar component}
  phi_m: {value: 20/D_over_lambda*sqrt(G_max - G_1), unit: deg, about: end of the main lobe, ref: Co-polar component}
  G_1:
    unit: dBi
    about: gain of the first side lobe
    ref: Co-polar component
    cases:
      - {when: D_over_lambda < 50, value: 2 + 15*log(D_over_lambda)}
      - {when: 50 <= D_over_lambda < 100, value: -21 + 25*log(D_over_lambda)}
      - {when: 100 <= D_over_lambda, value: -1 + 15*log(D_over_lambda)}
  phi_r:
    unit: deg
    about: end of the plateau
    ref: Co-polar component
    cases:
      - {when: D_over_lambda >= 100, value: 15.85*D_over_lambda^-0.6}
      - {when: D_over_lambda < 100, value: 100/D_over_lambda}
  phi_b: {value: 10^(42/25), unit: deg, about: start of the back lobe, ref: Co-polar component}

scope:
  - {require: phi_b >= phi_r, ref: Validation}
  - {require: G_max >= G_1, ref: Validation}
  - {require: 0 <= G_max <= 700, ref: § 3.3.1}
  - {require: G_max <= 100, level: warning, ref: § 3.3.1}
  - {require: eta >= 1e-5, ref: § 3.3.1}
  - {require: eta >= 0.1, level: warning, ref: § 3.3.1}

aperture: D_over_lambda

patterns:
  co-polar:
    about: main lobe and side lobes
    ref: Co-polar component
    cases:
      - when: D_over_lambda >= 50
        segments:
          - for: 0 <= phi < phi_m
            gain: G_max - 2.5e-3*(D_over_lambda*phi)^2
          - for: phi_m <= phi < phi_r
            gain: G_1
          - for: phi_r <= phi <= 19.95
            gain: 29 - 25*log(phi)
            step: {at_least: -0.0007, at_most: 0, why: 15.85 is rounded from 15.849}
          - for: 19.95 < phi < phi_b
            gain: min(-3.5, 32 - 25*log(phi))
            step: {size: -0.0014, why: the breakpoint is rounded}
          - for: phi_b <= phi <= 180
            gain: -10
      - when: D_over_lambda < 50
        segments:
          - for: 0 <= phi < phi_m
            gain: G_max - 2.5e-3*(D_over_lambda*phi)^2
          - for: phi_m <= phi < phi_r
            gain: G_1
          - for: phi_r <= phi < phi_b
            gain: 52 - 10*log(D_over_lambda) - 25*log(phi)
          - for: phi_b <= phi <= 180
            gain: 10 - 10*log(D_over_lambda)
    examples:
      - {G_max: 42.5, eta: 0.7,
         phi:  [   0,     1.8,   1.801,   1.971,   1.972,   19.95, 19.96,      30,   47.86, 47.87, 180],
         gain: [42.5, 21.6509, 21.6325, 21.6325, 21.6273, -3.4986,  -3.5, -4.9280, -9.9993,   -10, -10]}
      - {G_max: 16, eta: 0.7,
         phi:  [ 0,  23.99,     24,     30,  41.65,  41.66,  47.86,  47.87,    180],
         gain: [16, 7.7091, 7.7045, 7.7045, 7.7045, 7.7040, 6.1977, 6.1970, 6.1970]}
      - {G_max: 48.5, eta: 0.7,
         phi:  [   0,  0.8706,  0.8707,  0.9927,  0.9928,   19.95, 19.96,      30,   47.86, 47.87, 180],
         gain: [48.5, 29.0831, 29.0795, 29.0795, 29.0785, -3.4986,  -3.5, -4.9280, -9.9993,   -10, -10]}
      - {G_max: 54.4, eta: 0.7, source: Example, derived: {phi_m: 0.46, phi_r: 0.66, phi_b: 47.86, D_over_lambda: 199.66}}
      - {G_max: 44, eta: 0.7, source: Example, derived: {phi_m: 1.5, phi_r: 1.66, phi_b: 47.86, D_over_lambda: 60.3}}

readings:
  misprint:
    ref: Example
    text: G_1 is 33.5 dBi in the first example, and 23.51 dBi in the second.
    why: The manual prints "33." and 23.5. Its formulas give 33.505 and 23.508, and its plot agrees.
