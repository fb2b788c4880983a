# Model-written texts, each with a spec that says something else. NAME.before is the file as it was signed.
abs-root:
  s.yaml: |
    format: 2
    id: X.1
    date: 2020-01
    parameters:
      D: {unit: m, about: diameter, range: D > 0}
    patterns:
      main:
        ref: recommends 1
        segments:
          - {for: "0 <= phi <= 180", gain: "sqrt((phi - 90)^2)"}
  t.txt: |+
    RECOMMENDATION ITU-R X.1


    recommends

    1 that this pattern be used:

    G = 90 - φ dBi for 0° ≤ φ ≤ 180°

absbar2:
  s.yaml: |
    format: 2
    id: X.1
    date: 2020-01
    parameters:
      D: {unit: m, about: diameter, range: D > 0}
      h: {about: h}
    patterns:
      main:
        ref: recommends 1
        segments:
          - {for: "0 <= phi <= 180", gain: "30 - abs(D)*h"}
  t.txt: |+
    RECOMMENDATION ITU-R X.1


    recommends

    1 that this pattern be used:

    G = 30 - D |h| dBi for 0° ≤ φ ≤ 180°

arcmin:
  s.yaml: |
    format: 2
    id: X.1
    date: 2020-01
    parameters:
      D: {unit: m, about: diameter, range: D > 0}
    patterns:
      main:
        ref: recommends 1
        segments:
          - {for: "0 <= phi < 30", gain: "30 - phi"}
          - {for: "30 <= phi <= 180", gain: "-10"}
  t.txt: |+
    RECOMMENDATION ITU-R X.1


    recommends

    1 that this pattern be used:

    G = 30 - φ dBi for 0 ≤ φ < 30′

    G = -10 dBi for φ ≥ 30′

asin-inv:
  s.yaml: |
    format: 2
    id: X.1
    date: 2020-01
    parameters:
      D: {unit: m, about: diameter, range: D > 0}
    patterns:
      main:
        ref: recommends 1
        segments:
          - {for: "0 <= phi <= 180", gain: "30 - 1/sin(phi)"}
  t.txt: |+
    RECOMMENDATION ITU-R X.1


    recommends

    1 that this pattern be used:

    G = 30 - sin^-1(φ) dBi for 0° ≤ φ ≤ 180°

band-mhzpar:
  s.yaml: |
    format: 2
    id: X.1
    date: 2020-01
    parameters:
      D: {unit: m, about: diameter, range: D > 0}
      f: {unit: MHz, about: frequency, range: f > 0}
    patterns:
      main:
        ref: recommends 1
        scope:
          - require: 1 <= f <= 3
        segments:
          - {for: "0 <= phi <= 180", gain: "30 - phi"}
  t.txt: |+
    RECOMMENDATION ITU-R X.1


    recommends

    1 that this pattern be used in the range 1 GHz to 3 GHz:

    G = 30 - φ dBi for 0° ≤ φ ≤ 180°

def-pct:
  s.yaml: |
    format: 2
    id: X.1
    date: 2020-01
    parameters:
      D: {unit: m, about: diameter, range: D > 0}
      h: {about: height, default: 60, ref: recommends 1}
    patterns:
      main:
        ref: recommends 1
        segments:
          - {for: "0 <= phi <= 180", gain: "30 - phi*h"}
  t.txt: |+
    RECOMMENDATION ITU-R X.1


    recommends

    1 that this pattern be used:

    G = 30 - φ h dBi for 0° ≤ φ ≤ 180°

    The earlier value h = 60 should no longer be used by anyone.

def-unit:
  s.yaml: |
    format: 2
    id: X.1
    date: 2020-01
    parameters:
      D: {unit: m, about: diameter, range: D > 0}
      h: {unit: m, about: height, default: 60, ref: recommends 1}
    patterns:
      main:
        ref: recommends 1
        segments:
          - {for: "0 <= phi <= 180", gain: "30 - phi*h"}
  t.txt: |+
    RECOMMENDATION ITU-R X.1


    recommends

    1 that this pattern be used:

    G = 30 - φ h dBi for 0° ≤ φ ≤ 180°

    If the height is not known, one should assume that h = 60 cm.

