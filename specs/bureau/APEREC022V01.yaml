# yaml-language-server: $schema=../schema.json
format: 1
id: APEREC022V01
title: Receiving dishes for broadcasting at 21.4 to 22 GHz after BO.1900, Regions 1 and 3
date: 2018-11-22
provenance: bureau
source: The Radiocommunication Bureau's Antenna Pattern Library sheet.
station: earth
services: [broadcasting-satellite]
band: [21.4, 22]
default: co-polar

parameters:
  G_max: {unit: dBi, about: boresight gain}
  eta: {about: antenna efficiency, range: 0 < eta <= 1, default: 0.7, ref: Pattern information}

derived:
  D_over_lambda: {value: sqrt(10^(G_max/10)/(eta*pi^2)), about: diameter in wavelengths, ref: Co-polar component}
  phi_r: {value: 95/D_over_lambda, unit: deg, about: end of the plateau, ref: Co-polar component}
  G_1: {value: 29 - 25*log(phi_r), unit: dBi, about: gain of the first side lobe, ref: Co-polar component}
  phi_m: {value: 20/D_over_lambda*sqrt(G_max - G_1), unit: deg, about: end of the main lobe, ref: Co-polar component}
  phi_0: {value: 2/D_over_lambda*sqrt(3/0.0025), unit: deg, about: 3 dB beamwidth, ref: Cross-polar component}
  phi_1: {value: phi_0/2*sqrt(10.1875), unit: deg, about: start of the cross-polar slope, ref: Cross-polar component}
  phi_2: {value: 10^(26/25), unit: deg, about: end of the cross-polar slope, ref: Cross-polar component}
  S: {value: 21 - 25*log(phi_1) - (G_max - 17), unit: dB, about: fall from phi_0 to phi_1, ref: Cross-polar component}

scope:
  - {require: D_over_lambda >= 32, ref: Validation, reading: limits}
  - {require: G_max >= G_1, ref: Validation}
  - {require: phi_r >= phi_m, ref: Validation}
  - {require: phi_2 >= phi_1, ref: Validation}
  - {require: S <= 0, ref: Validation, reading: limits}

peak: G_max
aperture: D_over_lambda

patterns:
  co-polar:
    about: the wanted polarization
    ref: Co-polar component
    use: BO.1213-1/co-polar
    with: {G_max: G_max, G_1: G_1, phi_m: phi_m, phi_r: phi_r}
    examples:
      - {G_max: 41,
         phi:  [ 0,    2.13,   2.131,   2.225,   2.226,    22.9, 22.91, 69.99, 70, 180],
         gain: [41, 20.3319, 20.3144, 20.3144, 20.3119, -4.9959,    -5,    -5,  0,   0]}

  cross-polar:
    about: the opposite polarization
    ref: Cross-polar component
    segments:
      - for: 0 <= phi < phi_0
        gain: G_max - 17
      - for: phi_0 <= phi <= 180
        use: BO.1213-1/cross-polar
        with: {G_max: G_max, phi_0: phi_0, phi_1: phi_1, phi_2: phi_2, C: S}
    examples:
      - {G_max: 41,
         phi:  [ 0, 1.623,   1.624,    2.59,   2.591,   10.96, 10.97, 69.99, 70, 180],
         gain: [24,    24, 23.9863, 10.6689, 10.6633, -4.9953,    -5,    -5,  0,   0]}

readings:
  limits:
    ref: Validation
    text: Exactly 32 wavelengths, and S of exactly 0, are allowed.
    why: The listed errors allow them, though the sheet's words elsewhere do not.
