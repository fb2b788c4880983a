# yaml-language-server: $schema=../schema.json
format: 2
id: APENST801V01
title: Earth stations with side lobes of CoefA − 25 log φ, in the manner of S.465-3
date: 2003-05-23
provenance: bureau
source: The Radiocommunication Bureau's Antenna Patterns Reference Manual 1.1.7, from page 71 (pattern version 0.0.1).
station: earth
services: [fixed-satellite]

include: gain-and-efficiency
parameters:
  CoefA: {unit: dBi, about: gain of the side-lobe curve at 1°}

derived:
  D_over_lambda: {value: sqrt(10^(G_max/10)/(eta*pi^2)), about: diameter in wavelengths, ref: Co-polar component}
  phi_m: {value: 20/D_over_lambda*sqrt(G_max - G_1), unit: deg, about: end of the main lobe, ref: Co-polar component}
  G_1:
    unit: dBi
    about: gain of the first side lobe
    ref: Co-polar component
    cases:
      - {when: D_over_lambda > 100, value: CoefA}
      - {when: D_over_lambda <= 100, value: 2 + 15*log(D_over_lambda)}
  phi_r:
    unit: deg
    about: end of the plateau
    ref: Co-polar component
    cases:
      - {when: D_over_lambda > 100, value: 1}
      - {when: D_over_lambda <= 100, value: 100/D_over_lambda}
  phi_b:
    unit: deg
    about: start of the back lobe
    ref: Co-polar component
    cases:
      - {when: D_over_lambda > 100, value: 10^((CoefA + 10)/25)}
      - {when: D_over_lambda <= 100, value: 10^(42/25)}

scope:
  - {require: 18 <= CoefA <= 47, ref: Validation}
  - {require: phi_b >= phi_r, ref: Validation}
  - {require: G_max >= G_1, ref: Validation}
  - {require: D_over_lambda >= 100, level: warning, ref: Validation, why: CoefA is ignored}
  - {require: phi_r >= phi_m, level: warning, ref: Validation}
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
      - when: D_over_lambda > 100
        segments:
          - for: 0 <= phi < phi_m
            gain: G_max - 2.5e-3*(D_over_lambda*phi)^2
          - for: phi_m <= phi < phi_r
            gain: G_1
            flaw: wide-main-lobe
          - for: phi_r <= phi <= 180
            gain: max(CoefA - 25*log(phi), -10)
      - when: D_over_lambda <= 100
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
      - {G_max: 54.4, eta: 0.7, CoefA: 30,
         phi:  [   0,  0.4947, 0.4948, 0.999,  1,      30, 180],
         gain: [54.4, 30.0092,     30,    30, 30, -6.9280, -10]}
      - {G_max: 34.4, eta: 0.7, CoefA: 35,
         phi:  [   0,   3.597,   3.598,   5.008,   5.009,     30,   47.86,   47.87,     180],
         gain: [34.4, 21.5049, 21.5045, 21.5045, 21.5032, 2.0690, -3.0023, -3.0030, -3.0030]}
      - {G_max: 54.4, eta: 0.7, CoefA: 30, source: Example, derived: {phi_m: 0.49, phi_r: 1, phi_b: 39.81, D_over_lambda: 199.66, G_1: 30}}
      - {G_max: 34.4, eta: 0.7, CoefA: 30, source: Example, derived: {phi_m: 3.6, phi_r: 5.01, phi_b: 47.86, D_over_lambda: 19.97, G_1: 21.5}}

flaws:
  wide-main-lobe:
    kind: overlap
    ref: Co-polar component
    why: phi_m passes phi_r just above 100 wavelengths when CoefA is more than 25 dB below G_max, of which the sheet only warns.

notes:
  Pattern information: Obsolete since the end of 1992. APENST806V01 replaces it.
