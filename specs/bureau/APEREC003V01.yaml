# yaml-language-server: $schema=../schema.json
format: 2
id: APEREC003V01
title: Earth stations coordinated before 1993, after S.465-3, with a main lobe
date: 2003-05-23
provenance: bureau
source: The Radiocommunication Bureau's Antenna Patterns Reference Manual 1.1.7, from page 16 (pattern version 0.0.1).
station: earth
aliases: [REC-465, REC-465-3]
services: [fixed-satellite]
band: [2, 30]

include: gain-and-efficiency

derived:
  D_over_lambda: {value: sqrt(10^(G_max/10)/(eta*pi^2)), about: diameter in wavelengths, ref: Co-polar component}
  phi_m: {value: 20/D_over_lambda*sqrt(G_max - G_1), unit: deg, about: end of the main lobe, ref: Co-polar component}
  G_1:
    unit: dBi
    about: gain of the first side lobe
    ref: Co-polar component
    cases:
      - {when: D_over_lambda >= 100, value: 32}
      - {when: D_over_lambda < 100, value: 2 + 15*log(D_over_lambda)}
  phi_r:
    unit: deg
    about: end of the plateau
    ref: Co-polar component
    cases:
      - {when: D_over_lambda >= 100, value: 1}
      - {when: D_over_lambda < 100, value: 100/D_over_lambda}
  phi_b: {value: 48, unit: deg, about: start of the back lobe, ref: Co-polar component}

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
      - when: D_over_lambda >= 100
        segments:
          - for: 0 <= phi < phi_m
            gain: G_max - 2.5e-3*(D_over_lambda*phi)^2
          - for: phi_m <= phi < phi_r
            gain: G_1
          - for: phi_r <= phi < phi_b
            gain: 32 - 25*log(phi)
          - for: phi_b <= phi <= 180
            gain: -10
            step: {size: 0.031, why: 48° is rounded from 47.86°}
      - when: D_over_lambda < 100
        segments:
          - for: 0 <= phi < phi_m
            gain: G_max - 2.5e-3*(D_over_lambda*phi)^2
          - for: phi_m <= phi < phi_r
            gain: G_1
          - for: phi_r <= phi < phi_b
            gain: 52 - 10*log(D_over_lambda) - 25*log(phi)
          - for: phi_b <= phi <= 180
            gain: 10 - 10*log(D_over_lambda)
            step: {size: 0.031, why: 48° is rounded from 47.86°}
    flaw: weak-peak
    examples:
      - {G_max: 16, eta: 0.7,
         phi:  [ 0,  23.99,     24,     30,  41.65,  41.66,  47.99,     48,    180],
         gain: [16, 7.7091, 7.7045, 7.7045, 7.7045, 7.7040, 6.1682, 6.1970, 6.1970]}
      - {G_max: 48.5, eta: 0.7,
         phi:  [   0,  0.8025, 0.8026, 0.999,  1,      30,    47.99,  48, 180],
         gain: [48.5, 32.0020,     32,    32, 32, -4.9280, -10.0288, -10, -10]}
      - {G_max: 6.79, eta: 0.1114, phi: [0, 180], gain: [6.79, 6.8109]}
      - {G_max: 54.4, eta: 0.7, source: Example, derived: {phi_m: 0.47, phi_r: 1, phi_b: 48, D_over_lambda: 199.66, G_1: 32}}
      - {G_max: 34.4, eta: 0.7, source: Example, derived: {phi_m: 3.6, phi_r: 5.01, phi_b: 48, D_over_lambda: 19.97, G_1: 21.5}}

flaws:
  weak-peak:
    kind: above-peak
    ref: Co-polar component
    why: At 2.08 wavelengths and an efficiency of 0.11, the step at 48° lifts the back lobe up to 0.03 dB above G_max.

notes:
  Pattern information: Obsolete since the end of 1992. APEREC013V01 replaces it.
