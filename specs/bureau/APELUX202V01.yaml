# yaml-language-server: $schema=../schema.json
format: 2
id: APELUX202V01
title: Luxembourg's 2.4 m dishes for community reception under Appendix 30
date: 2003-05-23
provenance: bureau
source: The Radiocommunication Bureau's Antenna Patterns Reference Manual 1.1.7, from page 89 (pattern version 0.0.1).
station: earth
aliases: [DBLTVROC0001]
services: [broadcasting-satellite]
default: co-polar

derived:
  D_over_lambda: {value: 96.942890, about: diameter in wavelengths, ref: Co-polar component}
  G_max: {value: 47, unit: dBi, about: boresight gain, ref: Co-polar component}
  phi_r: {value: 85/D_over_lambda, unit: deg, about: end of the plateau, ref: Co-polar component}
  G_1: {value: 29 - 25*log(phi_r), unit: dBi, about: gain of the first side lobe, ref: Co-polar component}
  phi_m: {value: 1/D_over_lambda*sqrt((G_max - G_1)/0.00295), unit: deg, about: end of the main lobe, ref: Co-polar component}
  phi_b: {value: 10^(34/25), unit: deg, about: start of the back lobe, ref: Co-polar component}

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
      - for: phi_r <= phi < phi_b
        gain: 29 - 25*log(phi)
      - for: phi_b <= phi <= 70
        gain: -5
      - for: 70 < phi <= 180
        gain: 0
        step: {size: 5, why: as printed}
        reading: shared-angle
    examples:
      - {phi:  [ 0,  0.7731,  0.7732,  0.8768,  0.8769,    22.9, 22.91, 30, 70, 70.01, 180],
         gain: [47, 30.4299, 30.4274, 30.4274, 30.4262, -4.9959,    -5, -5, -5,     0,   0]}
      - {source: Example, derived: {phi_m: 0.77, phi_r: 0.88, phi_b: 22.91, D_over_lambda: 96.94, G_1: 30.43}}

  cross-polar:
    about: the opposite polarization
    ref: Cross-polar component
    derived:
      phi_0: {value: 2/D_over_lambda*sqrt(3.0/0.00295), unit: deg, about: full 3 dB beamwidth, ref: Cross-polar component}
      phi_1: {value: 0.25*phi_0, unit: deg, about: start of the cross-polar rise, ref: Cross-polar component}
      phi_2: {value: 0.44*phi_0, unit: deg, about: end of the cross-polar rise, ref: Cross-polar component}
      phi_3: {value: 1.25*phi_0, unit: deg, about: end of the cross-polar fall, ref: Cross-polar component}
      phi_x: {value: 10^((59 - G_max)/25), unit: deg, about: where the cross-polar plateau meets the co-polar curve, ref: Cross-polar component}
    segments:
      - for: 0 <= phi < phi_1
        gain: G_max - 25
      - for: phi_1 <= phi < phi_2
        gain: G_max - 25 + 5*((phi - 0.25*phi_0)/(0.19*phi_0))
      - for: phi_2 <= phi < phi_0
        gain: G_max - 20
      - for: phi_0 <= phi < phi_3
        gain: G_max - 20 - 40*(phi/phi_0 - 1)
      - for: phi_3 <= phi < phi_x
        gain: G_max - 30
      - for: phi_x <= phi < 180
        use: co-polar
        flaw: back
    examples:
      - {phi:  [ 0, 0.1644,  0.1645,  0.2894, 0.2895, 0.6579,   0.658,  0.8223, 0.8224],
         gain: [22,     22, 22.0009, 26.9969,     27,     27, 26.9943, 17.0050,     17]}
      - {phi:  [3.019,    3.02,    22.9, 22.91, 30, 70, 70.01, 180],
         gain: [   17, 16.9998, -4.9959,    -5, -5, -5,     0,   0]}

flaws:
  back:
    kind: missing-end
    ref: Cross-polar component
    why: The last range leaves out 180°.

readings:
  shared-angle:
    ref: Co-polar component
    text: The gain at exactly 70° is −5 dBi.
    why: The sheet puts 70° in both ranges, and the first match wins.
    departs: [{printed: 70 <= phi <= 180, ours: 70 < phi <= 180}]
  levels:
    ref: Pattern information
    text: Relative to G_max, the cross-polar curve lies 3 dB below that of APELUX203V01.
    why: The formulas and the plots say so, though the sheet's words say above.
