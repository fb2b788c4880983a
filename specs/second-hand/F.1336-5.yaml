# yaml-language-server: $schema=../schema.json
format: 2
id: F.1336-5
title: Omnidirectional and sectoral antennas, 400 MHz to 70 GHz
date: 2019-01
provenance: second-hand
sources:
  - murzabaevb/antennas at bb4f5d9
  - n9tax/PathLess at f1f551a
  - bwinkel/pycraf 2.1.0
  - Radio-Spectrum/SHARC at 65bac3b and a061fa3
  - open-afc-project/openafc at 717d349
source: >-
  Programs on GitHub. The omnidirectional patterns rest on murzabaevb and PathLess, with SHARC for the peak and
  openafc (edition 4) for the average. The sectoral peak rests on PathLess and SHARC, and the average on PathLess
  and pycraf. PathLess was retyped and run, SHARC's omnidirectional pattern was read, and the rest were run.
station: terrestrial
services: [fixed, mobile]
band: [0.4, 70]

parameters:
  G_0: {unit: dBi, about: maximum gain}
  k: {about: side-lobe factor (0.7 for a typical antenna up to 3 GHz; 0 for an improved one or above 3 GHz), range: 0 <= k <= 0.99, ref: recommends 2.3 and 2.4}
  phi_3: {unit: deg, about: 3 dB beamwidth in azimuth, range: 0 < phi_3 < 360}
  theta_3:
    unit: deg
    about: 3 dB beamwidth in elevation
    range: theta_3 > 0
    default: 31000*10^(-0.1*G_0)/phi_3
    ref: recommends 3.3, equation (3a)
  k_p: {about: factor for the lowest gain with peak side lobes, range: 0 <= k_p <= 1, default: 0.7, ref: recommends 3.1.1}
  k_a: {about: factor for the lowest gain with average side lobes, range: 0 <= k_a <= 1, default: 0.7, ref: recommends 3.1.2}
  k_h: {about: azimuth factor (0.7 for an improved antenna), range: 0 <= k_h <= 1, default: 0.8, ref: recommends 3.1}
  k_v: {about: elevation factor (0.3 for an improved antenna), range: 0 <= k_v <= 1, default: 0.7, ref: recommends 3.1}
  beta: {unit: deg, about: electrical tilt (positive down), range: -90 < beta < 90, default: 0, ref: recommends 2.5 and 3.5}
  f: {unit: GHz, about: frequency (only to test the scope), range: f > 0}