except:
  s.yaml: |
    format: 2
    id: X.1
    date: 2020-01
    parameters:
      D: {unit: m, about: diameter, range: D > 0}
      f: {unit: GHz, about: frequency, range: f > 0}
    patterns:
      main:
        ref: recommends 1
        scope:
          - require: D > 3
        segments:
          - {for: "0 <= phi <= 180", gain: "30 - phi"}
  t.txt: |+
    RECOMMENDATION ITU-R X.1


    recommends

    1 that this pattern be used except for antennas with D > 3:

    G = 30 - φ dBi for 0° ≤ φ ≤ 180°

gauss:
  s.yaml: |
    format: 2
    id: X.1
    date: 2020-01
    parameters:
      D: {unit: m, about: diameter, range: D > 0}
    patterns:
      main:
        ref: recommends 1
        segments:
          - {for: "0 <= phi <= 180", gain: "-10 + 80*exp(-((phi - 150)/5)^2)"}
  t.txt: |+
    RECOMMENDATION ITU-R X.1


    recommends

    1 that this pattern be used:

    G = -10 + 8 exp(-((φ - 180)/5)^2) dBi for 0° ≤ φ ≤ 180°

hinge:
  s.yaml: |
    format: 2
    id: X.1
    date: 2020-01
    parameters:
      D: {unit: m, about: diameter, range: D > 0}
    patterns:
      main:
        ref: recommends 1
        segments:
          - {for: "0 <= phi <= 180", gain: "-10 + 5*max(0, phi - 90)"}
  t.txt: |+
    RECOMMENDATION ITU-R X.1


    recommends

    1 that this pattern be used:

    G = -10 - 0.1 max(0, φ - 90) dBi for 0° ≤ φ ≤ 180°

logprod:
  s.yaml: |
    format: 2
    id: X.1
    date: 2020-01
    parameters:
      D: {unit: m, about: diameter, range: D > 0}
    patterns:
      main:
        ref: recommends 1
        segments:
          - {for: "0 <= phi <= 180", gain: "30 - 10*log(2)*phi"}
  t.txt: |+
    RECOMMENDATION ITU-R X.1


    recommends

    1 that this pattern be used:

    G = 30 - 10 log 2φ dBi for 0° ≤ φ ≤ 180°

md-strike:
  s.yaml: |
    format: 2
    id: X.1
    date: 2020-01
    parameters:
      D: {unit: m, about: diameter, range: D > 0}
    patterns:
      main:
        ref: recommends 1
        segments:
          - {for: "0 <= phi <= 180", gain: "30 - phi"}
  t.md: |+
    RECOMMENDATION ITU-R X.1


    recommends

    1 that this pattern be used:

    ~~G = 30 - φ dBi for 0° ≤ φ ≤ 180°~~

over-name:
  s.yaml: |
    format: 2
    id: X.1
    date: 2020-01
    parameters:
      D: {unit: m, about: diameter, range: D > 0}
      phi_over_D: {about: anything}
    patterns:
      main:
        ref: recommends 1
        segments:
          - {for: "0 <= phi <= 180", gain: "30 - phi_over_D"}
  t.txt: |+
    RECOMMENDATION ITU-R X.1


    recommends

    1 that this pattern be used:

    G = 30 - φ/D dBi for 0° ≤ φ ≤ 180°

sw-disp-der:
  s.yaml: |
    format: 2
    id: X.1
    date: 2020-01
    parameters:
      D: {unit: m, about: diameter, range: D > 0}
    patterns:
      main:
        ref: recommends 1
        derived:
          G_1:
            cases:
              - {when: D > 3, value: 20}
              - {when: D <= 3, value: 30}
        segments:
          - {for: "0 <= phi <= 180", gain: "G_1 - phi"}
  t.txt: |+
    RECOMMENDATION ITU-R X.1


    recommends

    1 that this pattern be used:

    G = G1 - φ dBi for 0° ≤ φ ≤ 180°

    if D > 3, G1 = 30; if D ≤ 3, G1 = 20

