# yaml-language-server: $schema=../schema.json
format: 1
id: S.1855-0
title: GSO earth stations with circular or elliptical apertures, 2 to 31 GHz
date: 2010-01
provenance: text
source: ITU's English PDF.
station: earth
services: [fixed-satellite]
band: [2, 31]

parameters:
  D:
    unit: m
    about: antenna diameter
    range: D > 0
    equals: sqrt(10^(G_max/10)/eta)*wavelength/pi
    ref: Annex 1, equation (1)
    reading: circular-size
  D_GSO: {unit: m, about: aperture dimension along the GSO arc, range: D_GSO > 0, ref: Annex 1}
  D_eq:
    unit: m
    about: diameter of the circle with the same area
    range: D_eq > 0
    equals: sqrt(10^(G_max/10)/eta)*wavelength/pi
    ref: Annex 1, equation (1)
    reading: gain-in-dbi
  f: {unit: GHz, about: frequency, range: f > 0}
  wavelength: {unit: m, about: wavelength, range: wavelength > 0, equals: 0.299792458/f}
  D_over_lambda: {about: diameter in wavelengths, range: D_over_lambda > 0, equals: D/wavelength}
  G_max: {unit: dBi, about: boresight gain, ref: Annex 1}
  eta: {about: aperture efficiency, range: 0 < eta <= 1, ref: Annex 1}
  receiving: {about: the antenna receives, default: false, ref: Note 7}

angles:
  theta: {about: rotation about the boresight from the plane of D_GSO, rotation: true, ref: recommends 2.1}

derived:
  phi_env:
    value: max(15.85*(D/wavelength)^-0.6, 118*(D/wavelength)^-1.06)
    unit: deg
    about: phi_min before Note 7
    symbol: phi_min
    ref: recommends 2.1
  phi_min:
    unit: deg
    about: smallest angle with a gain
    ref: Note 7
    cases:
      - {when: receiving and phi_env > 2.5, value: 2.5}
      - {when: not (receiving and phi_env > 2.5), value: phi_env}

scope:
  - require: 2 <= f <= 31
    ref: Title

