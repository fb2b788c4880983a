# yaml-language-server: $schema=../schema.json
format: 2
id: APENOR210V01
title: Norway's 1 m receiving BIFROST terminal
date: 2003-05-23
provenance: bureau
source: The Radiocommunication Bureau's Antenna Patterns Reference Manual 1.1.7, from page 103 (pattern version 0.0.1).
station: earth
aliases: [BIFROST-RES]
services: [fixed-satellite]

parameters:
  G_max: {unit: dBi, about: boresight gain}
  phi_0: {unit: deg, about: full 3 dB beamwidth, range: 0 < phi_0 <= 360}

scope:
  - {require: 0.1 <= phi_0 <= 5.0, level: warning, ref: Validation}
  - {require: 0 <= G_max <= 700, ref: § 3.3.1}
  - {require: G_max <= 100, level: warning, ref: § 3.3.1}
  - {require: 1e-5 <= phi_0 <= 180, ref: § 3.3.1}
  - {require: 0.001 <= phi_0 <= 18, level: warning, ref: § 3.3.1}

patterns:
  co-polar:
    about: main lobe and side lobes
    ref: Co-polar component
    segments:
      - for: 0 <= phi/phi_0 <= 0.25
        gain: G_max
      - for: 0.25 < phi/phi_0 <= 0.86
        gain: G_max - 12*(phi/phi_0)^2
        step: {size: -0.75, why: as printed}
      - for: 0.86 < phi/phi_0
        gain: G_max - 10.5 - 25*log(phi/phi_0)
        step: {size: 0.013, why: the breakpoint is rounded}
    floor: {gain: G_max - 37}
    examples:
      - {G_max: 47, phi_0: 2,
         phi:  [ 0, 0.5,  0.5001,    1.72,   1.721, 180],
         gain: [47,  47, 46.2497, 38.1248, 38.1312,  10]}
