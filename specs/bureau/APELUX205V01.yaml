# yaml-language-server: $schema=../schema.json
format: 2
id: APELUX205V01
title: Luxembourg's earth stations under Appendix 30B, with a shelf from 7° to 9°
date: 2003-05-23
provenance: bureau
source: The Radiocommunication Bureau's Antenna Patterns Reference Manual 1.1.7, from page 95 (pattern version 0.0.1).
station: earth
aliases: [MIX2]
services: [fixed-satellite]

parameters:
  G_max: {unit: dBi, about: boresight gain}
  eta: {about: antenna efficiency, range: 0 < eta <= 1}

derived:
  D_over_lambda: {value: sqrt(10^(G_max/10)/(eta*pi^2)), about: diameter in wavelengths, ref: Co-polar component}
  G_1: {value: -1 + 15*log(D_over_lambda), unit: dBi, about: gain of the first side lobe, ref: Co-polar component}
  phi_r:
    unit: deg
    about: end of the plateau
    ref: Co-polar component
    cases:
      - {when: D_over_lambda >= 100, value: 1}
      - {when: D_over_lambda < 100, value: 100/D_over_lambda}
  phi_m: {value: 20/D_over_lambda*sqrt(G_max - G_1), unit: deg, about: end of the main lobe, ref: Co-polar component}
  phi_b: {value: 48, unit: deg, about: start of the back lobe, ref: Co-polar component}

scope:
  - {require: 7 >= phi_r, ref: Validation}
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
    segments:
      - for: 0 <= phi < phi_m
        gain: G_max - 2.5e-3*(D_over_lambda*phi)^2
      - for: phi_m <= phi < phi_r
        gain: G_1
      - for: phi_r <= phi < 7
        gain: 29 - 25*log(phi)
        step: {size: "min(30 - 15*log(D_over_lambda), 10*log(D_over_lambda) - 20)", why: the sheet intends it}
      - for: 7 <= phi <= 9
        gain: 7.9
        step: {size: 0.027, why: the breakpoint is rounded}
      - for: 9 < phi < phi_b
        gain: 32 - 25*log(phi)
        step: {size: 0.244, why: 9° is rounded from 9.2°}
        reading: shared-angle
      - for: phi_b <= phi <= 180
        gain: -10
        step: {size: 0.031, why: 48° is rounded from 47.86°}
    examples:
      - {G_max: 57, eta: 0.7,
         phi:  [ 0,  0.3446,  0.3447,   0.999,  1,  6.999,   7],
         gain: [57, 35.4636, 35.4545, 35.4545, 29, 7.8741, 7.9]}
      - {G_max: 57, eta: 0.7,
         phi:  [  9,  9.001,      30,    47.99,  48, 180],
         gain: [7.9, 8.1427, -4.9280, -10.0288, -10, -10]}
      - {G_max: 34, eta: 0.7,
         phi:  [ 0,   4.168,   4.169,   5.244,   5.245,  6.999,   7],
         gain: [34, 18.2094, 18.2045, 18.2045, 11.0064, 7.8741, 7.9]}
      - {G_max: 34, eta: 0.7,
         phi:  [  9,  9.001,      30,    47.99,  48, 180],
         gain: [7.9, 8.1427, -4.9280, -10.0288, -10, -10]}
      - {G_max: 57, eta: 0.7, source: Example, derived: {phi_m: 0.34, phi_r: 1, phi_b: 48, D_over_lambda: 269.34, G_1: 35.45}}
      - {G_max: 34, eta: 0.7, source: Example, derived: {phi_m: 4.17, phi_r: 5.24, phi_b: 48, D_over_lambda: 19.07, G_1: 18.2}}

readings:
  shared-angle:
    ref: Co-polar component
    text: The gain at exactly 9° is 7.9 dBi.
    why: The sheet puts 9° in both ranges, and the first match wins.
    departs: [{printed: 9 <= phi < phi_b, ours: 9 < phi < phi_b}]
