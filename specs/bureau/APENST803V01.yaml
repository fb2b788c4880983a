# yaml-language-server: $schema=../schema.json
format: 2
id: APENST803V01
title: Earth stations with side lobes of CoefA − 25 log φ, in the manner of Appendix 30B
date: 2003-05-23
provenance: bureau
source: The Radiocommunication Bureau's Antenna Patterns Reference Manual 1.1.7, from page 75 (pattern version 0.0.1).
station: earth
aliases: [AP30B]
services: [fixed-satellite]

parameters:
  G_max: {unit: dBi, about: boresight gain}
  eta: {about: antenna efficiency, range: 0 < eta <= 1, default: 0.7, ref: Pattern information}
  CoefA: {unit: dBi, about: gain of the side-lobe curve at 1°}

derived:
  D_over_lambda: {value: sqrt(10^(G_max/10)/(eta*pi^2)), about: diameter in wavelengths, ref: Co-polar component}
  phi_b: {value: 10^((CoefA + 10)/25), unit: deg, about: start of the back lobe, ref: Co-polar component}
  G_1: {value: 15*log(D_over_lambda) - 30 + CoefA, unit: dBi, about: gain of the first side lobe, ref: Co-polar component}
  phi_m: {value: 20/D_over_lambda*sqrt(G_max - G_1), unit: deg, about: end of the main lobe, ref: Co-polar component}
  phi_r:
    unit: deg
    about: end of the plateau
    ref: Co-polar component
    cases:
      - {when: D_over_lambda >= 100, value: 15.85*D_over_lambda^-0.6}
      - {when: D_over_lambda < 100, value: 100/D_over_lambda}

scope:
  - {require: 18 <= CoefA <= 47, ref: Validation}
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
      - when: D_over_lambda >= 100
        segments:
          - for: 0 <= phi < phi_m
            gain: G_max - 2.5e-3*(D_over_lambda*phi)^2
          - for: phi_m <= phi < phi_r
            gain: G_1
            flaw: wide-main-lobe
          - for: phi_r <= phi < phi_b
            gain: CoefA - 25*log(phi)
            step: {size: -0.0007, why: 15.85 is rounded from 15.849}
          - for: phi_b <= phi <= 180
            gain: -10
      - when: D_over_lambda < 100
        segments:
          - for: 0 <= phi < phi_m
            gain: G_max - 2.5e-3*(D_over_lambda*phi)^2
          - for: phi_m <= phi < phi_r
            gain: G_1
            flaw: wide-main-lobe
          - for: phi_r <= phi < phi_b
            gain: CoefA + 20 - 10*log(D_over_lambda) - 25*log(phi)
          - for: phi_b <= phi <= 180
            gain: 10 - 10*log(D_over_lambda)
    examples:
      - {G_max: 54.4, eta: 0.7, CoefA: 30,
         phi:  [   0,  0.4467,  0.4468,  0.6604,  0.6605,      30,   39.81, 39.82, 180],
         gain: [54.4, 34.5128, 34.5045, 34.5045, 34.5032, -6.9280, -9.9998,   -10, -10]}
      - {G_max: 34.4, eta: 0.7, CoefA: 35,
         phi:  [   0,    3.15,   3.151,   5.008,   5.009,     30,   63.09,    63.1,     180],
         gain: [34.4, 24.5108, 24.5045, 24.5045, 24.5032, 5.0690, -3.0020, -3.0030, -3.0030]}
      - {G_max: 54.4, eta: 0.7, CoefA: 28, source: Example, derived: {phi_m: 0.47, phi_r: 0.66, phi_b: 33.11, D_over_lambda: 199.66, G_1: 32.5}}
      - {G_max: 34.4, eta: 0.7, CoefA: 28, source: Example, derived: {phi_m: 4.12, phi_r: 5.01, phi_b: 33.11, D_over_lambda: 19.97, G_1: 17.5}}

flaws:
  wide-main-lobe:
    kind: overlap
    ref: Co-polar component
    why: phi_m passes phi_r for some dishes when CoefA is below 25, or below 23.4 at an efficiency of 0.7.
