# yaml-language-server: $schema=../schema.json
format: 1
id: AP8
title: Earth stations with no published pattern (Radio Regulations, Appendix 8)
date: 2012
provenance: text
source: The Russian pages AP8-10 and AP8-11 of the Radio Regulations. The date is that of the conference named in their PDF.
station: earth
services: [fixed-satellite, mobile-satellite]

parameters:
  D: {unit: m, about: antenna diameter, range: D > 0}
  f: {unit: GHz, about: frequency, range: f > 0}
  wavelength: {unit: m, about: wavelength, range: wavelength > 0, equals: 0.299792458/f}
  D_over_lambda:
    about: diameter in wavelengths
    range: D_over_lambda > 0
    equals: D/wavelength
    default: 10^((G_max - 7.7)/20)
    ref: Annex III, footnote 4
  G_max:
    unit: dBi
    about: boresight gain
    default: 20*log(D/wavelength) + 7.7
    ref: Annex III, footnote 4
    reading: missing-gain

derived:
  G_1: {value: 2 + 15*log(D/wavelength), unit: dBi, about: gain of the first side lobe, ref: Annex III a)}
  phi_m:
    value: 20*wavelength/D*sqrt(G_max - G_1)
    unit: deg
    about: end of the main lobe
    ref: Annex III a)
    flaw: low-gain
  phi_r: {value: 15.85*(D/wavelength)^-0.6, unit: deg, about: end of a large dish's plateau, ref: Annex III a)}

aperture: D/wavelength

patterns:
  reference:
    about: main lobe and side lobes
    ref: Annex III
    cases:
      - when: D/wavelength >= 100
        ref: Annex III a)
        segments:
          - for: 0 < phi < phi_m
            gain: G_max - 2.5e-3*(D/wavelength*phi)^2
            flaw: boresight
          - for: phi_m <= phi < phi_r
            gain: G_1
            flaw: high-gain
          - for: phi_r <= phi < 48
            gain: 32 - 25*log(phi)
            step: {size: -0.0007, why: 15.85 is rounded from 15.849}
          - for: 48 <= phi <= 180
            gain: -10
            step: {size: 0.031, why: 48° is rounded from 47.86°}
      - when: D/wavelength < 100
        ref: Annex III b)
        segments:
          - for: 0 < phi < phi_m
            gain: G_max - 2.5e-3*(D/wavelength*phi)^2
            flaw: boresight
          - for: phi_m <= phi < 100*wavelength/D
            gain: G_1
            flaw: high-gain
          - for: 100*wavelength/D <= phi < 48
            gain: 52 - 10*log(D/wavelength) - 25*log(phi)
            flaw: small-dish
          - for: 48 <= phi <= 180
            gain: 10 - 10*log(D/wavelength)
            step: {size: 0.031, why: 48° is rounded from 47.86°}
    flaw: weak-peak
    examples:
      - {D_over_lambda: 100, G_max: 48,
         phi:  [ 0,  0.7999, 0.8,  1,   1.001,    47.99,  48, 180],
         gain: [48, 32.0040,  32, 32, 31.9891, -10.0288, -10, -10]}
      - {D: 1.2, f: 12,
         phi:  [      0,   1.563,   1.564,   2.081,   2.082,   47.99,      48,     180],
         gain: [41.3308, 27.2398, 27.2231, 27.2231, 27.2226, -6.8442, -6.8154, -6.8154]}
      - {G_max: 50, phi: [0, 0.3, 0.8], gain: [50, 46.1790, 33.7250]}

flaws:
  boresight:
    kind: missing-end
    ref: Annex III
    why: The first range leaves out 0°.
  low-gain:
    kind: no-value
    ref: Annex III
    why: phi_m is not real when G_max is below G_1, so a higher G_max or a smaller dish is needed.
  high-gain:
    kind: overlap
    ref: Annex III
    given: [G_max]
    why: phi_m passes the end of the plateau when G_max is high for the dish's size.
  small-dish:
    kind: overlap
    ref: Annex III b)
    why: 100λ/D passes 48° for D/λ below 2.08.
  weak-peak:
    kind: above-peak
    ref: Annex III b)
    why: For a very small dish, the back lobe can lie above G_max.

readings:
  missing-gain:
    ref: Annex III, footnote 4
    text: The relation that estimates D/λ from G_max also estimates a missing G_max.
    why: The text gives it in one direction only.
  boresight:
    ref: Annex III
    text: The main lobe covers 0°.
    why: Its formula gives G_max there.
  first-match:
    ref: Annex III
    text: Where two ranges overlap, the first one applies, with a warning.
    why: The text assumes that its breakpoints are in order.
