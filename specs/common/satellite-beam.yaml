# A satellite's beam, whose gains are relative unless its peak gain is given. Use it with `include: satellite-beam`.
parameters:
  phi_0: {unit: deg, about: full 3 dB beamwidth in the plane of interest, range: 0 < phi_0 <= 360}
  G_max: {unit: dBi, about: boresight gain (leave it out for relative gains), default: 0, ref: § 3.5}
