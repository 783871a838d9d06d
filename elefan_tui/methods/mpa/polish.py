"""Maximum-likelihood values for the components of a sample, and populations for typed ones."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from scipy import optimize, special

from elefan_tui.data import Floats
from elefan_tui.errors import InputError
from elefan_tui.methods.mpa.components import Component, Sample, Separation

_REACH = 3.0  # standard deviations
_STRAYS = 0.002  # of the fish, spread evenly, so that one stray cannot drag a component
_OLDER_FISH = 0.08  # of the last component
_NARROWEST = 0.4  # class widths


def typed(sample: Sample, components: Sequence[Component]) -> Separation:
    """Typed components. If all have an sd, missing populations are fitted by non-negative least squares."""
    data, separation = sample.data, Separation(sample, tuple(components))
    top = float(data.limits[-1])
    if stray := next((each for each in components if each.mean > 1.5 * top), None):
        raise InputError(f"A mean of {stray.mean:g} is far above the last class ({top:g}).", "Check it and its unit.")
    if len({each.mean for each in components}) < len(components):
        raise InputError("Two components have the same mean.", "Remove one of them.")
    unknown = [each for each in components if each.population is None]
    if not unknown or not all(each.sd for each in components):
        return separation
    shapes = [replace(each, population=1.0).expected(data.midlengths, data.class_width) for each in unknown]
    sizes = optimize.nnls(np.column_stack(shapes), sample.counts - separation.expected)[0].tolist()
    fitted = {each: size for each, size in zip(unknown, sizes, strict=True) if 1e-9 < size < 10 * sample.counts.sum()}
    return Separation(sample, tuple(replace(each, population=fitted.get(each, each.population)) for each in components))


def normsep(sample: Sample, starts: Sequence[Component]) -> Separation:
    """Maximise sum(n ln(sum(p f))) over all classes, f being a component's normal density at the midlength.

    A start needs only its mean. Source: Hasselblad (1966), as in the program NORMSEP.
    """
    sample.need_fish()
    means = np.sort([each.mean for each in starts])
    spread = math.sqrt(np.average((sample.data.midlengths - means.mean()) ** 2, weights=sample.counts))
    sd = max(float(np.diff(means).min(initial=3 * spread)) / 3, sample.data.class_width)
    begun = typed(sample, [replace(each, sd=each.sd or sd) for each in starts])
    few = float(sample.counts.sum()) / 100
    filled = tuple(replace(each, population=each.population or few) for each in begun.components)
    return polish(Separation(sample, filled), whole_sample=True)


def at_narrowest(separation: Separation) -> list[int]:
    """The numbers (from 1) of the components that have shrunk onto one class."""
    limit = 1.01 * _NARROWEST * separation.sample.data.class_width
    return [rank for rank, each in enumerate(separation.ordered, 1) if each.sd and each.sd < limit]


def polish(separation: Separation, *, whole_sample: bool = False) -> Separation:
    """Move all means, sds and populations together to the maximum of the Poisson likelihood of the counts.

    Only classes within 3 sd of a component are used. Unseparated fish above the last component get a normal curve
    of their own, which is not reported, so that they do not pull on it. With `whole_sample`, the components must
    explain every fish, which is NORMSEP.
    """
    if not separation.is_complete:
        raise InputError(
            "Refining needs components that each have a standard deviation and some fish.",
            "Mark or propose them, or type the standard deviations too.",
        )
    sample, data = separation.sample, separation.sample.data
    fitted = [*separation.components, *([] if whole_sample else _older_fish(separation))]
    means, sds, sizes = np.array([[each.mean, each.sd, each.population] for each in fitted], float).T
    width, count = data.class_width, len(means)
    near = (np.abs(data.midlengths[:, None] - means) <= _REACH * sds + width).any(axis=1)
    if whole_sample:
        filled = np.flatnonzero(sample.counts)
        near = (data.midlengths >= data.midlengths[filled[0]]) & (data.midlengths <= data.midlengths[filled[-1]])
    lengths, counts = data.midlengths[near], sample.counts[near]
    if len(lengths) < 3 * len(separation.components) or not counts.any():
        raise InputError("There are too few classes with fish for so many components.", "Take a component away.")
    total = float(counts.sum())
    low = np.repeat([max(lengths[0] / width - 0.5, 1e-3), math.log(_NARROWEST), math.log(1e-6)], count)
    high = np.repeat([lengths[-1] / width + 0.5, math.log(data.class_count), math.log(10)], count)
    start = np.clip(np.concatenate([means / width, np.log(sds / width), np.log(sizes / total)]), low, high)
    classes, shares, strays = lengths / width, counts / total, 1e-100 if whole_sample else _STRAYS

    def deviance(values: Floats) -> tuple[float, Floats]:
        expected, slopes = _model(values, classes, strays)
        if whole_sample:  # fish that a component puts outside the classes count against it too
            sizes = np.exp(values[2 * count :])
            of_sizes = np.pad(sizes, (2 * count, 0))
            return float(sizes.sum() - shares @ np.log(expected)), of_sizes - shares / expected @ slopes
        return float(special.kl_div(shares, expected).sum()), (1 - shares / expected) @ slopes

    # L-BFGS-B wakes the BLAS threads at every step, which makes it about 20 times slower on a busy machine.
    bounds = optimize.Bounds(low, high)
    best = optimize.minimize(deviance, start, jac=True, method="TNC", bounds=bounds, options={"maxfun": 3000}).x
    expected, slopes = _model(best, classes, strays)
    variances = np.diag(np.linalg.pinv(slopes.T @ (slopes / expected[:, None]))) / (total * sample.fish_per_unit)
    polished = [
        replace(
            old,
            mean=mean * width,
            sd=math.exp(log_sd) * width,
            population=max(math.exp(log_share) * total, 1e-9),
            r2=None,
            mean_error=math.sqrt(variance) * width if sample.has_sampling_error and variance > 0 else None,
        )
        for old, (mean, log_sd, log_share), variance in zip(
            separation.components, best.reshape(3, count).T.tolist(), variances.tolist(), strict=False
        )
    ]
    return Separation(sample, tuple(polished))


def _older_fish(separation: Separation) -> list[Component]:
    """One component with the moments of the fish left above the last one, if there are enough to matter."""
    last, data = separation.ordered[-1], separation.sample.data
    left = np.where(data.midlengths > last.mean + 2 * (last.sd or 0.0), separation.remaining, 0.0)
    if np.count_nonzero(left) < 3 or left.sum() < _OLDER_FISH * (last.population or 0.0):
        return []
    mean = float(np.average(data.midlengths, weights=left))
    return [Component(mean, math.sqrt(np.average((data.midlengths - mean) ** 2, weights=left)), float(left.sum()))]


def _model(values: Floats, classes: Floats, strays: float) -> tuple[Floats, Floats]:
    """Each class's expected share, and its derivatives by the means, log sds and log shares; in class widths."""
    means, log_sds, log_shares = values.reshape(3, -1)
    z = (classes[:, None] - means) / np.exp(log_sds)
    parts = np.exp(log_shares - log_sds - z**2 / 2) / math.sqrt(math.tau)
    slopes = np.hstack([parts * z / np.exp(log_sds), parts * (z**2 - 1), parts])
    return parts.sum(axis=1) + strays / len(classes), slopes
