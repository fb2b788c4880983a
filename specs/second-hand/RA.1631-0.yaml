# yaml-language-server: $schema=../schema.json
format: 2
id: RA.1631-0
title: Radio telescopes, in studies of non-GSO satellite systems
date: 2003-05
provenance: second-hand
sources:
  - bwinkel/pycraf 2.1.0
  - imcvampire/traficom-sinceai-2026 at 7901f4d
  - SJJThe/RadioMdl at 156bf2e
source: >-
  Programs on GitHub. The reference pattern rests on pycraf and traficom, and the Bessel beam on pycraf and RadioMdl.
  pycraf was run, traficom was retyped and run, and RadioMdl was read.
later_edition: RadioMdl cites an RA.1631-1, whose text we have not seen.
station: earth
services: [radio astronomy]
default: reference

include: dish
parameters:
  eta: {about: aperture efficiency, range: 0 < eta <= 1, default: 1, reading: efficiency}

derived:
  G_max: {value: 10*log(eta*(pi*D/wavelength)^2), unit: dBi, about: maximum gain, ref: clause unknown}

aperture: D/wavelength

patterns:
  reference:
    about: parabolic main lobe and smooth side lobes
    ref: clause unknown
    scope:
      - {require: D/wavelength > 2.2, reading: smallest-dish}
    derived:
      G_1: {value: -1 + 15*log(D/wavelength), unit: dBi, about: gain of the first side lobe}
      phi_m: {value: 20*wavelength/D*sqrt(G_max - G_1), unit: deg, about: end of the main lobe, flaw: low-efficiency}
      phi_r: {value: 15.85*(D/wavelength)^-0.6, unit: deg, about: end of the plateau}
    segments:
      - for: 0 <= phi < phi_m
        gain: G_max - 2.5e-3*(D/wavelength*phi)^2
      - for: phi_m <= phi < phi_r
        gain: G_1
        flaw: small-dish
      - for: phi_r <= phi < 10
        gain: 29 - 25*log(phi)
        step: {size: -0.0007, why: 15.85 is rounded from 15.849}
      - for: 10 <= phi < 34.1
        gain: 34 - 30*log(phi)
      - for: 34.1 <= phi < 80
        gain: -12
        step: {size: -0.017, why: 34.1° is rounded from 34.145°}
      - for: 80 <= phi < 120
        gain: -7
        step: {size: 5, why: as in every source}
      - for: 120 <= phi <= 180
        gain: -12
        step: {size: -5, why: as in every source}
    examples:
      - {D: 100, f: 1.42, source: pycraf,
         phi: [0, 0.202, 6.1548, 40.3703], gain: [63.4524, 40.5659, 9.2697, -12.0000]}
      - {D: 25, wavelength: 0.21, eta: 0.6, source: pycraf,
         phi: [0, 0.2153, 5.6334, 40.3703], gain: [49.2389, 47.5966, 10.2307, -12.0000]}
      - {D: 25, f: 0.61, source: pycraf,
         phi: [0, 0.2213, 5.6321, 40.3703], gain: [44.0720, 43.7552, 10.2332, -12.0000]}

  bessel:
    about: the main beam and near side lobes of a uniform aperture, within 1°
    ref: clause unknown
    scope:
      - {require: D/wavelength > 100, reading: large-dish}
    derived:
      x: pi*D*phi/(360*wavelength)
      phi_0: {value: 69.88/(D/wavelength), unit: deg, about: first null}
      B: 10^3.2*pi^2*(pi*D/(360*wavelength))^2
      G_side:
        unit: dBi
        about: side lobes
        cases:
          - {when: phi < 1, value: 10*log(B*(cos_rad(2*pi*x - 3*pi/4 + 0.0953)/(pi*x))^2)}
          - when: 1 <= phi < 10
            value: 29 - 25*log(phi)
            step: {at_least: -3, why: the lobes give way to the smooth curve wherever 1° falls among them}
          - {when: 10 <= phi < 34.1, value: 34 - 30*log(phi)}
          - {when: 34.1 <= phi < 80, value: -12, step: {size: -0.017, why: 34.1° is rounded from 34.145°}}
          - {when: 80 <= phi < 120, value: -7, step: {size: 5, why: as in every source}}
          - {when: phi >= 120, value: -12, step: {size: -5, why: as in every source}}
    segments:
      - for: 0 <= phi < phi_0
        gain: G_max + 20*log(abs(J1(2*pi*x)/(pi*x)))
      - for: phi_0 <= phi <= 180
        gain: G_side
        step: {size: -2.621 - 10*log(eta), why: both formulas are close to their null at phi_0}
    flaw: weak-peak
    examples:
      - {D: 100, f: 1.42, source: pycraf,
         phi: [0, 1.0075, 7.2065, 121.7212], gain: [63.4524, 28.9189, 7.5569, -12.0000]}
      - {D: 25, wavelength: 0.21, eta: 0.6, source: pycraf,
         phi: [0, 0.3158, 0.5866, 6.0917], gain: [49.2389, 44.1245, -15.7844, 9.3815]}
      - {D: 32, f: 10.65, eta: 0.7, source: pycraf,
         phi: [0, 0.9183, 1.0726, 7.7593], gain: [69.5076, -51.8749, 28.2391, 6.7544]}

flaws:
  small-dish:
    kind: overlap
    ref: clause unknown
    why: phi_m passes phi_r for D/λ below 77.5, at an efficiency of 1.
  low-efficiency:
    kind: no-value
    ref: our reading of the efficiency
    why: phi_m is not real when a very low efficiency puts G_max below G_1.
  weak-peak:
    kind: above-peak
    ref: our reading of the efficiency
    why: The efficiency does not scale B, so with a very low one the side lobes lie above G_max.

readings:
  efficiency:
    ref: maximum gain
    text: eta scales G_max, and not B. Only eta = 1 rests on two sources.
    why: pycraf adds it, after ITU's handbook of radio astronomy. traficom has none, and RadioMdl takes G_max as given.
  first-match:
    ref: main lobe
    text: Where phi_m passes phi_r, the main lobe runs on to phi_m, with a warning.
    why: traficom does so. pycraf starts the side lobes at phi_r, which differs by 4.9 dB at D/λ = 51.
  smallest-dish:
    ref: size
    text: The dish must be over 2.2 wavelengths across.
    why: No source states a limit, but phi_r passes 10° just below that one.
  large-dish:
    ref: Bessel beam
    text: The dish must be over 100 wavelengths across.
    why: Below that the sources part, as pycraf keeps G_1 from 1° to phi_r and RadioMdl does not.
  squared-cosine:
    ref: Bessel beam
    text: The cosine is squared, so every lobe has a gain.
    why: RadioMdl does so. pycraf has the same cosine, but gives NaN where it is negative.
  back:
    ref: back lobe
    text: Exactly 120° takes −12 dBi.
    why: RadioMdl lists it in both ranges, and ends with that value as the others do.

notes:
  Clauses: Only traficom cites one, § 2, so none is cited here.
