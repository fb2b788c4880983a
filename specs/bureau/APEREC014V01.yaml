# yaml-language-server: $schema=../schema.json
format: 2
id: APEREC014V01
title: Earth stations installed before 1995, after S.580-5, with a main lobe
date: 2003-05-23
provenance: bureau
source: The Radiocommunication Bureau's Antenna Patterns Reference Manual 1.1.7, from page 38 (pattern version 0.0.1).
station: earth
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
      - {when: 50 <= D_over_lambda < 100, value: -18 + 25*log(D_over_lambda)}
      - {when: 100 <= D_over_lambda <= 150, value: 2 + 15*log(D_over_lambda)}
      - {when: 150 < D_over_lambda, value: -1 + 15*log(D_over_lambda)}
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
      - when: D_over_lambda > 150
        segments:
          - for: 0 <= phi < phi_m
            gain: G_max - 2.5e-3*(D_over_lambda*phi)^2
          - for: phi_m <= phi < phi_r
            gain: G_1
          - for: phi_r <= phi <= 19.95
            gain: 29 - 25*log(phi)
            step: {size: -0.0007, why: 15.85 is rounded from 15.849}
          - for: 19.95 < phi < phi_b
            gain: min(-3.5, 32 - 25*log(phi))
            step: {size: -0.0014, why: the breakpoint is rounded}
          - for: phi_b <= phi <= 180
            gain: -10
      - when: 50 <= D_over_lambda <= 150
        segments:
          - for: 0 <= phi < phi_m
            gain: G_max - 2.5e-3*(D_over_lambda*phi)^2
          - for: phi_m <= phi < phi_r
            gain: G_1
          - for: phi_r <= phi < phi_b
            gain: 32 - 25*log(phi)
            step: {at_least: -0.0007, at_most: 0, why: 15.85 is rounded from 15.849}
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
      - {G_max: 52, eta: 0.7,
         phi:  [ 0,  0.5948,  0.5949,  0.7795,  0.7796,   19.95, 19.96,      30,   47.86, 47.87, 180],
         gain: [52, 31.7099, 31.7045, 31.7045, 31.7032, -3.4986,  -3.5, -4.9280, -9.9993,   -10, -10]}
      - {G_max: 16, eta: 0.7,
         phi:  [ 0,  23.99,     24,     30,  41.65,  41.66,  47.86,  47.87,    180],
         gain: [16, 7.7091, 7.7045, 7.7045, 7.7045, 7.7040, 6.1977, 6.1970, 6.1970]}
      - {G_max: 42.5, eta: 0.7,
         phi:  [   0,   1.666,   1.667,   1.971,   1.972,      30,   47.86, 47.87, 180],
         gain: [42.5, 24.6396, 24.6325, 24.6325, 24.6273, -4.9280, -9.9993,   -10, -10]}
      - {G_max: 54.4, eta: 0.7, source: Example, derived: {phi_m: 0.46, phi_r: 0.66, phi_b: 47.86, D_over_lambda: 199.66}}
      - {G_max: 44, eta: 0.7, source: Example, derived: {phi_m: 1.39, phi_r: 1.66, phi_b: 47.86, D_over_lambda: 60.3, G_1: 26.51}}

readings:
  misprint:
    ref: Example
    text: G_1 is 33.5 dBi in the first example.
    why: The manual prints "33." there, but its formula and its plot give 33.5.
