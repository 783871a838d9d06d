"""Writes SNAPPER and SNAPPER CATCH: the lengths and yearly landings of a long-lived stock whose fishing was cut.

The simulation shares no code with the assessment. Fish are followed by quarters, in groups that differ in Linf.
"""

from datetime import date
from pathlib import Path
from typing import Any

import numpy as np

from elefan_tui.data import Landings, LengthFrequencies
from elefan_tui.data.arrays import Floats
from elefan_tui.files import file_stem
from elefan_tui.library.codec import encode

LINF, K, M, LM50, L50 = 70.0, 0.16, 0.2, 38.0, 30.0
YEARS = np.arange(1986, 2021)
F_BY_YEAR = np.interp(YEARS, (1986, 2010, 2016, 2017), (0.02, 0.4, 0.4, 0.06))
RECRUITS, STEEPNESS, YEAR_CLASS_SD = 1e6, 0.8, 0.3
TONNES_PER_CUBIC_CM, LANDINGS_SD = 1.5e-8, 0.05
SAMPLED_YEARS, FISH_IN_SAMPLE, CLASS_WIDTH = 2, 300, 2

_AGES, _SCORES = np.arange(0.125, 40, 0.25), np.linspace(-2.5, 2.5, 21)
_SHARES = np.exp(-(_SCORES**2) / 2) / np.exp(-(_SCORES**2) / 2).sum()
_LENGTHS = LINF * np.outer(-np.expm1(-K * _AGES), 1 + 0.09 * _SCORES)
_HELD = 1 / (1 + np.exp((L50 - _LENGTHS) / 2))
_EGGS = _LENGTHS**3 / (1 + np.exp((LM50 - _LENGTHS) / 2))


def survivors(f: float) -> Floats:
    """Of one recruit, at the start of each quarter of age, in each group."""
    deaths = (M + f * _HELD) / 4
    return np.asarray(_SHARES * np.exp(deaths - deaths.cumsum(axis=0)))


def spr(f: float) -> float:
    return float((survivors(f) * _EGGS).sum() / (survivors(0) * _EGGS).sum())


def fishery(random: np.random.Generator) -> tuple[Floats, float]:
    """The numbers caught by year, quarter, age and group, and the last spawning stock as a share of the unfished."""
    fish, caught = survivors(0) * RECRUITS / 4, []
    unfished = (fish * _EGGS).sum()
    for f in F_BY_YEAR:
        left = float((fish * _EGGS).sum() / unfished)
        usual = RECRUITS * 4 * STEEPNESS * left / (1 - STEEPNESS + (5 * STEEPNESS - 1) * left)  # Beverton and Holt
        recruits, z = usual * random.lognormal(-(YEAR_CLASS_SD**2) / 2, YEAR_CLASS_SD), M + f * _HELD
        for season in (0.4, 0.3, 0.1, 0.2):
            caught.append(fish * -np.expm1(-z / 4) * f * _HELD / z)
            fish = np.vstack([recruits * season * _SHARES, (fish * np.exp(-z / 4))[:-1]])
    return np.reshape(caught, (len(YEARS), 4, *fish.shape)), left


def snapper(seed: int = 1) -> tuple[LengthFrequencies, Landings]:
    random = np.random.default_rng(seed)
    caught, left = fishery(random)
    high, low = F_BY_YEAR.max(), F_BY_YEAR[-1]
    shared: dict[str, Any] = {
        "species": "Simulated stock",
        "history": ("Simulated by sample_data/make_snapper.py",),
        "notes": (
            f"Simulated with Linf {LINF:g} cm, K {K:g}, M {M:g} and Lm50 {LM50:g} cm. The hooks hold half of the fish "
            f"at {L50:g} cm, and all large fish.",
            f"F rose to {high:g} by 2010, and was cut to {low:g} in 2017. So the true SPR was {spr(high):.0%} before "
            f"the cut, and is {spr(low):.0%} after it. In 2020, {left:.0%} of the unfished spawning stock is left.",
        ),
    }
    tonnes = TONNES_PER_CUBIC_CM * (caught * _LENGTHS**3).sum(axis=(1, 2, 3))
    reported = (tonnes * random.lognormal(0, LANDINGS_SD, len(YEARS))).round()
    landings = Landings(name="SNAPPER CATCH", labels="All boats", unit="t", years=YEARS, amounts=reported, **shared)

    edges, counts = np.arange(14, 84, CLASS_WIDTH, dtype=np.float64), []
    for numbers in caught[-SAMPLED_YEARS:].reshape(-1, _LENGTHS.size):
        fish = random.choice(_LENGTHS.ravel(), FISH_IN_SAMPLE, p=numbers / numbers.sum())
        counts.append(np.histogram(fish * random.normal(1, 0.03, len(fish)), edges)[0])
    filled = np.flatnonzero(np.any(counts, axis=0))
    classes = np.arange(filled[0], filled[-1] + 1)
    lengths = LengthFrequencies(
        name="SNAPPER",
        labels="Hooks and lines",
        unit="cm TL",
        class_width=CLASS_WIDTH,
        midlengths=edges[classes] + CLASS_WIDTH / 2,
        dates=tuple(date(year, month, 15) for year in YEARS[-SAMPLED_YEARS:] for month in (2, 5, 8, 11)),
        counts=np.array(counts)[:, classes],
        **shared,
    )
    return lengths, landings


if __name__ == "__main__":
    for data in snapper():
        (Path(__file__).parent / f"{file_stem(data.name)}.elefan").write_bytes(encode(data))
