# yaml-language-server: $schema=../schema.json
format: 2
id: APELUX204V01
title: Luxembourg's earth stations under Appendix 30B, with a step at 20°
date: 2003-05-23
provenance: bureau
source: The Radiocommunication Bureau's Antenna Patterns Reference Manual 1.1.7, from page 93 (pattern version 0.0.1).
station: earth
aliases: [MIX1]
services: [fixed-satellite]

parameters:
  G_max: {unit: dBi, about: boresight gain}
  eta: {about: antenna efficiency, range: 0 < eta <= 1}

derived:
  D_over_lambda: {value: sqrt(10^(G_max/10)/(eta*pi^2)), about: diameter in wavelengths, ref: Co-polar component}
  G_1: {value: -1 + 15*log(D_over_lambda), unit: dBi, about: gain of the first side lobe, ref: Co-polar component}
  phi_r: {value: 15.85*D_over_lambda^-0.6, unit: deg, about: end of the plateau, ref: Co-polar component}
  phi_m: {value: 20/D_over_lambda*sqrt(G_max - G_1), unit: deg, about: end of the main lobe, ref: Co-polar component}
  phi_b: {value: 48, unit: deg, about: start of the back lobe, ref: Co-polar component}

scope:
  - {require: D_over_lambda >= 100, ref: Validation, reading: limit}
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
      - for: phi_r <= phi < 20
        gain: 29 - 25*log(phi)
        step: {size: -0.0007, why: 15.85 is rounded from 15.849}
      - for: 20 <= phi < phi_b
        gain: 32 - 25*log(phi)
        step: {size: 3, why: the sheet intends it}
      - for: phi_b <= phi <= 180
        gain: -10
        step: {size: 0.031, why: 48° is rounded from 47.86°}
    examples:
      - {G_max: 59, eta: 0.7,
         phi:  [ 0,  0.2769,   0.277,  0.4806,  0.4807,   19.99,      20,      30,    47.99,  48, 180],
         gain: [59, 36.9612, 36.9545, 36.9545, 36.9531, -3.5203, -0.5257, -4.9280, -10.0288, -10, -10]}
      - {G_max: 59, eta: 0.7, source: Example, derived: {phi_m: 0.28, phi_r: 0.48, phi_b: 48, D_over_lambda: 339.08, G_1: 36.95}}
      - {G_max: 49, eta: 0.7, source: Example, derived: {phi_m: 0.82, phi_r: 0.96, phi_b: 48, D_over_lambda: 107.23, G_1: 29.45}}

readings:
  limit:
    ref: Validation
    text: Exactly 100 wavelengths is allowed.
    why: The listed error allows it, though the pattern information asks for more than 100.