patterns:
  circular:
    about: round aperture that performs alike in every plane
    ref: recommends 2
    takes: [D, f, wavelength, D_over_lambda, G_max, eta, receiving]
    scope:
      - require: D/wavelength >= 15
        ref: Note 3
    cases:
      - when: D/wavelength >= 46.8
        ref: recommends 2.1
        segments:
          - for: 0 <= phi < phi_min
            undefined: S.1855 gives side lobes only. For a pattern with a main lobe, use APEREC023V01.
            ref: Note 4
          - for: phi_min <= phi <= 7
            gain: 29 - 25*log(phi)
            reading: circular
          - for: 7 < phi <= 9.2
            gain: 7.9
            reading: circular
            step: {size: 0.027, why: 7.9 is rounded from 7.873}
          - for: 9.2 < phi <= 48
            gain: 32 - 25*log(phi)
            step: {size: 0.005, why: 9.2° is rounded from 9.204°}
          - for: 48 < phi <= 180
            gain: -10
            step: {size: 0.031, why: 48° is rounded from 47.86°}
      - when: D/wavelength < 46.8
        ref: recommends 2.2
        segments:
          - for: 0 <= phi < phi_min
            undefined: S.1855 gives side lobes only. For a pattern with a main lobe, use APEREC023V01.
            ref: Note 4
          - for: phi_min <= phi <= 7
            gain: 29 - 25*log(phi)
            reading: circular
          - for: 7 < phi <= 9.2
            gain: 7.9
            reading: circular
            step: {size: 0.027, why: 7.9 is rounded from 7.873}
          - for: 9.2 < phi <= 30.2
            gain: 32 - 25*log(phi)
            step: {size: 0.005, why: 9.2° is rounded from 9.204°}
          - for: 30.2 < phi <= 70
            gain: -5
            step: {size: 0.0002, why: 30.2° is rounded from 30.1995°}
          - for: 70 < phi <= 180
            gain: 0
            step: {size: 5, why: as printed}
    aperture: D/wavelength
    examples:
      - {D_over_lambda: 46.8,
         phi:  [        0,     2.001,   2.002,      7, 7.001, 9.2,  9.201,       48, 48.01, 180],
         gain: [undefined, undefined, 21.4634, 7.8725,   7.9, 7.9, 7.9041, -10.0310,   -10, -10]}
      - {D_over_lambda: 46.79,
         phi:  [        0,     2.002,   2.003,      7, 7.001, 9.2,  9.201,    30.2, 30.21, 70, 70.01, 180],
         gain: [undefined, undefined, 21.4580, 7.8725,   7.9, 7.9, 7.9041, -5.0002,    -5, -5,     0,   0]}
      - {D: 4.5, f: 14, phi: [0.6404, 0.6405], gain: [undefined, 33.8370]}
      - {G_max: 36, eta: 0.65, f: 12, phi: [3.905, 3.906], gain: [undefined, 14.2067]}
      - {D_over_lambda: 37, receiving: true, phi: [2.499, 2.5], gain: [undefined, 19.0515]}
      - {D_over_lambda: 60, receiving: true, phi: [1.538, 1.539], gain: [undefined, 24.3190]}

  elliptical:
    about: elliptical aperture, or a round one that uses the relaxation off the GSO arc
    ref: recommends 2
    takes: [D_GSO, D_eq, f, wavelength, G_max, eta, receiving, theta]
    scope:
      - require: min(D_GSO, D_GSO/K)/wavelength >= 15
        ref: Note 3
        reading: every-direction
    derived:
      K: {value: (D_GSO/D_eq)^2, about: axial ratio, ref: "Annex 1, equation (2)"}
      D:
        value: (D_GSO/K)/sqrt(sin(theta)^2 + (1/K)^2*cos(theta)^2)
        unit: m
        about: aperture dimension in the plane of interest (Note 6)
        ref: Annex 1, equation (2)
    cases:
      - when: D_eq/wavelength >= 46.8
        reading: equivalent-diameter
        ref: recommends 2.1
        segments:
          - for: 0 <= phi < phi_min
            undefined: S.1855 gives side lobes only. For a pattern with a main lobe, use APEREC023V01.
            ref: Note 4
          - for: phi_min <= phi <= 7
            gain: 29 + 3*sin(theta)^2 - 25*log(phi)
          - for: 7 < phi <= 9.2
            gain: 7.9 + 3*sin(theta)^2*(9.2 - phi)/2.2
            step: {size: 0.027, why: 7.9 is rounded from 7.873}
          - for: 9.2 < phi <= 48
            gain: 32 - 25*log(phi)
            step: {size: 0.005, why: 9.2° is rounded from 9.204°}
          - for: 48 < phi <= 180
            gain: -10
            step: {size: 0.031, why: 48° is rounded from 47.86°}
      - when: D_eq/wavelength < 46.8
        reading: equivalent-diameter
        ref: recommends 2.2
        segments:
          - for: 0 <= phi < phi_min
            undefined: S.1855 gives side lobes only. For a pattern with a main lobe, use APEREC023V01.
            ref: Note 4
          - for: phi_min <= phi <= 7
            gain: 29 + 3*sin(theta)^2 - 25*log(phi)
          - for: 7 < phi <= 9.2
            gain: 7.9 + 3*sin(theta)^2*(9.2 - phi)/2.2
            step: {size: 0.027, why: 7.9 is rounded from 7.873}
          - for: 9.2 < phi <= 30.2
            gain: 32 - 25*log(phi)
            step: {size: 0.005, why: 9.2° is rounded from 9.204°}
          - for: 30.2 < phi <= 70
            gain: -5
            step: {size: 0.0002, why: 30.2° is rounded from 30.1995°}
          - for: 70 < phi <= 180
            gain: 0
            step: {size: 5, why: as printed}
    aperture: max(D_GSO, D_GSO/K)/wavelength
    examples:
      - {D_GSO: 7, D_eq: 5.85, wavelength: 0.125, theta: 60,
         phi:  [        0,     2.251,   2.252,       7,   7.001, 9.2,  9.201,       48, 48.01, 180],
         gain: [undefined, undefined, 22.4358, 10.1225, 10.1490, 7.9, 7.9041, -10.0310,   -10, -10]}
      - {D_GSO: 0.9, G_max: 39, eta: 0.65, f: 14, theta: 30,
         phi:  [        0,     2.534,   2.535,      7,  7.001, 9.2,  9.201,    30.2, 30.21, 70, 70.01, 180],
         gain: [undefined, undefined, 19.6506, 8.6225, 8.6497, 7.9, 7.9041, -5.0002,    -5, -5,     0,   0]}
      - {D_GSO: 9.1, D_eq: 9.1, f: 27.2, theta: 90, phi: [0.2818, 0.2819], gain: [undefined, 45.7476]}

readings:
  circular:
    ref: recommends 2.1, footnote
    text: The circular pattern leaves out the terms in sin²θ. A round dish that uses them is elliptical with D_GSO = D_eq.
    why: The footnote sets them to zero when performance is the same in every plane.
  circular-size:
    ref: Annex 1
    text: For a round aperture, equation (1) gives D.
    why: A circle is its own equivalent circle.
    departs: [{printed: G_max, ours: 10^(G_max/10)}]
  gain-in-dbi:
    ref: Annex 1
    text: G_max is given in dBi, and converted to the ratio that equation (1) takes.
    why: Every other pattern takes its gain in dBi.
    departs: [{printed: G_max, ours: 10^(G_max/10)}]
  equivalent-diameter:
    ref: Note 1
    text: D_eq chooses between recommends 2.1 and 2.2, while D at the angle theta gives phi_min.
    why: Notes 1 and 6 assign these two roles, though the clauses write D for both.
  every-direction:
    ref: Note 3
    text: The limit of 15 wavelengths is tested on the ellipse's two axes, D_GSO and D_GSO/K.
    why: Every other direction lies between them.

notes:
  recommends 1: Names the studies that the patterns are for.
  Note 2: Some small antennas also meet the tighter envelope of recommends 2.1.
  Note 5: Two cuts, along D_GSO and across it, suffice to show compliance.
  Note 6: Takes D for phi_min from Annex 1, in the plane of interest.
