# yaml-language-server: $schema=../schema.json
format: 2
id: S.1428-1
title: Fixed-satellite earth stations in studies of non-GSO satellites, 10.7 to 30 GHz
date: 2001-02
provenance: second-hand
sources:
  - SIMULATOR-WG/SHARC-Orbit_colab_ITU at 46f04d4
  - Pierre-Penven/antenna-r at a9e5956
  - hqiu-nju/scepter at 99d1f6c
  - the Bureau's sheet APERR_020V01, with TimKadyrov/radians.beamlab at 4b990b5
source: >-
  Programs on GitHub, and the Bureau's manual. scepter, which has only large dishes, was run. SHARC-Orbit and radians
  were retyped and run, and antenna-r was read. radians follows the Bureau, so the two count as one.
station: earth
services: [fixed-satellite]
band: [10.7, 30]

include: dish

scope:
  - {require: D/wavelength >= 20, ref: recommends 1}
  - {require: 10.7 <= f <= 30, ref: Title}

aperture: D/wavelength

patterns:
  reference:
    about: main lobe and side lobes
    ref: recommends 1
    derived:
      G_max:
        unit: dBi
        about: maximum gain
        cases:
          - {when: D/wavelength <= 100, value: 20*log(D/wavelength) + 7.7}
          - {when: D/wavelength > 100, value: 20*log(D/wavelength) + 8.4}
      G_1:
        unit: dBi
        about: gain of the first side lobe
        cases:
          - {when: D/wavelength <= 100, value: 29 - 25*log(95*wavelength/D)}
          - {when: D/wavelength > 100, value: -1 + 15*log(D/wavelength)}
      phi_m: {value: 20*wavelength/D*sqrt(G_max - G_1), unit: deg, about: end of the main lobe}
      phi_r:
        unit: deg
        about: end of the plateau
        cases:
          - {when: D/wavelength <= 100, value: 95*wavelength/D}
          - {when: D/wavelength > 100, value: 15.85*(D/wavelength)^-0.6}
    cases:
      - when: D/wavelength <= 25
        segments:
          - for: 0 <= phi < phi_m
            gain: G_max - 2.5e-3*(D/wavelength*phi)^2
          - for: phi_m <= phi < phi_r
            gain: G_1
          - for: phi_r <= phi <= 33.1
            gain: 29 - 25*log(phi)
          - for: 33.1 < phi <= 80
            gain: -9
            step: {size: -0.004, why: 33.1° is rounded from 33.11°}
          - for: 80 < phi <= 180
            gain: -5
            step: {size: 4, why: as in every source}
      - when: 25 < D/wavelength <= 100
        segments:
          - for: 0 <= phi < phi_m
            gain: G_max - 2.5e-3*(D/wavelength*phi)^2
          - for: phi_m <= phi < phi_r
            gain: G_1
          - for: phi_r <= phi <= 33.1
            gain: 29 - 25*log(phi)
          - for: 33.1 < phi <= 80
            gain: -9
            step: {size: -0.004, why: 33.1° is rounded from 33.11°}
          - for: 80 < phi <= 120
            gain: -4
            step: {size: 5, why: as in every source}
          - for: 120 < phi <= 180
            gain: -9
            step: {size: -5, why: as in every source}
      - when: D/wavelength > 100
        segments:
          - for: 0 <= phi < phi_m
            gain: G_max - 2.5e-3*(D/wavelength*phi)^2
          - for: phi_m <= phi < phi_r
            gain: G_1
          - for: phi_r <= phi < 10
            gain: 29 - 25*log(phi)
            step: {size: -0.0007, why: 15.85 is rounded from 15.849}
          - for: 10 <= phi < 34.1
            gain: 34 - 30*log(phi)
          - for: 34.1 <= phi < 80
            gain: -12
            step: {size: -0.017, why: 34.1° is rounded from 34.145°}
          - for: 80 <= phi < 120
            gain: -7
            step: {size: 5, why: as in every source}
          - for: 120 <= phi <= 180
            gain: -12
            step: {size: -5, why: as in every source}
    examples:
      - {D: 0.6, f: 11, source: SHARC-Orbit (retyped),
         phi: [0, 0.3687, 5.0575, 46.7456], gain: [34.5545, 34.3897, 11.4016, -9.0000]}
      - {D: 1, f: 11, source: SHARC-Orbit (retyped),
         phi: [0, 0.3627, 5.108, 165.7342], gain: [38.9914, 38.5487, 11.2937, -9.0000]}
      - {D: 3, f: 11, source: scepter,
         phi: [0, 0.3582, 5.4085, 165.7342], gain: [49.2339, 45.3472, 10.6731, -12.0000]}

readings:
  large-gain:
    ref: recommends 1
    text: Above 100 wavelengths, G_max is 8.4 dB above 20 log(D/λ).
    why: All four programs have that. The Bureau's sheet has 7.7 dB for every size.
  plateau:
    ref: recommends 1
    text: Above 100 wavelengths, G_1 is −1 + 15 log(D/λ).
    why: Three programs have that. The Bureau and radians have 29 − 25 log(phi_r), which is 0.0007 dB lower.
  join:
    ref: recommends 1
    text: Exactly 33.1° takes the slope.
    why: >-
      SHARC-Orbit does so; antenna-r and radians give −9 dBi, 0.004 dB lower. Up to 25 wavelengths the Bureau's sheet
      leaves that angle out, and antenna-r says that the text does too.
  hundred:
    ref: recommends 1
    text: Exactly 100 wavelengths takes the smaller dishes' formulas.
    why: The programs do so. The Bureau's sheet takes its breakpoints from the larger dishes' there.
