# yaml-language-server: $schema=../schema.json
format: 2
id: APSRR_406V01
title: Transmitting satellites with the improved fast roll-off of WRC-2000, Regions 1 and 3
date: 2003-06-11
provenance: bureau
source: The Radiocommunication Bureau's Antenna Patterns Reference Manual 1.1.7, from page 63 (pattern version 0.0.2).
station: space
aliases: [MOD13FRTSS, MOD13FR, MOD13FRX]
services: [broadcasting-satellite]
default: co-polar

include: satellite-beam
parameters:
  B_min: {unit: deg, about: width of the beamlet, range: 0 < B_min <= 360, default: 0.6, ref: Co-polar component}
quantity: {unit: dB, about: relative gain, without: G_max}

scope:
  - {require: 0 <= G_max <= 700, ref: § 3.3.1}
  - {require: G_max <= 100, level: warning, ref: § 3.3.1}
  - {require: 1e-5 <= phi_0 <= 180, ref: § 3.3.1}
  - {require: 0.001 <= phi_0 <= 18, level: warning, ref: § 3.3.1}
  - {require: 1e-5 <= B_min <= 180, ref: § 3.3.1}
  - {require: 0.001 <= B_min <= 18, level: warning, ref: § 3.3.1}

peak: G_max

patterns:
  co-polar:
    about: the wanted polarization
    ref: Co-polar component
    derived:
      x: {value: 0.5*(1 - B_min/phi_0), about: offset of the beamlet's centre in beamwidths, ref: Co-polar component}
    scope:
      - {require: phi_0 >= B_min, level: warning, ref: Validation}
    segments:
      - for: 0 <= phi/phi_0 <= 0.5
        gain: G_max - 12*(phi/phi_0)^2
      - for: 0.5 < phi/phi_0 <= 1.45/phi_0*B_min + x
        gain: G_max - 12*((phi/phi_0 - x)/(B_min/phi_0))^2
      - for: 1.45/phi_0*B_min + x < phi/phi_0 <= 1.45
        gain: G_max - 25.3
        step: {at_least: -0.07, at_most: 0, why: the sheet prints 25.3 where APSRR_402V01 has 25.23; the floor can hide it}
        flaw: narrow-beam
      - for: 1.45 < phi/phi_0
        gain: G_max - 22 - 20*log(phi/phi_0)
        step: {at_least: 0, at_most: 0.073, why: likewise}
    ceiling: {use: APSRR_405V01/co-polar, reading: lesser}
    floor: {gain: 0, when: given(G_max), ref: § 3.5}
    steps:
      - {at: 1.58, at_least: -0.043, at_most: 0, why: "ΔG2 has this step, and can be the lesser"}
      - {at: 3.16, at_least: 0, at_most: 0.008, why: likewise}
    examples:
      - {G_max: 57, phi_0: 2, B_min: 0.6,
         phi:  [ 0,  1,   1.001,  1.57, 1.571,  2.9,   2.901,    3.16, 3.161,    6.32,   6.321, 180],
         gain: [57, 54, 53.9800, 31.77,  31.7, 31.7, 31.7526, 27.0432,    27, 25.0063, 25.0049,   0]}
      - {phi_0: 2, B_min: 0.6,
         phi:  [0,  1,   1.001,   1.57, 1.571,   2.9,    2.901,     3.16, 3.161,     6.32,    6.321,      180],
         gain: [0, -3, -3.0200, -25.23, -25.3, -25.3, -25.2474, -29.9568,   -30, -31.9937, -31.9951, -66.3561]}

  cross-polar:
    about: the opposite polarization
    ref: Cross-polar component
    scope:
      - {require: not given(G_max) or G_max >= 33, level: warning, ref: Validation, why: the cross-polar gain is 0 dBi throughout}
    segments:
      - for: 0 <= phi/phi_0 <= 0.33
        gain: G_max - 40 - 40*log(abs(phi/phi_0 - 1))
      - for: 0.33 < phi/phi_0 <= 1.67
        gain: G_max - 33
        step: {at_least: 0, at_most: 0.043, why: the breakpoint is rounded; the floor can hide it}
      - for: 1.67 < phi/phi_0
        gain: G_max - 40 - 40*log(abs(phi/phi_0 - 1))
        step: {at_least: -0.043, at_most: 0, why: the breakpoint is rounded; the floor can hide it}
    floor: {gain: 0, when: given(G_max), ref: § 3.5}
    examples:
      - {G_max: 57, phi_0: 2, B_min: 0.6,
         phi:  [ 0,    0.66, 0.6601, 3.34,   3.341, 180],
         gain: [17, 23.9570,     24,   24, 23.9440,   0]}
      - {phi_0: 2, B_min: 0.6,
         phi:  [  0,     0.66, 0.6601, 3.34,    3.341,       180],
         gain: [-40, -33.0430,    -33,  -33, -33.0560, -117.9756]}

flaws:
  narrow-beam:
    kind: overlap
    ref: Co-polar component
    why: The roll-off passes 1.45 beamwidths when phi_0 is below B_min, of which the sheet only warns.

readings:
  lesser:
    ref: Co-polar component
    text: G_max + Min(ΔG1, ΔG2) is written as G_max + ΔG1 under a ceiling of APSRR_405V01.
    why: That pattern prints the same three lines as ΔG2.
  plateau:
    ref: Co-polar component
    text: The plateau is 25.3 dB down, as printed.
    why: It may be a misprint, since both its neighbours meet 25.23, which APSRR_402V01 has.
