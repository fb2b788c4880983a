# yaml-language-server: $schema=../schema.json
format: 2
id: APELUX203V01
title: Luxembourg's dishes for individual reception under Appendix 30
date: 2003-05-23
provenance: bureau
source: The Radiocommunication Bureau's Antenna Patterns Reference Manual 1.1.7, from page 91 (pattern version 0.0.1).
station: earth
aliases: [DBLTVROI0001]
services: [broadcasting-satellite]
band: [12.1095, 12.1095]
default: co-polar

parameters:
  G_max: {unit: dBi, about: boresight gain}
  D: {unit: m, about: antenna diameter, range: D > 0}

derived:
  wavelength: {value: 0.299792458/12.1095, unit: m, about: wavelength at the fixed frequency, ref: Co-polar component, reading: wavelength}
  D_over_lambda: {value: D/wavelength, about: diameter in wavelengths, ref: Co-polar component}
  phi_r: {value: 85/D_over_lambda, unit: deg, about: end of the plateau, ref: Co-polar component}
  G_1: {value: 29 - 25*log(phi_r), unit: dBi, about: gain of the first side lobe, ref: Co-polar component}
  phi_m: {value: 1/D_over_lambda*sqrt((G_max - G_1)/0.00295), unit: deg, about: end of the main lobe, ref: Co-polar component}
  phi_b: {value: 10^(34/25), unit: deg, about: start of the back lobe, ref: Co-polar component}

scope:
  - {require: G_max >= G_1, ref: Validation}
  - {require: phi_r >= phi_m, level: warning, ref: Validation}
  - {require: 0 <= G_max <= 700, ref: § 3.3.1}
  - {require: G_max <= 100, level: warning, ref: § 3.3.1}
  - {require: 1e-5 <= D <= 1e5, ref: § 3.3.1}
  - {require: 0.01 <= D <= 100, level: warning, ref: § 3.3.1}

peak: G_max
aperture: D_over_lambda

patterns:
  co-polar:
    about: the wanted polarization
    ref: Co-polar component
    segments:
      - for: 0 <= phi < phi_m
        gain: G_max - 2.95e-3*(D_over_lambda*phi)^2
      - for: phi_m <= phi < phi_r
        gain: G_1
        flaw: wide-main-lobe
      - for: phi_r <= phi < phi_b
        gain: 29 - 25*log(phi)
        flaw: small-dish
      - for: phi_b <= phi <= 70
        gain: -5
      - for: 70 < phi <= 180
        gain: 0
        step: {size: 5, why: as printed}
        reading: shared-angle
    examples:
      - {G_max: 35, D: 0.6,
         phi:  [ 0,   3.365,   3.366,   3.507,   3.508,    22.9, 22.91, 30, 70, 70.01, 180],
         gain: [35, 15.3797, 15.3759, 15.3759, 15.3735, -4.9959,    -5, -5, -5,     0,   0]}
      - {G_max: 35, D: 0.6, source: Example, derived: {phi_m: 3.37, phi_r: 3.51, phi_b: 22.91, D_over_lambda: 24.24, G_1: 15.38}}

  cross-polar:
    about: the opposite polarization
    ref: Cross-polar component
    derived:
      phi_0: {value: 2/D_over_lambda*sqrt(3.0/0.00295), unit: deg, about: full 3 dB beamwidth, ref: Cross-polar component}
      phi_1: {value: 0.25*phi_0, unit: deg, about: start of the cross-polar rise, ref: Cross-polar component}
      phi_2: {value: 0.44*phi_0, unit: deg, about: end of the cross-polar rise, ref: Cross-polar component}
      phi_3: {value: 1.25*phi_0, unit: deg, about: end of the cross-polar fall, ref: Cross-polar component}
      phi_x: {value: 10^((56 - G_max)/25), unit: deg, about: where the cross-polar plateau meets the co-polar curve, ref: Cross-polar component}
    scope:
      - {require: phi_x >= phi_3, ref: Validation, reading: order}
      - {require: G_max >= 22, ref: Validation, why: the cross-polar curve would not meet the co-polar one}
    segments:
      - for: 0 <= phi < phi_1
        gain: G_max - 22
      - for: phi_1 <= phi < phi_2
        gain: G_max - 22 + 5*((phi - 0.25*phi_0)/(0.19*phi_0))
      - for: phi_2 <= phi < phi_0
        gain: G_max - 17
      - for: phi_0 <= phi < phi_3
        gain: G_max - 17 - 40*(phi/phi_0 - 1)
      - for: phi_3 <= phi < phi_x
        gain: G_max - 27
      - for: phi_x <= phi < 180
        use: co-polar
        step: {at_least: 0, at_most: 8.25, why: phi_x lies in the main lobe when G_max is high for the dish's size}
        with: {G_1: G_1, phi_r: "min(phi_r, phi_b)"}
        reading: hidden-plateau
        flaw: back
    examples:
      - {G_max: 35, D: 0.6,
         phi:  [ 0, 0.6579,   0.658,   1.157, 1.158, 2.631,   2.632,  3.289, 3.29],
         gain: [13,     13, 13.0010, 17.9909,    18,    18, 17.9942, 8.0079,    8]}
      - {G_max: 35, D: 0.6,
         phi:  [6.918,  6.919,    22.9, 22.91, 30, 70, 70.01, 180],
         gain: [    8, 7.9989, -4.9959,    -5, -5, -5,     0,   0]}

flaws:
  wide-main-lobe:
    kind: overlap
    ref: Co-polar component
    why: phi_m passes phi_r when G_max is more than 21.3 dB above G_1, of which the sheet only warns. For 0.6 m, that is above 36.7 dBi.
  small-dish:
    kind: overlap
    ref: Co-polar component
    why: phi_r passes phi_b for D below 0.092 m.
  back:
    kind: missing-end
    ref: Cross-polar component
    why: The last range leaves out 180°.

readings:
  wavelength:
    ref: Co-polar component
    text: The wavelength is the speed of light of § 1.5 over 12 109.5 MHz.
    why: The printed 0.02476 m is rounded, and would not give the example's 24.24 wavelengths.
  shared-angle:
    ref: Co-polar component
    text: The gain at exactly 70° is −5 dBi.
    why: The sheet puts 70° in both ranges, and the first match wins.
    departs: [{printed: 70 <= phi <= 180, ours: 70 < phi <= 180}]
  order:
    ref: Validation
    text: An antenna is refused when phi_x is below phi_3.
    why: The message has the two the other way round, which would refuse the sheet's own example.
    departs: [{printed: phi_3 >= phi_x, ours: phi_x >= phi_3}]
  hidden-plateau:
    ref: Cross-polar component
    text: In Gx = G, phi_r is held to phi_b, which changes no gain.
    why: Under this component's rules phi_r passes phi_b only when the main lobe covers both.
  levels:
    ref: Pattern information
    text: Relative to G_max, the cross-polar curve lies 3 dB above that of APELUX202V01.
    why: The formulas and the plots say so, though the sheet's words say below.
