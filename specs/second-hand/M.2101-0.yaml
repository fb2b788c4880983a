# yaml-language-server: $schema=../schema.json
format: 2
id: M.2101-0
title: Beamforming antennas of IMT base stations and terminals
date: 2017-02
provenance: second-hand
sources:
  - bwinkel/pycraf 2.1.0
  - Radio-Spectrum/SHARC at 65bac3b
  - ic-crc/crc-covlib at bc72be0
source: Programs on GitHub, all three of which were run. The clauses are those that crc-covlib cites.
station: terrestrial
services: [mobile]

parameters:
  G_E_max: {unit: dBi, about: maximum gain of an element}
  phi_3dB: {unit: deg, about: horizontal 3 dB beamwidth of an element, range: 0 < phi_3dB <= 360}
  theta_3dB: {unit: deg, about: vertical 3 dB beamwidth of an element, range: 0 < theta_3dB <= 360}
  A_m: {unit: dB, about: front-to-back ratio, range: A_m >= 0}
  SLA_v: {unit: dB, about: vertical side-lobe attenuation, range: SLA_v >= 0}
  N_H: {about: number of columns, integer: true, range: N_H >= 1}
  N_V: {about: number of rows, integer: true, range: N_V >= 1}
  d_H: {about: horizontal spacing of the elements in wavelengths, range: d_H > 0}
  d_V: {about: vertical spacing of the elements in wavelengths, range: d_V > 0}
  phi_escan: {unit: deg, about: azimuth to which the beam is steered, range: -180 <= phi_escan <= 180, default: 0, reading: unsteered}
  theta_etilt: {unit: deg, about: electrical tilt of the beam (positive down), range: -90 <= theta_etilt <= 90, default: 0, reading: unsteered}

angles:
  phi: {kind: azimuth, about: azimuth from the boresight}
  theta: {kind: zenith, about: angle from the antenna's zenith}

derived:
  A_E_H: {value: "-min(12*(phi/phi_3dB)^2, A_m)", unit: dB, about: horizontal cut, ref: "Annex 1, § 5.1"}
  A_E_V: {value: "-min(12*((theta - 90)/theta_3dB)^2, SLA_v)", unit: dB, about: vertical cut, ref: "Annex 1, § 5.1"}
  A_E: {value: "G_E_max - min(-(A_E_H + A_E_V), A_m)", unit: dBi, about: gain of an element, ref: "Annex 1, § 5.1"}

patterns:
  element:
    about: one element
    ref: Annex 1, § 5.1
    takes: [G_E_max, phi_3dB, theta_3dB, A_m, SLA_v, phi, theta]
    gain: A_E
    peak: G_E_max
    examples:
      - {G_E_max: 5, phi_3dB: 65, theta_3dB: 65, A_m: 30, SLA_v: 30,
         source: SHARC, phi: 49.21, theta: 56.05, gain: -5.1516}
      - {G_E_max: 5, phi_3dB: 65, theta_3dB: 65, A_m: 30, SLA_v: 30,
         source: SHARC, phi: -1.45, theta: 87.35, gain: 4.9741}
      - {G_E_max: 6.4, phi_3dB: 90, theta_3dB: 40, A_m: 28, SLA_v: 20,
         source: SHARC, phi: -96.29, theta: 97.16, gain: -7.7204}
      - {G_E_max: 6.4, phi_3dB: 90, theta_3dB: 40, A_m: 28, SLA_v: 20,
         source: SHARC, phi: -1.45, theta: 87.35, gain: 6.3442}

  composite:
    about: a rectangular array with a steered beam
    ref: Annex 1, § 5.2
    derived:
      S:
        value: >-
          abs(sum(sum(
          1/sqrt(N_H*N_V)*exp(j*2*pi*((n - 1)*d_V*sin(theta_etilt) - (m - 1)*d_H*cos(theta_etilt)*sin(phi_escan)))
          *exp(j*2*pi*((n - 1)*d_V*cos(theta) + (m - 1)*d_H*sin(theta)*sin(phi))),
          n, 1, N_V), m, 1, N_H))
        about: sum of each element's weight times its phase
    gain: A_E + 10*log(S^2)
    peak: G_E_max + 10*log(N_H*N_V)
    aperture: max(N_H*d_H, N_V*d_V)
    examples:
      - {G_E_max: 5, phi_3dB: 65, theta_3dB: 65, A_m: 30, SLA_v: 30, N_H: 8, N_V: 4, d_H: 0.5, d_V: 0.5, phi_escan: 30, theta_etilt: 10,
         source: pycraf, phi: -30.19, theta: 18.65, gain: -29.3672}
      - {G_E_max: 5, phi_3dB: 65, theta_3dB: 65, A_m: 30, SLA_v: 30, N_H: 8, N_V: 4, d_H: 0.5, d_V: 0.5, phi_escan: 30, theta_etilt: 10,
         source: pycraf, phi: 27.29, theta: 97.37, gain: 17.3491}
      - {G_E_max: 6.4, phi_3dB: 90, theta_3dB: 40, A_m: 28, SLA_v: 20, N_H: 3, N_V: 5, d_H: 0.6, d_V: 0.9, phi_escan: -45, theta_etilt: -7,
         source: pycraf, phi: -30.07, theta: 149.41, gain: -20.2087}
      - {G_E_max: 6.4, phi_3dB: 90, theta_3dB: 40, A_m: 28, SLA_v: 20, N_H: 3, N_V: 5, d_H: 0.6, d_V: 0.9, phi_escan: -45, theta_etilt: -7,
         source: pycraf, phi: -46.24, theta: 83.82, gain: 14.6398}

readings:
  scan:
    ref: Annex 1, § 5.2
    text: The term in phi_escan is subtracted, so the beam points at phi = phi_escan and theta = 90° + theta_etilt.
    why: pycraf and SHARC do so. crc-covlib adds it, which sends the beam to the other side.
  nulls:
    ref: Annex 1, § 5.2
    text: The nulls have no floor.
    why: crc-covlib and SHARC each have one of their own, and pycraf has none.
  unsteered:
    ref: Annex 1, § 5.2
    text: Without phi_escan and theta_etilt, the beam points along the boresight.
    why: The sources always take both.
  sense:
    ref: Annex 1, § 5.2
    text: The azimuth phi is counted clockwise, seen from above, and phi_escan with it.
    why: The gain is the same whichever way the two are counted, if they are counted alike.
  left-out:
    ref: Annex 1, § 5.2
    text: The elements are fully correlated. A correlation factor, normalisation and sub-arrays are left out.
    why: Only pycraf has the factor and only SHARC normalises. Both add sub-arrays from beyond M.2101.
