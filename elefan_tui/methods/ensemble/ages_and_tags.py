"""The likelihood of aged and of tagged fish, over a grid of Linf and K."""

import numpy as np

from elefan_tui.data import Floats, Increments, Ints, LengthData, LengthFrequencies, LengthsAtAge
from elefan_tui.errors import InputError
from elefan_tui.methods.elefan5.ages import exact_ages
from elefan_tui.methods.ensemble.survey import length_quantiles
from elefan_tui.methods.growth import Growth

# No real stock follows the curve exactly, so that thousands of fish are worth no more than this many.
MOST_FISH = 300
_USUAL_ERROR, _USUAL_ERROR_WEIGHT = 0.08, 2  # the sd of a fish over the mean length; and as how many fish that counts
_BIRTH_WEIGHT = 0.05  # of an imagined fish of age 0 and length 0, so that t0 may be far from 0 but not anywhere
_MOST_APART = 5.0
_MOST_GROUPS = 2000


def check_same_unit(data: LengthFrequencies, other: LengthData, lengths: Floats, field: str) -> None:
    """Where a unit is not stated, mm beside cm would otherwise give a wrong curve without a sign."""
    long, its_long = float(length_quantiles(data, 0.95)), float(np.quantile(lengths, 0.95))
    if not (data.unit and other.unit) and not long / _MOST_APART < its_long < long * _MOST_APART:
        raise InputError(
            f"The lengths of {other.name} reach {its_long:.3g} and those of {data.name} reach {long:.3g}, "
            "so their units seem to differ.",
            "State the unit of both files, with Edit in ELEFAN 0.",
            field=field,
        )


def ages_log_likelihood(ages: LengthsAtAge, linf: Floats, k: Floats) -> Floats:
    """[Linf, K], for L = Linf - B exp(-K age) with normal errors. B, which stands for t0, is integrated out."""
    years, lengths = np.append(exact_ages(ages).years, 0.0), np.append(ages.lengths, 0.0)
    weights = np.append(np.full(len(ages.lengths), _weight(len(ages.lengths))), _BIRTH_WEIGHT)
    distinct, groups = _grouped(years)
    left = np.exp(-np.outer(k, distinct))
    number, total = np.bincount(groups, weights), np.bincount(groups, weights * lengths)
    about_linf = weights @ lengths**2 - 2 * linf * total.sum() + linf**2 * number.sum()
    squares = about_linf[:, None] - (np.outer(linf, left @ number) - left @ total) ** 2 / (left**2 @ number)
    return _log_likelihood(squares, weights.sum() - 1, ages.lengths.mean()) - np.log(left**2 @ number) / 2


def tags_log_likelihood(tags: Increments, season: Growth, linf: Floats, k: Floats) -> Floats:
    """[Linf, K], for L2 - L1 = (Linf - L1)(1 - exp(-K dt)) with normal errors (Fabens 1965).

    Where the dates are known, dt is the growing time under the C and WP of `season`.
    """
    used = tags.t2 > tags.t1
    if not used.any():
        raise InputError(f"No fish of {tags.name} was recaptured after its release.", "Check the dates.", field="tags")
    spans = season.clock(tags.t2) - season.clock(tags.t1) if tags.dated else tags.t2 - tags.t1
    (distinct, groups), first, grown = _grouped(spans[used]), tags.l1[used], (tags.l2 - tags.l1)[used]
    share, weight = -np.expm1(-np.outer(k, distinct)), _weight(len(first))
    crossed = np.outer(linf, share @ np.bincount(groups, grown)) - share @ np.bincount(groups, grown * first)
    number, total, of_squares = (share**2 @ np.bincount(groups, first**power) for power in range(3))
    squares = grown @ grown - 2 * crossed + np.outer(linf**2, number) - 2 * np.outer(linf, total) + of_squares
    return _log_likelihood(weight * squares, weight * len(first), first.mean())


def _grouped(years: Floats) -> tuple[Floats, Ints]:
    step = max(float(np.abs(years).max()), 1e-3) / _MOST_GROUPS
    distinct, groups = np.unique(np.round(years / step), return_inverse=True)
    return distinct * step, groups


def _weight(fish: int) -> float:
    return MOST_FISH / (MOST_FISH + fish)


def _log_likelihood(squares: Floats, fish: float, mean_length: float) -> Floats:
    """With the variance of the errors integrated out."""
    usual = _USUAL_ERROR_WEIGHT * (_USUAL_ERROR * mean_length) ** 2 + 1e-12
    return np.asarray(-(fish + _USUAL_ERROR_WEIGHT) / 2 * np.log(np.maximum(squares, 0) + usual))
