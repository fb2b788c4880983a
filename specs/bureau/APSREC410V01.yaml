# yaml-language-server: $schema=../schema.json
format: 2
id: APSREC410V01
title: Satellites in medium Earth orbit after recommends 1.3 of S.1528, sized from their gain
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
  L_s: {value: -12, unit: dB, about: near side-lobe level relative to the peak, ref: Co-polar component}
  Y: {value: 2*psi_b, unit: deg, about: end of the main lobe, ref: Co-polar component}
  Z: {value: Y*10^(0.04*(G_max + L_s)), unit: deg, about: start of the far side lobes, ref: Co-polar component}

scope:
  - {require: D_over_lambda < 35, level: warning, why: the Bureau takes APSREC409V01 for larger apertures, ref: Table 1 of the notes}
  - {require: 0 <= G_max <= 700, ref: § 3.3.1}
  - {require: G_max <= 100, level: warning, ref: § 3.3.1}

aperture: D_over_lambda

patterns:
  co-polar:
    about: absolute gains only
    ref: Co-polar component
    segments:
      - for: 0 <= phi <= psi_b
        gain: G_max - 3*(phi/psi_b)^1.5
      - for: psi_b < phi <= Y
        gain: G_max - 3*(phi/psi_b)^2
      - for: Y < phi <= Z
        gain: G_max + L_s - 25*log(phi/Y)
        flaw: low-gain
      - for: Z < phi <= 180
        gain: 0
    floor: {gain: 0, reading: maximum}
    examples:
      - {G_max: 35,
         phi:  [ 0,   1.494,   1.495,   2.989,    2.99,  24.86, 24.87, 180],
         gain: [35, 32.0025, 31.9993, 23.0052, 22.9987, 0.0030,     0,   0]}

flaws:
  low-gain:
    kind: overlap
    ref: Co-polar component
    why: Z lies below Y for G_max below 12 dBi. The sheet's MAX settles it.

readings:
  maximum:
    ref: Co-polar component
    text: MAX(G1, …, G4) takes the greatest of the lines whose ranges hold the angle. With the 0 dBi of the manual's § 3.5, that is a floor of 0 dBi.
    why: Taken at every angle, G3 would have no bound towards the boresight.

notes:
  Table 2 of the notes: For orbits from 2000 to 27 000 km high.
