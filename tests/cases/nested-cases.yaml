format: 1
id: nested-cases
date: 2020-01
default: main
parameters:
  x:
    about: a property
    unit: MHz
    range: 0.1 < x <= 0.9
  x2:
    about: a property
    unit: deg
    range: 0.5 < x2 < 20
    default: 4.4
  option:
    about: a property
    default: true
  x3:
    about: a property
    unit: m2
    range: 0.5 <= x3 <= 20
derived:
  G_0:
    value: 38 + sqrt(0.9 - x) + 9*(x2 - 0.5)/19.5 + excess
    ref: '1'
  excess:
    cases:
    - when: x > 0.34
      value: sqrt(x - 0.34)
    - when: not (x > 0.34)
      value: '0'
    ref: '1'
  phi_m:
    value: 1 + 7*(x - 0.1)/0.8
    ref: '1'
  G_side:
    value: G_0 - 11
    ref: '1'
  phi_m2:
    value: 12 + 18*(x - 0.1)/0.8
    ref: '1'
  G_side2:
    value: G_0 - 12 - 9
    ref: '1'
patterns:
  main:
    ref: '1'
    cases:
    - when: option
      segments:
      - for: 0 <= phi <= phi_m
        gain: G_0 - 11*phi/phi_m
      - for: phi_m < phi <= 16.86
        gain: G_side - 18*(phi - phi_m)/(16.86 - phi_m)
      - for: 16.86 < phi
        gain: G_side - 18 - 25*log(phi/16.86)
    - when: not option
      segments:
      - for: phi < 1
        gain: G_0 - 12*sin(90*phi/1)
      - for: 1 <= phi <= phi_m2
        gain: G_0 - 12 - 9*((phi - 1)/(phi_m2 - 1))^2
      - cases:
        - when: x2 < 2.45 and x3 < 2.45
          segments:
          - for: phi_m2 < phi < 0.5*(phi_m2) + 0.5*(180)
            gain: G_side2 - 0.1*(phi - phi_m2)
          - for: 0.5*(phi_m2) + 0.5*(180) + (-0.05) <= phi <= 180
            gain: G_side2 - 0.1*(phi - phi_m2)
        - when: not (x2 < 2.45 and x3 < 2.45)
          segments:
          - for: phi_m2 < phi <= 180
            gain: G_side2 - 0.1*(phi - phi_m2)
    floor:
      gain: G_0 - 30
      when: 0.3 <= x < 0.58
