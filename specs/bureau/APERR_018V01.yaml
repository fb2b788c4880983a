# yaml-language-server: $schema=../schema.json
format: 2
id: APERR_018V01
title: Analogue broadcast reception in Region 2, for interference from terrestrial stations
date: 2005-06-09
provenance: bureau
source: The Radiocommunication Bureau's Antenna Patterns Reference Manual 1.1.7, from page 44 (pattern version 0.0.1).
station: earth
services: [broadcasting-satellite]

parameters:
  G_max: {unit: dBi, about: boresight gain}

derived:
  phi_0: {value: 1.7, unit: deg, about: full 3 dB beamwidth, ref: Co-polar component}

scope:
  - {require: 0 <= G_max <= 700, ref: § 3.3.1}
  - {require: G_max <= 100, level: warning, ref: § 3.3.1}

patterns:
  co-polar:
    about: main lobe and side lobes
    ref: Co-polar component
    segments:
      - for: 0 <= phi/phi_0 <= 0.25
        gain: G_max
      - for: 0.25 < phi/phi_0 <= 1.13
        gain: G_max - 12*(phi/phi_0)^2
        step: {size: -0.75, why: as printed}
      - for: 1.13 < phi/phi_0 <= 14.7
        gain: G_max - 14 - 25*log(phi/phi_0)
        step: {size: -0.004, why: the breakpoint is rounded}
      - for: 14.7 < phi/phi_0
        gain: G_max - 43.2
        step: {size: -0.017, why: the breakpoint is rounded}
    examples:
      - {G_max: 43.2,
         phi:  [   0, 0.425,  0.4251,   1.921,   1.922,  24.99, 25, 30, 180],
         gain: [43.2,  43.2, 42.4496, 27.8772, 27.8674, 0.0171,  0,  0,   0]}

readings:
  absolute:
    ref: Pattern input parameters
    text: G_max is required. Give 0 for gains relative to the peak.
    why: The sheet requires it, though it also ticks the box for relative gain.

notes:
  Pattern information: Meant for a G_max of 43.2 dBi.
