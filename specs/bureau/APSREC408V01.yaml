# yaml-language-server: $schema=../schema.json
format: 2
id: APSREC408V01
title: GSO satellites after S.672-4 with side lobes at −20 dB, for Article 22
date: 2007-01-15
provenance: bureau
source: The Radiocommunication Bureau's Antenna Patterns Reference Manual 1.1.7, from page 67 (pattern version 0.0.1).
station: space
services: [fixed-satellite]

include: satellite-beam
quantity: {unit: dB, about: relative gain, without: G_max}

derived:
  L_s: {value: -20, unit: dB, about: near side-lobe level relative to the peak, ref: Co-polar component}
  a: {value: 2.58, about: end of the main lobe in half beamwidths, ref: Co-polar component}
  b: {value: 6.32, about: end of the plateau in half beamwidths, ref: Co-polar component}

scope:
  - {require: 0 <= G_max <= 700, ref: § 3.3.1}
  - {require: G_max <= 100, level: warning, ref: § 3.3.1}
  - {require: 1e-5 <= phi_0 <= 180, ref: § 3.3.1}
  - {require: 0.001 <= phi_0 <= 18, level: warning, ref: § 3.3.1}

patterns:
  co-polar:
    about: a circular beam from a single feed
    ref: Co-polar component
    segments:
      - for: 0 <= phi/phi_0 <= a/2
        gain: G_max - 12*(phi/phi_0)^2
      - for: a/2 < phi/phi_0 <= b/2
        gain: G_max + L_s
        step: {at_least: -0.031, at_most: 0, why: a is rounded; the floor can hide it}
      - for: b/2 < phi/phi_0
        gain: G_max + L_s + 20 - 25*log(2*phi/phi_0)
        step: {at_least: -0.018, at_most: 0, why: b is rounded; the floor can hide it}
    floor: {gain: 0, when: given(G_max), ref: § 3.5}
    examples:
      - {G_max: 57, phi_0: 2,
         phi:  [ 0,    2.58, 2.581, 6.32,   6.321,    180],
         gain: [57, 37.0308,    37,   37, 36.9804, 0.6182]}
      - {phi_0: 2,
         phi:  [0,     2.58, 2.581, 6.32,    6.321,      180],
         gain: [0, -19.9692,   -20,  -20, -20.0196, -56.3818]}
