# yaml-language-server: $schema=../schema.json
format: 2
id: APENST806V01
title: Earth stations with side lobes of CoefA − 25 log φ, in the manner of S.465-5
date: 2003-05-23
provenance: bureau
source: The Radiocommunication Bureau's Antenna Patterns Reference Manual 1.1.7, from page 81 (pattern version 0.0.1).
station: earth
aliases: [NN-25LOG(FI), A-25*LOG(FI)]
services: [fixed-satellite]

include: gain-and-efficiency
parameters:
  CoefA: {unit: dBi, about: gain of the side-lobe curve at 1°}

derived:
  D_over_lambda: {value: sqrt(10^(G_max/10)/(eta*pi^2)), about: diameter in wavelengths, ref: Co-polar component}
  G_1:
    unit: dBi
    about: gain of the first side lobe
    ref: Co-polar component
    cases:
      - {when: D_over_lambda > 100, value: CoefA}
      - {when: D_over_lambda <= 100, value: CoefA - 50 + 25*log(D_over_lambda)}
  phi_m: {value: 20/D_over_lambda*sqrt(G_max - G_1), unit: deg, about: end of the main lobe, ref: Co-polar component}
  phi_r:
    unit: deg
    about: end of the plateau
    ref: Co-polar component
    cases:
      - {when: D_over_lambda > 100, value: 1}
      - {when: D_over_lambda <= 100, value: 100/D_over_lambda}
  phi_b: {value: 10^((CoefA + 10)/25), unit: deg, about: start of the back lobe, ref: Co-polar component}

scope:
  - {require: 18 <= CoefA <= 47, ref: Validation}
  - {require: phi_b >= phi_r, ref: Validation}
  - {require: G_max >= G_1, ref: Validation}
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
    segments:
      - for: 0 <= phi < phi_m
        gain: G_max - 2.5e-3*(D_over_lambda*phi)^2
      - for: phi_m <= phi < phi_r
        gain: G_1
        flaw: wide-main-lobe
      - for: phi_r <= phi <= 180
        gain: max(CoefA - 25*log(phi), -10)
    examples:
      - {G_max: 54.4, eta: 0.7, CoefA: 30,
         phi:  [   0,  0.4947, 0.4948, 0.999,  1,      30, 180],
         gain: [54.4, 30.0092,     30,    30, 30, -6.9280, -10]}
      - {G_max: 34.4, eta: 0.7, CoefA: 35,
         phi:  [   0,   4.116,   4.117,   5.008,   5.009,      30, 180],
         gain: [34.4, 17.5153, 17.5075, 17.5075, 17.5062, -1.9280, -10]}
      - {G_max: 54.4, eta: 0.7, CoefA: 35, source: Example, derived: {phi_m: 0.44, phi_r: 1, phi_b: 63.1, D_over_lambda: 199.66, G_1: 35}}
      - {G_max: 34.4, eta: 0.7, CoefA: 35, source: Example, derived: {phi_m: 4.12, phi_r: 5.01, phi_b: 63.1, D_over_lambda: 19.97, G_1: 17.51}}

flaws:
  wide-main-lobe:
    kind: overlap
    ref: Co-polar component
    why: phi_m passes phi_r for a small dish or a low CoefA, of which the sheet only warns. With a CoefA of 29 and an efficiency of 0.7, that is below 7.6 wavelengths.
