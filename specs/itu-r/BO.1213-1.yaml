# yaml-language-server: $schema=../schema.json
format: 1
id: BO.1213-1
title: Receiving dishes for satellite broadcasting, 11.7 to 12.75 GHz
date: 2005-11
provenance: text
source: ITU's Russian PDF.
station: earth
services: [broadcasting-satellite]
band: [11.7, 12.75]
default: co-polar

parameters:
  D: {unit: m, about: antenna diameter, range: D > 0}
  f: {unit: GHz, about: frequency, range: f > 0}
  wavelength: {unit: m, about: wavelength, range: wavelength > 0, equals: 0.299792458/f}
  D_over_lambda: {about: diameter in wavelengths, range: D_over_lambda > 0, equals: D/wavelength}
  eta: {about: antenna efficiency, range: 0 < eta <= 1}

derived:
  G_max: {value: 10*log(eta*(pi*D/wavelength)^2), unit: dBi, about: boresight gain, ref: Annex 1}

scope:
  - require: D/wavelength >= 11
    ref: Annex 1
  - require: 11.7 <= f <= 12.75
    ref: recommends 1

peak: G_max
aperture: D/wavelength

patterns:
  co-polar:
    about: the wanted polarization
    ref: Annex 1
    derived:
      phi_m:
        value: wavelength/D*sqrt((G_max - G_1)/0.0025)
        unit: deg
        about: end of the main lobe
        flaw: low-efficiency
      G_1: {value: 29 - 25*log(phi_r), unit: dBi, about: gain of the first side lobe}
      phi_r: {value: 95*wavelength/D, unit: deg, about: end of the plateau}
      phi_b: {value: 10^(34/25), unit: deg, about: end of the side-lobe slope}
    segments:
      - for: 0 <= phi < phi_m
        gain: G_max - 2.5e-3*(D/wavelength*phi)^2
      - for: phi_m <= phi < phi_r
        gain: G_1
        flaw: small-dish
      - for: phi_r <= phi < phi_b
        gain: 29 - 25*log(phi)
      - for: phi_b <= phi < 70
        gain: -5
      - for: 70 <= phi < 180
        gain: 0
        step: {size: 5, why: as printed}
        flaw: back
    examples:
      - source: The worked example in Annex 1, which rounds D/λ to 23.4 and G_max to 35.5.
        D_over_lambda: 23.4
        eta: 0.65
        derived: {phi_m: 3.98, phi_r: 4.06, G_1: 13.78}
        tolerance: 0.01
      - {D_over_lambda: 23.4, eta: 0.65, derived: {G_max: 35.5}, tolerance: 0.05, source: The same example.}
      - {D: 0.6, f: 11.7, eta: 0.65,
         phi:  [      0,   3.975,   3.976,   4.057,   4.058,    22.9, 22.91, 69.99, 70, 180],
         gain: [35.4625, 13.8030, 13.7948, 13.7948, 13.7922, -4.9959,    -5,    -5,  0,   0]}

  cross-polar:
    about: the opposite polarization
    ref: Annex 1
    scope:
      - require: C < 0
        ref: Annex 1, footnote
    derived:
      phi_0: {value: 2*wavelength/D*sqrt(3/0.0025), unit: deg, about: 3 dB beamwidth}
      phi_1: {value: phi_0/2*sqrt(10.1875), unit: deg, about: start of the side-lobe slope}
      phi_2: {value: 10^(26/25), unit: deg, about: end of the side-lobe slope}
      C: {value: 21 - 25*log(phi_1) - (G_max - 17), unit: dB, about: fall from phi_0 to phi_1}
    segments:
      - for: 0 <= phi < 0.25*phi_0
        gain: G_max - 25
      - for: 0.25*phi_0 <= phi < 0.44*phi_0
        gain: G_max - 25 + 8*((phi - 0.25*phi_0)/(0.19*phi_0))
      - for: 0.44*phi_0 <= phi < phi_0
        gain: G_max - 17
      - for: phi_0 <= phi < phi_1
        gain: G_max - 17 + C*abs((phi - phi_0)/(phi_1 - phi_0))
      - for: phi_1 <= phi < phi_2
        gain: 21 - 25*log(phi)
      - for: phi_2 <= phi < 70
        gain: -5
      - for: 70 <= phi < 180
        gain: 0
        step: {size: 5, why: as printed}
        flaw: back
    examples:
      - source: The worked example in Annex 1.
        D_over_lambda: 23.4
        eta: 0.65
        derived: {phi_0: 2.96, phi_1: 4.73, phi_2: 10.96}
      - source: The same example, whose C comes from G_max rounded to 35.5.
        D_over_lambda: 23.4
        eta: 0.65
        derived: {C: -14.36}
        tolerance: 0.05
      - {D: 0.6, f: 11.7, eta: 0.65,
         phi:  [      0,  0.7396,  0.7397,   1.301,   1.302,   2.958,   2.959],
         gain: [10.4625, 10.4625, 10.4627, 18.4505, 18.4625, 18.4625, 18.4602]}
      - {D: 0.6, f: 11.7, eta: 0.65,
         phi:  [ 4.721,  4.722,   10.96, 10.97, 69.99, 70, 180],
         gain: [4.1538, 4.1469, -4.9953,    -5,    -5,  0,   0]}

flaws:
  back:
    kind: missing-end
    ref: Annex 1
    why: The last range leaves out 180°.
  small-dish:
    kind: overlap
    ref: Annex 1
    why: phi_m passes phi_r for small, efficient dishes, below D/λ = 15.5 at η = 0.65.
  low-efficiency:
    kind: no-value
    ref: Annex 1
    why: phi_m is not real when a very low efficiency puts G_max below G_1.

readings:
  back:
    ref: Annex 1
    text: The last segment covers 180°.
    why: Its gain is constant up to there.
  no-default-efficiency:
    ref: Annex 1
    text: eta must be given.
    why: The 0.65 of the worked example is not offered as a default.
  first-match:
    ref: Annex 1
    text: Where two ranges overlap, the first one applies, with a warning.
    why: The text assumes that its breakpoints are in order.