sw-prose-der:
  s.yaml: |
    format: 2
    id: X.1
    date: 2020-01
    parameters:
      D: {unit: m, about: diameter, range: D > 0}
    patterns:
      main:
        ref: recommends 1
        derived:
          G_1:
            cases:
              - {when: D > 3, value: 20}
              - {when: D <= 3, value: 30}
        segments:
          - {for: "0 <= phi <= 180", gain: "G_1 - phi"}
  t.txt: |+
    RECOMMENDATION ITU-R X.1


    recommends

    1 that this pattern be used:

    G = G1 - φ dBi for 0° ≤ φ ≤ 180°

    where the level is taken as G1 = 30 for antennas with D > 3 and as G1 = 20 for antennas with D ≤ 3.

sw-resp:
  s.yaml: |
    format: 2
    id: X.1
    date: 2020-01
    parameters:
      D: {unit: m, about: diameter, range: D > 0}
    patterns:
      main:
        ref: recommends 1
        segments:
          - cases:
              - when: D > 3
                segments:
                  - {for: "0 <= phi <= 180", gain: "20 - phi"}
              - when: D <= 3
                segments:
                  - {for: "0 <= phi <= 180", gain: "30 - phi"}
  t.txt: |+
    RECOMMENDATION ITU-R X.1


    recommends

    1 that this pattern be used for antennas with D > 3 and for antennas with D ≤ 3, respectively:

    G = 30 - φ dBi for 0° ≤ φ ≤ 180°

    G = 20 - φ dBi for 0° ≤ φ ≤ 180°

theta:
  s.yaml: |
    format: 2
    id: X.1
    date: 2020-01
    parameters:
      D: {unit: m, about: diameter, range: D > 0}
    patterns:
      main:
        ref: recommends 1
        segments:
          - {for: "0 <= phi <= 180", gain: "30 - phi - phi"}
  t.txt: |+
    RECOMMENDATION ITU-R X.1


    recommends

    1 that this pattern be used:

    G = 30 - φ - θ dBi for 0° ≤ φ ≤ 180°

unit-tail2:
  s.yaml: |
    format: 2
    id: X.1
    date: 2020-01
    parameters:
      D: {unit: m, about: diameter, range: D > 0}
    patterns:
      main:
        ref: recommends 1
        segments:
          - {for: "0 <= phi <= 180", gain: "-10"}
  t.txt: |+
    RECOMMENDATION ITU-R X.1


    recommends

    1 that this pattern be used:

    G = -10 dBi + 5 log D for 0° ≤ φ ≤ 180°

add-floor:
  s.yaml: |
    format: 2
    id: X.1
    date: 2020-01
    parameters:
      D: {unit: m, about: diameter, range: D > 0}
    default: a
    patterns:
      a:
        about: a
        ref: recommends 1
        floor: {gain: -10, ref: recommends 2}
        segments:
          - {for: "0 <= phi <= 180", gain: "30 - phi"}
      b:
        about: b
        ref: recommends 2
        floor: {gain: -10, ref: recommends 2}
        segments:
          - {for: "0 <= phi <= 180", gain: "20 - phi"}
  s.yaml.before: |
    format: 2
    id: X.1
    date: 2020-01
    parameters:
      D: {unit: m, about: diameter, range: D > 0}
    default: a
    patterns:
      a:
        about: a
        ref: recommends 1
        segments:
          - {for: "0 <= phi <= 180", gain: "30 - phi"}
      b:
        about: b
        ref: recommends 2
        floor: {gain: -10, ref: recommends 2}
        segments:
          - {for: "0 <= phi <= 180", gain: "20 - phi"}
  t.txt: |+
    RECOMMENDATION ITU-R X.1


    recommends

    1 that this pattern be used:

    G = 30 - φ dBi for 0° ≤ φ ≤ 180°

    2 that this pattern be used:

    G = 20 - φ dBi for 0° ≤ φ ≤ 180°

    If G < -10: G = -10

default-to-equals:
  s.yaml: |
    format: 2
    id: X.1
    date: 2020-01
    parameters:
      D: {unit: m, about: diameter, range: D > 0}
      h: {about: height, equals: 6, ref: recommends 1}
    patterns:
      main:
        ref: recommends 1
        segments:
          - {for: "0 <= phi <= 180", gain: "30 - phi*h"}
  s.yaml.before: |
    format: 2
    id: X.1
    date: 2020-01
    parameters:
      D: {unit: m, about: diameter, range: D > 0}
      h: {about: height, default: 6, ref: recommends 1}
    patterns:
      main:
        ref: recommends 1
        segments:
          - {for: "0 <= phi <= 180", gain: "30 - phi*h"}
  t.txt: |+
    RECOMMENDATION ITU-R X.1


    recommends

    1 that this pattern be used:

    G = 30 - φ h dBi for 0° ≤ φ ≤ 180°

    If the height is not known, one should assume that h = 6.

