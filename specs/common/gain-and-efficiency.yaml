# A dish that the Bureau sizes from its gain and efficiency. Use it with `include: gain-and-efficiency`.
parameters:
  G_max: {unit: dBi, about: boresight gain}
  eta: {about: "antenna efficiency (if unknown, 0.7 in the Appendix 30B Plan and 0.6 elsewhere)", range: 0 < eta <= 1}
