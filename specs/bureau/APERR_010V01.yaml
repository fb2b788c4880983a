# yaml-language-server: $schema=../schema.json
format: 1
id: APERR_010V01
title: Feeder-link earth stations of the 1997 Appendix 30A Plan, Regions 1 and 3
date: 2018-11-22
provenance: bureau
source: The Radiocommunication Bureau's Antenna Pattern Library sheet.
station: earth
aliases: [MODTES, REC-1295]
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
    use: BO.1295-0/co-polar
    examples:
      - {G_max: 57,
         phi:  [ 0, 0.1,  0.1001,    0.32,  0.3201,    0.54,  0.5401,    36.31, 36.32, 180],
         gain: [57,  57, 55.9913, 45.8970, 45.8489, 35.7869, 35.6881, -10.0007,   -10, -10]}

  cross-polar:
    about: the opposite polarization
    ref: Cross-polar component
    segments:
      - for: 0 <= phi <= 180
        gain: G_max - 35
    ceiling: {use: co-polar}
    steps:
      - {at: 36.31, size: 0.0007, why: the co-polar curve is the lower one here}
    examples:
      - {G_max: 57,
         phi:  [ 0, 0.1, 0.1001, 0.32, 0.3201, 0.54, 0.5401,    36.31, 36.32, 180],
         gain: [22,  22,     22,   22,     22,   22,     22, -10.0007,   -10, -10]}
