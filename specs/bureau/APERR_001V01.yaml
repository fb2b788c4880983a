# yaml-language-server: $schema=../schema.json
format: 1
id: APERR_001V01
title: Earth stations after Appendix 8, sized from their gain
date: 2018-11-22
provenance: bureau
source: The Radiocommunication Bureau's Antenna Pattern Library sheet.
station: earth
aliases: [AP28, AP29, APPDX29, AP8]
services: [fixed-satellite, mobile-satellite]

parameters:
  G_max: {unit: dBi, about: boresight gain}

derived:
  D_over_lambda: {value: 10^((G_max - 7.7)/20), about: diameter in wavelengths, ref: Co-polar component}
  phi_r:
    unit: deg
    about: end of the plateau
    ref: Co-polar component
    cases:
      - {when: D_over_lambda >= 100, value: 15.85*D_over_lambda^-0.6}
      - {when: D_over_lambda < 100, value: 100/D_over_lambda}
  phi_b: {value: 48, unit: deg, about: start of the back lobe, ref: Co-polar component}

scope:
  - {require: G_max > 9.3, ref: Description}
  - {require: phi_b >= phi_r, level: warning, ref: Validation}

aperture: D_over_lambda

patterns:
  co-polar:
    about: main lobe and side lobes
    ref: Co-polar component
    use: AP8
    examples:
      - {G_max: 50,
         phi:  [ 0,  0.6191,  0.6192,  0.8531,  0.8532,    47.99,  48, 180],
         gain: [50, 33.7272, 33.7250, 33.7250, 33.7237, -10.0288, -10, -10]}
      - {G_max: 40,
         phi:  [ 0,   1.801,   1.802,   2.426,   2.427,   47.99,      48,     180],
         gain: [40, 26.2289, 26.2250, 26.2250, 26.2233, -6.1788, -6.1500, -6.1500]}
      - {G_max: 53.7, source: Manual 1.1.7, derived: {phi_m: 0.42, phi_r: 0.66, phi_b: 48, D_over_lambda: 199.53, G_1: 36.5}}
      - {G_max: 33.7, source: Manual 1.1.7, derived: {phi_m: 3.5, phi_r: 5.01, phi_b: 48, D_over_lambda: 19.95, G_1: 21.5}}
