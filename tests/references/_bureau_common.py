"""What the Bureau's sheets print identically, for the model-written scalar programs beside this file.

The programs were written from the pages, without sight of the specs. They take 0 <= phi <= 180. Where
each printed range starts at the end of the one before, testing the upper limits in order picks the first
range that matches, so lower limits are left out.

An error rule refuses the component that the manual lists it under. The general limits on inputs and
outputs (sections 3.3.1 and 3.4.1) are not applied.
"""

from math import pi, sqrt


def wavelengths(D, f):
    # The speed of light of the manual's section 1.5.
    return D * f * 1e9 / 299_792_458


def beamwidths(phi, phi_0):
    # Rounded, so that 1.921 over 1.7 falls on the printed side of 1.13.
    return round(phi / phi_0, 12)


def ratio_from_gain(G_max):
    return 10 ** ((G_max - 7.7) / 20)


def ratio_from_efficiency(G_max, eta):
    return sqrt(10 ** (G_max / 10) / (eta * pi**2))


def main_lobe(phi, G_max, ratio):
    return G_max - 2.5e-3 * (ratio * phi) ** 2


def main_lobe_end(G_max, G_1, ratio):
    refuse(G_max < G_1, "G_max < G_1")
    return 20 / ratio * sqrt(G_max - G_1)


def refuse(broken, rule):
    if broken:
        raise ValueError(rule)


def within(name, value, low, high):
    refuse(not low <= value <= high, f"{name} outside {low} to {high}")


def antennas(names, *rows):
    """One dict of parameters for each row of values. None leaves a parameter out."""
    return [
        {name: value for name, value in zip(names.split(), row, strict=True) if value is not None}
        for row in rows
    ]


def gains(*values):
    return [{"G_max": value} for value in values]


def outputs(text, names="phi_m phi_r phi_b D_over_lambda G_1"):
    """An example's outputs, digit for digit as printed."""
    return dict(zip(names.split(), text.split(), strict=True))


def for_both_components(patterns, by_sheet):
    return {name: by_sheet[name.removesuffix("/cross-polar")] for name in patterns}


def for_every(patterns, some):
    return {name: [] for name in patterns} | some
