"""Individual fish are born, grow, die and are caught. Nothing here is shared with the methods that fit them."""

import math
from dataclasses import dataclass

import numpy as np
from scipy.special import expit, ndtr

from elefan_tui.data import Bools, Floats, LengthFrequencies
from elefan_tui.data.dates import decimal_year
from elefan_tui.data.samples import check_size, class_grid
from elefan_tui.data.units import LengthKind
from elefan_tui.errors import InputError
from elefan_tui.methods.progress import Progress, no_progress
from elefan_tui.methods.simulation.stock import Sampling, Stock

_LIFE_SPAN = 12  # over M: six fish in a million live longer
_BIRTH_STEP = 1 / 730  # years
_LOWEST_CATCH_RATE = 0.002
_LARGEST_BATCH = 100_000
_FISH_TO_SCHOOL_FROM = 5  # times the sample


@dataclass(frozen=True)
class _Fish:
    births: Floats
    linf: Floats
    k: Floats


def simulate(
    stock: Stock, sampling: Sampling, seed: int = 1, name: str = "SIMULATED", progress: Progress = no_progress
) -> LengthFrequencies:
    """Samples of the catch, with the truth in their notes. One seed gives one data set.

    A fish born at time b has length Linf_i (1 - exp(-K_i (g(t) - g(b)))), g being the seasonal growing time. It
    dies naturally at the rate M, and meets the gear at the rate F, which keeps it with the logistic probability
    for the length that it then has. So fast growers are fished out first, as in a real stock.
    """
    check_size(sampling.samples, math.ceil(stock.linf / sampling.class_width))
    random, times = np.random.default_rng(seed), [decimal_year(day) for day in sampling.dates]
    moments, births = _births(stock, times[0] - _LIFE_SPAN / stock.m - 1, times[-1], random)
    classes = []
    for number, time in enumerate(times):
        progress(number / len(times))
        past = moments < time
        alive = np.cumsum(births[past] * np.exp(-stock.m * (time - moments[past])))
        lengths = _sample(stock, sampling, time, moments[past], alive / alive[-1], random)
        classes.append((lengths / sampling.class_width).astype(np.int64))
    first, last = int(np.min(classes)), int(np.max(classes))
    check_size(sampling.samples, last - first + 1)
    return LengthFrequencies(
        name=name,
        species="Simulated stock",
        labels="simulated",
        unit="cm",
        length_kind=LengthKind.TOTAL,
        history=(f"Simulated fish by fish, with seed {seed}",),
        notes=truth_notes(stock, sampling),
        class_width=sampling.class_width,
        midlengths=class_grid((first + 0.5) * sampling.class_width, sampling.class_width, last - first + 1),
        dates=sampling.dates,
        counts=np.array([np.bincount(each - first, minlength=last - first + 1) for each in classes], np.float64),
    )


def truth_notes(stock: Stock, sampling: Sampling) -> tuple[str, ...]:
    second = f", and {stock.second_share:.0%} of it at {stock.second_spawning:g}" if stock.second_share > 0 else ""
    schools = f"Each sample is from {sampling.schools} schools, with size correlation {sampling.schooling:g}."
    return (
        f"Simulated data. True growth: Linf {stock.linf:g}, K {stock.k:g}, C {stock.c:g}, WP {stock.wp:g}.",
        f"True mortality: Z {stock.z:g}, M {stock.m:g}, F {stock.f:g}. Gear: L50 {stock.l50:g}, L75 {stock.l75:g}.",
        f"Between fish, the cv of Linf is {stock.cv_linf:g} and that of K {stock.cv_k:g}.",
        f"Spawning is at {stock.spawning:g} of the year{second}, with sd {stock.spawning_sd:g}.",
        f"Between years, its strength has cv {stock.year_class_cv:g} and its time sd {stock.timing_sd:g}.",
        *([schools] if sampling.schooling else []),
    )


