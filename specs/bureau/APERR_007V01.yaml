# yaml-language-server: $schema=../schema.json
format: 1
id: APERR_007V01
title: Receiving dishes of the 1997 Appendix 30 Plan, Regions 1 and 3
date: 2018-11-22
provenance: bureau
source: The Radiocommunication Bureau's Antenna Pattern Library sheet.
station: earth
aliases: [MODRES, REC-1213]
services: [broadcasting-satellite]
band: [12.1, 12.1]
default: co-polar

parameters:
  G_max: {unit: dBi, about: boresight gain}
  D: {unit: m, about: antenna diameter, range: D > 0}

derived:
  wavelength: {value: 0.299792458/12.1, unit: m, about: wavelength at 12.1 GHz, ref: Co-polar component, reading: wavelength}
  D_over_lambda: {value: D/wavelength, about: diameter in wavelengths, ref: Co-polar component, reading: wavelength}
  phi_r: {value: 95/D_over_lambda, unit: deg, about: end of the plateau, ref: Co-polar component}
  G_1: {value: 29 - 25*log(phi_r), unit: dBi, about: gain of the first side lobe, ref: Co-polar component}
  phi_m: {value: 20/D_over_lambda*sqrt(G_max - G_1), unit: deg, about: end of the main lobe, ref: Co-polar component}
  phi_0: {value: 2/D_over_lambda*sqrt(3/0.0025), unit: deg, about: 3 dB beamwidth, ref: Cross-polar component}
  phi_1: {value: phi_0/2*sqrt(10.1875), unit: deg, about: start of the cross-polar slope, ref: Cross-polar component}
  phi_2: {value: 10^(26/25), unit: deg, about: end of the cross-polar slope, ref: Cross-polar component}
  S: {value: 21 - 25*log(phi_1) - (G_max - 17), unit: dB, about: fall from phi_0 to phi_1, ref: Cross-polar component}

scope:
  - {require: G_max >= G_1, ref: Validation}
  - {require: phi_r >= phi_m, ref: Validation, reading: listed-twice}
  - {require: phi_2 >= phi_1, ref: Validation}
  - {require: S <= 0, ref: Validation}

peak: G_max
aperture: D_over_lambda

patterns:
  co-polar:
    about: the wanted polarization
    ref: Co-polar component
    use: BO.1213-1/co-polar
    with: {G_max: G_max, G_1: G_1, phi_m: phi_m, phi_r: phi_r}
    examples:
      - {G_max: 35.5, D: 0.6,
         phi:  [   0,   3.815,   3.816,   3.922,   3.923,    22.9, 22.91, 69.99, 70, 180],
         gain: [35.5, 14.1616, 14.1598, 14.1598, 14.1595, -4.9959,    -5,    -5,  0,   0]}
      - {G_max: 35.5, D: 0.6, derived: {wavelength: 0.024776236198}, tolerance: 1.0e-12}
      - {G_max: 35.5, D: 0.6, source: Manual 1.1.7, derived: {phi_m: 3.82, phi_r: 3.92, phi_b: 22.91, D_over_lambda: 24.22, G_1: 14.16}}

  cross-polar:
    about: the opposite polarization
    ref: Cross-polar component
    use: BO.1213-1/cross-polar
    with: {G_max: G_max, phi_0: phi_0, phi_1: phi_1, phi_2: phi_2, C: S}
    examples:
      - {G_max: 35.5, D: 0.6,
         phi:  [   0, 0.7152,  0.7153,   1.258, 1.259, 2.86,   2.861,  4.565,  4.566,   10.96, 10.97, 69.99, 70, 180],
         gain: [10.5,   10.5, 10.5011, 18.4882,  18.5, 18.5, 18.4993, 4.5181, 4.5116, -4.9953,    -5,    -5,  0,   0]}

readings:
  wavelength:
    ref: Co-polar component
    text: The wavelength is 299 792 458 m/s over the fixed 12.1 GHz.
    why: The sheet names the frequency, and the manual's § 1.5 the speed of light.
  listed-twice:
    ref: Validation
    text: phi_r below phi_m is an error. Allowing antennas out of scope turns it into a warning.
    why: The sheet lists it as both.
