# yaml-language-server: $schema=../schema.json
format: 1
id: SA.509-3
title: Large dishes for space research and radio astronomy, below 30 GHz
date: 2013-12
provenance: text
source: The English text.
station: earth
services: [space research, radio astronomy]
band: [1, 30]

parameters:
  D: {unit: m, about: antenna diameter, range: D > 0}
  f: {unit: GHz, about: frequency, range: f > 0}
  wavelength: {unit: m, about: wavelength, range: wavelength > 0, equals: 0.299792458/f}
  D_over_lambda: {about: diameter in wavelengths, range: D_over_lambda > 0, equals: D/wavelength}
  eta: {about: aperture efficiency, range: 0 < eta <= 1}
  G_0:
    unit: dBi
    about: boresight gain
    default: 10*log(eta*(pi*D/wavelength)^2)
    ref: recommends 1.3
  phi_0:
    unit: deg
    about: half the 3 dB beamwidth
    range: 0 < phi_0 <= 180
    default: 20*sqrt(3)/(D/wavelength)
    ref: recommends 1.3

scope:
  - require: D/wavelength >= 100
    ref: recommends 1
  - require: 1 <= f <= 30
    ref: recommends 1
    why: The text gives these limits as approximate.

aperture: D/wavelength

patterns:
  single:
    about: worst case for one interferer
    ref: recommends 1.1
    derived:
      phi_1: {value: phi_0*sqrt(17/3), unit: deg, about: end of the main lobe}
      phi_2: {value: 10^((49 - G_0)/25), unit: deg, about: end of the plateau}
    segments:
      - for: 0 <= phi < phi_1
        gain: G_0 - 3*(phi/phi_0)^2
      - for: phi_1 <= phi < phi_2
        gain: G_0 - 17
        flaw: wide-beam
      - for: phi_2 <= phi < 48
        gain: 32 - 25*log(phi)
        flaw: low-gain
      - for: 48 <= phi < 80
        gain: -10
        step: {size: 0.031, why: 48° is rounded from 47.86°}
      - for: 80 <= phi < 120
        gain: -5
        step: {size: 5, why: as printed}
      - for: 120 <= phi <= 180
        gain: -10
        step: {size: -5, why: as printed}
    examples:
      - {D: 34, f: 8.4, eta: 0.7,
         phi:  [      0, 0.08655, 0.08656,  0.1742,  0.1743,    47.99,  48, 79.99, 80, 119.9, 120, 180],
         gain: [67.9727, 50.9766, 50.9727, 50.9727, 50.9676, -10.0288, -10,   -10, -5,    -5, -10, -10]}
      - {G_0: 60, phi_0: 0.08, phi: [0, 0.1, 0.3], gain: [60, 55.3125, 43]}

  multiple:
    about: aggregate of many interferers
    ref: recommends 1.2
    derived:
      phi_1: {value: phi_0*sqrt(20/3), unit: deg, about: end of the main lobe}
      phi_2: {value: 10^((49 - G_0)/25), unit: deg, about: end of the plateau}
    segments:
      - for: 0 <= phi < phi_1
        gain: G_0 - 3*(phi/phi_0)^2
      - for: phi_1 <= phi < phi_2
        gain: G_0 - 20
        flaw: wide-beam
      - for: phi_2 <= phi < 48
        gain: 29 - 25*log(phi)
        flaw: low-gain
      - for: 48 <= phi < 80
        gain: -13
        step: {size: 0.031, why: 48° is rounded from 47.86°}
      - for: 80 <= phi < 120
        gain: -8
        step: {size: 5, why: as printed}
      - for: 120 <= phi <= 180
        gain: -13
        step: {size: -5, why: as printed}
    examples:
      - {D: 34, f: 8.4, eta: 0.7,
         phi:  [      0, 0.09388, 0.09389,  0.1742,  0.1743,    47.99,  48, 79.99, 80, 119.9, 120, 180],
         gain: [67.9727, 47.9759, 47.9727, 47.9727, 47.9676, -13.0288, -13,   -13, -8,    -8, -13, -13]}
      - {G_0: 60, phi_0: 0.08, phi: [0, 0.1, 0.3], gain: [60, 55.3125, 40]}

flaws:
  wide-beam:
    kind: overlap
    ref: recommends 1.1 and 1.2
    given: [G_0, phi_0]
    why: With a given G_0 or phi_0, phi_1 can pass phi_2, as for 50 dBi and 0.5°.
  low-gain:
    kind: overlap
    ref: recommends 1.1 and 1.2
    why: For G_0 below 6.97 dBi, phi_2 passes 48°.

readings:
  first-match:
    ref: recommends 1.1 and 1.2
    text: Where two ranges overlap, the first one applies, with a warning.
    why: The text assumes that its breakpoints are in order.
  no-default-efficiency:
    ref: recommends 1.3
    text: To estimate G_0, eta must be given.
    why: The text suggests no value for it.

notes:
  recommends 2: Asks administrations for measured patterns.
  Annex: Shows a measured pattern of the Lovell telescope.
