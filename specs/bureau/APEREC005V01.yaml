# yaml-language-server: $schema=../schema.json
format: 1
id: APEREC005V01
title: Ship earth stations after M.694, sized from their gain
date: 2018-11-22
provenance: bureau
source: The Radiocommunication Bureau's Antenna Pattern Library sheet.
station: earth
aliases: [REC-694]
services: [mobile-satellite]
band: [1.5, 1.65]

parameters:
  G_max: {unit: dBi, about: boresight gain}

derived:
  D_over_lambda: {value: 10^((G_max - 7.7)/20), about: diameter in wavelengths, ref: Co-polar component}
  G_1: {value: 2 + 15*log(D_over_lambda), unit: dBi, about: gain of the first side lobe, ref: Co-polar component}
  phi_m: {value: 20/D_over_lambda*sqrt(G_max - G_1), unit: deg, about: end of the main lobe, ref: Co-polar component, flaw: no-main-lobe}
  phi_r: {value: 100/D_over_lambda, unit: deg, about: end of the plateau, ref: Co-polar component}
  phi_b: {value: 120*(1/D_over_lambda)^0.4, unit: deg, about: start of the back lobe, ref: Co-polar component}

scope:
  - {require: 19.7 <= G_max <= 24.8, level: warning, ref: Validation}
  - {require: phi_b >= phi_r, level: warning, ref: Validation}
  - {require: phi_r >= phi_m, level: warning, ref: Validation}

aperture: D_over_lambda

patterns:
  co-polar:
    about: main lobe and side lobes
    ref: Co-polar component
    use: M.694-1
    with: {phi_m: phi_m, phi_1: phi_b}
    flaw: low-gain
    examples:
      - {G_max: 22,
         phi:  [ 0,   11.74,   11.75,   19.27,   19.28,  62.11, 62.12, 180],
         gain: [22, 12.7258, 12.7250, 12.7250, 12.7223, 0.0210,     0,   0]}
      - {G_max: 24.6, source: Manual 1.1.7, derived: {phi_m: 9, phi_r: 14.29, phi_b: 55.1, D_over_lambda: 7, G_1: 14.68}}
      - {G_max: 19.7, source: Manual 1.1.7, derived: {phi_m: 14.82, phi_r: 25.12, phi_b: 69.05, D_over_lambda: 3.98, G_1: 11}}

flaws:
  low-gain:
    kind: overlap
    ref: Co-polar component
    why: phi_r passes phi_b for G_max below 5.06 dBi, of which the sheet only warns.
  no-main-lobe:
    kind: no-value
    ref: Co-polar component
    why: phi_m is not real for G_max below −15.1 dBi, so a higher G_max is needed.

readings:
  edition:
    ref: Description
    text: The segments are those of M.694-1.
    why: The sheet cites M.694-0, but prints the same formulas.
