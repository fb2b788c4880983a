# yaml-language-server: $schema=../schema.json
format: 2
id: RR22
title: Off-axis e.i.r.p. limits of GSO earth stations (Radio Regulations, Article 22)
date: 2007
provenance: text
source: The English Article 22, Section VI, as revised up to WRC-07.
station: earth
services: [fixed-satellite]
band: [12.75, 30]
quantity: {symbol: e.i.r.p., unit: dB(W/40 kHz), about: e.i.r.p. density}

parameters:
  f: {unit: GHz, about: frequency, range: f > 0}
  N: {about: earth stations that transmit at once in one beam and one 40 kHz band, integer: true, range: N >= 1, default: 1, ref: No. 22.35}
  epsilon: {unit: deg, about: elevation angle to the GSO, range: 0 <= epsilon <= 90, default: 90, ref: No. 22.38}

patterns:
  "22.26":
    about: density in the bands from 12.75 to 14.5 GHz
    ref: No. 22.26
    takes: [f]
    scope: &bands
      - {require: 12.75 <= f <= 13.25 or 13.75 <= f <= 14.5, ref: No. 22.29}
    segments:
      - {for: 0 <= phi < 3, undefined: Article 22 sets no limit within 3° of the main-lobe axis.}
      - {for: 3 <= phi <= 7, gain: 42 - 25*log(phi)}
      - {for: 7 < phi <= 9.2, gain: 21, step: {size: 0.127, why: 21 is rounded from 20.87}}
      - {for: 9.2 < phi <= 48, gain: 45 - 25*log(phi), step: {size: -0.095, why: 21 is rounded from 20.91}}
      - {for: 48 < phi <= 180, gain: 3, step: {size: 0.031, why: 48° is rounded from 47.86°}}
    examples:
      - {phi: [2.99, 3, 7, 7.01, 9.2, 9.21, 48, 48.01], gain: [undefined, 30.0720, 20.8725, 21, 21, 20.8935, 2.9690, 3]}

  "22.27":
    about: total e.i.r.p. of an FM television carrier with energy dispersal
    ref: No. 22.27
    takes: [f]
    quantity: &total {symbol: e.i.r.p., unit: dBW, about: total e.i.r.p.}
    scope: *bands
    segments:
      - {for: 0 <= phi < 3, undefined: Article 22 sets no limit within 3° of the main-lobe axis.}
      - {for: 3 <= phi <= 7, gain: 56 - 25*log(phi)}
      - {for: 7 < phi <= 9.2, gain: 35, step: {size: 0.127, why: 35 is rounded from 34.87}}
      - {for: 9.2 < phi <= 48, gain: 59 - 25*log(phi), step: {size: -0.095, why: 35 is rounded from 34.91}}
      - {for: 48 < phi <= 180, gain: 17, step: {size: 0.031, why: 48° is rounded from 47.86°}}
    examples:
      - {phi: [2.99, 3, 7, 7.01, 9.2, 9.21, 48, 48.01], gain: [undefined, 44.0720, 34.8725, 35, 35, 34.8935, 16.9690, 17]}

  "22.28":
    about: the same without energy dispersal
    ref: No. 22.28
    takes: [f]
    quantity: *total
    scope: *bands
    use: "22.27"
    examples:
      - {phi: [3, 8, 10, 90], gain: [44.0720, 35, 34, 17]}

  "22.32":
    about: density from 29.5 to 30 GHz
    ref: No. 22.32
    scope:
      - require: 29.5 <= f <= 30
    derived:
      sharing: {value: 10*log(N), unit: dB, about: decrease for stations that share a band, ref: No. 22.35}
      increase:
        unit: dB
        about: increase at a low elevation
        ref: No. 22.38
        cases:
          - {when: epsilon <= 5, value: 2.5}
          - {when: 5 < epsilon <= 30, value: 0.1*(25 - epsilon) + 0.5}
          - {when: epsilon > 30, value: 0, reading: high-elevation}
    segments:
      - {for: 0 <= phi < 3, undefined: Article 22 sets no limit within 3° of the main-lobe axis.}
      - {for: 3 <= phi <= 7, gain: 28 - 25*log(phi) - sharing + increase, reading: adjusted}
      - {for: 7 < phi <= 9.2, gain: 7 - sharing + increase, reading: adjusted, step: {size: 0.127, why: 7 is rounded from 6.87}}
      - {for: 9.2 < phi <= 48, gain: 31 - 25*log(phi) - sharing + increase, reading: adjusted, step: {size: -0.095, why: 7 is rounded from 6.91}}
      - {for: 48 < phi <= 180, gain: -1 - sharing + increase, reading: adjusted, step: {size: 10.031, why: No. 22.39 allows for spillover}}
    examples:
      - {phi: [2.99, 3, 7, 7.01, 9.2, 9.21, 48, 48.01], gain: [undefined, 16.0720, 6.8725, 7, 7, 6.8935, -11.0310, -1]}
      - {N: 10, epsilon: 15, phi: [8], gain: [-1.5]}
      - {epsilon: 5, phi: [8], gain: [9.5]}

readings:
  high-elevation:
    ref: No. 22.38
    text: There is no increase above 30°.
    why: The table ends there, where its formula reaches zero.
  adjusted:
    ref: No. 22.32
    text: The printed limits are lowered as in No. 22.35 and raised as in No. 22.38.
    why: Both provisions change these limits, and the table prints them without either.
    departs:
      - {printed: 28 - 25*log(phi), ours: 28 - 25*log(phi) - sharing + increase}
      - {printed: 7, ours: 7 - sharing + increase}
      - {printed: 31 - 25*log(phi), ours: 31 - 25*log(phi) - sharing + increase}
      - {printed: -1, ours: -1 - sharing + increase}

notes:
  No. 22.27: With energy dispersal, the density of No. 22.26 may be exceeded by 3 dB while this total holds.
  No. 22.30: Older earth stations and networks are exempt.
  No. 22.31: Telecommand and ranging carriers may exceed No. 22.26 by 16 dB, or are exempt.
  No. 22.34: Such carriers may exceed No. 22.32 by 10 dB, or are exempt.
  No. 22.36: As a design aim, 90% of the peaks keep within No. 22.32. Its range of angles is left to further study.
  No. 22.37: The limits are for a clear sky.
