# Side lobes that a filing gives as CoefA − CoefB log φ. Use it with `include: one-slope`.
parameters:
  G_max: {unit: dBi, about: boresight gain}
  CoefA: {unit: dBi, about: gain of the side-lobe curve at 1°}
  CoefB: {unit: dB, about: fall of the side-lobe curve per decade}
