# yaml-language-server: $schema=../schema.json
format: 2
id: APELUX201V01
title: Luxembourg's feeder-link earth stations under Appendix 30A
date: 2003-05-23
provenance: bureau
source: The Radiocommunication Bureau's Antenna Patterns Reference Manual 1.1.7, from page 87 (pattern version 0.0.1).
station: earth
aliases: [DBL-TYP1, DBL-TYP2]
services: [broadcasting-satellite, fixed-satellite]
default: co-polar

parameters:
  G_max: {unit: dBi, about: boresight gain}

derived:
  eta: {value: 0.61, about: antenna efficiency, ref: Co-polar component}
  D_over_lambda: {value: sqrt(10^(G_max/10)/(eta*pi^2)), about: diameter in wavelengths, ref: Co-polar component}
  phi_r: {value: 15.85*D_over_lambda^-0.6, unit: deg, about: end of the plateau, ref: Co-polar component}
  G_1: {value: -1 + 15*log(D_over_lambda), unit: dBi, about: gain of the first side lobe, ref: Co-polar component, reading: first-side-lobe}
  phi_m: {value: 20/D_over_lambda*sqrt(G_max - G_1), unit: deg, about: end of the main lobe, ref: Co-polar component}
  phi_b: {value: 10^(39/25), unit: deg, about: start of the back lobe, ref: Co-polar component}

scope:
  - {require: 0 <= G_max <= 700, ref: § 3.3.1}
  - {require: G_max <= 100, level: warning, ref: § 3.3.1}

peak: G_max
aperture: D_over_lambda

patterns:
  co-polar:
    about: the wanted polarization
    ref: Co-polar component
    scope:
      - {require: phi_r >= phi_m, level: warning, ref: Validation}
    segments:
      - for: 0 <= phi < phi_m
        gain: G_max - 2.5e-3*(D_over_lambda*phi)^2
      - for: phi_m <= phi < phi_r
        gain: G_1
        flaw: wide-main-lobe
      - for: phi_r <= phi < phi_b
        gain: 29 - 25*log(phi)
        step: {size: -0.0007, why: 15.85 is rounded from 15.849}
      - for: phi_b <= phi <= 180
        gain: -10
    examples:
      - {G_max: 57,
         phi:  [ 0,  0.3183,  0.3184,  0.5295,  0.5296,      30,    36.3, 36.31, 180],
         gain: [57, 35.9145, 35.9028, 35.9028, 35.9013, -7.9280, -9.9977,   -10, -10]}
      - {G_max: 57, source: Example, derived: {phi_m: 0.32, phi_r: 0.53, phi_b: 36.31, D_over_lambda: 288.53, G_1: 35.9}}

  cross-polar:
    about: the opposite polarization
    ref: Cross-polar component
    derived:
      phi_x: {value: 10^((59 - G_max)/25), unit: deg, about: where the cross-polar plateau meets the co-polar curve, ref: Cross-polar component}
    scope:
      - {require: G_1 >= G_max - 30, ref: Validation, why: the cross-polar plateau would pass the co-polar one, reading: plateau}
      - {require: phi_b >= phi_x, ref: Validation}
    segments:
      - for: 0 <= phi < phi_x
        gain: G_max - 30
      - for: phi_x <= phi < phi_b
        gain: 29 - 25*log(phi)
      - for: phi_b <= phi <= 180
        gain: -10
    examples:
      - {G_max: 57,
         phi:  [ 0, 1.202,   1.203,      30,    36.3, 36.31, 180],
         gain: [27,    27, 26.9934, -7.9280, -9.9977,   -10, -10]}

flaws:
  wide-main-lobe:
    kind: overlap
    ref: Co-polar component
    why: phi_m passes phi_r for G_max below 44.16 dBi, of which the sheet only warns.

readings:
  first-side-lobe:
    ref: Co-polar component
    text: G_1 is −1 + 15 log(D/λ).
    why: The sheet also equates it to 29 − 25 log phi_r, which is 0.0007 dB lower. It says that the pattern is that of Appendix 30B, which uses our form.
  plateau:
    ref: Validation
    text: The cross-polar plateau may not pass G_1.
    why: The rule compares the two curves at the plateau's level, and names no angle.
