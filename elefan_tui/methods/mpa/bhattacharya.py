"""Bhattacharya's method: a normal component is a falling line in the differences of log frequencies."""

import math
from dataclasses import dataclass, replace

import numpy as np

from elefan_tui.data import Floats, Ints
from elefan_tui.errors import InputError
from elefan_tui.methods.mpa.components import Component, Separation
from elefan_tui.methods.regression import fit_line

_FARTHEST_MEAN = 3.0  # standard deviations beyond the chosen classes


@dataclass(frozen=True, eq=False)
class LogDifferences:
    """y = ln N(i+1) - ln N(i) at x, the limit between the two classes, for each i (from 0) in `classes`."""

    classes: Ints
    x: Floats
    y: Floats


def log_differences(separation: Separation) -> LogDifferences:
    """Of the fish that remain. An empty class has no logarithm, and gives no point."""
    left = separation.remaining
    classes = np.flatnonzero((left[:-1] > 0) & (left[1:] > 0))
    return LogDifferences(
        classes, separation.sample.data.limits[classes + 1], np.log(left[classes + 1] / left[classes])
    )


def component_between(separation: Separation, first: int, last: int) -> Component:
    """From the line y = a + b x over classes `first` to `last` (from 1): mean -a/b, sd sqrt(-width/b).

    The population makes the curve hold as many fish in those classes as remain there.
    Source: Bhattacharya (1967), as cited in the 1988 guide.
    """
    data, points = separation.sample.data, log_differences(separation)
    if not 1 <= first <= last <= data.class_count:
        raise InputError(
            f"There are no classes {first} to {last}.", f"Give class numbers from 1 to {data.class_count}."
        )
    inside = (points.classes >= first - 1) & (points.classes < last - 1)
    if inside.sum() < 2:
        raise InputError(
            f"Classes {first} to {last} give fewer than two points.",
            "A line needs three neighbouring classes in which fish remain.",
        )
    line = fit_line(points.x[inside], points.y[inside])
    if line.slope * data.class_width > -1e-9:
        raise InputError(
            f"This line rises or is level (slope {line.slope:z.3g}), but a normal group gives a falling line.",
            "Choose points that run downwards through zero.",
        )
    mean, sd = -line.intercept / line.slope, math.sqrt(-data.class_width / line.slope)
    lengths = data.midlengths[first - 1 : last]
    if not max(lengths[0] - _FARTHEST_MEAN * sd, 1e-6) < mean < lengths[-1] + _FARTHEST_MEAN * sd:
        raise InputError(
            f"This line crosses zero at {mean:.4g}, far from its points.", "Choose points on both sides of zero."
        )
    one_fish = Component(mean, sd, 1.0, (float(lengths[0]), float(lengths[-1])), line.r**2 if line.points > 2 else None)
    share = one_fish.expected(lengths, data.class_width).sum()
    return replace(one_fish, population=float(separation.remaining[first - 1 : last].sum() / share))
