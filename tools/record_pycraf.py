"""Adds pycraf's F.699 gains to the test vectors, for docs/code.md. It needs the extra `benchmark`."""

from __future__ import annotations

import csv
import io

import pycraf
from astropy import units
from pycraf import antenna, conversions

import sidelobe
from environment import ROOT
from sidelobe.vectors.choosing import Vectors

RECORD = ROOT / "tests" / "cases" / "pycraf.csv"


def gain(D: float, f: float, G_max: float, phi: float) -> float:
    wavelength = 0.299792458 / f * units.m
    return float(antenna.fl_pattern(phi * units.deg, D * units.m, wavelength, G_max * conversions.dBi).value)


if __name__ == "__main__":
    vectors, text = Vectors(sidelobe.load("F.699-8"), ["D", "f", "G_max"]), io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow([*vectors.inputs, vectors.gain_column, f"pycraf {pycraf.__version__}"])
    for row in vectors.rows:
        D, f, _, _ = row.inputs
        # It follows edition 7, which ends at 70 GHz. Ordinary dishes keep the record small.
        if 2 < f < 70 and 0.2 <= D <= 3 and f * D > 1:
            writer.writerow([*row.inputs, round(row.gain, 6), round(gain(*row.inputs), 6)])
    RECORD.write_text(text.getvalue(), "utf-8")
