# yaml-language-server: $schema=../schema.json
format: 2
id: APSREC409V01
title: Non-GSO satellites after recommends 1.2 of S.1528, sized from their gain
date: 2023-04-03
provenance: bureau
source: The Radiocommunication Bureau's Antenna Pattern Library sheet.
station: space
aliases: [REC-1528]
services: [fixed-satellite]

parameters:
  G_max: {unit: dBi, about: boresight gain}

derived:
  psi_b: {value: sqrt(1200)/D_over_lambda, unit: deg, about: half the 3 dB beamwidth, ref: Co-polar component}
  D_over_lambda: {value: 10^((G_max - 7.7)/20), about: diameter in wavelengths, ref: Co-polar component}
  a: {value: 2.58, about: end of the main lobe in half beamwidths, ref: Co-polar component}
  b: {value: 6.32, about: end of the plateau in half beamwidths, ref: Co-polar component}
  Y: {value: b*psi_b*10^(0.04*(G_max - 15)), unit: deg, about: start of the far side lobes, ref: Co-polar component}
  G_least:
    unit: dBi
    about: least gain at this angle
    ref: Co-polar component
    reading: maximum
    cases:
      - {when: phi <= 90, value: 0}
      - {when: phi > 90, value: 0.25*G_max, step: {size: 0.25*G_max, why: as printed}}

scope:
  - {require: D_over_lambda >= 35, level: warning, why: "the Bureau takes APSREC410V01, APSREC411V01 or APSREC414V01 for smaller apertures", ref: Table 1 of the notes}
  - {require: 0 <= G_max <= 700, ref: § 3.3.1}
  - {require: G_max <= 100, level: warning, ref: § 3.3.1}

aperture: D_over_lambda

patterns:
  co-polar:
    about: absolute gains only
    ref: Co-polar component
    segments:
      - for: 0 <= phi <= a*psi_b
        gain: G_max - 3*(phi/psi_b)^1.5
      - for: a*psi_b < phi <= b*psi_b
        gain: G_max - 15
        step: {at_least: -2.568, at_most: 0, why: the main lobe ends above the side-lobe level; the floor can hide it}
      - for: b*psi_b < phi <= Y
        gain: G_max - 15 - 25*log(phi/b/psi_b)
        flaw: low-gain
      - for: Y < phi <= 90
        gain: 0
        flaw: wide-beam
      - for: 90 < phi <= 180
        gain: 0.25*G_max
        step: {size: 0.25*G_max, why: as printed}
    floor: {gain: G_least, reading: maximum}
    examples:
      - {G_max: 39,
         phi:  [ 0,   2.433, 2.434, 5.96,   5.961,  54.36, 54.37, 90, 90.01,  180],
         gain: [39, 26.5706,    24,   24, 23.9997, 0.0007,     0,  0,  9.75, 9.75]}
      - {G_max: 55,
         phi:  [ 0,  0.3856, 0.3857, 0.9447,  0.9448,  37.61, 37.62, 90, 90.01,   180],
         gain: [55, 42.5709,     40,     40, 39.9992, 0.0001,     0,  0, 13.75, 13.75]}
      - {G_max: 16,
         phi:  [ 0,  34.37, 34.38, 84.19,   84.2, 92.32, 92.33, 180],
         gain: [16, 3.5690,     1,     1, 0.9999,     4,     4,   4]}

flaws:
  low-gain:
    kind: overlap
    ref: Co-polar component
    why: Y lies below b psi_b for G_max below 15 dBi. The sheet's MAX settles it.
  wide-beam:
    kind: overlap
    ref: Co-polar component
    why: Y passes 90° for G_max below 17.1 dBi. The sheet's MAX settles it.

readings:
  maximum:
    ref: Co-polar component
    text: MAX(G1, …, G5) takes the greatest of the lines whose ranges hold the angle. With the 0 dBi of the manual's § 3.5, that is a floor of 0 dBi up to 90°, and of G5 beyond.
    why: Taken at every angle, G3 would have no bound towards the boresight.
