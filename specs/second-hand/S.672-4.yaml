# yaml-language-server: $schema=../schema.json
format: 2
id: S.672-4
title: Design objective for the antennas of GSO satellites
date: 1997-09
provenance: second-hand
sources:
  - Pierre-Penven/antenna-r at a9e5956
  - dajd-morse/antenna-patterns at 949c370 and b9dce6f
  - Radio-Spectrum/SHARC at 65bac3b
  - the Bureau's sheet APSREC408V01
source: >-
  Programs on GitHub. The single-feed pattern rests on antenna-r, which was read, and dajd-morse, which was retyped
  and run. The circular one rests on SHARC, which was run, on dajd-morse, and at −20 dB on the Bureau's sheet.
station: space
services: [fixed-satellite]

parameters:
  G_m: {unit: dBi, about: maximum gain in the main lobe}
  psi_b: {unit: deg, about: half the 3 dB beamwidth in the plane of interest, range: 0 < psi_b <= 90}
  L_N: {unit: dB, about: near-in side-lobe level relative to the peak, choices: [-20, -25], ref: "recommends 1, Table 1"}
  z: {about: major axis over minor axis of the beam, range: z >= 1, default: 1, ref: recommends 1}
  psi_0: {unit: deg, about: half the 3 dB beamwidth, range: 0 < psi_0 <= 90}
  L_s: {unit: dB, about: near-in side-lobe level relative to the peak, choices: [-20, -25, -30], ref: "Annex 1, § 1.1"}

