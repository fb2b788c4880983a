# yaml-language-server: $schema=../schema.json
format: 2
id: S.1528-0
title: Multiple-beam antennas of non-GSO satellites, below 30 GHz
date: 2001
provenance: text
source: ITU's English PDF.
later_edition: One public library cites an S.1528-1 of 2026, whose text we have not seen.
station: space
services: [fixed-satellite]
default: envelope

include: dish
parameters:
  G_m: {unit: dBi, about: maximum gain in the main lobe}
  psi_b:
    unit: deg
    about: half the 3 dB beamwidth in the plane of interest
    range: 0 < psi_b <= 90
    default: sqrt(1200)/(D/wavelength)
    ref: recommends 1.2
    reading: minor-axis
  L_N: {unit: dB, about: near-in side-lobe level relative to the peak, choices: [-15, -20, -25, -30], ref: Table 1}
  z: {about: major axis over minor axis of the beam, range: z >= 1, default: 1, ref: recommends 1.2}
  L_F: {unit: dBi, about: far-out side-lobe level, default: 0, ref: recommends 1.2 and 1.3}
  L_s: {unit: dB, about: level relative to the peak at which the main beam meets the side lobes, range: L_s < 0}
  G_max: {unit: dBi, about: maximum gain}
  L_r: {unit: m, about: radial size of the radiating area, range: L_r > 0}
  L_t: {unit: m, about: transverse size of the radiating area, range: L_t > 0}
  SLR: {unit: dB, about: maximum gain minus the first side lobe's, range: SLR > 0}
  l: {about: number of secondary lobes, integer: true, range: 1 <= l <= 1000}

angles:
  psi: {kind: off-axis, about: angle from the main beam's direction}
  theta: {kind: off-axis, about: angle from the centre of the beam, ref: recommends 1.4}
  phi: {kind: rotation, about: rotation about the beam's centre from the radial axis, ref: recommends 1.4}

scope:
  - {require: f < 30, ref: Title}

patterns:
  envelope:
    about: circular or elliptical beam
    ref: recommends 1.2
    takes: [G_m, psi_b, L_N, z, L_F, D, f, wavelength, D_over_lambda, psi]
    derived:
      a:
        by: L_N
        table:
          -15: 2.58*sqrt(1 - 1.4*log(z))
          -20: 2.58*sqrt(1 - 1.0*log(z))
          -25: 2.58*sqrt(1 - 0.6*log(z))
          -30: 2.58*sqrt(1 - 0.4*log(z))
        about: end of the main lobe in half beamwidths
        ref: Table 1
        flaw: long-beam
      b: {value: 6.32, ref: Table 1}
      alpha: {value: 1.5, ref: Table 1}
      X: {value: G_m + L_N + 25*log(b*psi_b), unit: dBi}
      Y: {value: b*psi_b*10^(0.04*(G_m + L_N - L_F)), unit: deg, about: start of the far-out side lobes}
      L_B: {value: "max(15 + L_N + 0.25*G_m + 5*log(z), 0)", unit: dBi, about: back-lobe level}
    segments:
      - for: 0 < psi <= a*psi_b
        gain: G_m - 3*(psi/psi_b)^alpha
        ref: recommends 1.2, equation (1)
        flaw: boresight
      - for: a*psi_b < psi <= 0.5*b*psi_b
        gain: G_m + L_N + 20*log(z)
        ref: recommends 1.2, equation (2a)
        step: {size: L_N + 20*log(z) + 3*a^alpha, why: the main lobe does not end at the side-lobe level}
      - for: 0.5*b*psi_b < psi <= b*psi_b
        gain: G_m + L_N
        ref: recommends 1.2, equation (2b)
        step: {size: -20*log(z), why: the allowance for an elliptical beam ends here}
      - for: b*psi_b < psi <= Y
        gain: X - 25*log(psi)
        ref: recommends 1.2, equation (3)
        flaw: low-gain
      - for: Y < psi <= 90
        gain: L_F
        ref: recommends 1.2, equation (4a)
        flaw: wide-beam
      - for: 90 < psi <= 180
        gain: L_B
        ref: recommends 1.2, equation (4b)
        step: {size: L_B - L_F, why: as printed}
    flaw: weak-peak
    examples:
      - {G_m: 35, psi_b: 1.6, L_N: -25,
         psi:  [ 0, 1.6,   4.128, 4.129, 10.112,      20, 25.5, 90, 90.1],
         gain: [35,  32, 22.5677,    10,     10,  2.5952,    0,  0,    0]}
      - {G_m: 40, psi_b: 0.8, L_N: -20, z: 1.5, L_F: -3, psi: [2, 2.528, 2.529, 60, 91], gain: [23.5218, 23.5218, 20, -3, 5.8805]}

  small-aperture:
    about: apertures under 35 wavelengths, with any crossing level
    ref: recommends 1.3
    takes: [G_m, psi_b, L_s, L_F, D, f, wavelength, D_over_lambda, psi]
    scope:
      - require: D/wavelength < 35
    derived:
      Y: {value: psi_b*(-L_s/3)^(1/2), unit: deg, about: end of the main beam}
      Z: {value: Y*10^(0.04*(G_m + L_s - L_F)), unit: deg, about: start of the far-out side lobes}
    segments:
      - for: 0 <= psi <= psi_b
        undefined: Recommends 1.3 starts at the edge of the 3 dB beam. For a main beam, use S.1528-0/envelope.
        reading: no-main-beam
      - for: psi_b < psi < Y
        gain: G_m - 3*(psi/psi_b)^2
        flaw: [joins, high-crossing]
      - for: Y < psi < Z
        gain: G_m + L_s - 25*log(psi/Y)
        flaw: [joins, low-gain]
      - for: Z < psi < 180
        gain: L_F
        flaw: back
    examples:
      - {G_m: 35, psi_b: 1.6, L_s: -12, L_F: 3, source: Annex 1, derived: {Y: 3.2, Z: 20.0}, tolerance: 0.2}
      - {G_m: 30, psi_b: 2.8, L_s: -9, psi: [2.8, 4, 10, 180], gain: [undefined, 23.8776, 13.1430, 0]}

  meo:
    about: recommends 1.3 for a satellite in medium Earth orbit
    ref: recommends 1.3
    takes: [G_m, psi_b, L_F, D, f, wavelength, D_over_lambda, psi]
    scope:
      - require: D/wavelength < 35
    use: small-aperture
    with: {L_s: -12}
    examples:
      - {G_m: 35, psi_b: 1.6, L_F: 3, source: Annex 1, psi: [3.2, 10, 25], gain: [23, 10.6, 3], tolerance: 0.05}

  leo:
    about: recommends 1.3 for a satellite in low Earth orbit
    ref: recommends 1.3
    takes: [G_m, psi_b, L_F, D, f, wavelength, D_over_lambda, psi]
    scope:
      - require: D/wavelength < 35
    use: small-aperture
    with: {L_s: -6.75}
    examples:
      - {G_m: 35, psi_b: 1.6, L_F: 5, source: Annex 1, psi: [2.4, 10, 25], gain: [28.25, 12.76, 5]}

  taylor:
    about: side lobes and nulls of a circular Taylor illumination
    ref: recommends 1.4
    takes: [G_max, L_r, L_t, f, wavelength, SLR, l, theta, phi]
    derived:
      A: 1/pi*acosh(10^(SLR/20))
      sigma: {value: J1_zero(l)/pi/sqrt(A^2 + (l - 1/2)^2), reading: zero-of-J1}
      u: pi/wavelength*sqrt((L_r*sin(theta)*cos(phi))^2 + (L_t*sin(theta)*sin(phi))^2)
    segments:
      - for: 0 <= theta <= 180
        gain: >-
          G_max + 20*log(abs(2*J1(u)/u*product((1 - u^2/(pi^2*sigma^2*(A^2 + (i - 1/2)^2)))/(1 - (u/J1_zero(i))^2), i, 1, 3)))
        reading: sign
    aperture: max(L_r, L_t)/wavelength
    flaw: weak-taper
    examples:
      - {G_max: 0, L_r: 0.08, L_t: 0.08, f: 12, SLR: 20, l: 4, source: Annex 2, derived: {A: 0.95277, sigma: 1.1692}, tolerance: 0.0001}
      - {G_max: 34, L_r: 0.4, L_t: 0.65, f: 12, SLR: 20, l: 4, phi: 30, theta: [0, 2, 5, 40], gain: [34.0000, 28.8130, 13.1311, -30.0167]}

flaws:
  boresight:
    kind: missing-end
    ref: recommends 1.2
    why: The first range leaves out 0°.
  long-beam:
    kind: no-value
    ref: Table 1
    why: a is not real for a long beam, from z = 5.18 at −15 dB, so a smaller z or a lower L_N is needed.
  low-gain:
    kind: overlap
    ref: recommends 1.2 and 1.3
    why: The sloping range ends before it starts when the side lobes lie below L_F.
  wide-beam:
    kind: overlap
    ref: recommends 1.2
    why: Y passes 90° when the gain is high for the beamwidth, as for 35 dBi, 3° and −15 dB.
  weak-peak:
    kind: above-peak
    ref: recommends 1.2
    why: With a low G_m or a long beam, the back lobe or the first side lobe lies above G_m.
  joins:
    kind: missing-angle
    ref: recommends 1.3
    why: No range includes Y or Z. Annex 1 gives each to the range below it.
  back:
    kind: missing-end
    ref: recommends 1.3
    why: The last range leaves out 180°.
  high-crossing:
    kind: overlap
    ref: recommends 1.3
    why: Y lies inside psi_b when L_s is above −3 dB.
  weak-taper:
    kind: above-peak
    ref: recommends 1.4
    why: With an SLR of only a few dB, or l far from 4, a side lobe lies above G_max.

readings:
  minor-axis:
    ref: recommends 1.2
    text: Without psi_b, the estimate for the minor axis is taken. Along the major axis, give z times that value.
    why: The text estimates both, and asks for the real value where it is known.
  no-main-beam:
    ref: recommends 1.3
    text: There is no gain up to psi_b.
    why: The first range starts there, in Annex 1 too.
  orbits:
    ref: recommends 1.3
    text: The MEO and LEO patterns are the general form with their L_s, and take G_m.
    why: Annex 1 works them out so. The two lines in D/λ are that form with G_m 8 dB above 20 log(D/λ).
  sign:
    ref: recommends 1.4
    text: The logarithm is added to G_max, and the three roots are the exact zeros of J1, printed as πμ.
    why: Subtracting it, as printed, would turn each null into a peak. Annex 2's rounded roots would leave poles.
  zero-of-J1:
    ref: recommends 1.4
    text: J0(l) is the lth zero of J1, over π.
    why: Only that gives the σ of Annex 2.
    departs: [{printed: J0(l), ours: J1_zero(l)/pi}]
  back:
    ref: recommends 1.4
    text: The formula holds at every angle, so the back mirrors the front. The nulls have no floor.
    why: The text limits neither, and leaves the nulls to further study.

notes:
  recommends 1.1: A measured pattern comes before any of these.
  Note 1: The values for elliptical beams are provisional.
