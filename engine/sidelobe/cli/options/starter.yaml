# A made-up dish to start from. Replace each part with your text's, and run `sidelobe check` as you go.
# docs/format.md describes every key, and docs/recipes.md has other shapes.
format: 2
id: $id
title: What the patterns are for
date: $date  # the edition's date

# D, f, wavelength and D_over_lambda, of which the user gives any that fix the rest.
include: dish

parameters:
  eta: {about: aperture efficiency, range: 0.1 <= eta <= 1, default: 0.6}

# The antennas that the text covers. Every formula cites its clause with `ref`.
scope:
  - {require: D/wavelength >= 20, ref: recommends 1}

patterns:
  reference:
    ref: recommends 1
    # Keep the text's symbols, numbers and signs. Write * for every product; log is to base 10.
    derived:
      G_max: 10*log(eta*(pi*D/wavelength)^2)
    # In ascending order, from 0 to 180°. `check` gives the line that declares a step.
    segments:
      - for: 0 <= phi < 1
        undefined: The text gives no main lobe.
      - for: 1 <= phi < 40
        gain: min(G_max, 30 - 25*log(phi))
      - for: 40 <= phi <= 180
        gain: -10
        step: {size: 0.051, why: 40° is rounded from 39.8°}
    # Work these out without Sidelobe, on both sides of each breakpoint.
    examples:
      - {D: 1.2, f: 14, phi: [0.9, 1, 39.9, 40], gain: [undefined, 30, -10.024, -10]}
