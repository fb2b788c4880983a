# yaml-language-server: $schema=../schema.json
format: 1
id: APERR_002V01
title: Earth stations of the Appendix 30B Plan, with optional improved side lobes
date: 2018-11-22
provenance: bureau
source: The Radiocommunication Bureau's Antenna Pattern Library sheet.
station: earth
aliases: [AP30B]
services: [fixed-satellite]

parameters:
  G_max: {unit: dBi, about: boresight gain}
  CoefA: {about: side-lobe coefficient (29 or 32), choices: [29, 32], ref: Validation}
  eta: {about: antenna efficiency, range: 0 < eta <= 1, default: 0.7, ref: Pattern information}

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
  - {require: G_max >= G_1, ref: Validation}
  - {require: phi_b >= phi_r, ref: Validation}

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
          - for: phi_r <= phi < phi_b
            gain: CoefA + 20 - 10*log(D_over_lambda) - 25*log(phi)
          - for: phi_b <= phi <= 180
            gain: 10 - 10*log(D_over_lambda)
    examples:
      - {G_max: 52, CoefA: 29,
         phi:  [ 0,  0.5948,  0.5949,  0.7795,  0.7796,    36.3, 36.31, 180],
         gain: [52, 31.7099, 31.7045, 31.7045, 31.7032, -9.9977,   -10, -10]}
      - {G_max: 42, CoefA: 32,
         phi:  [ 0,   1.606,   1.607,   2.087,   2.088,   47.86,   47.87,     180],
         gain: [42, 27.2078, 27.2045, 27.2045, 27.2037, -6.8023, -6.8030, -6.8030]}
      - {G_max: 54.4, CoefA: 32, source: Manual 1.1.7, derived: {phi_m: 0.42, phi_r: 0.66, phi_b: 47.86, D_over_lambda: 199.66, G_1: 36.5}}
      - {G_max: 34.4, CoefA: 32, source: Manual 1.1.7, derived: {phi_m: 3.6, phi_r: 5.01, phi_b: 47.86, D_over_lambda: 19.97, G_1: 21.5}}
