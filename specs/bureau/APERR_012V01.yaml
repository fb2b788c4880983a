# yaml-language-server: $schema=../schema.json
format: 1
id: APERR_012V01
title: Earth stations after Appendix 7, sized from their gain
date: 2018-11-22
provenance: bureau
source: The Radiocommunication Bureau's Antenna Pattern Library sheet.
station: earth
aliases: [AP7]
services: [fixed-satellite, mobile-satellite, space research]
band: [0.1, 105]

parameters:
  G_max: {unit: dBi, about: boresight gain}

derived:
  D_over_lambda: {value: 10^((G_max - 7.7)/20), about: diameter in wavelengths, ref: Co-polar component}

scope:
  - {require: D_over_lambda >= 35, ref: Validation, reading: limit}

aperture: D_over_lambda

patterns:
  co-polar:
    about: main lobe and side lobes
    ref: Co-polar component
    use: AP7
    examples:
      - {G_max: 50,
         phi:  [ 0,  0.6737,  0.6738,  0.8531,  0.8532,   35.99,  36, 180],
         gain: [50, 30.7304, 30.7250, 30.7250, 30.7237, -9.9045, -10, -10]}
      - {G_max: 42,
         phi:  [ 0,   1.729,    1.73,   1.927,   1.928,   35.99,  36, 180],
         gain: [42, 21.8845, 21.8750, 21.8750, 21.8723, -9.9045, -10, -10]}
      - {G_max: 53.7, source: Manual 1.1.7, derived: {phi_m: 0.45, phi_r: 0.66, D_over_lambda: 199.53, G_1: 33.5}}
      - {G_max: 39.7, source: Manual 1.1.7, derived: {phi_m: 2.29, phi_r: 2.51, D_over_lambda: 39.81, G_1: 19}}

readings:
  limit:
    ref: Validation
    text: Exactly 35 wavelengths is allowed.
    why: The listed error and the formulas allow it, though the pattern information asks for more than 35.
