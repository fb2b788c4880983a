# yaml-language-server: $schema=../schema.json
format: 1
id: F.1245-3
title: Point-to-point fixed antennas, average side lobes, 1 to 86 GHz
date: 2019-01
provenance: text
source: ITU's English PDF.
station: terrestrial
services: [fixed]
band: [1, 86]
default: average

parameters:
  D: {unit: m, about: antenna diameter, range: D > 0}
  f: {unit: GHz, about: frequency, range: f > 0}
  wavelength: {unit: m, about: wavelength, range: wavelength > 0, equals: 0.299792458/f}
  D_over_lambda:
    about: diameter in wavelengths
    range: D_over_lambda > 0
    equals: D/wavelength
    default: 10^((G_max - 7.7)/20)
    ref: Note 2
  G_max:
    unit: dBi
    about: boresight gain
    default: 20*log(D/wavelength) + 7.7
    ref: Note 2

derived:
  G_1: {value: 2 + 15*log(D/wavelength), unit: dBi, about: gain of the first side lobe, ref: recommends 2.1}
  phi_m:
    value: 20*wavelength/D*sqrt(G_max - G_1)
    unit: deg
    about: end of the main lobe
    ref: recommends 2.1
    flaw: low-gain

scope:
  - require: 1 <= f <= 86
    ref: recommends 2

peak: G_max
aperture: D/wavelength

