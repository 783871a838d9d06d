"""The methods of the guides and the mixture fit, run beside an assessment. The verdict does not rest on them."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial
from typing import TypeVar

from elefan_tui.data import LengthFrequencies
from elefan_tui.errors import InputError
from elefan_tui.methods.assessment.plan import Plan
from elefan_tui.methods.elefan1.restructuring import USUAL_WINDOW, Restructured, restructure, suggested_window
from elefan_tui.methods.elefan1.search import Fit, automatic_search, search_bounds
from elefan_tui.methods.mixture.fit import MixtureFit, mixture_bounds, mixture_fit
from elefan_tui.methods.progress import Progress, part_of
from elefan_tui.methods.uncertainty.bootstrap import Bootstrap, bootstrap

Result = TypeVar("Result")


class Steps:
    """Runs steps, and keeps the reason why one could not be done."""

    def __init__(self) -> None:
        self.skipped: dict[str, str] = {}

    def attempt(self, name: str, step: Callable[[], Result]) -> Result | None:
        try:
            return step()
        except InputError as error:
            self.skipped[name] = str(error)
            return None

    def skip(self, reason: str, *names: str) -> None:
        self.skipped |= dict.fromkeys(names, reason)


@dataclass(frozen=True)
class OtherFits:
    """The keys are "mixture" and "elefan", for those that could be fitted."""

    restructured: Restructured
    fits: Mapping[str, Fit | MixtureFit]
    intervals: Mapping[str, Bootstrap]


def other_fits(data: LengthFrequencies, plan: Plan, steps: Steps, progress: Progress) -> OtherFits:
    """ELEFAN is seasonal if the mixture fit is."""
    peaks = restructure(data, plan.window or max(suggested_window(data), USUAL_WINDOW))
    bounds = mixture_bounds(data, linf=plan.linf, k=plan.k)
    mixture = steps.attempt("mixture", lambda: mixture_fit(data, bounds, plan.seed, part_of(progress, 0, 0.4)))
    limits = search_bounds(data, seasonal=bool(mixture and mixture.best.growth.c), linf=plan.linf, k=plan.k)
    elefan = steps.attempt("elefan", lambda: automatic_search(peaks, limits, plan.seed, part_of(progress, 0.4, 0.6)))
    fits, intervals = dict[str, Fit | MixtureFit](), dict[str, Bootstrap]()
    for name, fit, start in (("mixture", mixture, 0.6), ("elefan", elefan, 0.8)):
        if fit is None:
            steps.skip("There is no fit to repeat.", f"{name}_intervals")
            continue
        fits[name], part = fit, part_of(progress, start, start + 0.2)
        resample = partial(bootstrap, peaks, fit, plan.resamples, plan.seed, plan.choices, part)
        if not plan.resamples:
            steps.skip("No resamples were asked for.", f"{name}_intervals")
        elif resampled := steps.attempt(f"{name}_intervals", resample):
            intervals[name] = resampled
    return OtherFits(peaks, fits, intervals)
