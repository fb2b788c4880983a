# yaml-language-server: $schema=../schema.json
format: 2
id: APERR_020V01
title: Receiving earth stations after S.1428-1, for interference from non-GSO satellites
date: 2007-01-15
provenance: bureau
source: The Radiocommunication Bureau's Antenna Patterns Reference Manual 1.1.7, from page 48 (pattern version 0.0.1).
station: earth
services: [fixed-satellite]
band: [10.7, 30]

include: dish

derived:
  G_max: {value: 7.7 + 20*log(D/wavelength), unit: dBi, about: boresight gain, ref: Co-polar component}
  phi_m: {value: 20*wavelength/D*sqrt(G_max - G_1), unit: deg, about: end of the main lobe, ref: Co-polar component}
  G_1: {value: 29 - 25*log(phi_r), unit: dBi, about: gain of the first side lobe, ref: Co-polar component}
  phi_b:
    unit: deg
    about: start of the back lobe
    ref: Co-polar component
    cases:
      - {when: D/wavelength >= 100, value: 34.1}
      - {when: D/wavelength < 100, value: 33.1}
  phi_r:
    unit: deg
    about: end of the plateau
    ref: Co-polar component
    cases:
      - {when: D/wavelength >= 100, value: 15.85*(D/wavelength)^-0.6}
      - {when: D/wavelength < 100, value: 95*wavelength/D}

scope:
  - {require: D/wavelength >= 20, ref: Validation}
  - {require: 1e-5 <= D <= 1e5, ref: § 3.3.1}
  - {require: 0.01 <= D <= 100, level: warning, ref: § 3.3.1}
  - {require: f >= 1e-6 and f <= 1e7, ref: § 3.3.1}
  - {require: f >= 0.001 and f <= 1000, level: warning, ref: § 3.3.1}

aperture: D/wavelength

patterns:
  co-polar:
    about: main lobe and side lobes
    ref: Co-polar component
    cases:
      - when: D/wavelength > 100
        segments:
          - for: 0 <= phi < phi_m
            gain: G_max - 2.5e-3*(D/wavelength*phi)^2
          - for: phi_m <= phi < phi_r
            gain: G_1
          - for: phi_r <= phi < 10
            gain: 29 - 25*log(phi)
          - for: 10 < phi < phi_b
            gain: 34 - 30*log(phi)
            flaw: ten-degrees
          - for: phi_b <= phi < 80
            gain: -12
            step: {size: -0.017, why: the breakpoint is rounded}
          - for: 80 <= phi < 120
            gain: -7
            step: {size: 5, why: as printed}
          - for: 120 <= phi <= 180
            gain: -12
            step: {size: -5, why: as printed}
      - when: 25 < D/wavelength <= 100
        segments:
          - for: 0 <= phi < phi_m
            gain: G_max - 2.5e-3*(D/wavelength*phi)^2
          - for: phi_m <= phi < phi_r
            gain: G_1
          - for: phi_r <= phi <= phi_b
            gain: 29 - 25*log(phi)
          - for: phi_b < phi <= 80
            gain: -9
            step: {at_least: -0.004, at_most: 0.319, why: "33.1° is rounded, and exactly 100 wavelengths takes 34.1°"}
          - for: 80 < phi <= 120
            gain: -4
            step: {size: 5, why: as printed}
          - for: 120 < phi <= 180
            gain: -9
            step: {size: -5, why: as printed}
      - when: D/wavelength <= 25
        segments:
          - for: 0 <= phi < phi_m
            gain: G_max - 2.5e-3*(D/wavelength*phi)^2
          - for: phi_m <= phi < phi_r
            gain: G_1
          - for: phi_r <= phi < phi_b
            gain: 29 - 25*log(phi)
            flaw: end-of-slope
          - for: phi_b < phi <= 80
            gain: -9
            step: {size: -0.004, why: the breakpoint is rounded}
          - for: 80 < phi <= 180
            gain: -5
            step: {size: 4, why: as printed}
    examples:
      - {D: 2.75, f: 11,
         phi:  [      0,  0.8575,  0.8576,  0.9946,  0.9947,   9.99, 10,       30],
         gain: [47.7781, 29.0619, 29.0578, 29.0578, 29.0577, 4.0109,  4, -10.3136]}
      - {D: 2.75, f: 11,
         phi:  [   34.09, 34.1, 79.99, 80, 119.9, 120, 180],
         gain: [-11.9788,  -12,   -12, -7,    -7, -12, -12]}
      - {D: 0.69, f: 11,
         phi:  [      0,    3.63,   3.631,   3.752,   3.753,      30,    33.1],
         gain: [35.7684, 14.6532, 14.6424, 14.6424, 14.6405, -7.9280, -8.9957]}
      - {D: 0.69, f: 11,
         phi:  [33.11, 80, 80.01, 120, 120.1, 180],
         gain: [   -9, -9,    -4,  -4,    -9,  -9]}
      - {D: 0.55, f: 11,
         phi:  [      0,   4.607,   4.608,   4.707,   4.708,      30,    33.1, 33.11, 80, 80.01, 180],
         gain: [33.7987, 12.1891, 12.1803, 12.1803, 12.1791, -7.9280, -8.9957,    -9, -9,    -5,  -5]}
      - {D: 0.6, f: 11, tolerance: 0.001, source: Example, derived: {G_max: 34.554, D_over_lambda: 22.015, phi_m: 4.205, phi_r: 4.315, G_1: 13.124}}
      - {D: 1, f: 11, tolerance: 0.001, source: Example, derived: {G_max: 38.991, D_over_lambda: 36.692, phi_m: 2.457, phi_r: 2.589, G_1: 18.671}}
      - {D: 3, f: 11, tolerance: 0.001, source: Example, derived: {D_over_lambda: 110.076, phi_m: 0.79, phi_r: 0.944, G_1: 29.624}}

flaws:
  ten-degrees:
    kind: missing-angle
    ref: Co-polar component
    why: Above 100 wavelengths no range holds 10°. Both neighbours give 4 dBi there.
  end-of-slope:
    kind: missing-angle
    ref: Co-polar component
    why: Up to 25 wavelengths no range holds phi_b. The slope takes it, as it does from 25 to 100 wavelengths.

readings:
  misprint:
    ref: Example
    text: G_max is 48.534 dBi in the third example.
    why: The manual prints 48.53, which has lost its third decimal.
  digits:
    ref: Example
    text: The printed values hold to one unit of their third decimal.
    why: The manual cuts them off there and does not round them.