angles:
  phi: {kind: azimuth, about: azimuth from the boresight}
  theta: {kind: elevation, about: angle above the antenna's horizontal plane}

derived:
  theta_e:
    unit: deg
    about: elevation with the electrical tilt
    ref: recommends 2.5, equation (1e)
    cases:
      - {when: theta + beta >= 0, value: 90*(theta + beta)/(90 + beta)}
      - {when: theta + beta < 0, value: 90*(theta + beta)/(90 - beta)}
  x_h: {value: abs(phi)/phi_3, about: azimuth in beamwidths, ref: recommends 3.1}
  lambda_kh: {value: 3*(1 - 0.5^-k_h), ref: recommends 3.1}

patterns:
  omnidirectional-peak:
    about: omnidirectional, peak side lobes
    ref: recommends 2.1
    takes: [G_0, k, beta, f, theta]
    along: theta
    scope:
      - {require: 0.4 <= f <= 70, ref: recommends 2}
    derived:
      theta_3: {value: 107.6*10^(-0.1*G_0), unit: deg, about: 3 dB beamwidth in elevation, ref: "recommends 2.1, equation (1b)"}
      theta_4: {value: theta_3*sqrt(1 - log(k + 1)/1.2), unit: deg, about: end of the main lobe}
      G:
        unit: dBi
        cases:
          - {when: abs(theta_e) < theta_4 and abs(theta_e) < theta_3, value: G_0 - 12*(abs(theta_e)/theta_3)^2}
          - {when: theta_4 <= abs(theta_e) < theta_3, value: G_0 - 12 + 10*log(k + 1)}
          - {when: theta_3 <= abs(theta_e), value: G_0 - 12 + 10*log((abs(theta_e)/theta_3)^-1.5 + k)}
    gain: G
    peak: G_0
    examples:
      - {G_0: 10, k: 0.7, source: murzabaevb,
         theta: [-90, -61.77, -30.41, 0], gain: [-3.2998, -3.1199, -2.4073, 10.0000]}
      - {G_0: 8, k: 0.7, beta: 6, source: murzabaevb,
         theta: [-90, -63.83, -35.56, -6.01], gain: [-5.0653, -4.7346, -3.6054, 8.0000]}
      - {G_0: 3, k: 0.3, beta: -10, source: murzabaevb,
         theta: [-90, -60.16, 10.06, 37.32], gain: [-10.1701, -8.6287, 3.0000, -0.8978]}

  omnidirectional-average:
    about: omnidirectional, average side lobes
    ref: recommends 2.2, equation (1d)
    takes: [G_0, k, beta, f, theta]
    along: theta
    scope:
      - {require: 0.4 <= f <= 70, ref: recommends 2}
    derived:
      theta_3: {value: 107.6*10^(-0.1*G_0), unit: deg, about: 3 dB beamwidth in elevation, ref: "recommends 2.1, equation (1b)"}
      theta_5: {value: theta_3*sqrt(1.25 - log(k + 1)/1.2), unit: deg, about: end of the plateau}
      G:
        unit: dBi
        cases:
          - {when: abs(theta_e) < theta_3, value: G_0 - 12*(abs(theta_e)/theta_3)^2}
          - when: theta_3 <= abs(theta_e) < theta_5
            value: G_0 - 15 + 10*log(k + 1)
            step: {size: -3 + 10*log(k + 1), why: the main lobe does not end at the plateau}
          - when: theta_5 <= abs(theta_e)
            value: G_0 - 15 + 10*log((abs(theta_e)/theta_3)^-1.5 + k)
            step: {at_most: 0, why: the side-lobe curve meets the plateau at theta_3 and not at theta_5}
    gain: G
    peak: G_0
    examples:
      - {G_0: 10, k: 0.7, source: murzabaevb,
         theta: [-90, -58.6, 0.0, 29.5], gain: [-6.2998, -6.0864, 10.0000, -5.3608]}
      - {G_0: 8, k: 0.7, beta: 6, source: murzabaevb,
         theta: [-90, -6.03, 25.47, 56.54], gain: [-8.0653, 8.0000, -6.4330, -7.6709]}
      - {G_0: 3, k: 0.3, beta: -10, source: murzabaevb,
         theta: [-90, 9.75, 34.2, 63.27], gain: [-13.1701, 2.9998, -0.0584, -11.3794]}

  sectoral-peak:
    about: sectoral, peak side lobes, 400 MHz to 6 GHz
    ref: recommends 3.1.1
    takes: [G_0, phi_3, theta_3, k_p, k_h, k_v, beta, f, phi, theta]
    scope:
      - {require: 0.4 <= f <= 6, ref: recommends 3.1}
      - {require: 0.1 <= theta_3 <= 180, reading: limits}
      - {require: G_180 < 0, reading: limits}
    derived:
      G_180:
        value: -12 + 10*log(1 + 8*k_p) - 15*log(180/theta_3)
        unit: dB
        about: lowest relative gain
        ref: recommends 3.1.1, equation (2b1)
      G_hr:
        unit: dB
        about: relative gain in azimuth
        ref: recommends 3.1.1, equation (2b2)
        cases:
          - {when: x_h <= 0.5, value: "max(-12*x_h^2, G_180)"}
          - {when: x_h > 0.5, value: "max(-12*x_h^(2 - k_h) - lambda_kh, G_180)"}
      G_hr_back: {value: "max(-12*(180/phi_3)^(2 - k_h) - lambda_kh, G_180)", unit: dB, about: G_hr at 180°}
      R: {value: (G_hr - G_hr_back)/(0 - G_hr_back), about: horizontal gain compression, ref: "recommends 3.1.1, equation (2a2)"}
      x_k: {value: sqrt(1 - 0.36*k_v), about: end of the main lobe in beamwidths}
      C:
        about: slope of the far side lobes
        cases:
          - {when: theta_3 < 22.5, value: 10*log((180/theta_3)^1.5*(4^-1.5 + k_v)/(1 + 8*k_p))/log(22.5/theta_3)}
          - {when: theta_3 >= 22.5, value: 0, reading: wide-beam}
      lambda_kv: 12 - C*log(4) - 10*log(4^-1.5 + k_v)
      G_vr:
        unit: dB
        about: relative gain in elevation
        ref: recommends 3.1.1, equation (2b3)
        cases:
          - {when: abs(theta_e) < x_k*theta_3, value: -12*(abs(theta_e)/theta_3)^2}
          - when: x_k*theta_3 <= abs(theta_e) < 4*theta_3
            value: -12 + 10*log((abs(theta_e)/theta_3)^-1.5 + k_v)
            step: {size: -12 + 10*log(x_k^-1.5 + k_v) + 12*x_k^2, why: x_k only approximates where the two curves meet}
          - {when: 4*theta_3 <= abs(theta_e) and theta_3 < 22.5, value: -lambda_kv - C*log(abs(theta_e)/theta_3)}
          - when: 4*theta_3 <= abs(theta_e) and theta_3 >= 22.5
            value: G_180
            reading: zenith
            step: {size: G_180 + 12 - 10*log(4^-1.5 + k_v), why: a theta_3 of 22.5° leaves no room for the slope}
    gain: G_0 + G_hr + R*G_vr
    peak: G_0
    examples:
      - {G_0: 16, phi_3: 65, theta_3: 10, k_h: 0.7, k_v: 0.3, beta: 6,
         source: pycraf, phi: -2.42, theta: -33.28, gain: 0.9851}
      - {G_0: 16, phi_3: 65, theta_3: 10, k_h: 0.7, k_v: 0.3, beta: 6,
         source: pycraf, phi: -4.27, theta: -7.44, gain: 15.6632}
      - {G_0: 9, phi_3: 90, theta_3: 35, source: pycraf, phi: 55.33, theta: 32.55, gain: -1.9745}
      - {G_0: 9, phi_3: 90, theta_3: 35, source: pycraf, phi: -1.98, theta: -0.47, gain: 8.9920}
      - {G_0: 18, phi_3: 65, k_h: 0.7, k_v: 0.3, source: SHARC, phi: 42.52, theta: 44.29, gain: -1.9456}
      - {G_0: 18, phi_3: 65, k_h: 0.7, k_v: 0.3, source: SHARC, phi: -1.98, theta: -0.47, gain: 17.9425}

  sectoral-average:
    about: sectoral, average side lobes, 400 MHz to 6 GHz
    ref: recommends 3.1.2
    takes: [G_0, phi_3, theta_3, k_a, k_h, k_v, beta, f, phi, theta]
    scope:
      - {require: 0.4 <= f <= 6, ref: recommends 3.1}
      - {require: 0.1 <= theta_3 <= 180, reading: limits}
      - {require: G_180 < 0, reading: limits}
    derived:
      G_180:
        value: -15 + 10*log(1 + 8*k_a) - 15*log(180/theta_3)
        unit: dB
        about: lowest relative gain
      G_hr:
        unit: dB
        about: relative gain in azimuth
        ref: recommends 3.1.2, equation (2c2)
        cases:
          - {when: x_h <= 0.5, value: "max(-12*x_h^2, G_180)"}
          - {when: x_h > 0.5, value: "max(-12*x_h^(2 - k_h) - lambda_kh, G_180)"}
      G_hr_back: {value: "max(-12*(180/phi_3)^(2 - k_h) - lambda_kh, G_180)", unit: dB, about: G_hr at 180°}
      R: {value: (G_hr - G_hr_back)/(0 - G_hr_back), about: horizontal gain compression, ref: "recommends 3.1.1, equation (2a2)"}
      x_k: {value: sqrt(1.33 - 0.33*k_v), about: end of the main lobe in beamwidths}
      C:
        about: slope of the far side lobes
        cases:
          - {when: theta_3 < 22.5, value: 10*log((180/theta_3)^1.5*(4^-1.5 + k_v)/(1 + 8*k_a))/log(22.5/theta_3)}
          - {when: theta_3 >= 22.5, value: 0, reading: wide-beam}
      lambda_kv: 12 - C*log(4) - 10*log(4^-1.5 + k_v)
      G_vr:
        unit: dB
        about: relative gain in elevation
        ref: recommends 3.1.2, equation (2c3)
        cases:
          - {when: abs(theta_e) < x_k*theta_3, value: -12*(abs(theta_e)/theta_3)^2}
          - when: x_k*theta_3 <= abs(theta_e) < 4*theta_3
            value: -15 + 10*log((abs(theta_e)/theta_3)^-1.5 + k_v)
            step: {size: -15 + 10*log(x_k^-1.5 + k_v) + 12*x_k^2, why: x_k only approximates where the two curves meet}
          - {when: 4*theta_3 <= abs(theta_e) and theta_3 < 22.5, value: -lambda_kv - 3 - C*log(abs(theta_e)/theta_3)}
          - when: 4*theta_3 <= abs(theta_e) and theta_3 >= 22.5
            value: G_180
            reading: zenith
            step: {size: G_180 + 15 - 10*log(4^-1.5 + k_v), why: a theta_3 of 22.5° leaves no room for the slope}
    gain: G_0 + G_hr + R*G_vr
    peak: G_0
    examples:
      - {G_0: 18, phi_3: 65, source: pycraf, phi: 76.15, theta: 35.7, gain: -4.0143}
      - {G_0: 18, phi_3: 65, source: pycraf, phi: 1.92, theta: 1.38, gain: 17.5897}
      - {G_0: 16, phi_3: 65, theta_3: 10, k_h: 0.7, k_v: 0.3, beta: 6,
         source: pycraf, phi: 40.63, theta: -51.24, gain: -5.3105}
      - {G_0: 16, phi_3: 65, theta_3: 10, k_h: 0.7, k_v: 0.3, beta: 6,
         source: pycraf, phi: -3.72, theta: -6.35, gain: 15.9438}
      - {G_0: 15, phi_3: 120, beta: -3, source: pycraf, phi: 148.32, theta: -22.76, gain: -1.8809}
      - {G_0: 15, phi_3: 120, beta: -3, source: pycraf, phi: -13.74, theta: 3.36, gain: 14.8180}

readings:
  mechanical-tilt:
    ref: recommends 3.4
    text: A mechanical downtilt turns the whole pattern, as the antenna is pointed below the horizon. It combines with beta.
    why: Equations (3b) and (3c), as pycraf and murzabaevb have them, are that rotation. Only pycraf applies both tilts at once. In Python, use gain_towards with pointing=(azimuth, -tilt).
  electrical-tilt:
    ref: recommends 3.5
    text: An electrical tilt leaves the azimuth alone.
    why: pycraf and PathLess do so. murzabaevb also turns a sector's azimuth, as for a mechanical tilt.
  k:
    ref: recommends 2.3 and 2.4
    text: k has no default, and may not exceed 0.99.
    why: It depends on the antenna, and at exactly 3 GHz murzabaevb takes 0.7 and PathLess 0. Above 0.995, theta_5 is below theta_3.
  omnidirectional:
    ref: recommends 2.1 and 2.2
    text: 10 log(k + 1) stands only in the plateau, and theta_3 has no cap.
    why: hqiu-nju/scepter adds it to the side lobes too, and has no plateau in the average. PathLess alone caps theta_3 at 90°.
  slope:
    ref: recommends 3.1
    text: C has both its factor 10 and its term k_v. pycraf's peak pattern differs by up to 8.1 dB, and murzabaevb's two by up to 10 dB.
    why: pycraf drops the term and murzabaevb the factor. Only this form meets G_180 at the zenith.
  compression:
    ref: recommends 3.1
    text: R takes G_hr at 180°, and not G_180.
    why: Three sources do so. SHARC takes G_180, which differs by 5.3 dB for a sector of 120°.
  zenith:
    ref: recommends 3.1
    text: G_vr is G_180 at the zenith and nadir for a theta_3 of up to 22.5°. Above that, the curve beside them runs on.
    why: Below 22.5°, the slope itself ends at G_180. Above it pycraf and murzabaevb run on, and SHARC and PathLess jump to G_180.
  wide-beam:
    ref: recommends 3.1
    text: From a theta_3 of 22.5° on, C is 0 and has no effect.
    why: Its formula divides by zero at 22.5°, and the elevation then never passes four beamwidths.
  no-floor:
    ref: recommends 3.1
    text: G_vr has no floor, and the gain no front-to-back limit.
    why: Only PathLess has them.
  estimate:
    ref: recommends 3.3
    text: theta_3 is estimated for any phi_3. Give it yourself for a sector wider than 120°.
    why: The sources mean the estimate for sectors up to that width.
  limits:
    ref: recommends 3.1
    text: theta_3 lies from 0.1° to 180°, phi_3 is below 360°, and G_180 must be negative.
    why: R needs a gain at the back that is lower than the peak.
  left-out:
    ref: recommends 3.2 and 4, and Annex 1
    text: The sectoral patterns for 6 to 70 GHz, the low-gain pattern and the omnidirectional forms of Annex 1 are left out.
    why: Each has only one source that we can name, murzabaevb for the first two and a fork of SHARC for the last.
