# yaml-language-server: $schema=../schema.json
format: 2
id: APENST899V01
title: Earth stations whose pattern is given as a table
date: 2003-05-23
provenance: bureau
source: The Radiocommunication Bureau's Antenna Patterns Reference Manual 1.1.7, from page 85 (pattern version 0.0.1).
station: earth

parameters:
  G_max: {unit: dBi, about: boresight gain}
  table: {about: off-axis angles and their gains, table: true}

scope:
  - {require: G_max >= highest_gain(table), ref: Validation}
  - {require: last_angle(table) == 180, ref: Validation}
  - {require: first_angle(table) > 0, ref: Validation}
  - {require: point_count(table) <= 29, ref: Validation}
  - {require: 0 <= G_max <= 700, ref: § 3.3.1}
  - {require: G_max <= 100, level: warning, ref: § 3.3.1}

patterns:
  co-polar:
    about: straight lines between the points
    ref: Co-polar component
    segments:
      - for: 0 <= phi < first_angle(table)
        gain: G_max + (first_gain(table) - G_max)*phi/first_angle(table)
        reading: boresight
      - for: first_angle(table) <= phi <= 180
        points: table
    examples:
      - {G_max: 57, table: [[1, 32], [40, -10], [180, -10]], source: Example, phi: [0, 0.5, 1, 20.5, 40, 180], gain: [57, 44.5, 32, 11, -10, -10]}

readings:
  boresight:
    ref: Co-polar component
    text: The line to the first point starts from G_max at 0°.
    why: The table may not hold 0°, and the sheet's example is drawn so.
