# yaml-language-server: $schema=../schema.json
format: 2
id: AP30B
title: Earth stations and satellites of the fixed-satellite Plan (Radio Regulations, Appendix 30B)
date: 2007
provenance: text
source: The Russian pages AP30B-27 to AP30B-29 of the Radio Regulations, as revised by WRC-07.
services: [fixed-satellite]

include: [dish, satellite-beam]
parameters:
  eta: {about: antenna efficiency, range: 0 < eta <= 1, default: 0.7, ref: "Annex 1, § 1.6.3"}
  G_max: {about: boresight gain of the satellite (leave it out for relative gains), ref: "Annex 1, Figure 1", reading: curve-b}
  B_min: {unit: deg, about: "width of the beamlet (0.8° at 13/10-11 GHz, 1.6° at 6/4 GHz)", range: 0 < B_min <= 360}

patterns:
  earth-station:
    about: main lobe and side lobes of a dish
    ref: Annex 1, Table 1
    station: earth
    takes: [D, f, wavelength, D_over_lambda, eta]
    derived:
      G_max: {value: 10*log(eta*(pi*D/wavelength)^2), unit: dBi, about: boresight gain}
      G_1: {value: -1 + 15*log(D/wavelength), unit: dBi, about: gain of the first side lobe}
      phi_m: {value: 20*wavelength/D*sqrt(G_max - G_1), unit: deg, about: end of the main lobe, flaw: low-gain}
    aperture: D/wavelength
    segments:
      - for: 0 < phi < phi_m
        gain: G_max - 2.5e-3*(D/wavelength*phi)^2
        flaw: boresight
      - for: phi_m <= phi <= 19.95
        gain: min(G_1, 29 - 25*log(phi))
        step: {at_most: 0, why: the main lobe of a smaller dish ends above the side-lobe curve}
        flaw: small-dish
      - for: phi > 19.95
        gain: max(min(-3.5, 32 - 25*log(phi)), -10)
        step: {at_least: -0.0014, why: 19.95° is rounded; the plateau of a dish under 0.7 wavelengths lies below −3.5 dBi}
    flaw: weak-peak
    examples:
      - {D: 5.5, f: 6.875,
         phi:  [      0,  0.7073,  0.7074,   19.95, 19.96, 180],
         gain: [50.4103, 30.5138, 30.5122, -3.4986,  -3.5, -10]}
      - {D: 5.5, f: 6.875, tolerance: 0.05, source: § 1.6.3bis, derived: {G_max: 50.4}}
      - {D: 5.5, f: 4.65, tolerance: 0.05, source: § 1.6.3bis, derived: {G_max: 47.0}}
      - {D: 2.7, f: 13, tolerance: 0.05, source: § 1.6.3bis, derived: {G_max: 49.8}}
      - {D: 2.7, f: 11.075, tolerance: 0.05, source: § 1.6.3bis, derived: {G_max: 48.4}}

  satellite:
    about: a beam with fast roll-off
    ref: Annex 1, Figure 1
    station: space
    takes: [phi_0, B_min, G_max]
    quantity: {unit: dB, about: relative gain, without: G_max}
    derived:
      x: {value: 0.5*(1 - B_min/phi_0), about: offset of the beamlet's centre in beamwidths}
    scope:
      - {require: B_min == 0.8 or B_min == 1.6, level: warning}
    segments:
      - for: 0 <= phi/phi_0 <= 0.5
        gain: G_max - 12*(phi/phi_0)^2
      - for: 0.5 < phi/phi_0 <= 1.45*B_min/phi_0 + x
        gain: G_max - 12*((phi/phi_0 - x)/(B_min/phi_0))^2
      - for: 1.45*B_min/phi_0 + x < phi/phi_0 <= 1.45
        gain: G_max - 25.23
        flaw: narrow-beam
      - for: phi/phi_0 > 1.45
        gain: G_max - (22 + 20*log(phi/phi_0))
        step: {at_least: 0, at_most: 0.003, why: the breakpoint is rounded; the floor can hide it}
    floor: {gain: 0, when: given(G_max), reading: curve-b}
    examples:
      - {G_max: 28.3, phi_0: 6.4, B_min: 1.6,
         phi:  [   0,  3.2,   3.201, 4.72, 4.721, 9.28,  9.281, 180],
         gain: [28.3, 25.3, 25.2925, 3.07,  3.07, 3.07, 3.0717,   0]}
      - {phi_0: 1.6, B_min: 0.8,
         phi:  [0, 0.8,  0.8001,   1.56,  1.561,   2.32,    2.321,      180],
         gain: [0,  -3, -3.0015, -25.23, -25.23, -25.23, -25.2311, -63.0231]}

flaws:
  boresight:
    kind: missing-end
    ref: Annex 1, Table 1
    why: The first range leaves out 0°.
  small-dish:
    kind: overlap
    ref: Annex 1, Table 1
    why: phi_m passes 19.95° below 3.5 wavelengths, at an efficiency of 0.7.
  low-gain:
    kind: no-value
    ref: Annex 1, Table 1
    why: phi_m is not real when G_max is below G_1, which takes a very low efficiency or a dish far smaller than a wavelength.
  weak-peak:
    kind: above-peak
    ref: Annex 1, Table 1
    why: The side lobes can lie above G_max when that is below −3.5 dBi.
  narrow-beam:
    kind: overlap
    ref: Annex 1, Figure 1
    why: The roll-off passes 1.45 beamwidths when phi_0 is below B_min.

readings:
  curve-b:
    ref: Annex 1, Figure 1
    text: With G_max the gain is in dBi, and curve B is a floor of 0 dBi. Without it the result is curve A alone, in dB.
    why: Curve B is minus the on-axis gain. The text takes that as 44.45 − 10 log(φ01 φ02), from both axes of the beam, which phi_0 alone does not give.

notes:
  Annex 1, § 1.6.1: The Plan's dishes are 5.5 m at 6/4 GHz, and 2.7 m at 13/10-11 GHz.
