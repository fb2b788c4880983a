# yaml-language-server: $schema=../schema.json
format: 2
id: APERR_011V01
title: Feeder-link earth stations of the Appendix 30A Plan, Region 2
date: 2003-11-12
provenance: bureau
source: The Radiocommunication Bureau's Antenna Patterns Reference Manual 1.1.7, from page 32 (pattern version 0.0.1).
station: earth
aliases: [R2TES]
services: [broadcasting-satellite, fixed-satellite]
band: [17.3, 17.8]
default: co-polar

parameters:
  G_max: {unit: dBi, about: boresight gain}
  D: {unit: m, about: antenna diameter, range: D > 0}

scope:
  - {require: D >= 2.5, ref: Validation, reading: least-diameter}
  - {require: 0 <= G_max <= 700, ref: § 3.3.1}
  - {require: G_max <= 100, level: warning, ref: § 3.3.1}
  - {require: 1e-5 <= D <= 1e5, ref: § 3.3.1}
  - {require: 0.01 <= D <= 100, level: warning, ref: § 3.3.1}

peak: G_max

patterns:
  co-polar:
    about: the wanted polarization
    ref: Co-polar component
    segments:
      - for: 0 <= phi < 0.1
        gain: G_max
      - for: 0.1 <= phi < 0.32
        gain: 36 - 20*log(phi)
        step: {size: "min(56 - G_max, 0)", why: the side lobes do not depend on G_max}
      - for: 0.32 <= phi < 0.54
        gain: 51.3 - 53.2*phi^2
        step: {at_least: -0.045, at_most: 0, why: the breakpoint is rounded; the ceiling can hide it}
      - for: 0.54 <= phi <= 180
        gain: max(29 - 25*log(phi), -10)
        step: {at_least: -0.097, at_most: 0, why: likewise}
    ceiling: {gain: G_max}
    examples:
      - {G_max: 57.4, D: 5,
         phi:  [   0, 0.0999, 0.1,  0.3199,    0.32,  0.5399,    0.54,      30, 180],
         gain: [57.4,   57.4,  56, 45.8997, 45.8523, 35.7926, 35.6902, -7.9280, -10]}

  cross-polar:
    about: the opposite polarization
    ref: Cross-polar component
    scope:
      - {require: 0.6/D < 0.1 or G_max - 30 <= 36 - 20*log(0.6/D), ref: Validation, why: the cross-polar plateau would pass the co-polar curve, reading: plateau}
    segments:
      - for: 0 <= phi < 0.6/D
        gain: G_max - 30
      - for: 0.6/D <= phi <= 180
        gain: max(9 - 20*log(phi), -10)
        step: {size: "min(39 - 20*log(0.6/D) - G_max, 0)", why: the side lobes do not depend on G_max}
    ceiling: {gain: G_max - 30}
    examples:
      - {G_max: 57.4, D: 5,
         phi:  [   0, 0.1199, 0.12, 180],
         gain: [27.4,   27.4, 27.4, -10]}

readings:
  least-diameter:
    ref: Validation
    text: Exactly 2.5 m is allowed.
    why: The error is for less than 2.5 m, and the Plan permits that size, though the message goes on to ask for more.
  plateau:
    ref: Validation
    text: The cross-polar plateau may not pass the co-polar curve at 0.6/D, where it ends.
    why: The rule compares the two curves at the plateau's level, and names no angle.
