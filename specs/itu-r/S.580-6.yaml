# yaml-language-server: $schema=../schema.json
format: 1
id: S.580-6
title: Design objective for the side lobes of GSO earth stations
date: 2004-01
provenance: text
source: The English text and ITU's PDF.
station: earth
services: [fixed-satellite]
band: [2, 31]
default: objective

parameters:
  D: {unit: m, about: antenna diameter, range: D > 0}
  f: {unit: GHz, about: frequency, range: f > 0}
  wavelength: {unit: m, about: wavelength, range: wavelength > 0, equals: 0.299792458/f}
  D_over_lambda: {about: diameter in wavelengths, range: D_over_lambda > 0, equals: D/wavelength}
  A: {unit: m2, about: area of an asymmetric aperture, range: A > 0, ref: Note 2}
  main_lobe: {about: take the main lobe from Appendix 7, default: false, ref: Note 6}
  G_max: {unit: dBi, about: boresight gain for the main lobe (Appendix 7 estimates it if absent), ref: Note 6}

angles:
  delta: {about: angle of the direction from the GSO arc, range: -180 <= delta <= 180, ref: recommends 1}

derived:
  D_e: {value: sqrt(4*A/pi), unit: m, about: equivalent diameter, ref: Note 2}

scope:
  - require: 2 <= f <= 31
    level: warning
    ref: recommends 2
    reading: frequency
    why: S.465, which gives the far side lobes, covers no other frequencies.

patterns:
  objective:
    about: limit for 90% of the side-lobe peaks
    ref: recommends 1
    takes: [D, f, wavelength, D_over_lambda, main_lobe, G_max, delta]
    scope:
      - require: D/wavelength >= 50
        ref: Note 3
    derived:
      phi_min: {value: "max(1, 100*wavelength/D)", unit: deg, about: start of the objective}
    segments:
      - cases:
          - when: not main_lobe
            segments:
              - for: 0 <= phi < phi_min
                undefined: S.580 gives side lobes only. Set main_lobe=true to take the main lobe from Appendix 7.
                ref: Note 6
          - when: main_lobe
            segments:
              - for: 0 <= phi < phi_min
                use: AP7
                ref: Note 6
      - cases:
          - when: abs(delta) <= 3
            segments:
              - for: phi_min <= phi <= 20
                gain: 29 - 25*log(phi)
                step: {at_most: 0, why: with a high G_max the main lobe of Appendix 7 reaches past phi_min}
              - for: 20 < phi <= 26.3
                gain: -3.5
                ref: Note 5
                step: {size: 0.026, why: −3.5 is rounded from −3.526}
              - for: 26.3 < phi <= 180
                use: S.465-6
                with: {phi_min: phi_min}
                ref: recommends 2
                step: {size: 0.001, why: 26.3° is rounded from 26.303°}
          - when: abs(delta) > 3
            reading: outside-zone
            step: {at_least: 0, at_most: 3, why: S.465 lies up to 3 dB above the objective}
            segments:
              - for: phi_min <= phi <= 180
                use: S.465-6
                with: {phi_min: phi_min}
                ref: recommends 2
                reading: outside-zone
                step: {at_most: 3, why: S.465 lies 3 dB above the side lobes of Appendix 7}
    acceptance:
      percent: 90
      for: phi_min <= phi <= 26.3
      when: abs(delta) <= 3
      ref: recommends 1 and Note 5
    aperture: D/wavelength
    flaw: weak-peak
    examples:
      - {D: 2.4, f: 14.25,
         phi:  [        0,     0.999,  1,      20, 20.01, 26.3,   26.31,    47.99,  48, 180],
         gain: [undefined, undefined, 29, -3.5257,  -3.5, -3.5, -3.5030, -10.0288, -10, -10]}
      - {D_over_lambda: 80, main_lobe: true, G_max: 46, phi: [0, 0.5, 1.2, 1.25], gain: [46, 42, 26.5772, 26.5772]}
      - {D_over_lambda: 80, delta: 3, phi: [1.249, 1.25, 10], gain: [undefined, 26.5772, 4]}
      - {D: 2.4, f: 14.25, delta: -3.1,
         phi:  [        0,     0.999,  1,    47.99,  48, 180],
         gain: [undefined, undefined, 32, -10.0288, -10, -10]}

  major-axis:
    about: asymmetric aperture, in the plane of its major axis
    ref: Note 2
    takes: [A, f, wavelength]
    derived:
      phi_min: {value: "min(max(1, 100*wavelength/D_e), 2)", unit: deg, about: start of the objective}
    segments:
      - for: 0 <= phi < phi_min
        undefined: Note 2 gives side lobes only. For a main lobe, use S.580-6 with main_lobe=true.
      - for: phi_min <= phi <= 180
        use: objective
        with: {D: D_e, phi_min: phi_min}
    acceptance:
      percent: 90
      for: phi_min <= phi <= 26.3
      ref: recommends 1 and Note 5
    aperture: D_e/wavelength
    examples:
      - {A: 1.2, f: 14,
         phi:  [        0,     1.732,   1.733,      20, 20.01, 26.3,   26.31,    47.99,  48, 180],
         gain: [undefined, undefined, 23.0300, -3.5257,  -3.5, -3.5, -3.5030, -10.0288, -10, -10]}
      - {A: 0.3, f: 12, phi: [1.999, 2], gain: [undefined, 21.4743]}
      - {A: 10, f: 14, phi: [0.999, 1], gain: [undefined, 29]}

  minor-axis:
    about: asymmetric aperture, in the plane of its minor axis
    ref: Note 2
    takes: [A, f, wavelength]
    derived:
      phi_min: {value: "min(max(1, 100*wavelength/D_e), 3)", unit: deg, about: start of the envelope}
    segments:
      - for: 0 <= phi < phi_min
        undefined: Note 2 gives side lobes only. For a pattern with a main lobe, use AP8.
      - for: phi_min <= phi <= 180
        use: S.465-6
        with: {phi_min: phi_min}
    aperture: D_e/wavelength
    examples:
      - {A: 1.2, f: 14,
         phi:  [        0,     1.732,   1.733,    47.99,  48, 180],
         gain: [undefined, undefined, 26.0300, -10.0288, -10, -10]}
      - {A: 0.3, f: 12, phi: [2.999, 3], gain: [undefined, 20.0720]}
      - {A: 10, f: 14, phi: [0.999, 1], gain: [undefined, 32]}

