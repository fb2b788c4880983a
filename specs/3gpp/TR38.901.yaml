# yaml-language-server: $schema=../schema.json
format: 2
id: TR38.901
title: Base-station antennas of 3GPP's channel model
date: 2020-11
provenance: text
source: 3GPP TR 38.901 version 16.1.0, as published by ETSI. It is not an ITU text.
station: terrestrial
services: [mobile]
default: element

parameters:
  M: {about: number of elements in the column, integer: true, range: M >= 1, ref: § 7.3.1}
  d_V: {about: vertical spacing of the elements in wavelengths, range: d_V > 0, ref: § 7.3.1, reading: spacing}
  theta_etilt:
    unit: deg
    about: electrical steering angle from the zenith (90° is no tilt)
    range: 0 <= theta_etilt <= 180
    ref: § 7.3.1

angles:
  theta: {kind: zenith, about: angle from the antenna's zenith}
  phi: {kind: azimuth, about: azimuth from the boresight}

derived:
  theta_3dB: {value: 65, unit: deg, about: vertical beamwidth, ref: Table 7.3-1}
  phi_3dB: {value: 65, unit: deg, about: horizontal beamwidth, ref: Table 7.3-1}
  SLA_V: {value: 30, unit: dB, about: vertical side-lobe attenuation, ref: Table 7.3-1}
  A_max: {value: 30, unit: dB, about: greatest attenuation, ref: Table 7.3-1}
  G_E_max: {value: 8, unit: dBi, about: maximum gain of an element, ref: Table 7.3-1}
  A_V: {value: "-min(12*((theta - 90)/theta_3dB)^2, SLA_V)", unit: dB, about: vertical cut, ref: Table 7.3-1}
  A_H: {value: "-min(12*(phi/phi_3dB)^2, A_max)", unit: dB, about: horizontal cut, ref: Table 7.3-1}
  A: {value: "-min(-(A_V + A_H), A_max)", unit: dB, about: an element's power pattern, ref: Table 7.3-1}

patterns:
  element:
    about: one element
    ref: Table 7.3-1
    takes: [theta, phi]
    gain: G_E_max + A
    peak: G_E_max
    examples:
      - {theta: [90, 57.5, 0, 180], gain: [8, 5, -15.0059, -15.0059]}
      - {phi: -65, theta: [90, 155, 180], gain: [-4, -16, -22]}

  column:
    about: a column of elements with an electrical tilt
    ref: § 7.3.1
    derived:
      F:
        value: abs(sum(1/sqrt(M)*exp(-j*2*pi*(m - 1)*d_V*cos(theta_etilt))*exp(j*2*pi*(m - 1)*d_V*cos(theta)), m, 1, M))
        about: array factor
        ref: § 7.3.1, equation (7.3-1)
        reading: array-factor
    gain: G_E_max + A + 20*log(F)
    aperture: M*d_V
    examples:
      - {M: 10, d_V: 0.5, theta_etilt: 102, phi: 20, theta: [102, 90, 30], gain: [16.4549, -11.3957, -14.0514]}

readings:
  spacing:
    ref: § 7.3.1
    text: d_V is given in wavelengths.
    why: The weights hold only its ratio to the wavelength.
  array-factor:
    ref: § 7.3.1
    text: The column's field is the sum of each weight times its element's phase in that direction, with the first element lowest.
    why: The text gives only the weights. This sum points the beam at theta_etilt, as the text says that they do.
  sense:
    ref: § 7.1
    text: The azimuth phi is counted clockwise, seen from above.
    why: The text counts it the other way, but both patterns are even in phi.
