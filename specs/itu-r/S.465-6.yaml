# yaml-language-server: $schema=../schema.json
format: 1
id: S.465-6
title: Fixed-satellite earth stations in coordination, 2 to 31 GHz
date: 2010-01
provenance: text
source: ITU's English PDF.
station: earth
services: [fixed-satellite]
band: [2, 31]
default: reference

parameters:
  D: {unit: m, about: antenna diameter, range: D > 0}
  f: {unit: GHz, about: frequency, range: f > 0}
  wavelength: {unit: m, about: wavelength, range: wavelength > 0, equals: 0.299792458/f}
  D_over_lambda: {about: diameter in wavelengths, range: D_over_lambda > 0, equals: D/wavelength}
  receiving: {about: the antenna receives, default: false, ref: Note 5}

scope:
  - require: 2 <= f <= 31
    ref: recommends 2

aperture: D/wavelength

patterns:
  reference:
    about: side-lobe envelope
    ref: recommends 2
    derived:
      phi_min:
        unit: deg
        about: smallest angle with a gain
        cases:
          - when: D/wavelength >= 50
            value: max(1, 100*wavelength/D)
          - when: D/wavelength < 50 and not (receiving and D/wavelength < 33.3)
            value: max(2, 114*(D/wavelength)^-1.09)
          - when: receiving and D/wavelength < 33.3
            value: 2.5
            ref: Note 5
    segments:
      - for: 0 <= phi < phi_min
        undefined: S.465 gives side lobes only. For a pattern with a main lobe, use AP8 or AP7.
        reading: no-main-lobe
      - for: phi_min <= phi < 48
        gain: 32 - 25*log(phi)
        flaw: small-dish
      - for: 48 <= phi <= 180
        gain: -10
        step: {size: 0.031, why: 48° is rounded from 47.86°}
    examples:
      - {D: 2.4, f: 14.25, phi: [0, 0.999, 1, 47.99, 48, 180], gain: [undefined, undefined, 32, -10.0288, -10, -10]}
      - {D_over_lambda: 50, phi: [1.999, 2], gain: [undefined, 24.4743]}
      - {D_over_lambda: 80, phi: [1.249, 1.25], gain: [undefined, 29.5772]}
      - {D_over_lambda: 45, phi: [1.999, 2], gain: [undefined, 24.4743]}
      - {D_over_lambda: 20, phi: [4.35, 4.36], gain: [undefined, 16.0128]}
      - {D_over_lambda: 33.29, receiving: true, phi: [2.499, 2.5], gain: [undefined, 22.0515]}
      - {D_over_lambda: 33.3, receiving: true, phi: [2.497, 2.498], gain: [undefined, 22.0602]}

  pre-1993:
    about: dishes up to 100 wavelengths in networks coordinated before 1993
    ref: Note 4
    takes: [D, f, wavelength, D_over_lambda]
    scope:
      - require: D/wavelength <= 100
    segments:
      - for: 0 <= phi < 100*wavelength/D
        undefined: S.465 gives side lobes only. AP8 has the same side lobes and a main lobe.
        reading: no-main-lobe
      - for: 100*wavelength/D <= phi < 48
        gain: 52 - 10*log(D/wavelength) - 25*log(phi)
        flaw: small-dish-before-1993
      - for: 48 <= phi <= 180
        gain: 10 - 10*log(D/wavelength)
        step: {size: 0.031, why: 48° is rounded from 47.86°}
    examples:
      - {D: 1.2, f: 12,
         phi:  [        0,     2.081,   2.082,   47.99,      48,     180],
         gain: [undefined, undefined, 27.2226, -6.8442, -6.8154, -6.8154]}

flaws:
  small-dish:
    kind: overlap
    ref: recommends 2
    why: phi_min passes 48° for D/λ below 2.21.
  small-dish-before-1993:
    kind: overlap
    ref: Note 4
    why: 100λ/D passes 48° for D/λ below 2.08.

readings:
  no-main-lobe:
    ref: recommends 2
    text: There is no gain below the first range, even where that range begins beyond 48°.
    why: The text gives none, and a main lobe would be our invention.

notes:
  recommends 1: Names the studies that the pattern is for.
  Note 1: The pattern is the same in every plane through the boresight.
  Note 2: Warns of angles where the feed's spill-over is strong.
  Note 3: Four other Recommendations keep their own patterns for interference limits.
