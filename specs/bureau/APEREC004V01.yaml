# yaml-language-server: $schema=../schema.json
format: 2
id: APEREC004V01
title: Earth stations installed before 1995, after S.580-2, with a main lobe
date: 2003-05-23
provenance: bureau
source: The Radiocommunication Bureau's Antenna Patterns Reference Manual 1.1.7, from page 18 (pattern version 0.0.1).
station: earth
aliases: [REC-580, REC-580-2]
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
      - {when: D_over_lambda <= 150, value: 2 + 15*log(D_over_lambda)}
      - {when: D_over_lambda > 150, value: -1 + 15*log(D_over_lambda)}
  phi_r:
    unit: deg
    about: end of the plateau
    ref: Co-polar component
    cases:
      - {when: D_over_lambda >= 100, value: 15.85*D_over_lambda^-0.6}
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
      - when: D_over_lambda > 150
        segments:
          - for: 0 <= phi < phi_m
            gain: G_max - 2.5e-3*(D_over_lambda*phi)^2
          - for: phi_m <= phi < phi_r
            gain: G_1
          - for: phi_r <= phi <= 20
            gain: 29 - 25*log(phi)
            step: {size: -0.0007, why: 15.85 is rounded from 15.849}
          - for: 20 < phi < phi_b
            gain: min(-3.5, 32 - 25*log(phi))
            step: {size: 0.026, why: 20° is rounded from 19.95°}
          - for: phi_b <= phi <= 180
            gain: -10
            step: {size: 0.031, why: 48° is rounded from 47.86°}
      - when: 100 <= D_over_lambda <= 150
        segments:
          - for: 0 <= phi < phi_m
            gain: G_max - 2.5e-3*(D_over_lambda*phi)^2
          - for: phi_m <= phi < phi_r
            gain: G_1
          - for: phi_r <= phi < phi_b
            gain: 32 - 25*log(phi)
            step: {size: -0.0007, why: 15.85 is rounded from 15.849}
          - for: phi_b <= phi <= 180
            gain: -10
            step: {size: 0.031, why: 48° is rounded from 47.86°}
      - when: 50 <= D_over_lambda < 100
        segments:
          - for: 0 <= phi < phi_m
            gain: G_max - 2.5e-3*(D_over_lambda*phi)^2
          - for: phi_m <= phi < phi_r
            gain: G_1
          - for: phi_r <= phi < 20
            gain: 32 - 25*log(phi)
            step: {size: 10*log(D_over_lambda) - 20, why: the plateau lies above the side-lobe curve}
          - for: 20 <= phi < phi_b
            gain: 52 - 10*log(D_over_lambda) - 25*log(phi)
            step: {size: 20 - 10*log(D_over_lambda), why: as printed}
          - for: phi_b <= phi <= 180
            gain: 10 - 10*log(D_over_lambda)
            step: {size: 0.031, why: 48° is rounded from 47.86°}
      - when: D_over_lambda < 50
        reading: small-dishes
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
      - {G_max: 42.5, eta: 0.7,
         phi:  [   0,   1.522,   1.523,   1.971,   1.972,   19.99,     20,      30,   47.99,      48,     180],
         gain: [42.5, 27.5936, 27.5795, 27.5795, 24.6273, -0.5203, 2.4212, -1.9810, -7.0818, -7.0530, -7.0530]}
      - {G_max: 52, eta: 0.7,
         phi:  [ 0,  0.5948,  0.5949,  0.7795,  0.7796,      20, 20.01,      30,    47.99,  48, 180],
         gain: [52, 31.7099, 31.7045, 31.7045, 31.7032, -3.5257,  -3.5, -4.9280, -10.0288, -10, -10]}
      - {G_max: 16, eta: 0.7,
         phi:  [ 0,  23.99,     24,     30,  41.65,  41.66,  47.99,     48,    180],
         gain: [16, 7.7091, 7.7045, 7.7045, 7.7045, 7.7040, 6.1682, 6.1970, 6.1970]}
      - {G_max: 48.5, eta: 0.7,
         phi:  [   0,  0.8006,  0.8007,  0.9927,  0.9928,      30,    47.99,  48, 180],
         gain: [48.5, 32.0800, 32.0795, 32.0795, 32.0785, -4.9280, -10.0288, -10, -10]}
      - {G_max: 6.79, eta: 0.1114, phi: [0, 180], gain: [6.79, 6.8109]}
      - {G_max: 54.4, eta: 0.7, source: Example, derived: {phi_m: 0.46, phi_r: 0.66, phi_b: 48, D_over_lambda: 199.66, G_1: 33.5}}
      - {G_max: 44, eta: 0.7, source: Example, derived: {phi_m: 1.3, phi_r: 1.66, phi_b: 48, D_over_lambda: 60.3, G_1: 28.7}}

flaws:
  weak-peak:
    kind: above-peak
    ref: Co-polar component
    why: At 2.08 wavelengths and an efficiency of 0.11, the step at 48° lifts the back lobe up to 0.03 dB above G_max.

readings:
  small-dishes:
    ref: Co-polar component
    text: The form of Appendix 8 applies below 50 wavelengths.
    why: The formulas say 50, though the pattern information says 35.

notes:
  Pattern information: Obsolete. APEREC015V01 replaces it.
