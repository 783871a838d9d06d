"""Samples from a stock whose truth is known."""

from dataclasses import replace
from datetime import date
from typing import Annotated, Any, Unpack

from elefan_tui.data import LengthFrequencies
from elefan_tui.methods.growth import Curve, Growth
from elefan_tui.methods.simulation import fishery
from elefan_tui.methods.simulation.stock import Sampling, Stock
from elefan_tui.output import Figure, Report, fixed, short
from elefan_tui.routines.framework import Help, Parameter, Run, Saving, as_new_file, routine
from elefan_tui.routines.parameters import Seed
from elefan_tui.routines.reports.common import cohort_curves, frequency_plot, growth_facts
from elefan_tui.routines.reports.data_sets import data_report

HELP = Help(
    "Makes length-frequency samples from a stock that you describe. Each fish is born, grows, and dies or is caught. "
    "The true values are saved in the notes of the file, so that you can compare any estimates with them.",
    "There are three pages: the fish, the fishery and the sampling. F9 accepts the values on a page. On the plot, N "
    "takes new samples from the same stock, and F9 saves the samples.",
    "Change one value at a time, such as the number of fish or the spread of spawning. Then look at how the modes and "
    "the estimates change. You can also test a sampling plan before you use it.",
    "Growth is that of Pauly and Gaschütz (1979), with each fish's own Linf and K; selection is logistic.",
)
_DEFAULTS = vars(Stock()) | vars(Sampling())
_SUITED = {"m": "1.5 K", "f": "K", "l50": "0.3 Linf", "l75": "1.125 L50", "class_width": "about Linf/40"}
Value = float | None


def _entry(name: str, label: str, help: str, needs: str = "") -> Parameter:
    if name in _SUITED:
        return Parameter(label, help, usual=_SUITED[name], remembered=f"simulator.{name}")
    return Parameter(label, help, default=_DEFAULTS[name], remembered=f"simulator.{name}", needs=needs)


class Entries(Saving, total=False):
    linf: Annotated[float, _entry("linf", "Linf", "The mean asymptotic length, in cm.")]
    k: Annotated[float, _entry("k", "K", "The mean growth coefficient, per year.")]
    c: Annotated[float, _entry("c", "C", "The seasonal change of growth: 0 for none, 1 if growth stops in winter.")]
    wp: Annotated[float, _entry("wp", "WP", "The time of slowest growth, as a fraction of the year.", "c")]
    cv_linf: Annotated[float, _entry("cv_linf", "Variation in Linf", "The C.V. of Linf between fish: 0.1 is 10%.")]
    cv_k: Annotated[float, _entry("cv_k", "Variation in K", "The C.V. of K between fish: 0.1 is 10%.")]
    spawning: Annotated[float, _entry("spawning", "Spawning time", "The peak of spawning, as a fraction of the year.")]
    spawning_sd: Annotated[float, _entry("spawning_sd", "Spread of spawning", "Its standard deviation in years.")]
    second_share: Annotated[
        float, _entry("second_share", "Second pulse: share", "Its share of the young fish. Enter 0 for none.")
    ]
    second_spawning: Annotated[
        float, _entry("second_spawning", "Second pulse: time", "Its peak, as a fraction of the year.", "second_share")
    ]
    year_class_cv: Annotated[
        float, _entry("year_class_cv", "Year-class variation", "The C.V. of the number of young: 0.4 is 40%.")
    ]
    timing_sd: Annotated[
        float,
        _entry("timing_sd", "Shift between years", "The standard deviation of the time of spawning, in years."),
    ]
    m: Annotated[Value, _entry("m", "Natural mortality M", "The rate per year. It is about 1.5 K in most fish.")]
    f: Annotated[
        Value, _entry("f", "Fishing mortality F", "The rate per year, for fish that are too large to escape the gear.")
    ]
    l50: Annotated[Value, _entry("l50", "Gear L50", "The length at which the gear keeps half of the fish.")]
    l75: Annotated[Value, _entry("l75", "Gear L75", "The length at which it keeps three quarters.")]
    first_date: Annotated[date, _entry("first_date", "First date", "The date of the first sample, as 2020-01-15.")]
    samples: Annotated[int, _entry("samples", "Samples", "How many samples to take.")]
    months_apart: Annotated[int, _entry("months_apart", "Months apart", "The months from one sample to the next.")]
    fish: Annotated[int, _entry("fish", "Fish in each", "The number of fish measured in each sample.")]
    class_width: Annotated[Value, _entry("class_width", "Class interval", "The width of the length classes, in cm.")]
    schooling: Annotated[
        float, _entry("schooling", "Schooling", "How alike in size the fish of one school are, from 0 to 0.95.")
    ]
    schools: Annotated[
        int, _entry("schools", "Schools in a sample", "How many schools a sample is taken from.", "schooling")
    ]


@routine(help=HELP)
def simulate(run: Run, *, seed: Seed = 1, **entries: Unpack[Entries]) -> Report:
    """Simulate a stock fish by fish, and sample it. A saved file has the truth in its notes."""
    values: dict[str, Any] = {name: value for name, value in entries.items() if value is not None}
    values = suited_to(Growth(entries["linf"], entries["k"]), entries["l50"]) | values
    stock = Stock(**{name: values[name] for name in vars(Stock())})
    sampling = Sampling(**{name: values[name] for name in vars(Sampling())})
    data = fishery.simulate(stock, sampling, seed, progress=run.progress)
    return as_new_file(run, simulation_report(data, stock, sampling, seed), entries)


def suited_to(growth: Growth, l50: float | None = None) -> dict[str, float]:
    """Mortality, gear and class interval in the proportions that the default stock has."""
    l50 = 0.3 * growth.linf if l50 is None else l50
    proportional = {"m": max(1.5 * growth.k, 0.02), "f": growth.k, "l50": l50, "l75": 1.125 * l50}
    rounded = {name: float(f"{value:.3g}") for name, value in proportional.items()}
    return rounded | {"class_width": float(f"{growth.linf / 40:.1g}")}


def simulation_report(data: LengthFrequencies, stock: Stock, sampling: Sampling, seed: int) -> Report:
    """The figure has the true mean curve of each spawning pulse."""
    listing, year = data_report(data), sampling.first_date.year
    pulses = [
        (stock.spawning, 1 - stock.second_share, "true curve"),
        (stock.second_spawning, stock.second_share, "second pulse"),
    ]
    curves = [
        cohort_curves(Curve(stock.growth, year + season, 0.0), data.times, label=label, tone=tone)
        for tone, (season, share, label) in enumerate(pulses, 1)
        if share > 0
    ]
    rates = [(name.upper(), short(getattr(stock, name), 4)) for name in ("z", "m", "f", "e", "l50", "l75")]
    return replace(
        listing,
        title="Simulated samples",
        results=[*listing.results, *(("" if number else "Truth", note) for number, note in enumerate(data.notes))],
        summary=[("The truth", ""), *growth_facts(stock.growth), ("Phi'", fixed(stock.growth.phi_prime, 3)), *rates],
        figure=Figure([frequency_plot(data, *curves, top=0.95 * stock.linf)]),
        notes=(),
        values={
            **listing.values,
            "truth": {**vars(stock), "z": stock.z, "e": stock.e, "phi_prime": stock.growth.phi_prime},
            "sampling": vars(sampling),
            "seed": seed,
        },
    )