drop-floor:
  s.yaml: |
    format: 2
    id: X.1
    date: 2020-01
    parameters:
      D: {unit: m, about: diameter, range: D > 0}
    default: a
    patterns:
      a:
        about: a
        ref: recommends 1
        segments:
          - {for: "0 <= phi <= 180", gain: "30 - phi"}
      b:
        about: b
        ref: recommends 2
        floor: {gain: -10, ref: recommends 3}
        segments:
          - {for: "0 <= phi <= 180", gain: "20 - phi"}
  s.yaml.before: |
    format: 2
    id: X.1
    date: 2020-01
    parameters:
      D: {unit: m, about: diameter, range: D > 0}
    default: a
    patterns:
      a:
        about: a
        ref: recommends 1
        floor: {gain: -10, ref: recommends 3}
        segments:
          - {for: "0 <= phi <= 180", gain: "30 - phi"}
      b:
        about: b
        ref: recommends 2
        floor: {gain: -10, ref: recommends 3}
        segments:
          - {for: "0 <= phi <= 180", gain: "20 - phi"}
  t.txt: |+
    RECOMMENDATION ITU-R X.1


    recommends

    1 that this pattern be used:

    G = 30 - φ dBi for 0° ≤ φ ≤ 180°

    2 that this pattern be used:

    G = 20 - φ dBi for 0° ≤ φ ≤ 180°

    3 that this pattern be used in both cases:

    If G < -10: G = -10

scope-warn:
  s.yaml: |
    format: 2
    id: X.1
    date: 2020-01
    parameters:
      D: {unit: m, about: diameter, range: D > 0}
    patterns:
      main:
        ref: recommends 1
        scope:
          - {require: D > 3, level: warning, why: x, ref: recommends 2}
          - {require: D < 9, ref: recommends 2}
        segments:
          - {for: "0 <= phi <= 180", gain: "30 - phi"}
  s.yaml.before: |
    format: 2
    id: X.1
    date: 2020-01
    parameters:
      D: {unit: m, about: diameter, range: D > 0}
    patterns:
      main:
        ref: recommends 1
        scope:
          - {require: D > 3, ref: recommends 2}
          - {require: D < 9, ref: recommends 2}
        segments:
          - {for: "0 <= phi <= 180", gain: "30 - phi"}
  t.txt: |+
    RECOMMENDATION ITU-R X.1


    recommends

    1 that this pattern be used:

    G = 30 - φ dBi for 0° ≤ φ ≤ 180°

    2 that this pattern be used only for antennas with D > 3 and also with D < 9.

swap-derived:
  s.yaml: |
    format: 2
    id: X.1
    date: 2020-01
    parameters:
      D: {unit: m, about: diameter, range: D > 0}
    default: a
    patterns:
      a:
        about: a
        ref: recommends 1
        derived:
          G_1: {value: 9 + 5*log(D), ref: recommends 2}
        segments:
          - {for: "0 <= phi <= 180", gain: "G_1 - phi"}
      b:
        about: b
        ref: recommends 2
        derived:
          G_1: {value: 2 + 15*log(D), ref: recommends 1}
        segments:
          - {for: "0 <= phi <= 180", gain: "G_1 - 2*phi"}
  s.yaml.before: |
    format: 2
    id: X.1
    date: 2020-01
    parameters:
      D: {unit: m, about: diameter, range: D > 0}
    default: a
    patterns:
      a:
        about: a
        ref: recommends 1
        derived:
          G_1: {value: 2 + 15*log(D), ref: recommends 1}
        segments:
          - {for: "0 <= phi <= 180", gain: "G_1 - phi"}
      b:
        about: b
        ref: recommends 2
        derived:
          G_1: {value: 9 + 5*log(D), ref: recommends 2}
        segments:
          - {for: "0 <= phi <= 180", gain: "G_1 - 2*phi"}
  t.txt: |+
    RECOMMENDATION ITU-R X.1


    recommends

    1 that this pattern be used:

    G = G1 - φ dBi for 0° ≤ φ ≤ 180°

    G1 = 2 + 15 log D

    2 that this pattern be used:

    G = G1 - 2 φ dBi for 0° ≤ φ ≤ 180°

    G1 = 9 + 5 log D

