# yaml-language-server: $schema=../schema.json
format: 1
id: F.699-8
title: Fixed wireless antennas, peak side lobes, 100 MHz to 86 GHz
date: 2018-01
provenance: text
source: ITU's English PDF.
later_edition: ITU lists F.699-9 (02/2026), whose text we have not seen.
station: terrestrial
services: [fixed]
band: [0.1, 86]
default: reference

parameters:
  D: {unit: m, about: antenna diameter, range: D > 0}
  f: {unit: GHz, about: frequency, range: f > 0}
  wavelength: {unit: m, about: wavelength, range: wavelength > 0, equals: 0.299792458/f}
  D_over_lambda:
    about: diameter in wavelengths
    range: D_over_lambda > 0
    equals: D/wavelength
    default:
      - {value: 10^((G_max - 7.7)/20), ref: recommends 3}
      - {value: 70/beamwidth, ref: recommends 4.1}
  G_max:
    unit: dBi
    about: boresight gain
    default:
      - {value: 20*log(D/wavelength) + 7.7, ref: recommends 3}
      - {value: 44.5 - 20*log(beamwidth), ref: recommends 4.2}
  beamwidth: {unit: deg, about: full 3 dB beamwidth, symbol: theta, range: 0 < beamwidth <= 360, ref: recommends 4}

