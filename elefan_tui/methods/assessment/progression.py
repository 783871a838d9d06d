"""Whether modes move to greater lengths as time passes: a permutation test that needs no fitted curve."""

import math
from dataclasses import dataclass

import numpy as np

from elefan_tui.data import Floats, LengthFrequencies
from elefan_tui.methods.elefan1.srlca import Waves, class_waves

FEWEST_SAMPLES = 5  # fewer have too few orders for a test at 5%
SHUFFLES = 199
_LINF = (0.9, 1.05, 1.2, 1.4)  # times the length that 99% of the fish are below
_K = np.geomspace(0.1, 6, 120)
_MOST_SAMPLES = 400


@dataclass(frozen=True)
class Progression:
    """`p` is the share of shuffled dates that score as high. `lead` is the score over that with time reversed."""

    p: float
    lead: float


def progression(data: LengthFrequencies) -> Progression:
    """The highest of Shepherd's scores over a grid of curves, with the true dates and with the dates shuffled.

    It is taken on sqrt(share of the sample) less that class's mean over the samples, so that peaks which never
    move add nothing. Peaks that only rise and fall in place score as well backwards as forwards. Curves are tried
    with one and with two cohorts a year, and with four if the survey is short.
    """
    used = data.filled_samples[-_MOST_SAMPLES:]
    times, counts = data.times[used], data.counts[used]
    roots = np.sqrt(counts / counts.sum(axis=1, keepdims=True))
    usual = data.limits[1:][np.searchsorted(np.cumsum(counts.sum(axis=0)), 0.99 * counts.sum())]
    linf, k = np.repeat(_LINF, len(_K)) * usual, np.tile(_K, len(_LINF))
    random = np.random.default_rng(0)
    orders = np.array([times, -times, *(random.permutation(times) for _ in range(SHUFFLES))])
    scores = np.array(
        [
            _best_scores(class_waves(data.limits, linf, k / pulses) @ (roots - roots.mean(axis=0)).T, pulses * orders)
            for pulses in ((1, 2, 4) if np.ptp(times) < 0.6 else (1, 2))
        ]
    )
    forward, backward = scores[scores[:, 0].argmax(), :2].tolist()
    as_high = int((scores[:, 2:].max(axis=0) >= forward - 1e-9).sum())
    return Progression((1 + as_high) / (1 + SHUFFLES), forward / backward if backward > 1e-9 else 1.0)


def _best_scores(waves: Waves, orders: Floats) -> Floats:
    """For each order of the dates, the best over the curves of `waves[curve, sample]`."""
    return np.asarray(np.abs(waves @ np.exp(-1j * math.tau * (orders % 1)).T).max(axis=0), dtype=np.float64)
