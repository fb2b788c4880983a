# yaml-language-server: $schema=../schema.json
format: 2
id: BO.1443-3
title: Receiving dishes for satellite broadcasting, in studies of non-GSO satellites
date: 2014-07
provenance: second-hand
sources:
  - SIMULATOR-WG/SHARC-Orbit_colab_ITU at 46f04d4
  - TimKadyrov/radians.beamlab at 4b990b5
source: >-
  Programs on GitHub, both of which were retyped and run. radians names no edition. The date is that in the name of
  the file that SHARC-Orbit cites.
station: earth
services: [broadcasting-satellite]

include: dish

angles:
  theta: {kind: rotation, about: rotation about the boresight (0° is to the right and 90° is up), range: 0 <= theta < 360}

scope:
  - {require: D/wavelength >= 11, ref: clause unknown}

aperture: D/wavelength

patterns:
  reference:
    about: main lobe and side lobes, with the spill-over of a small offset dish
    ref: clause unknown
    derived:
      G_max: {value: 20*log(D/wavelength) + 8.1, unit: dBi, about: maximum gain}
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
      - when: D/wavelength <= 25.5
        segments:
          - for: 0 <= phi < phi_m
            gain: G_max - 2.5e-3*(D/wavelength*phi)^2
          - for: phi_m <= phi < phi_r
            gain: G_1
            flaw: small-dish
          - for: phi_r <= phi < 36.3
            gain: 29 - 25*log(phi)
          - for: 36.3 <= phi < 50
            gain: -10
            step: {size: -0.002, why: 36.3° is rounded from 36.31°}
          - cases:
              - when: 56.25 <= theta < 123.75
                segments:
                  - for: 50 <= phi < 90
                    gain: -10 + (2 + 8*sin(theta))*log(phi/50)/log(90/50)
                  - for: 90 <= phi <= 180
                    gain: -17 + (-9 - 8*sin(theta))*log(phi/180)/log(180/90)
              - when: theta < 56.25 or 123.75 <= theta < 180
                step: {at_least: -2.9, at_most: 6.5, why: the spill-over lobe moves from 90° to 120°}
                segments:
                  - for: 50 <= phi < 120
                    gain: -10 + (2 + 8*sin(theta))*log(phi/50)/log(120/50)
                  - for: 120 <= phi <= 180
                    gain: -17 + (-9 - 8*sin(theta))*log(phi/180)/log(180/120)
              - when: theta >= 180
                segments:
                  - for: 50 <= phi < 120
                    gain: -10 + 2*log(phi/50)/log(120/50)
                  - for: 120 <= phi <= 180
                    gain: -17 - 9*log(phi/180)/log(180/120)
      - when: 25.5 < D/wavelength <= 100
        segments:
          - for: 0 <= phi < phi_m
            gain: G_max - 2.5e-3*(D/wavelength*phi)^2
          - for: phi_m <= phi < phi_r
            gain: G_1
          - for: phi_r <= phi < 33.1
            gain: 29 - 25*log(phi)
          - for: 33.1 <= phi <= 80
            gain: -9
            step: {size: -0.004, why: 33.1° is rounded from 33.11°}
          - for: 80 < phi <= 120
            gain: -4
            step: {size: 5, why: as in both sources}
          - for: 120 < phi <= 180
            gain: -9
            step: {size: -5, why: as in both sources}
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
            step: {size: 5, why: as in both sources}
          - for: 120 <= phi <= 180
            gain: -12
            step: {size: -5, why: as in both sources}
    examples:
      - {D: 0.3, f: 12, source: SHARC-Orbit (retyped), phi: 99.9129, theta: 275.41, gain: -8.4185}
      - {D: 0.3, f: 12, source: SHARC-Orbit (retyped), phi: 5.3443, theta: 358.82, gain: 19.3932}
      - {D: 0.45, f: 12.2, source: SHARC-Orbit (retyped), phi: 99.9129, theta: 275.41, gain: -8.4185}
      - {D: 0.45, f: 12.2, source: SHARC-Orbit (retyped), phi: 5.3443, theta: 358.82, gain: 10.8027}
      - {D: 1.2, f: 12, source: SHARC-Orbit (retyped), phi: 6.6925, theta: 234.98, gain: 8.3603}
      - {D: 1.2, f: 12, source: SHARC-Orbit (retyped), phi: 0.3971, theta: 103.44, gain: 40.8213}
      - {D: 3, f: 12, source: SHARC-Orbit (retyped), phi: 7.2225, theta: 299.78, gain: 7.5328}
      - {D: 3, f: 12, source: SHARC-Orbit (retyped), phi: 0.3821, theta: 11.98, gain: 44.4263}

flaws:
  small-dish:
    kind: overlap
    ref: clause unknown
    why: phi_m passes phi_r for D/λ below 15.7.

readings:
  plateau:
    ref: large dishes
    text: Above 100 wavelengths, G_1 is −1 + 15 log(D/λ).
    why: SHARC-Orbit has that. radians has 29 − 25 log(phi_r), which is 0.0007 dB lower.
  first-match:
    ref: small dishes
    text: Where phi_m passes phi_r, the main lobe runs on to phi_m, with a warning.
    why: Both sources do so.
  rotation:
    ref: Annex 2
    text: The angle theta is 0° towards increasing azimuth, and 90° upwards. That rests on one source.
    why: Only SHARC-Orbit says where theta starts. It matters only up to 25.5 wavelengths, beyond 50° off axis.