angles:
  psi: {kind: off-axis, about: angle from the main beam's direction}

peak: G_m

patterns:
  single-feed:
    about: circular or elliptical beam from a single feed
    ref: recommends 1
    takes: [G_m, psi_b, L_N, z, psi]
    scope:
      - {require: z <= 7, reading: limits}
      - {require: G_m + L_N >= 0.02, reading: limits}
    derived:
      a:
        by: L_N
        table:
          -20: 2.58*sqrt(1 - log(z))
          -25: 2.58*sqrt(1 - 0.8*log(z))
        about: end of the main lobe in half beamwidths
        ref: recommends 1, Table 1
      b: {value: 6.32, ref: "recommends 1, Table 1"}
      X: {value: G_m + L_N + 25*log(b*psi_b), unit: dBi}
      Y: {value: b*psi_b*10^(0.04*(G_m + L_N)), unit: deg, about: start of the far-out side lobes}
      L_B: {value: "max(15 + L_N + 0.25*G_m + 5*log(z), 0)", unit: dBi, about: back-lobe level}
    segments:
      - for: 0 <= psi < psi_b
        undefined: S.672 starts at the edge of the 3 dB beam. For a pattern with a main beam, use APSREC408V01.
        reading: no-main-beam
      - for: psi_b <= psi <= a*psi_b
        gain: G_m - 3*(psi/psi_b)^2
        ref: recommends 1, equation (1)
      - for: a*psi_b < psi <= 0.5*b*psi_b
        gain: G_m + L_N + 20*log(z)
        ref: recommends 1, equation (2a)
        step: {size: L_N + 20*log(z) + 3*a^2, why: the main lobe does not end at the side-lobe level}
      - for: 0.5*b*psi_b < psi <= b*psi_b
        gain: G_m + L_N
        ref: recommends 1, equation (2b)
        step: {size: -20*log(z), why: the allowance for an elliptical beam ends here}
      - for: b*psi_b < psi <= Y
        gain: X - 25*log(psi)
        ref: recommends 1, equation (3)
      - for: Y < psi <= 90
        gain: 0
        ref: recommends 1, equation (4a)
        flaw: wide-beam
      - for: 90 < psi <= 180
        gain: L_B
        ref: recommends 1, equation (4b)
        step: {size: L_B, why: as in both sources}
    examples:
      - {G_m: 40, psi_b: 1, L_N: -20, source: dajd-morse (retyped),
         psi: [1, 9.7099, 23.5519, 46.7119], gain: [37.0000, 15.3376, 5.7173, 0.0000]}
      - {G_m: 30, psi_b: 2.5, L_N: -25, source: dajd-morse (retyped),
         psi: [2.6709, 4.9844, 19.6193, 115.6589], gain: [26.5758, 18.0748, 2.6493, 0.0000]}
      - {G_m: 36, psi_b: 1.2, L_N: -20, z: 2, source: dajd-morse (retyped),
         psi: [1.223, 10.1154, 21.2573, 46.7119], gain: [32.8839, 12.8729, 4.8098, 0.0000]}
      - {G_m: 45, psi_b: 0.4, L_N: -25, z: 3, source: dajd-morse (retyped),
         psi: [0.4172, 3.884, 8.5213, 32.0423], gain: [41.7365, 15.3374, 6.8068, 0.0000]}

  circular:
    about: circular beam, with side lobes down to −30 dB
    ref: Annex 1, § 1.1
    takes: [G_m, psi_0, L_s, psi]
    scope:
      - {require: G_m + L_s >= 0.02, reading: limits}
    derived:
      a: {by: L_s, table: {-20: 2.58, -25: 2.88, -30: 3.16}, about: end of the main lobe in half beamwidths}
      b: 6.32
      psi_1: {value: psi_0*10^((G_m + L_s + 20)/25), unit: deg, about: where the side lobes reach 0 dBi, reading: end-of-slope}
    segments:
      - for: 0 <= psi < psi_0
        undefined: S.672 starts at the edge of the 3 dB beam. For a pattern with a main beam, use APSREC408V01.
        reading: no-main-beam
      - for: psi_0 <= psi <= a*psi_0
        gain: G_m - 3*(psi/psi_0)^2
      - for: a*psi_0 < psi <= b*psi_0
        gain: G_m + L_s
        step: {size: L_s + 3*a^2, why: a is rounded}
      - for: b*psi_0 < psi <= psi_1
        gain: G_m + L_s + 20 - 25*log(psi/psi_0)
        step: {size: -0.018, why: b is rounded from 6.310}
      - for: psi_1 < psi <= 180
        gain: 0
    examples:
      - {G_m: 32.4, psi_0: 2, L_s: -20, source: SHARC,
         psi: [2.0082, 13.6996, 27.4797, 131.6169], gain: [29.3753, 11.5081, 3.9505, 0.0000]}
      - {G_m: 35, psi_0: 1.6, L_s: -25, source: SHARC,
         psi: [1.6074, 3.4338, 14.1292, 131.6169], gain: [31.9722, 21.1824, 6.3501, 0.0000]}
      - {G_m: 51, psi_0: 0.325, L_s: -30, source: SHARC,
         psi: [0.326, 1.0817, 6.2582, 131.6169], gain: [47.9815, 21.0000, 8.8858, 0.0000]}

flaws:
  wide-beam:
    kind: overlap
    ref: recommends 1
    why: Y passes 90° when the gain is high for the beamwidth.

readings:
  no-main-beam:
    ref: recommends 1 and Annex 1
    text: There is no gain inside the 3 dB beam. Its edge has one.
    why: >-
      antenna-r says that the text sets none there, and Annex 1 of S.1528-0 starts S.672 at that edge. SHARC fills
      the beam with G_m, and the others with the parabola. SHARC and antenna-r include the edge; S.1528-0 does not.
  main-lobe:
    ref: recommends 1, Table 1
    text: a is a square root, and the main lobe's exponent is 2.
    why: Both sources agree. A comment in hqiu-nju/scepter has no root, and the exponent 1.5 of S.1528.
  first-match:
    ref: recommends 1
    text: Where Y passes 90°, equation (3) runs on to Y, with a warning.
    why: antenna-r does so. dajd-morse changes to equation (4b) at 90°.
  end-of-slope:
    ref: Annex 1, § 1.1
    text: psi_1 is where the slope meets 0 dBi.
    why: SHARC has it there. dajd-morse works it out from b, which differs by at most 0.018 dB.
  a:
    ref: Annex 1, § 1.1
    text: At −25 dB, a is 2.88.
    why: SHARC and dajd-morse agree. S.1528-0 quotes 2.887.
  limits:
    ref: recommends 1 and Annex 1
    text: z may not exceed 7, and the near-in side lobes must lie at least 0.02 dB above 0 dBi.
    why: No source states a limit, but just beyond these the ranges are out of order.
  left-out:
    ref: recommends 2 and Annex 1
    text: Shaped beams are left out, and so is an L_s of −10 dB, for which see APSREC407V01.
    why: No source has the shaped beams, and only the Bureau has that level.
