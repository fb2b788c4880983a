"""The axes round a curve or a map."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np

from sidelobe.language.axis import ELEVATION, ZENITH, Axis
from sidelobe.plots.labels import angle_label
from sidelobe.plots.sweeps import Sweep

# A logarithmic axis starts where the main beam has fallen by less than this.
_TOP_DB = 0.3


def first_angle(sweeps: Sequence[Sweep]) -> float:
    """Where a logarithmic axis starts: on the top of every main beam, and well inside every first segment."""
    angles = np.geomspace(1e-4, 1, 41)
    limits = [end / 4 for sweep in sweeps for end in sweep.ends if end > 1e-9]
    for sweep in sweeps:
        gains = sweep.gain(angles)
        if np.isfinite(sweep.gain(np.zeros(1))[0]):
            limits += list(angles[abs(gains - gains[0]) > _TOP_DB][:1])
    return float(10 ** np.floor(np.log10(min([*limits, 1.0]))))


def ticks_of(axis: Axis) -> Any:
    step = 30 if axis.high - axis.low <= 180 else 60
    return np.arange(np.ceil(axis.low / step) * step, axis.high + 1, step)


def set_angle_axis(axes: Any, named: Sequence[Axis], start: float | None) -> None:
    axis = named[0]
    axes.set(
        xscale="log" if start else "linear", xlim=(start or axis.low, axis.high), xlabel=angle_label(*named)
    )
    if start:
        axes.xaxis.set_major_formatter(lambda value, _: f"{value:g}")
    else:
        axes.set_xticks(ticks_of(axis))


def set_polar_axes(axes: Any, named: Sequence[Axis], limits: tuple[float, float], label: str) -> None:
    """The scale of gains stands beside the disc, where no curve can touch its labels."""
    is_upright = named[0].kind in (ELEVATION, ZENITH)
    axes.set(theta_zero_location="E" if is_upright else "N", theta_direction=1 if is_upright else -1)
    axes.set(xlim=(-np.pi, np.pi), ylim=limits, xlabel=angle_label(*named))
    turns = range(-150, 181, 30)
    # Past the zenith, an elevation falls again.
    shown = [np.sign(turn) * 180 - turn if is_upright and abs(turn) > 90 else turn for turn in turns]
    axes.set_thetagrids(turns, [f"{turn}°".replace("-", "−") for turn in shown])
    axes.tick_params(axis="x", pad=6)
    scale = axes.inset_axes([-0.2, 0.5, 0.001, 0.5], xticks=[], ylim=limits, ylabel=label)
    scale.locator_params(axis="y", nbins=6, steps=[1, 2, 5, 10])
    axes.set_yticks([tick for tick in scale.get_yticks() if limits[0] < tick < limits[1]], labels=[])