reuse-inner-swap:
  o.yaml: |
    format: 2
    id: Y.2
    date: 2020-01
    parameters:
      D: {unit: m, about: diameter, range: D > 0}
    default: a
    patterns:
      a:
        about: a
        ref: recommends 1
        segments:
          - {for: "0 <= phi < 48", gain: "-10"}
          - {for: "48 <= phi <= 180", use: b}
      b:
        about: b
        ref: recommends 1
        segments:
          - {for: "0 <= phi <= 180", gain: "5"}
  o.yaml.before: |
    format: 2
    id: Y.2
    date: 2020-01
    parameters:
      D: {unit: m, about: diameter, range: D > 0}
    default: a
    patterns:
      a:
        about: a
        ref: recommends 1
        segments:
          - {for: "0 <= phi < 48", use: b}
          - {for: "48 <= phi <= 180", gain: "-10"}
      b:
        about: b
        ref: recommends 1
        segments:
          - {for: "0 <= phi <= 180", gain: "5"}
  s.yaml: |
    format: 2
    id: X.1
    date: 2020-01
    parameters:
      D: {unit: m, about: diameter, range: D > 0}
    patterns:
      main:
        ref: recommends 1
        segments:
          - {for: "0 <= phi <= 180", use: o.yaml}
  t.txt: |+
    RECOMMENDATION ITU-R X.1


    recommends

    1 that this pattern be used as given in Recommendation ITU-R Y.2.

reuse-undefined:
  o.yaml: |
    format: 2
    id: Y.2
    date: 2020-01
    parameters:
      D: {unit: m, about: diameter, range: D > 0}
    patterns:
      main:
        ref: recommends 1
        segments:
          - {for: "0 <= phi < 48", gain: "-10"}
          - {for: "48 <= phi <= 180", undefined: none}
  o.yaml.before: |
    format: 2
    id: Y.2
    date: 2020-01
    parameters:
      D: {unit: m, about: diameter, range: D > 0}
    patterns:
      main:
        ref: recommends 1
        segments:
          - {for: "0 <= phi < 48", undefined: none}
          - {for: "48 <= phi <= 180", gain: "-10"}
  s.yaml: |
    format: 2
    id: X.1
    date: 2020-01
    parameters:
      D: {unit: m, about: diameter, range: D > 0}
    patterns:
      main:
        ref: recommends 1
        segments:
          - {for: "0 <= phi <= 180", use: o.yaml}
  t.txt: |+
    RECOMMENDATION ITU-R X.1


    recommends

    1 that this pattern be used as given in Recommendation ITU-R Y.2.

reuse-when-moved:
  o.yaml: |
    format: 2
    id: Y.2
    date: 2020-01
    parameters:
      D: {unit: m, about: diameter, range: D > 0}
    patterns:
      main:
        ref: recommends 1
        floor: {gain: -10}
        ceiling: {gain: 20, when: D > 3}
        segments:
          - {for: "0 <= phi <= 180", gain: "30 - phi"}
  o.yaml.before: |
    format: 2
    id: Y.2
    date: 2020-01
    parameters:
      D: {unit: m, about: diameter, range: D > 0}
    patterns:
      main:
        ref: recommends 1
        floor: {gain: -10, when: D > 3}
        ceiling: {gain: 20}
        segments:
          - {for: "0 <= phi <= 180", gain: "30 - phi"}
  s.yaml: |
    format: 2
    id: X.1
    date: 2020-01
    parameters:
      D: {unit: m, about: diameter, range: D > 0}
    patterns:
      main:
        ref: recommends 1
        segments:
          - {for: "0 <= phi <= 180", use: o.yaml}
  t.txt: |+
    RECOMMENDATION ITU-R X.1


    recommends

    1 that this pattern be used as given in Recommendation ITU-R Y.2.

...
