"""SPR year by year."""

from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from elefan_tui.data import Floats, LengthFrequencies
from elefan_tui.errors import InputError
from elefan_tui.methods.assessment import catch_model as at
from elefan_tui.methods.assessment.catch_model import CatchModel, Dome
from elefan_tui.methods.assessment.catches import catches_of, years_before_last
from elefan_tui.methods.assessment.stock_status import StockStatus
from elefan_tui.methods.progress import Progress, no_progress

FEWEST_YEARS, MOST_YEARS = 3, 20


@dataclass(frozen=True)
class Trend:
    """Each of `years` is that in which twelve months of samples end. `intervals[year]` leave out the inputs' errors."""

    years: tuple[int, ...]
    spr: Floats
    intervals: Floats

    @property
    def direction(self) -> Literal["rising", "falling", "unclear"]:
        """By the slope of ln SPR, if it is twice its standard error. The scatter of the years can widen that error."""
        errors = np.maximum(np.diff(np.log(self.intervals), axis=1)[:, 0] / 3.92, 0.1)
        years = np.subtract(self.years, self.years[-1])
        line, covariance = np.polyfit(years, np.log(self.spr), 1, w=1 / errors, cov="unscaled")
        scatter = (((np.log(self.spr) - np.polyval(line, years)) / errors) ** 2).sum() / (len(years) - 2)
        if abs(line[0]) < 2 * np.sqrt(covariance[0, 0] * max(scatter, 1.0)):
            return "unclear"
        return "rising" if line[0] > 0 else "falling"


def trend(data: LengthFrequencies, status: StockStatus, progress: Progress = no_progress) -> Trend | None:
    """The catch model on each twelve months, at the central life history. None for a short series.

    Each year's Z and L50 are taken relative to those of the recent years, so the trend is on the level of the verdict.
    """
    ago = years_before_last(data)
    if data.dates is None or ago.max() + 1 < FEWEST_YEARS:
        return None
    central, recent, found = status.central, status.fit, {}
    noise = {name: getattr(recent.model.catches, name) for name in ("clumping", "year_class_sd")}
    life = central.model.life
    level = life.m + (central.model.f_at(status.median("spr"), central.selection()) or central.f)
    for back in np.unique(ago[ago < MOST_YEARS])[::-1].tolist():
        progress(1 - back / MOST_YEARS)
        with suppress(InputError):
            catches = replace(catches_of(data, data.filled_samples[ago == back]), **noise)
            fit = CatchModel(catches, recent.model.growth, life.m, Dome(), pulsed=True).fitted()
            error = np.sqrt(fit.covariance[at.LOG_Z_OVER_K, at.LOG_Z_OVER_K])
            rates = level * fit.z / recent.z * np.exp(error * np.array([0, 1.96, -1.96]))
            selection = central.selection(fit.l50 / recent.l50)
            found[data.dates[data.filled_samples[-1]].year - back] = [
                central.model.at(max(z - life.m, 0.0), selection)[0] for z in rates
            ]
    if len(found) < FEWEST_YEARS:
        return None
    values = np.maximum(list(found.values()), 1e-4)
    return Trend(tuple(found), values[:, 0], values[:, 1:])
