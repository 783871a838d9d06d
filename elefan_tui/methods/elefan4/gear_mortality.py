"""M and F from the way that total mortality follows the selection curve of a gear."""

from dataclasses import dataclass

import numpy as np

from elefan_tui.data import Floats, Ints, Probabilities
from elefan_tui.errors import InputError
from elefan_tui.methods.elefan2.catch_points import FEW_FISH, FEWEST_POINTS, CatchPoints
from elefan_tui.methods.regression import Line, fit_line
from elefan_tui.plain_text import listed


@dataclass(frozen=True, kw_only=True)
class Steps:
    """The guide's Table 1, for the classes that can be used.

    `interval` (years), `survival` and `z` lead from each class to the next, and are NaN where there is no next.
    """

    points: CatchPoints
    numbers: Ints
    midlengths: Floats
    catch: Floats
    sampling: Floats
    fishing: Floats
    apparent: Floats
    age: Floats
    dt: Floats
    abundance: Floats
    interval: Floats
    survival: Floats
    z: Floats


@dataclass(frozen=True, kw_only=True)
class GearMortality:
    """`line` is Z on P through the pairs `p` and `z`, which belong to `lengths`."""

    steps: Steps
    gears: tuple[Probabilities, ...]
    moreau: bool
    lengths: Floats
    p: Floats
    z: Floats
    line: Line
    warnings: tuple[str, ...]
    notes: tuple[str, ...]

    @property
    def m(self) -> float:
        return self.line.intercept

    @property
    def f(self) -> float:
        return self.line.slope


def gear_mortality(
    points: CatchPoints,
    sampling: Probabilities,
    commercial: Probabilities | None = None,
    *,
    moreau: bool = False,
    span: tuple[int, int] | None = None,
) -> GearMortality:
    """Z = M + P F, per year, with Z = -ln(R(i+1)/R(i)) / time between midlengths and R = catch / (P dt).

    Munro's form takes P at the class limits: as listed, or else the mean of the two classes. Moreau's averages Z.
    R uses the P of the `sampling` gear, unless the data are already corrected for it. The regression uses that of
    the `commercial` gear, if there is one. `span` limits the class numbers.
    Source: Munro (1984), as given in the 1988 guide.
    """
    gears = (sampling,) if commercial is None else (sampling, commercial)
    if (data := points.pooled.data).is_corrected:
        certain = Probabilities(name="none", midlengths=data.limits, probabilities=np.ones(len(data.limits)))
        steps, notes = _steps(points, certain, gears[-1], span)
        notes.insert(0, f"{data.name} is already corrected for selection, so it is not divided by P again.")
    else:
        steps, notes = _steps(points, sampling, commercial, span)
    if moreau:
        lengths, p, z = steps.midlengths[1:], steps.fishing[1:], _between(steps.z)
    else:
        lengths, p, z = _between(steps.midlengths), _between(steps.fishing), steps.z[:-1]
        is_listed = np.isclose(lengths[:, None], gears[-1].midlengths).any(axis=1)
        p = np.where(is_listed, gears[-1].at(lengths), p)
    known = np.isfinite(z)
    if known.sum() < FEWEST_POINTS:
        raise InputError(
            f"Only {known.sum()} values of Z can be computed, and the line needs three.",
            "The method needs neighbouring classes below Linf, each with fish and a probability above 0.",
        )
    if np.ptp(p[known]) < 1e-6:
        raise InputError(
            "The probability of capture is the same in all classes, so M and F cannot be separated.",
            "Include classes that the gear only partly retains.",
        )
    line = fit_line(p[known], z[known])
    return GearMortality(
        steps=steps,
        gears=gears,
        moreau=moreau,
        lengths=lengths[known],
        p=p[known],
        z=z[known],
        line=line,
        warnings=tuple(_warnings(steps, line)),
        notes=(*points.notes, *notes),
    )


def _between(values: Floats) -> Floats:
    return (values[:-1] + values[1:]) / 2


def _steps(
    points: CatchPoints, sampling: Probabilities, commercial: Probabilities | None, span: tuple[int, int] | None
) -> tuple[Steps, list[str]]:
    first, last = span or (1, points.pooled.data.class_count)
    if not 1 <= first <= last <= points.pooled.data.class_count:
        offer = f"Choose class numbers from 1 to {points.pooled.data.class_count}, the lower first."
        raise InputError(f"There are no classes {first} to {last}.", offer, field="first")
    wanted, retained = (points.numbers >= first) & (points.numbers <= last), sampling.at(points.lengths)
    kept = (
        wanted & (retained > 1e-12) & (points.lengths >= sampling.limits[0]) & (points.lengths <= sampling.limits[-1])
    )
    notes = []
    if (lost := points.numbers[wanted & ~kept]).size:
        notes.append(f"Classes without a probability of capture above 0 are left out: No. {listed(lost)}.")
    lengths, fishing = points.lengths[kept], retained[kept]
    if commercial is not None:
        fishing = np.where(lengths < commercial.limits[0], 0.0, commercial.at(lengths))
        if ((lengths < commercial.limits[0]) | (lengths > commercial.limits[-1])).any():
            notes.append("Gear 2 is taken to catch nothing below its classes, and to keep its last value above them.")
    apparent = points.counts[kept] / retained[kept]
    abundance = apparent / points.dt[kept]
    has_next = np.diff(points.numbers[kept], append=0) == 1
    interval = np.where(has_next, np.diff(points.age[kept], append=0.0), np.nan)
    survival = np.where(has_next, np.roll(abundance, -1) / abundance, np.nan)
    steps = Steps(
        points=points,
        numbers=points.numbers[kept],
        midlengths=lengths,
        catch=points.counts[kept],
        sampling=retained[kept],
        fishing=fishing,
        apparent=apparent,
        age=points.age[kept],
        dt=points.dt[kept],
        abundance=abundance,
        interval=interval,
        survival=survival,
        z=-np.log(survival) / interval,
    )
    return steps, notes


def _warnings(steps: Steps, line: Line) -> list[str]:
    warnings, points = [], steps.points
    if line.intercept <= 0 or line.slope <= 0:
        warnings.append(
            f"{'M' if line.intercept <= 0 else 'F'} is not above zero, so the model does not fit. The probabilities "
            "must come from an experiment, not from these catches."
        )
    elif line.intercept < line.t_95 * line.intercept_se:
        warnings.append("The 95% interval of M includes zero: these data say little about it.")
    used = np.isin(points.numbers, steps.numbers)
    if (near := points.numbers[used & points.near_linf]).size:
        warnings.append(f"Classes above 0.95 Linf have very uncertain ages: No. {listed(near)}.")
    if (thin := points.numbers[used & (points.fish < FEW_FISH)]).size:
        warnings.append(f"Classes with fewer than five fish are in the line: No. {listed(thin)}.")
    return warnings
