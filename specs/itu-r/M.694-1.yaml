# yaml-language-server: $schema=../schema.json
format: 1
id: M.694-1
title: Ship earth stations with dishes of 0.8 to 1.3 m, near 1.6 GHz
date: 2005-06
provenance: text
source: ITU's English PDF.
station: earth
services: [mobile-satellite]
band: [1.518, 1.6605]
default: reference

parameters:
  D: {unit: m, about: antenna diameter, range: D > 0}
  f: {unit: GHz, about: frequency, range: f > 0}
  wavelength: {unit: m, about: wavelength, range: wavelength > 0, equals: 0.299792458/f}
  D_over_lambda: {about: diameter in wavelengths, range: D_over_lambda > 0, equals: D/wavelength}
  G_max: {unit: dBi, about: boresight gain}

derived:
  phi_m:
    value: 20*wavelength/D*sqrt(G_max - 2 - 15*log(D/wavelength))
    unit: deg
    about: end of the main lobe
    ref: Annex 1
    flaw: low-gain
  phi_1: {value: 120*(wavelength/D)^0.4, unit: deg, about: start of the back lobe, ref: Annex 1}

scope:
  - require: 0.8 <= D <= 1.3
    ref: recommends 2
  - require: 1.518 <= f <= 1.6605
    ref: recommends 2
  - require: 4.05 <= D/wavelength <= 7.21
    ref: recommends 2
    reading: ratio

aperture: D/wavelength

patterns:
  reference:
    about: main lobe and side lobes
    ref: Annex 1
    segments:
      - for: 0 < phi < phi_m
        gain: G_max - 2.5e-3*(D/wavelength*phi)^2
        flaw: boresight
      - for: phi_m <= phi < 100*(wavelength/D)
        gain: 2 + 15*log(D/wavelength)
        flaw: high-gain
      - for: 100*(wavelength/D) <= phi < phi_1
        gain: 52 - 10*log(D/wavelength) - 25*log(phi)
      - for: phi_1 <= phi
        gain: 0
        step: {size: -0.020, why: 120 is rounded from 120.2}
    examples:
      - {D: 1, f: 1.6, G_max: 22,
         phi:  [ 0,   11.29,    11.3,   18.73,   18.74,  61.41, 61.42, 180],
         gain: [22, 12.9233, 12.9095, 12.9095, 12.9078, 0.0210,     0,   0]}

  inmarsat-a:
    about: side-lobe envelope required of Inmarsat Standard-A stations
    ref: Annex 1, Appendix 1, § 3
    takes: [D, f, wavelength, D_over_lambda]
    segments:
      - for: 0 <= phi < 16
        undefined: The envelope starts at 16°. For a main lobe, use M.694-1.
      - for: 16 <= phi < 21
        gain: 8
      - for: 21 <= phi < 57
        gain: 41 - 25*log(phi)
        step: {size: -0.055, why: 21° is rounded from 20.89°}
      - for: 57 <= phi
        gain: -3
        step: {size: -0.103, why: 57° is rounded from 57.54°}
    examples:
      - {phi: [15.99, 16, 20.99, 21, 56.99, 57, 180], gain: [undefined, 8, 8, 7.9445, -2.8950, -3, -3]}

flaws:
  boresight:
    kind: missing-end
    ref: Annex 1
    why: The first range leaves out 0°.
  low-gain:
    kind: no-value
    ref: Annex 1
    why: phi_m is not real when G_max is below the plateau, so a higher G_max or a smaller dish is needed.
  high-gain:
    kind: overlap
    ref: Annex 1
    given: [G_max]
    why: phi_m passes the end of the plateau when G_max is high for the dish's size.

readings:
  ratio:
    ref: recommends 2
    text: D/λ must lie between 4.05 and 7.21.
    why: The limits on diameter and frequency imply it, and it can be tested when only the ratio is given.
    departs: [{printed: 0.8 <= D <= 1.3, ours: 4.05 <= D/wavelength <= 7.21}]
  inmarsat-size:
    ref: Annex 1, Appendix 1, § 3
    text: The Inmarsat envelope needs no size. One that is given must meet the limits of recommends 2.
    why: It was drawn from dishes of 0.8 to 1.2 m, but the stations that it binds have up to 1.3 m.
  boresight:
    ref: Annex 1
    text: The main lobe covers 0°.
    why: Its formula gives G_max there.
  first-match:
    ref: Annex 1
    text: Where two ranges overlap, the first one applies, with a warning.
    why: The text assumes that its breakpoints are in order.

notes:
  recommends 1 and 3: Name the studies that the pattern is for, and call for work on other ship antennas.
  Note 1: The pattern is the same in every plane through the boresight.
  Appendix 1: Apart from the Inmarsat envelope, gives the background, with measured patterns and reflections from the sea and the ship.