patterns:
  average:
    about: average side lobes, for many or moving interferers
    ref: recommends 2
    scope:
      - {require: abs(G_max - G_1) > 0, ref: recommends 2.1, reading: main-lobe}
    derived:
      phi_r: {value: 12.02*(D/wavelength)^-0.6, unit: deg, about: end of the plateau, ref: recommends 2.1}
    cases:
      - when: D/wavelength > 100 and 1 <= f <= 70
        ref: recommends 2.1.1
        segments:
          - for: 0 < phi < phi_m
            gain: G_max - 2.5e-3*(D/wavelength*phi)^2
            flaw: boresight
          - for: phi_m <= phi < max(phi_m, phi_r)
            gain: G_1
          - for: max(phi_m, phi_r) <= phi < 48
            gain: 29 - 25*log(phi)
            step: {at_most: 0.0024, why: 12.02 is rounded from 12.023; the gain drops instead where phi_m passes phi_r}
          - for: 48 <= phi <= 180
            gain: -13
            step: {size: 0.031, why: 48° is rounded from 47.86°}
      - when: D/wavelength > 100 and f >= 70
        ref: recommends 2.1.2
        flaw: band-edge
        segments:
          - for: 0 < phi < phi_m
            gain: G_max - 2.5e-3*(D/wavelength*phi)^2
            flaw: boresight
          - for: phi_m <= phi < max(phi_m, phi_r)
            gain: G_1
          - for: max(phi_m, phi_r) <= phi < 120
            gain: 29 - 25*log(phi)
            step: {at_most: 0.0024, why: 12.02 is rounded from 12.023; the gain drops instead where phi_m passes phi_r}
          - for: 120 <= phi <= 180
            gain: -23
            step: {size: -0.020, why: 120° is rounded from 120.2°}
      - when: D/wavelength <= 100 and 1 <= f <= 70
        ref: recommends 2.2.1
        segments:
          - for: 0 < phi < phi_m
            gain: G_max - 2.5e-3*(D/wavelength*phi)^2
            flaw: boresight
          - for: phi_m <= phi < 48
            gain: 39 - 5*log(D/wavelength) - 25*log(phi)
            step:
              size: 37 - 20*log(D/wavelength) - 25*log(phi_m)
              why: no plateau joins the main lobe to the side lobes
            flaw: small-dish
          - for: 48 <= phi <= 180
            gain: -3 - 5*log(D/wavelength)
            step: {size: 0.031, why: 48° is rounded from 47.86°}
      - when: D/wavelength <= 100 and f >= 70
        ref: recommends 2.2.2
        flaw: band-edge
        segments:
          - for: 0 < phi < phi_m
            gain: G_max - 2.5e-3*(D/wavelength*phi)^2
            flaw: boresight
          - for: phi_m <= phi < 120
            gain: 39 - 5*log(D/wavelength) - 25*log(phi)
            step:
              size: 37 - 20*log(D/wavelength) - 25*log(phi_m)
              why: no plateau joins the main lobe to the side lobes
            flaw: small-dish
          - for: 120 <= phi <= 180
            gain: -13 - 5*log(D/wavelength)
            step: {size: -0.020, why: 120° is rounded from 120.2°}
    flaw: weak-peak
    examples:
      - {D: 3.7, f: 11, G_max: 48,
         phi:  [ 0,  0.5513,  0.5514,  0.6313,  0.6314,    47.99,  48, 180],
         gain: [48, 33.9956, 33.9916, 33.9916, 33.9924, -13.0288, -13, -13]}
      - {D: 0.6, f: 80, G_max: 50,
         phi:  [ 0,  0.4827,  0.4828,  0.5718,  0.5719,    119.9, 120, 180],
         gain: [50, 35.0674, 35.0663, 35.0663, 35.0670, -22.9705, -23, -23]}
      - {D_over_lambda: 100, f: 70,
         phi:  [   0,  0.7924,  0.7925,    47.99,  48, 180],
         gain: [47.7, 32.0026, 31.5250, -13.0288, -13, -13]}
      - {D: 0.3, f: 80,
         phi:  [      0,  0.9745,  0.9746,    119.9,      120,      180],
         gain: [45.7678, 30.5524, 29.7624, -22.4874, -22.5170, -22.5170]}
      - {G_max: 50, f: 1, phi: [0, 0.3, 1, 90], gain: [50, 46.1790, 29, -13]}

  polarization-advantage:
    about: the average pattern towards a circularly polarized interferer, main beam to main beam
    ref: Note 7
    scope:
      - {require: G_max > G_1, reading: main-lobe}
      - require: phi_3dB < 20*wavelength/D*sqrt(G_max - G_1)
        reading: main-lobe
    derived:
      phi_3dB: {value: 35/(D/wavelength), unit: deg, about: half the 3 dB beamwidth}
    segments:
      - for: 0 < phi < phi_3dB
        gain: G_max - 2.5e-3*(D/wavelength*phi)^2 - 1.7
        reading: half-beamwidth
        flaw: boresight
      - for: phi_3dB <= phi <= 180
        use: average
        step: {size: 1.7, why: the advantage ends here}
    flaw: weak-peak
    examples:
      - {D: 1.2, f: 18,
         phi:  [      0,  0.4857,  0.4858,   1.074,   1.075,    47.99,       48,      180],
         gain: [43.1527, 40.0911, 41.7898, 29.8829, 28.9266, -12.3169, -12.2882, -12.2882]}

  generalized:
    about: oscillating side lobes, for statistics of a few interferers
    ref: Annex 1
    derived:
      phi_r:
        unit: deg
        about: peak of the first side lobe
        cases:
          - {when: D/wavelength > 100, value: 15.85*(D/wavelength)^-0.6, ref: "Annex 1, § 2, equation (2b)"}
          - {when: D/wavelength <= 100, value: 39.8*(D/wavelength)^-0.8, ref: "Annex 1, § 3, equation (4b)"}
      F:
        value: 10*log(0.9*sin_rad(3*pi*phi/(2*phi_r))^2 + 0.1)
        unit: dB
        about: ripple of the side lobes
        ref: Annex 1, equations (2c) and (4c)
      G_a:
        value: G_max - 2.5e-3*(D/wavelength*phi)^2
        unit: dBi
        about: main lobe
        ref: Annex 1, equations (1d) and (3d)
      G_b: {value: G_1 + F, unit: dBi, about: first side lobe, ref: "Annex 1, equations (1e) and (3e)"}
    cases:
      - when: D/wavelength > 100 and 1 <= f <= 70
        ref: Annex 1, § 2, equations (1a) to (1c)
        segments:
          - for: 0 <= phi < phi_r
            gain: max(G_a, G_b)
          - for: phi_r <= phi < 48
            gain: 32 - 25*log(phi) + F
            step: {at_most: -0.0007, why: phi_r's factor is rounded; the gain drops further where the main lobe reaches phi_r}
          - for: 48 <= phi <= 180
            gain: -10 + F
            step: {size: 0.031, why: 48° is rounded from 47.86°}
      - when: D/wavelength > 100 and f >= 70
        ref: Annex 1, § 2, equations (1a1) to (1c1)
        flaw: band-edge
        segments:
          - for: 0 <= phi < phi_r
            gain: max(G_a, G_b)
          - for: phi_r <= phi < 120
            gain: 32 - 25*log(phi) + F
            step: {at_most: -0.0007, why: phi_r's factor is rounded; the gain drops further where the main lobe reaches phi_r}
          - for: 120 <= phi <= 180
            gain: -20 + F
            step: {size: -0.020, why: 120° is rounded from 120.2°}
      - when: D/wavelength <= 100 and 1 <= f <= 70
        ref: Annex 1, § 3, equations (3a) to (3c)
        segments:
          - for: 0 <= phi < phi_r
            gain: max(G_a, G_b)
          - for: phi_r <= phi < 48
            gain: 42 - 5*log(D/wavelength) - 25*log(phi) + F
            step: {at_most: 0.003, why: phi_r's factor is rounded; the gain drops further where the main lobe reaches phi_r}
            flaw: small-dish-generalized
          - for: 48 <= phi <= 180
            gain: -5*log(D/wavelength) + F
            step: {size: 0.031, why: 48° is rounded from 47.86°}
      - when: D/wavelength <= 100 and f >= 70
        ref: Annex 1, § 3, equations (3a1) to (3c1)
        flaw: band-edge
        segments:
          - for: 0 <= phi < phi_r
            gain: max(G_a, G_b)
          - for: phi_r <= phi < 120
            gain: 42 - 5*log(D/wavelength) - 25*log(phi) + F
            step: {at_most: 0.003, why: phi_r's factor is rounded; the gain drops further where the main lobe reaches phi_r}
            flaw: small-dish-generalized
          - for: 120 <= phi <= 180
            gain: -10 - 5*log(D/wavelength) + F
            step: {size: -0.020, why: 120° is rounded from 120.2°}
    flaw: weak-peak
    examples:
      - {D: 3, f: 11,
         phi:  [      0,   0.944,  0.9441,    47.99,       48,      180],
         gain: [48.5339, 32.6254, 32.6246, -12.6691, -12.2964, -19.9595]}
      - {D_over_lambda: 40, G_max: 25, f: 10, phi: [0, 10], gain: [25, 5.3696]}
      - {D: 3, f: 11, phi: [0.3, 0.6], gain: [45.8076, 37.6288]}
      - {D: 0.6, f: 80,
         phi:  [      0,   0.754,  0.7541,    119.9,      120,      180],
         gain: [51.7884, 35.0663, 35.0643, -19.9942, -22.0482, -27.8652]}
      - {D_over_lambda: 100, f: 80, phi: [1.00003, 100], gain: [31.9997, -27.4152]}
      - {D_over_lambda: 100, f: 70,
         phi:  [   0,  0.9997,  0.9998,    47.99,       48,      180],
         gain: [47.7, 32.0000, 32.0022, -20.0214, -19.8575, -18.3523]}
      - {D: 0.3, f: 80,
         phi:  [      0,   1.194,   1.195,    119.9,      120,      180],
         gain: [45.7678, 30.5508, 30.5488, -19.6801, -21.0682, -28.8298]}

flaws:
  boresight:
    kind: missing-end
    ref: recommends 2 and Note 7
    why: The first range leaves out 0°.
  low-gain:
    kind: no-value
    ref: recommends 2
    why: phi_m is not real when G_max is below G_1, so a higher G_max or a smaller dish is needed.
  small-dish:
    kind: overlap
    ref: recommends 2.2
    why: For a dish of about one wavelength, or with a very high G_max, phi_m passes 48° or 120°.
  small-dish-generalized:
    kind: overlap
    ref: Annex 1, § 3
    why: phi_r passes 48° for D/λ below 0.79, and 120° below 0.25.
  band-edge:
    kind: shared-value
    ref: recommends 2 and Annex 1
    why: 70 GHz belongs to both frequency ranges.
  weak-peak:
    kind: above-peak
    ref: recommends 2 and Annex 1
    why: For a very small dish, or a G_max close to or below G_1, the side lobes lie above G_max.

readings:
  main-lobe:
    ref: recommends 2.1 and Note 7
    text: In recommends 2, G_max may not equal G_1. For Note 7, the main lobe must reach past phi_3dB. Annex 1 needs neither.
    why: Otherwise phi_m is zero, or Note 7 would be applied outside the main lobe.
  band-edge:
    ref: recommends 2 and Annex 1
    text: Exactly 70 GHz takes the lower range.
    why: Its back lobe is the higher one, which is the cautious choice.
  half-beamwidth:
    ref: Note 7
    text: The Note's G(φ) is the main lobe, written out. The advantage ends just before the printed phi_3dB.
    why: The Note gives the advantage below that angle and denies it above.
  boresight:
    ref: recommends 2 and Note 7
    text: The main lobe covers 0°.
    why: Its formula has a value there.
  first-match:
    ref: recommends 2 and Annex 1
    text: Where two ranges overlap, the first one applies, with a warning.
    why: The text assumes that its breakpoints are in order.

notes:
  recommends 1 and 3: Say which studies the average and the generalized pattern are for.
  Notes 1 and 3: Explain where the side-lobe levels come from.
  Note 4: The pattern is for one polarization.
  Note 5: For other shapes of aperture, derive D/λ from G_max.
  Notes 6, 8 and 9: Real antennas differ; measurements and further study are welcome.
  Annex 2: Derives the 1.7 dB of Note 7.
