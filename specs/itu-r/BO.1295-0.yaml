# yaml-language-server: $schema=../schema.json
format: 1
id: BO.1295-0
title: Feeder-link earth stations for planning in Regions 1 and 3, at 14 and 17 GHz
date: 1997-10
provenance: text
source: ITU's English PDF.
station: earth
services: [broadcasting-satellite, fixed-satellite]
band: [14.5, 18.1]
default: co-polar

parameters:
  G_max: {unit: dBi, about: on-axis gain, default: 57, ref: Annex 1}
  E:
    unit: dB
    about: on-axis e.i.r.p. in dBW (the result is then in dBW too)
    default: G_max
    ref: Annex 1
    reading: gain

peak: E

patterns:
  co-polar:
    about: curve A′
    ref: Annex 1
    segments:
      - for: 0 <= phi <= 0.1
        gain: E
      - for: 0.1 < phi <= 0.32
        gain: E - 21 - 20*log(phi)
        step: {size: -1, why: as printed}
      - for: 0.32 < phi <= 0.54
        gain: E - 5.7 - 53.2*phi^2
        step: {size: -0.045, why: the breakpoint is rounded}
      - for: 0.54 < phi <= 36.31
        gain: E - 28 - 25*log(phi)
        step: {size: -0.097, why: the breakpoint is rounded}
      - for: 36.31 < phi
        gain: E - 67
        step: {size: 0.0007, why: 36.31° is rounded from 36.308°}
    examples:
      - {G_max: 57,
         phi:  [ 0, 0.1,  0.1001,    0.32,  0.3201,    0.54,  0.5401,    36.31, 36.32, 180],
         gain: [57,  57, 55.9913, 45.8970, 45.8489, 35.7869, 35.6881, -10.0007,   -10, -10]}
      - {E: 84, phi: [0, 1], gain: [84, 56]}
      - {phi: [0], gain: [57]}

  cross-polar:
    about: curve B′
    ref: Annex 1
    segments:
      - for: 0 <= phi <= 1.91
        gain: E - 35
      - for: 1.91 < phi <= 36.31
        gain: E - 28 - 25*log(phi)
        step: {size: -0.026, why: 1.91° is rounded from 1.905°}
      - for: 36.31 < phi
        gain: E - 67
        step: {size: 0.0007, why: 36.31° is rounded from 36.308°}
    examples:
      - {G_max: 57, phi: [0, 1.91, 1.911, 36.31, 36.32, 180], gain: [22, 22, 21.9685, -10.0007, -10, -10]}

readings:
  gain:
    ref: Annex 1
    text: Without E, the on-axis gain takes its place and the result is a gain in dBi.
    why: The text gives e.i.r.p., which differs from the gain only by the transmitter's power.
  angle:
    ref: Annex 1
    text: The text's off-axis angle θ is phi here.
    why: Every pattern takes its off-axis angle under that name.

notes:
  recommends 1: Adopts the curves of Figure 1 and Annex 1 for replanning.
  Annex 1, last lines: Planning assumes 57 dBi, from 5 m at 17.3 to 18.1 GHz or 6 m at 14.5 to 14.8 GHz.
