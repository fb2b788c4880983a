# yaml-language-server: $schema=../schema.json
format: 2
id: APERR_017V01
title: Digital broadcast reception under Appendix 30, for interference from terrestrial stations
date: 2005-06-08
provenance: bureau
source: The Radiocommunication Bureau's Antenna Patterns Reference Manual 1.1.7, from page 42 (pattern version 0.0.1).
station: earth
services: [broadcasting-satellite]

include: dish
parameters:
  G_max: {unit: dBi, about: boresight gain}

derived:
  phi_m: {value: 20*wavelength/D*sqrt(G_max - G_1), unit: deg, about: end of the main lobe, ref: Co-polar component}
  phi_r: {value: 95*wavelength/D, unit: deg, about: end of the plateau, ref: Co-polar component}
  G_1: {value: 29 - 25*log(phi_r), unit: dBi, about: gain of the first side lobe, ref: Co-polar component}

scope:
  - {require: phi_r >= phi_m, ref: Validation}
  - {require: G_max >= G_1, ref: Validation}
  - {require: 0 <= G_max <= 700, ref: § 3.3.1}
  - {require: G_max <= 100, level: warning, ref: § 3.3.1}
  - {require: 1e-5 <= D <= 1e5, ref: § 3.3.1}
  - {require: 0.01 <= D <= 100, level: warning, ref: § 3.3.1}
  - {require: f >= 1e-6 and f <= 1e7, ref: § 3.3.1}
  - {require: f >= 0.001 and f <= 1000, level: warning, ref: § 3.3.1}

aperture: D/wavelength

patterns:
  co-polar:
    about: main lobe and side lobes
    ref: Co-polar component
    segments:
      - for: 0 <= phi < phi_m
        gain: G_max - 2.5e-3*(D/wavelength*phi)^2
      - for: phi_m <= phi < phi_r
        gain: G_1
      - for: phi_r <= phi < 180
        gain: max(29 - 25*log(phi), 0)
        step: {at_least: 0, why: the plateau of a dish under 6.6 wavelengths lies below 0 dBi}
        flaw: back
    examples:
      - {G_max: 35.5, D: 0.6, f: 11.7,
         phi:  [   0,   3.979,    3.98,   4.057,   4.058, 30, 180],
         gain: [35.5, 13.7970, 13.7948, 13.7948, 13.7922,  0,   0]}
      - {G_max: 35.5, D: 0.6, f: 11.7, source: Example, derived: {phi_m: 3.98, phi_r: 4.06, D_over_lambda: 23.42, G_1: 13.79}}
      - {G_max: 33.3, D: 0.45, f: 12.2, source: Example, derived: {phi_m: 5.14, phi_r: 5.19, D_over_lambda: 18.31, G_1: 11.13}}

flaws:
  back:
    kind: missing-end
    ref: Co-polar component
    why: The last range leaves out 180°.

notes:
  Pattern information: Meant for 35.5 dBi, 0.6 m and 11.7 GHz in Regions 1 and 3, and for 33.3 dBi, 0.45 m and 12.2 GHz in Region 2.
