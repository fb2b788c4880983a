# yaml-language-server: $schema=../schema.json
format: 1
id: APEREC023V01
title: Transmitting GSO earth stations after S.1855, with a main lobe
date: 2018-11-22
provenance: bureau
source: The Radiocommunication Bureau's Antenna Pattern Library sheet.
station: earth
services: [fixed-satellite]
band: [2, 31]

parameters:
  G_max: {unit: dBi, about: boresight gain}
  D_GSO: {unit: m, about: aperture dimension along the GSO arc, range: D_GSO > 0}
  f: {unit: GHz, about: frequency, range: f > 0}
  wavelength: {unit: m, about: wavelength, range: wavelength > 0, equals: 0.299792458/f}
  eta: {about: antenna efficiency, range: 0 < eta <= 1, default: 0.7, ref: Pattern information}

angles:
  theta: {about: rotation about the boresight from the plane of D_GSO, rotation: true}

derived:
  D_over_lambda_eq: {value: sqrt(10^(G_max/10)/(eta*pi^2)), about: equivalent diameter in wavelengths, ref: Co-polar component}
  D_eq: {value: D_over_lambda_eq*wavelength, unit: m, about: equivalent diameter, ref: Co-polar component, reading: equivalent}
  K: {value: (D_GSO/D_eq)^2, about: axial ratio, ref: Co-polar component}
  D_over_lambda_theta:
    value: (1/wavelength*D_GSO/K)/sqrt(sin(theta)^2 + (1/K)^2*cos(theta)^2)
    about: aperture dimension in the plane of interest, in wavelengths
    ref: Co-polar component
  phi_r: {value: 15.85*D_over_lambda_theta^-0.6, unit: deg, about: end of the plateau, ref: Co-polar component}
  phi_1: {value: 0.9*114*D_over_lambda_theta^-1.09, unit: deg, about: where side lobes may pass a wide main lobe, ref: Co-polar component}
  phi_min: {value: "max(phi_r, 118*D_over_lambda_theta^-1.06)", unit: deg, about: start of S.1855, ref: Co-polar component}
  G_1: {value: 29 - 25*log(phi_r) + 3*sin(theta)^2, unit: dBi, about: gain of the first side lobe, ref: Co-polar component}
  phi_m:
    value: 20/D_over_lambda_theta*sqrt(G_max - G_1)
    unit: deg
    about: end of the main lobe
    ref: Co-polar component
    flaw: low-gain
  phi_b:
    unit: deg
    about: end of the side-lobe slope
    ref: Co-polar component
    cases:
      - {when: D_over_lambda_eq >= 46.8, value: 10^(42/25)}
      - {when: D_over_lambda_eq < 46.8, value: 10^(37/25)}

scope:
  - {require: D_over_lambda_eq >= 15, ref: Validation, reading: every-direction}
  - {require: D_GSO/K/wavelength >= 15, level: warning, ref: Validation, reading: every-direction}
  - {require: D_GSO >= D_eq, ref: Validation}
  - {require: 2 <= f <= 31, ref: Validation}

aperture: D_GSO/wavelength

patterns:
  co-polar:
    about: main lobe and side lobes
    ref: Co-polar component
    segments:
      - cases:
          - when: phi_m < phi_r
            segments:
              - for: 0 <= phi < phi_m
                gain: G_max - 2.5e-3*(D_over_lambda_theta*phi)^2
              - for: phi_m <= phi <= phi_r
                gain: G_1
              - for: phi_r < phi < phi_min
                gain: min(G_1, 29 + 3*sin(theta)^2 - 25*log(phi))
                flaw: shared-angle
          - when: phi_m >= phi_r
            segments:
              - for: 0 <= phi < phi_1
                gain: G_max - 2.5e-3*(D_over_lambda_theta*phi)^2
              - for: phi_1 <= phi < phi_min
                gain: max(G_max - 2.5e-3*(D_over_lambda_theta*phi)^2, 29 + 3*sin(theta)^2 - 25*log(phi))
                step: {at_least: 0, why: the side-lobe curve can lie above the main lobe at phi_1}
      - for: phi_min <= phi <= 7
        gain: 29 + 3*sin(theta)^2 - 25*log(phi)
        step: {at_most: 0, why: a wide main lobe can still lie above the side-lobe curve at phi_min}
        flaw: narrow-aperture
      - for: 7 < phi <= 9.2
        gain: 7.9 + 3*sin(theta)^2*(9.2 - phi)/2.2
        step: {size: 0.027, why: 7.9 is rounded from 7.873}
      - for: 9.2 < phi <= phi_b
        gain: 32 - 25*log(phi)
        step: {size: 0.005, why: 9.2° is rounded from 9.204°}
      - cases:
          - when: D_over_lambda_eq >= 46.8
            segments:
              - for: phi_b < phi <= 180
                gain: -10
          - when: D_over_lambda_eq < 46.8
            segments:
              - for: phi_b < phi <= 70
                gain: -5
              - for: 70 < phi <= 180
                gain: 0
                step: {size: 5, why: as printed}
    examples:
      - {G_max: 55, D_GSO: 5.5, f: 14, theta: 30,
         phi:  [ 0,  0.3911,  0.3912,  0.6099,    0.61,      7,  7.001, 9.2,  9.201,   47.86, 47.87, 180],
         gain: [55, 35.1257, 35.1176, 35.1176, 35.1168, 8.6225, 8.6497, 7.9, 7.9041, -9.9993,   -10, -10]}
      - {G_max: 39, D_GSO: 0.9, f: 14, theta: 60,
         phi:  [ 0,   2.558,   2.559,   3.256,   3.257,       7,   7.001, 9.2,  9.201,   30.19, 30.2, 70, 70.01, 180],
         gain: [39, 24.6973, 24.6862, 18.4329, 18.4296, 10.1225, 10.1490, 7.9, 7.9041, -4.9966,   -5, -5,     0,   0]}
      - {G_max: 43, D_GSO: 1.9, f: 14, phi: [1, 1.1, 1.2, 1.3], gain: [28.2202, 27.9652, 27.0205, 26.1514]}
      - {G_max: 34.4, D_GSO: 0.65, f: 14, theta: 90, phi: [1, 7.5, 9], gain: [33.9688, 10.1436, 8.1727]}
      - {G_max: 39, D_GSO: 0.9, f: 14, theta: 90, eta: 0.9, derived: {phi_1: 3.6621, phi_min: 4.6164}}

flaws:
  shared-angle:
    kind: overlap
    ref: Co-polar component
    why: When phi_min equals phi_r, that one angle lies in two ranges. Both give G_1 there.
  narrow-aperture:
    kind: overlap
    ref: Co-polar component
    why: phi_min passes 7° in a plane where the aperture is under 14.4 wavelengths wide.
  low-gain:
    kind: no-value
    ref: Co-polar component
    why: phi_m is not real when G_max is below G_1, which takes a very low efficiency or a very long aperture.

readings:
  every-direction:
    ref: Validation
    text: The limit of 15 wavelengths binds the equivalent diameter. A shorter axis, D_GSO/K, below it only gives a warning.
    why: The sheet's formulas print the limit for the equivalent D/λ, and Note 3 of S.1855 sets it for every direction.
  equivalent:
    ref: Co-polar component
    text: D_eq is the equivalent D/λ times the wavelength.
    why: The sheet uses D_eq in K without defining it.

notes:
  Co-polar component: An elliptical aperture's gain can jump by a few dB at the rotation where phi_m reaches phi_r, of which `check` warns.
  Pattern information: Note 7 of S.1855, which is for receiving antennas, is not applied.
