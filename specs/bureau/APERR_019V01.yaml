# yaml-language-server: $schema=../schema.json
format: 2
id: APERR_019V01
title: Receiving earth stations for the epfd limits of Article 22, at 3.7 to 4.2 GHz
date: 2007-01-30
provenance: bureau
source: The Radiocommunication Bureau's Antenna Patterns Reference Manual 1.1.7, from page 46 (pattern version 0.0.1).
station: earth
services: [fixed-satellite]
band: [3.7, 4.2]

include: dish

derived:
  G_max: {value: 7.7 + 20*log(D/wavelength), unit: dBi, about: boresight gain, ref: Co-polar component}
  phi_m: {value: 20*wavelength/D*sqrt(G_max - G_1), unit: deg, about: end of the main lobe, ref: Co-polar component}
  G_1: {value: 2 + 15*log(D/wavelength), unit: dBi, about: gain of the first side lobe, ref: Co-polar component}
  phi_r:
    unit: deg
    about: end of the plateau
    ref: Co-polar component
    cases:
      - {when: D/wavelength >= 100, value: 15.85*(D/wavelength)^-0.6}
      - {when: D/wavelength < 100, value: 100*wavelength/D}
  phi_b: {value: 48, unit: deg, about: start of the back lobe, ref: Co-polar component}

scope:
  - {require: phi_b >= phi_r, ref: Validation}
  - {require: 1e-5 <= D <= 1e5, ref: § 3.3.1}
  - {require: 0.01 <= D <= 100, level: warning, ref: § 3.3.1}
  - {require: f >= 1e-6 and f <= 1e7, ref: § 3.3.1}
  - {require: f >= 0.001 and f <= 1000, level: warning, ref: § 3.3.1}

aperture: D/wavelength

patterns:
  co-polar:
    about: main lobe and side lobes
    ref: Co-polar component
    cases:
      - when: D/wavelength >= 42
        segments:
          - for: 0 <= phi < phi_m
            gain: G_max - 2.5e-3*(D/wavelength*phi)^2
          - for: phi_m <= phi < phi_r
            gain: G_1
          - for: phi_r <= phi <= 19.95
            gain: 29 - 25*log(phi)
            step: {at_least: -6.768, at_most: -3, why: the plateau lies above the side-lobe curve}
          - for: 19.95 < phi < phi_b
            gain: min(-3.5, 32 - 25*log(phi))
            step: {size: -0.0014, why: the breakpoint is rounded}
          - for: phi_b <= phi <= 180
            gain: -10
            step: {size: 0.031, why: 48° is rounded from 47.86°}
      - when: D/wavelength < 42
        segments:
          - for: 0 <= phi < phi_m
            gain: G_max - 2.5e-3*(D/wavelength*phi)^2
          - for: phi_m <= phi < phi_r
            gain: G_1
          - for: phi_r <= phi < phi_b
            gain: 32 - 25*log(phi)
            step: {size: 10*log(D/wavelength) - 20, why: the plateau lies above the side-lobe curve}
          - for: phi_b <= phi <= 180
            gain: -10
            step: {size: 0.031, why: 48° is rounded from 47.86°}
    examples:
      - {D: 3.2, f: 4,
         phi:  [      0,   1.743,   1.744,   2.342,   2.343,   19.95, 19.96,      30,    47.99,  48, 180],
         gain: [40.3078, 26.4621, 26.4558, 26.4558, 19.7557, -3.4986,  -3.5, -4.9280, -10.0288, -10, -10]}
      - {D: 0.2, f: 3.7,
         phi:  [      0,  22.42,  22.43,     30,  40.51,   40.52,    47.99,  48, 180],
         gain: [15.5482, 7.8917, 7.8862, 7.8862, 7.8862, -8.1917, -10.0288, -10, -10]}
      - {D: 7.6, f: 4,
         phi:  [      0,  0.7822,  0.7823,  0.9917,  0.9918,   19.95, 19.96,      30,    47.99,  48, 180],
         gain: [47.8211, 32.0928, 32.0908, 32.0908, 29.0894, -3.4986,  -3.5, -4.9280, -10.0288, -10, -10]}
      - {D: 1.8, f: 4, tolerance: 0.001, source: Example, derived: {G_max: 35.31, D_over_lambda: 24.016, phi_m: 2.956, phi_r: 4.163, G_1: 22.707}}
      - {D: 4.5, f: 4, tolerance: 0.001, source: Example, derived: {G_max: 43.269, D_over_lambda: 60.041, phi_m: 1.272, phi_r: 1.665, G_1: 28.676}}
      - {D: 10, f: 4, tolerance: 0.001, source: Example, derived: {G_max: 50.204, D_over_lambda: 133.425, phi_m: 0.605, phi_r: 0.841, G_1: 33.878}}

readings:
  step:
    ref: Pattern information
    text: The gain steps down at phi_r.
    why: The formulas and the plot say so, though the sheet calls the step positive.
  digits:
    ref: Example
    text: The printed values hold to one unit of their third decimal.
    why: The manual cuts them off there and does not round them.
