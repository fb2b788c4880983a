# yaml-language-server: $schema=../schema.json
format: 2
id: APEUSA211V01
title: The 13.2 m feeder-link earth stations of USABSS-14 and USABSS-15
date: 2004-06-14
provenance: bureau
source: The Radiocommunication Bureau's Antenna Patterns Reference Manual 1.1.7, from page 105 (pattern version 0.0.1).
station: earth
services: [broadcasting-satellite, fixed-satellite]
default: co-polar

derived:
  G_max: {value: 65, unit: dBi, about: boresight gain, ref: Co-polar component}
  eta: {value: 0.55, about: antenna efficiency, ref: Co-polar component}
  D_over_lambda: {value: sqrt(10^(G_max/10)/(eta*pi^2)), about: diameter in wavelengths, ref: Co-polar component}
  G_1: {value: -1 + 15*log(D_over_lambda), unit: dBi, about: gain of the first side lobe, ref: Co-polar component}
  phi_r: {value: 1, unit: deg, about: end of the plateau, ref: Co-polar component}
  phi_m: {value: 20/D_over_lambda*sqrt(G_max - G_1), unit: deg, about: end of the main lobe, ref: Co-polar component}

peak: G_max
aperture: D_over_lambda

patterns:
  co-polar:
    about: the wanted polarization
    ref: Co-polar component
    segments:
      - for: 0 <= phi < phi_m
        gain: G_max - 2.5e-3*(D_over_lambda*phi)^2
      - for: phi_m <= phi < phi_r
        gain: G_1
      - for: phi_r <= phi < 7
        gain: 29 - 25*log(phi)
        step: {size: -13.240, why: the plateau lies above the side-lobe curve}
      - for: 7 <= phi <= 9
        gain: 7.9
        step: {size: 0.027, why: the breakpoint is rounded}
      - for: 9 < phi <= 180
        gain: max(32 - 25*log(phi), -10)
        step: {size: 0.244, why: 9° is rounded from 9.2°}
        reading: shared-angle
    examples:
      - {phi:  [ 0,   0.125,  0.1251,   0.999,  1,  6.999,   7,   9,  9.001,      30, 180],
         gain: [65, 42.2439, 42.2400, 42.2400, 29, 7.8741, 7.9, 7.9, 8.1427, -4.9280, -10]}
      - {source: Example, derived: {phi_m: 0.13, phi_r: 1, D_over_lambda: 763.25, G_1: 42.24}}

  cross-polar:
    about: the opposite polarization
    ref: Cross-polar component
    segments:
      - for: 0 <= phi < phi_m/2
        gain: G_max - 2.5e-3*(D_over_lambda*phi)^2 - 30
      - for: phi_m/2 <= phi < phi_m
        gain: G_max - 2.5e-3*(D_over_lambda*phi)^2 - 20
        step: {size: 10, why: as printed}
      - for: phi_m <= phi < phi_r
        gain: G_1 - 20
      - for: phi_r <= phi < 6.92
        gain: 19 - 25*log(phi)
        step: {size: -3.240, why: the plateau lies above the side-lobe curve}
      - for: 6.92 <= phi <= 180
        gain: -2
        step: {size: 0.003, why: the breakpoint is rounded}
    ceiling: {use: co-polar, reading: lesser}
    examples:
      - {phi:  [ 0,  0.0625, 0.06251,   0.125,  0.1251,   0.999,  1,   6.919],
         gain: [35, 29.3110, 39.3092, 22.2439, 22.2400, 22.2400, 19, -2.0011]}
      - {phi:  [6.92, 6.999,  7,  9, 9.001,      30, 180],
         gain: [  -2,    -2, -2, -2,    -2, -4.9280, -10]}

readings:
  shared-angle:
    ref: Co-polar component
    text: The gain at exactly 9° is 7.9 dBi.
    why: The sheet puts 9° in both ranges, and the first match wins.
    departs: [{printed: 9 <= phi <= 180, ours: 9 < phi <= 180}]
  lesser:
    ref: Cross-polar component
    text: The last range's min(−2, G) is written as −2 under a ceiling of the co-polar gain.
    why: The earlier ranges lie below the co-polar gain, so the ceiling changes nothing there.

notes:
  Co-polar component: It also defines phi_b as 10^(42/25), or 47.86°, where the gain reaches −10 dBi. No range uses it.
