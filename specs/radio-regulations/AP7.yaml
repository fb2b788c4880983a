# yaml-language-server: $schema=../schema.json
format: 1
id: AP7
title: Earth stations in coordination areas (Radio Regulations, Appendix 7)
date: 2012
provenance: text
source: The Russian page AP7-55 of the Radio Regulations. The date is that of the conference named in its PDF.
station: earth
services: [fixed-satellite, mobile-satellite, space research]

parameters:
  D: {unit: m, about: antenna diameter, range: D > 0}
  f: {unit: GHz, about: frequency, range: f > 0}
  wavelength: {unit: m, about: wavelength, range: wavelength > 0, equals: 0.299792458/f}
  D_over_lambda:
    about: diameter in wavelengths
    range: D_over_lambda > 0
    equals: D/wavelength
    default: 10^((G_max - 7.7)/20)
    ref: Annex 3, § 3
  G_max:
    unit: dBi
    about: boresight gain
    symbol: G_amax
    default: 20*log(D/wavelength) + 7.7
    ref: Annex 3, § 3
    reading: missing-gain

derived:
  G_1:
    unit: dBi
    about: gain of the first side lobe
    ref: Annex 3, § 3
    cases:
      - {when: D/wavelength >= 100, value: -1 + 15*log(D/wavelength)}
      - {when: D/wavelength < 100, value: -21 + 25*log(D/wavelength)}
  phi_m:
    value: 20*wavelength/D*sqrt(G_max - G_1)
    unit: deg
    about: end of the main lobe
    ref: Annex 3, § 3
    flaw: low-gain
  phi_r:
    unit: deg
    about: end of the plateau
    ref: Annex 3, § 3
    cases:
      - {when: D/wavelength >= 100, value: 15.85*(D/wavelength)^-0.6}
      - {when: D/wavelength < 100, value: 100*(wavelength/D)}

scope:
  - require: D/wavelength >= 35
    ref: Annex 3, § 3

aperture: D/wavelength

patterns:
  reference:
    about: main lobe and side lobes
    ref: Annex 3, § 3, equation (97)
    segments:
      - for: 0 < phi < phi_m
        gain: G_max - 2.5e-3*(D/wavelength*phi)^2
        flaw: boresight
      - for: phi_m <= phi < phi_r
        gain: G_1
        flaw: high-gain
      - for: phi_r <= phi < 36
        gain: 29 - 25*log(phi)
        step: {at_least: -0.0007, at_most: 0, why: "15.85 is rounded from 15.849; there is no step below D/λ = 100"}
      - for: 36 <= phi <= 180
        gain: -10
        step: {size: -0.092, why: 36° is rounded from 36.31°}
    examples:
      - {D: 9, f: 6, G_max: 53,
         phi:  [ 0,  0.4986,  0.4987,  0.7025,  0.7026,   35.99,  36, 180],
         gain: [53, 32.8354, 32.8336, 32.8336, 32.8323, -9.9045, -10, -10]}
      - {D: 1.2, f: 14,
         phi:  [      0,   1.594,   1.595,   1.784,   1.785,   35.99,  36, 180],
         gain: [42.6698, 22.7220, 22.7122, 22.7122, 22.7090, -9.9045, -10, -10]}
      - {G_max: 50, phi: [0, 0.3, 0.8], gain: [50, 46.1790, 30.7250]}
      - {D_over_lambda: 100, phi: [1.00003], gain: [29]}
      - {D_over_lambda: 100.5, phi: [0.9], gain: [29.0325]}

flaws:
  boresight:
    kind: missing-end
    ref: Annex 3, § 3
    why: The first range leaves out 0°.
  low-gain:
    kind: no-value
    ref: Annex 3, § 3
    given: [G_max]
    why: phi_m is not real when G_max is below G_1, so a higher G_max or a smaller dish is needed.
  high-gain:
    kind: overlap
    ref: Annex 3, § 3
    given: [G_max]
    why: phi_m passes phi_r when G_max is high for the dish's size.

readings:
  missing-gain:
    ref: Annex 3, § 3
    text: The relation that estimates D/λ from G_max also estimates a missing G_max.
    why: The text gives it in one direction only.
  boresight:
    ref: Annex 3, § 3
    text: The main lobe covers 0°.
    why: Its formula gives G_max there.
  first-match:
    ref: Annex 3, § 3
    text: Where two ranges overlap, the first one applies, with a warning.
    why: The text assumes that its breakpoints are in order.
