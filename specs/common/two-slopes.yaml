# Side lobes that a filing gives as two slopes, which change at phi_1. Use it with `include: two-slopes`.
parameters:
  G_max: {unit: dBi, about: boresight gain}
  CoefA: {unit: dBi, about: gain of the first slope at 1°}
  CoefB: {unit: dB, about: fall of the first slope per decade}
  CoefC: {unit: dBi, about: gain of the second slope at 1°}
  CoefD: {unit: dB, about: fall of the second slope per decade}
  phi_1: {unit: deg, about: end of the first slope, symbol: Phi1, range: 0 < phi_1 <= 180}