def _births(stock: Stock, first: float, last: float, random: np.random.Generator) -> tuple[Floats, Floats]:
    """Every half day from `first` to `last`, and the relative number of fish born then."""
    moments = np.arange(first, last, _BIRTH_STEP)
    births, spread = np.zeros_like(moments), max(stock.spawning_sd, _BIRTH_STEP)
    for year in range(math.floor(first) - 2, math.ceil(last) + 2):
        for season, share in ((stock.spawning, 1 - stock.second_share), (stock.second_spawning, stock.second_share)):
            peak = year + season + random.normal(0, stock.timing_sd)
            near = slice(*np.searchsorted(moments, [peak - 5 * spread, peak + 5 * spread]))
            strength = share * _lognormal(stock.year_class_cv, 1, random)
            births[near] += strength * np.exp(-0.5 * ((moments[near] - peak) / spread) ** 2)
    return moments, births


def _lognormal(cv: float, size: int, random: np.random.Generator) -> Floats:
    """With mean 1."""
    variance = math.log1p(cv**2)
    return random.lognormal(-variance / 2, math.sqrt(variance), size)


def _sample(
    stock: Stock, sampling: Sampling, time: float, moments: Floats, alive: Floats, random: np.random.Generator
) -> Floats:
    """The lengths of one sample. `alive` is the cumulative share of the survivors of M born by each moment."""
    wanted = max(_FISH_TO_SCHOOL_FROM * sampling.fish, 500) if sampling.schooling else sampling.fish
    lengths, tried = np.empty(0), 0
    while len(lengths) < wanted:
        if tried > _LARGEST_BATCH and len(lengths) < _LOWEST_CATCH_RATE * tried:
            raise InputError(
                f"Almost no fish survive to the length L50 {stock.l50:g}.",
                "Lower L50, M or F, or raise K.",
                field="l50",
            )
        size = min(4 * wanted + tried, _LARGEST_BATCH)
        fish = _Fish(
            moments[np.searchsorted(alive, random.random(size))],
            stock.linf * _lognormal(stock.cv_linf, size, random),
            stock.k * _lognormal(stock.cv_k, size, random),
        )
        lengths, tried = np.append(lengths, _catch(stock, fish, time, random)), tried + size
    return _from_schools(lengths[:wanted], sampling, random) if sampling.schooling else lengths[:wanted]


def _catch(stock: Stock, fish: _Fish, time: float, random: np.random.Generator) -> Floats:
    """The lengths of those fish that the gear keeps at `time`, and did not keep at any earlier meeting."""
    lengths, ages = _lengths(stock, fish, np.full_like(fish.births, time)), time - fish.births
    kept = np.flatnonzero(_is_kept(stock, lengths, random))
    # Meetings are dealt one round at a time, since few fish outlive many of them.
    waiting, met_at, escaped = kept, np.zeros(len(ages)), np.ones(len(ages), dtype=bool)
    while stock.f > 0 and len(waiting):
        met_at[waiting] += random.exponential(1 / stock.f, len(waiting))
        waiting = waiting[met_at[waiting] < ages[waiting]]
        met = _Fish(fish.births[waiting], fish.linf[waiting], fish.k[waiting])
        escaped[waiting] = ~_is_kept(stock, _lengths(stock, met, met.births + met_at[waiting]), random)
        waiting = waiting[escaped[waiting]]
    return lengths[kept[escaped[kept]]]


def _lengths(stock: Stock, fish: _Fish, times: Floats) -> Floats:
    grown = np.maximum(stock.growth.clock(times) - stock.growth.clock(fish.births), 0)
    return np.asarray(-fish.linf * np.expm1(-fish.k * grown), dtype=np.float64)


def _is_kept(stock: Stock, lengths: Floats, random: np.random.Generator) -> Bools:
    steepness = math.log(3) / max(stock.l75 - stock.l50, 1e-9 * stock.linf)
    return np.asarray(random.random(len(lengths)) < expit(steepness * (lengths - stock.l50)))


def _from_schools(lengths: Floats, sampling: Sampling, random: np.random.Generator) -> Floats:
    """Fish of one school have correlated ranks in size, while each is still a fair draw from the catch."""
    schools = random.normal(size=sampling.schools)[np.arange(sampling.fish) % sampling.schools]
    own = random.normal(size=sampling.fish)
    ranks = ndtr(math.sqrt(sampling.schooling) * schools + math.sqrt(1 - sampling.schooling) * own)
    return np.asarray(np.sort(lengths)[(ranks * (len(lengths) - 1) + 0.5).astype(np.int64)], dtype=np.float64)
