"""The catch equation, solved backwards: what all three VPAs share."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from elefan_tui.data import Floats, Ints
from elefan_tui.errors import InputError

LOWEST_RATE, HIGHEST_RATE = 0.001, 100.0
_MOST_DECAY = 100.0  # M x life span: far past any real stock, and short of overflow


@dataclass(frozen=True)
class Mortality:
    """Natural mortality M, and the fishing mortality assumed in the last period with a catch; per year."""

    m: float
    terminal_f: float

    def __post_init__(self) -> None:
        for field, label, remedy in (
            ("m", "M", "ELEFAN II estimates it from growth and temperature."),
            ("terminal_f", "The terminal F", "A first guess is Z - M from the catch curve."),
        ):
            if not LOWEST_RATE <= (rate := getattr(self, field)) <= HIGHEST_RATE:
                allowed = f"it must be from {LOWEST_RATE:g} to {HIGHEST_RATE:g} a year"
                raise InputError(f"{label} cannot be {rate:g}: {allowed}.", remedy, field=field)


@dataclass(frozen=True)
class Reconstruction:
    """`[cohort, period]`: the numbers at the start and the end of each period, and F per year.

    `last` is each cohort's terminal period, or -1 for a cohort without any catch.
    """

    population: Floats
    survivors: Floats
    f: Floats
    last: Ints


def solve_catch_equation(ratio: Floats, natural: Floats) -> Floats:
    """The u = F dt at which catch / survivors = u/z (exp(z) - 1), where z = u + `natural` and `natural` = M dt.

    Newton's method on ln u. The equation is convex there and ln(1 + ratio) is above the root, so it cannot
    overshoot. scipy's newton takes 2 to 5 times as long, and its find_root 50 times.
    Source: Gulland (1965), as equation 3 of the 1988 guide.
    """
    u = np.log1p(ratio)
    for _ in range(100):
        z = u + natural
        dying = -np.expm1(-z)
        step = (np.log(u / ratio * dying / z) + z) / (1 + u / dying - u / z)
        u = u * np.exp(-step)
        if np.abs(step).max(initial=0) < 1e-9:  # the next step would be its square
            break
    return u


def reconstruct(
    catches: Floats, years: Floats, m: ArrayLike, terminal_f: ArrayLike, *, approximate: bool = False
) -> Reconstruction:
    """Work back through `catches[cohort, period]`; the periods last `years`, and M and F may vary by cohort.

    A cohort's last catch gives N = C Z / (F (1 - exp(-Z dt))), the guide's equation 5; an endless last period
    (a plus group) makes that its equation 6. Earlier periods solve the catch equation or, if `approximate`, use
    N = (N' exp(M dt/2) + C) exp(M dt/2) (Pope 1972). After the last catch only M acts.
    """
    cohorts, periods = catches.shape
    m, terminal_f = (np.broadcast_to(np.asarray(rate, dtype=np.float64), cohorts) for rate in (m, terminal_f))
    _check_decay(float(m.max()), float(years[np.isfinite(years)].sum()))
    # What is this small beside the largest catch is rounding, and would overflow the ratios.
    caught = catches > max(1e-60 * catches.max(), 1e-200)
    last = np.where(caught.any(axis=1), periods - 1 - caught[:, ::-1].argmax(axis=1), -1)
    numbers, f = np.zeros((cohorts, periods + 1)), np.zeros((cohorts, periods))
    rows = np.flatnonzero(last >= 0)
    ends, z = last[rows], (m + terminal_f)[rows]
    f[rows, ends] = terminal_f[rows]
    numbers[rows, ends] = catches[rows, ends] * z / (terminal_f[rows] * -np.expm1(-z * years[ends]))
    for period in range(last.max() - 1, -1, -1):
        rows = np.flatnonzero(last > period)
        catch, left, natural = catches[rows, period], numbers[rows, period + 1], m[rows] * years[period]
        fished, fishing = caught[rows, period], np.zeros(len(rows))
        ratio = catch[fished] / left[fished]
        if approximate:
            fishing[fished] = np.log1p(ratio * np.exp(-natural[fished] / 2))
        else:
            fishing[fished] = solve_catch_equation(ratio, natural[fished])
        numbers[rows, period], f[rows, period] = left * np.exp(fishing + natural), fishing / years[period]
    for period in range(ends.min(initial=periods), periods):
        rows = np.flatnonzero(last <= period)
        numbers[rows, period + 1] = numbers[rows, period] * np.exp(-(m[rows] + f[rows, period]) * years[period])
    return Reconstruction(numbers[:, :-1], numbers[:, 1:], f, last)


def fish_years(population: Floats, z: Floats, years: Floats) -> Floats:
    """The integral of N over each period, N (1 - exp(-Z dt)) / Z. The catch is F times this."""
    return np.asarray(population * -np.expm1(-z * years) / z, dtype=np.float64)


def _check_decay(m: float, life_span: float) -> None:
    if m * life_span > _MOST_DECAY:
        raise InputError(
            f"With M = {m:g}, no fish would live through the {life_span:.3g} years that these catches span.",
            "Check that M, and K or the ages, are in years.",
            field="m",
        )
