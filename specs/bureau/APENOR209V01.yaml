# yaml-language-server: $schema=../schema.json
format: 2
id: APENOR209V01
title: Norway's 3 m transmitting BIFROST terminal, with a plateau at 30.7 dBi
date: 2003-05-23
provenance: bureau
source: The Radiocommunication Bureau's Antenna Patterns Reference Manual 1.1.7, from page 101 (pattern version 0.0.1).
station: earth
aliases: [BIFROST-TES3]
services: [fixed-satellite]

patterns:
  co-polar:
    about: main lobe and side lobes
    ref: Co-polar component
    segments:
      - for: 0 <= phi < 0.634
        gain: 50.7 - 42.3*phi^2
      - for: 0.634 <= phi < 0.854
        gain: 30.7
        step: {size: -2.997, why: the sheet intends it}
      - for: 0.854 <= phi < 48
        gain: 29 - 25*log(phi)
        step: {size: 0.014, why: the breakpoint is rounded}
      - for: 48 <= phi <= 180
        gain: -10
        step: {size: 3.031, why: the sheet intends it}
    examples:
      - {phi:  [   0,  0.6339, 0.634, 0.8539,   0.854,      30,    47.99,  48, 180],
         gain: [50.7, 33.7026,  30.7,   30.7, 30.7136, -7.9280, -13.0288, -10, -10]}
