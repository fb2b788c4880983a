# yaml-language-server: $schema=../schema.json
format: 2
id: APENOR208V01
title: Norway's 1 m transmitting BIFROST terminal
date: 2003-05-23
provenance: bureau
source: The Radiocommunication Bureau's Antenna Patterns Reference Manual 1.1.7, from page 99 (pattern version 0.0.1).
station: earth
aliases: [BIFROST-TES2]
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
      - for: 0.25 < phi/phi_0 <= 1.0363
        gain: G_max - 12*(phi/phi_0)^2
        step: {size: -0.75, why: as printed}
      - for: 1.0363 < phi/phi_0
        gain: G_max - 12.5 - 25*log(phi/phi_0)
        step: {size: -0.0001, why: the breakpoint is rounded}
    floor: {gain: G_max - 42}
    examples:
      - {G_max: 57, phi_0: 2,
         phi:  [ 0, 0.5,  0.5001,   2.072,   2.073, 180],
         gain: [57,  57, 56.2497, 44.1204, 44.1108,  15]}

readings:
  absolute:
    ref: Pattern input parameters
    text: G_max is required. Give 0 for gains relative to the peak.
    why: The sheet requires it, though it also ticks the box for relative gain.
