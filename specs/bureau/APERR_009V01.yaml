# yaml-language-server: $schema=../schema.json
format: 1
id: APERR_009V01
title: Feeder-link earth stations of the 1988 Appendix 30A Plan, Regions 1 and 3
date: 2018-11-22
provenance: bureau
source: The Radiocommunication Bureau's Antenna Pattern Library sheet.
station: earth
aliases: [R13TES]
services: [broadcasting-satellite, fixed-satellite]
band: [14.5, 18.1]
default: co-polar

parameters:
  G_max: {unit: dBi, about: boresight gain}

peak: G_max

patterns:
  co-polar:
    about: the wanted polarization
    ref: Co-polar component
    segments:
      - for: 0 <= phi <= 0.44
        use: BO.1295-0/co-polar
      - for: 0.44 < phi <= 48
        gain: G_max - 25 - 25*log(phi)
        step: {size: -0.087, why: the breakpoint is rounded}
      - for: 48 < phi <= 180
        gain: G_max - 67
        step: {size: 0.031, why: 48° is rounded from 47.86°}
    examples:
      - {G_max: 57,
         phi:  [ 0, 0.1,  0.1001,    0.32,  0.3201,    0.44,  0.4401,       48, 48.01, 180],
         gain: [57,  57, 55.9913, 45.8970, 45.8489, 41.0005, 40.9112, -10.0310,   -10, -10]}

  cross-polar:
    about: the opposite polarization
    ref: Cross-polar component
    segments:
      - for: 0 <= phi <= 180
        gain: G_max - 30
    ceiling: {use: co-polar}
    steps:
      - {at: 48, size: 0.031, why: the co-polar curve is the lower one here}
    examples:
      - {G_max: 57,
         phi:  [ 0, 0.1, 0.1001, 0.32, 0.3201, 0.44, 0.4401,       48, 48.01, 180],
         gain: [27,  27,     27,   27,     27,   27,     27, -10.0310,   -10, -10]}
