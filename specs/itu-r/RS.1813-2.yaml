# yaml-language-server: $schema=../schema.json
format: 1
id: RS.1813-2
title: Passive sensors on Earth exploration satellites, 1.4 to 450 GHz
date: 2023-12
provenance: text
source: The English text. The Russian one names the minor axis D_max by mistake.
station: space
services: [Earth exploration-satellite]
band: [1.4, 450]

parameters:
  D: {unit: m, about: antenna diameter, range: D > 0}
  f: {unit: GHz, about: frequency, range: f > 0}
  wavelength: {unit: m, about: wavelength, range: wavelength > 0, equals: 0.299792458/f}
  D_over_lambda: {about: diameter in wavelengths, range: D_over_lambda > 0, equals: D/wavelength}
  D_max: {unit: m, about: major axis of the aperture, range: D_max > 0}
  D_min: {unit: m, about: minor axis of the aperture, range: D_min > 0}
  eta: {about: antenna efficiency, range: 0 < eta <= 1, default: 0.6, ref: recommends 1}
  floor: {about: apply the −23 dBi floor, default: true, reading: elliptical-floor}

angles:
  alpha: {about: rotation about the boresight from the aperture's major axis, rotation: true, ref: recommends 3}

scope:
  - require: 1.4 <= f <= 450
    ref: Scope

peak: G_max
aperture: D/wavelength

patterns:
  average:
    about: average side lobes, for many interferers
    ref: recommends 1
    takes: [D, f, wavelength, D_over_lambda, eta, floor]
    scope:
      - require: D/wavelength > 2
    derived:
      G_max: {value: 10*log(eta*pi^2*D^2/wavelength^2), unit: dBi, about: maximum gain}
      phi_m:
        value: 22*wavelength/D*sqrt(5.5 + 5*log(D/wavelength*eta^2))
        unit: deg
        about: end of the main lobe
        flaw: low-efficiency
    segments:
      - for: 0 <= phi <= phi_m
        gain: G_max - 1.8e-3*(D/wavelength*phi)^2
      - for: phi_m < phi <= 69
        gain: max(G_max - 1.8e-3*(D/wavelength*phi)^2, 33 - 5*log(D/wavelength) - 25*log(phi))
        step: {at_least: 0, why: for some antennas the side-lobe curve lies above the main lobe at phi_m}
      - for: 69 < phi <= 180
        gain: -13 - 5*log(D/wavelength)
        step: {at_least: -0.029, at_most: 0, why: "69° is rounded from 69.18°; the floor hides the step for large dishes"}
    floor: {gain: -23, when: floor}
    flaw: weak-peak
    examples:
      - {D: 0.6, f: 23.8, eta: 0.7,
         phi:  [      0,   1.622,   1.623,       69,    69.01,      180],
         gain: [41.9521, 31.2076, 31.1943, -21.3608, -21.3895, -21.3895]}
      - {D: 2.2, f: 450, phi: [0, 0.03043, 0.03044, 69, 69.01, 180], gain: [78.1008, 59.9245, 59.9126, -23, -23, -23]}
      - {D_over_lambda: 5000, floor: false, phi: [30, 90], gain: [-22.4229, -31.4949]}
      - {D: 0.6, f: 23.8, eta: 0.7, derived: {phi_m: 1.6225}}

  peak:
    about: peak side lobes, for a few dominant interferers
    ref: recommends 2
    takes: [D, f, wavelength, D_over_lambda, eta, floor]
    scope:
      - require: D/wavelength > 2
    derived:
      G_max: {value: 10*log(eta*pi^2*D^2/wavelength^2), unit: dBi, about: maximum gain}
      phi_m:
        value: 22*wavelength/D*sqrt(5.5 + 5*log(D/wavelength*eta^2))
        unit: deg
        about: end of the main lobe
        flaw: low-efficiency
    segments:
      - for: 0 <= phi <= phi_m
        gain: G_max - 1.8e-3*(D/wavelength*phi)^2
      - for: phi_m < phi <= 69
        gain: max(G_max - 1.8e-3*(D/wavelength*phi)^2, 40 - 5*log(D/wavelength) - 25*log(phi))
        step: {at_least: 0, why: for some antennas the side-lobe curve lies above the main lobe at phi_m}
      - for: 69 < phi <= 180
        gain: -6 - 5*log(D/wavelength)
        step: {at_least: -0.029, at_most: 0, why: "69° is rounded from 69.18°; the floor hides the step for large dishes"}
    floor: {gain: -23, when: floor}
    flaw: weak-peak
    examples:
      - {D: 0.6, f: 23.8, eta: 0.7,
         phi:  [      0,   1.622,   1.623,       69,    69.01,      180],
         gain: [41.9521, 31.2076, 31.1943, -14.3608, -14.3895, -14.3895]}
      - {D: 2.2, f: 450, phi: [0, 0.03043, 0.03044, 69, 69.01, 180], gain: [78.1008, 59.9245, 60.3198, -23, -23, -23]}
      - {D_over_lambda: 5000, floor: false, phi: [30, 90], gain: [-15.4229, -24.4949]}
      - {D: 0.6, f: 23.8, eta: 0.7, derived: {phi_m: 1.6225}}

  average-elliptical:
    about: the average pattern for an elliptical reflector
    ref: recommends 3
    takes: [D_max, D_min, f, wavelength, eta, floor, alpha]
    scope:
      - {require: D_min/wavelength > 2, ref: recommends 1, reading: minor-axis}
      - {require: D_max >= D_min, reading: minor-axis}
    derived:
      G_max: {value: 10*log(eta*pi^2*D_max*D_min/wavelength^2), unit: dBi, about: maximum gain}
      D: {value: sqrt(D_max^2*cos(alpha)^2 + D_min^2*sin(alpha)^2), unit: m, about: effective diameter}
    use: average
    with: {G_max: G_max, D: D}
    steps:
      - {at: 69, at_most: 0, why: in the narrow plane of a small and long aperture the main lobe reaches 69°}
    aperture: D_max/wavelength
    flaw: weak-peak
    examples:
      - {D_max: 1.2, D_min: 0.8, f: 36.5, alpha: 30,
         phi:  [      0,  0.6059,   0.606,  69, 69.01, 180],
         gain: [49.2567, 37.1105, 37.1065, -23,   -23, -23]}
      - {D_max: 3, D_min: 2, f: 400, alpha: 120, phi: [0, 0.01, 1, 90], gain: [78.0108, 76.3285, 15.5734, -23]}

  peak-elliptical:
    about: the peak pattern for an elliptical reflector
    ref: recommends 3
    takes: [D_max, D_min, f, wavelength, eta, floor, alpha]
    scope:
      - {require: D_min/wavelength > 2, ref: recommends 2, reading: minor-axis}
      - {require: D_max >= D_min, reading: minor-axis}
    derived:
      G_max: {value: 10*log(eta*pi^2*D_max*D_min/wavelength^2), unit: dBi, about: maximum gain}
      D: {value: sqrt(D_max^2*cos(alpha)^2 + D_min^2*sin(alpha)^2), unit: m, about: effective diameter}
    use: peak
    with: {G_max: G_max, D: D}
    steps:
      - {at: 69, at_most: 0, why: in the narrow plane of a small and long aperture the main lobe reaches 69°}
    aperture: D_max/wavelength
    flaw: weak-peak
    examples:
      - {D_max: 1.2, D_min: 0.8, f: 36.5, alpha: 30,
         phi:  [      0,  0.6059,   0.606,       69,    69.01,      180],
         gain: [49.2567, 37.1105, 37.1065, -16.6321, -16.6609, -16.6609]}
      - {D_max: 3, D_min: 2, f: 400, alpha: 120, phi: [0, 0.01, 1, 90], gain: [78.0108, 76.3285, 22.5734, -23]}

flaws:
  low-efficiency:
    kind: no-value
    ref: recommends 1 and 2
    why: phi_m is not real when (D/λ)η² is below 0.0794, so a higher efficiency or a larger dish is needed.
  weak-peak:
    kind: above-peak
    ref: recommends 1 and 2
    why: As (D/λ)η² falls towards 0.0794, phi_m shrinks to 0 and the side-lobe curve rises past G_max.

readings:
  elliptical-floor:
    ref: recommends 3
    text: The −23 dBi floor also applies to elliptical reflectors. It holds only with the option “floor”.
    why: >-
      The text states it for circular reflectors, but recommends 3 replaces only G_max and D,
      and equal axes must give the circular result.
  alpha:
    ref: recommends 3
    text: alpha is measured from the aperture's major axis, and outside 0 to 90° it follows by symmetry.
    why: The words measure it from the beam's major axis, but the formula gives D_max at 0°. We follow the formula.
  minor-axis:
    ref: recommends 3
    text: The limit of two wavelengths binds the minor axis, which may not exceed the major one.
    why: The effective diameter must meet the limit in every direction.

notes:
  Figures 1 and 2: Draw the angles of an elliptical reflector.