flaws:
  weak-peak:
    kind: above-peak
    ref: our reading of the 3° zone
    given: [G_max]
    why: A given G_max below 32 dBi can lie under S.465, which we apply outside that zone. The text says nothing of this.

readings:
  outside-zone:
    ref: recommends 1 and 2
    text: More than 3° from the GSO arc, S.465 applies from phi_min on.
    why: The objective is limited to that zone, and recommends 2 sends what lies beyond its limits to S.465.
  equivalent-diameter:
    ref: Notes 2 and 3
    text: The limit of 50 wavelengths does not bind D_e, and Note 2's phi_min replaces that of S.465.
    why: Otherwise the caps of 2° and 3° could never apply.
  pooled-peaks:
    ref: recommends 1 and Note 5
    text: The 90% is counted once for each cut, over all its peaks from phi_min to 26.3°.
    why: Both clauses state the same share, and neither says whether their ranges count together.
  frequency:
    ref: recommends 2
    text: Outside 2 to 31 GHz the pattern is evaluated with a warning.
    why: S.580 states no frequency range, but the S.465 that it cites does.

notes:
  Note 1: The objective is about sharing the orbit and leaves coordination with terrestrial services alone.
  Note 4: Points to S.732 for the statistics of side-lobe peaks.
  Note 7: Later texts may reflect better small antennas.
  Note 8: Some offset antennas smaller than 50 wavelengths have met the objective.
  Note 9: So has a square microstrip array, in early tests.
