# A frequency, which may be given as its wavelength. Use it with `include: frequency`.
parameters:
  f: {unit: GHz, about: frequency, range: f > 0}
  wavelength: {unit: m, about: wavelength, range: wavelength > 0, equals: 0.299792458/f}