derived:
  G_1: {value: 2 + 15*log(D/wavelength), unit: dBi, about: gain of the first side lobe, ref: recommends 2.1}
  phi_m:
    value: 20*wavelength/D*sqrt(G_max - G_1)
    unit: deg
    about: end of the main lobe
    ref: recommends 2.1
    flaw: low-gain
  phi_r: {value: 15.85*(D/wavelength)^-0.6, unit: deg, about: end of a large dish's plateau, ref: recommends 2.1}
  phi_s: {value: 144.5*(D/wavelength)^-0.2, unit: deg, about: start of the back lobe below 1 GHz, ref: recommends 2.3}

scope:
  - require: 0.1 <= f <= 86
    ref: recommends 2
  - require: f >= 1 or D/wavelength > 0.63
    ref: recommends 2.3
    reading: smallest-dish

aperture: D/wavelength

patterns:
  reference:
    about: envelope of the side-lobe peaks
    ref: recommends 2
    scope:
      - require: f >= 1 or G_max > 3.7
        level: warning
        ref: recommends 2.3
        reading: smallest-gain
    cases:
      - when: D/wavelength > 100 and 1 <= f <= 70
        ref: recommends 2.1.1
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
      - when: D/wavelength > 100 and f >= 70
        ref: recommends 2.1.2
        flaw: band-edge
        segments:
          - for: 0 < phi < phi_m
            gain: G_max - 2.5e-3*(D/wavelength*phi)^2
            flaw: boresight
          - for: phi_m <= phi < phi_r
            gain: G_1
            flaw: high-gain
          - for: phi_r <= phi < 120
            gain: 32 - 25*log(phi)
            step: {size: -0.0007, why: 15.85 is rounded from 15.849}
          - for: 120 <= phi <= 180
            gain: -20
            step: {size: -0.020, why: 120° is rounded from 120.2°}
      - when: D/wavelength <= 100 and 1 <= f <= 70
        ref: recommends 2.2.1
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
      - when: D/wavelength <= 100 and f >= 70
        ref: recommends 2.2.2
        flaw: band-edge
        segments:
          - for: 0 < phi < phi_m
            gain: G_max - 2.5e-3*(D/wavelength*phi)^2
            flaw: boresight
          - for: phi_m <= phi < 100*wavelength/D
            gain: G_1
            flaw: high-gain
          - for: 100*wavelength/D <= phi < 120
            gain: 52 - 10*log(D/wavelength) - 25*log(phi)
            flaw: small-dish
          - for: 120 <= phi <= 180
            gain: -10*log(D/wavelength)
            step: {size: -0.020, why: 120° is rounded from 120.2°}
      - when: f < 1
        ref: recommends 2.3
        segments:
          - for: 0 < phi < phi_m
            gain: G_max - 2.5e-3*(D/wavelength*phi)^2
            flaw: boresight
          - for: phi_m <= phi < 100*wavelength/D
            gain: G_1
            flaw: high-gain
          - for: 100*wavelength/D <= phi < phi_s
            gain: 52 - 10*log(D/wavelength) - 25*log(phi)
            flaw: small-dish
          - for: phi_s <= phi <= 180
            gain: -2 - 5*log(D/wavelength)
            step: {size: -0.003, why: 144.5 is rounded from 144.54}
    flaw: weak-peak
    examples:
      - {D: 3, f: 11, G_max: 48.5,
         phi:  [   0,  0.7239,   0.724,   0.944,  0.9441,    47.99,  48, 180],
         gain: [48.5, 32.6261, 32.6254, 32.6254, 32.6246, -10.0288, -10, -10]}
      - {D: 0.6, f: 80,
         phi:  [      0,  0.5108,  0.5109,   0.754,  0.7541,    119.9, 120, 180],
         gain: [51.7884, 35.0666, 35.0663, 35.0663, 35.0643, -19.9705, -20, -20]}
      - {D_over_lambda: 100, f: 80, phi: [1.00003, 100], gain: [31.9997, -18]}
      - {D_over_lambda: 100, f: 70,
         phi:  [   0,  0.7924, 0.7925, 0.999,  1,    47.99,  48, 180],
         gain: [47.7, 32.0026,     32,    32, 32, -10.0288, -10, -10]}
      - {D: 0.3, f: 80,
         phi:  [      0,  0.9745,  0.9746,   1.249,    1.25,    119.9,      120,      180],
         gain: [45.7678, 30.5524, 30.5509, 30.5509, 30.5433, -19.0044, -19.0339, -19.0339]}
      - {D: 3, f: 0.45,
         phi:  [      0,    13.3,   13.31,    22.2,   22.21,   106.9,     107,     180],
         gain: [20.7703, 11.8028, 11.8027, 11.8027, 11.8012, -5.2596, -5.2676, -5.2676]}
      - {G_max: 40, f: 1, phi: [0, 1, 10, 90], gain: [40, 35.7544, 10.8500, -6.1500]}
      - {beamwidth: 2, f: 18, phi: [0, 1, 10], gain: [38.4794, 35.4169, 11.5593]}

  high-performance:
    about: horn reflectors and offset dishes with a weakly lit edge, in the horizontal plane (provisional)
    ref: Annex 1, § 4, equation (1)
    scope:
      - {require: phi_m < 90, reading: validity}
    segments:
      - for: 0 <= phi <= phi_m
        undefined: Equation (1) holds only outside the main lobe. For a main lobe, use F.699-8.
        reading: validity
      - for: phi_m < phi <= 90
        gain: 88 - 30*log(D/wavelength) - 40*log(phi)
      - for: 90 < phi <= 180
        undefined: Equation (1) holds only up to about 90°. For the back lobe, use F.699-8.
        reading: validity
    examples:
      - {D_over_lambda: 100, phi: [0.792, 0.793, 10, 90, 90.01], gain: [undefined, 32.0291, -12, -50.1697, undefined]}
      - {D: 3.6, f: 3.9, G_max: 42, phi: [1.6, 2, 30], gain: [undefined, 25.8424, -21.2012]}

flaws:
  boresight:
    kind: missing-end
    ref: recommends 2
    why: The first range leaves out 0°.
  low-gain:
    kind: no-value
    ref: recommends 2
    why: phi_m is not real when G_max is below G_1, so a higher G_max or a smaller dish is needed.
  high-gain:
    kind: overlap
    ref: recommends 2
    why: >-
      phi_m passes the end of the plateau when G_max is high for the dish's size. In recommends 2.3 even
      the estimated G_max does so, above D/λ = 7244.
  small-dish:
    kind: overlap
    ref: recommends 2.2 and 2.3
    why: 100λ/D passes 48° for D/λ below 2.08, 120° below 0.83, and phi_s below 0.631.
  band-edge:
    kind: shared-value
    ref: recommends 2.1 and 2.2
    why: 70 GHz belongs to both frequency ranges.
  weak-peak:
    kind: above-peak
    ref: recommends 2.2
    why: For a very small dish, the back lobe can lie above G_max.

readings:
  band-edge:
    ref: recommends 2.1 and 2.2
    text: Exactly 70 GHz takes the lower range.
    why: Its back lobe is the higher one, which is the cautious choice.
  smallest-dish:
    ref: recommends 2.3
    text: The limit of 0.63 wavelengths binds only below 1 GHz.
    why: Recommends 2.2 sets no lower limit.
  smallest-gain:
    ref: recommends 2.3
    text: Below 1 GHz, a G_max of 3.7 dBi or less gives a warning.
    why: The text states that limit in brackets, as what 0.63 wavelengths amount to.
  validity:
    ref: Annex 1, § 4
    text: Equation (1) holds from beyond phi_m of recommends 2.1 up to 90°, and there is no gain elsewhere.
    why: The text says outside the main lobe and up to about 90°, and gives the main lobe no other end.
  size:
    ref: recommends 3 and 4
    text: The beamwidth is used only when neither the size nor G_max is given.
    why: Recommends 4 is for antennas of which nothing else is known.
  boresight:
    ref: recommends 2
    text: The main lobe covers 0°.
    why: Its formula gives G_max there.
  first-match:
    ref: recommends 2
    text: Where two ranges overlap, the first one applies, with a warning.
    why: The text assumes that its breakpoints are in order.

notes:
  recommends 1: Names the studies that the pattern is for.
  recommends 5 and 6: Ask for measured patterns, and point to the background in Annex 1.
  recommends 7: Adds up two antennas' co- and cross-polar gains on a path. That is no pattern and is left out.
  Notes 1 to 3: Prefer real patterns, which may be worse than this one, above all where the feed spills over.
  Note 4: The pattern is for one polarization.
  Note 5: For other shapes of aperture, derive D/λ from G_max.
  Notes 6 and 7: Point to F.1245 for average patterns and to F.1336 for sectoral ones.
  Notes 8 to 10: Call for study, urge caution from 5° to 70°, and explain figures of Annex 1.
  Annex 1: Apart from equation (1), compares the pattern with measured ones.
  Annex 2: Works an example of recommends 7.
