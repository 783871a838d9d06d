"""What the lengths say of growth: the search, the weighing of its optima, and whether they show growth at all."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
from scipy.special import logsumexp

from elefan_tui.data import Floats, Ints, LengthFrequencies
from elefan_tui.methods.coverage import is_around_the_year
from elefan_tui.methods.ensemble.model import NO_SEASON
from elefan_tui.methods.ensemble.optima import NO_FAULTS, Optimum, optimum_of
from elefan_tui.methods.ensemble.posterior import Grid, averaged, cohort_masses
from elefan_tui.methods.ensemble.prior import Knowledge, growth_prior
from elefan_tui.methods.ensemble.search import Structure, rival_cost, with_cohorts, without_cohorts
from elefan_tui.methods.ensemble.survey import survey_of
from elefan_tui.methods.progress import Progress, no_progress

NEEDED_EVIDENCE = 3.0  # for cohorts, as a log Bayes factor: 20 to 1
_WIDEST_SHARE = 0.6  # of the prior's interval of the log gain
WIDE = 3.0  # the upper limit of the gain over its lower limit
_NEEDED_CHANCE = 0.8  # of seasonal growth


@dataclass(frozen=True, kw_only=True)
class LengthEvidence:
    """`log_factor` is the log Bayes factor of cohorts over the rival; None if the samples could not be searched.

    `masses` is the posterior, with a layer for each of `optima` and a last one for the prior. Unless the lengths show
    growth, there are no optima. `season` is C and WP. A chance is None where it was not tested.
    `faultless` is the posterior without the error that is added for the model's faults.
    """

    shows_growth: bool = False
    log_factor: float | None = None
    masses: Floats = field(repr=False)
    faultless: Floats | None = field(default=None, repr=False)
    optima: tuple[Optimum, ...] = field(default=(), repr=False)
    season: tuple[float, float] = NO_SEASON
    season_chance: float | None = None
    second_spawning_chance: float | None = None
    truncated_chance: float | None = None
    notes: tuple[str, ...] = ()

    def likeliest(self, layers: Ints) -> Optimum | None:
        """The optimum that gave most of these draws."""
        counts = np.bincount(layers, minlength=len(self.masses))[:-1]
        return self.optima[int(counts.argmax())] if self.optima else None

    def season_draws(self, layers: Ints, random: np.random.Generator) -> tuple[Floats, Floats]:
        """C and WP for each draw. They are 0 throughout unless the central curve is seasonal."""
        c, wp = (np.full(len(layers), value) for value in self.season)
        for layer, optimum in enumerate(self.optima if self.season[0] else ()):
            own = layers == layer
            c[own], wp[own] = optimum.season_draws(int(own.sum()), random)
        return c, wp


def length_evidence(
    data: LengthFrequencies, grid: Grid, structure: Structure, progress: Progress = no_progress
) -> LengthEvidence:
    if (survey := survey_of(data, grid.prior.base)) is None:
        return LengthEvidence(masses=grid.masses[None], season=structure.given_season)
    rival = without_cohorts(survey, grid.prior)
    to_beat = rival_cost(rival)
    optima = [optimum_of(point, to_beat) for point in with_cohorts(rival, structure, progress)]
    notes = (*data.fish_measured.notes, *survey.notes)
    return weighed(optima, grid, structure, is_around_the_year(survey.times), notes)


def default_evidence(data: LengthFrequencies, progress: Progress = no_progress) -> LengthEvidence:
    """With no knowledge from the user, for other methods that need to know whether the lengths show growth."""
    return length_evidence(data, Grid(growth_prior(data, Knowledge())), Structure(), progress)


def weighed(
    optima: Sequence[Optimum], grid: Grid, structure: Structure, can_see_seasons: bool, notes: tuple[str, ...] = ()
) -> LengthEvidence:
    log_factor = float(logsumexp(cohort_masses(grid, optima, 1.0)))
    cohorts = cohort_masses(grid, optima, optima[0].temper)
    if not (log_factor > NEEDED_EVIDENCE and _adds_to_prior(grid, averaged(grid, cohorts, log_factor))):
        return LengthEvidence(
            log_factor=log_factor, masses=grid.masses[None], season=structure.given_season, notes=notes
        )
    weights = np.exp(cohorts - logsumexp(cohorts)).sum(axis=(1, 2))
    seasonal = weights * [each.growth.c > 0 for each in optima]
    is_tested = can_see_seasons and structure.leaves_season_open
    has_season = seasonal.sum() > _NEEDED_CHANCE if is_tested else not structure.leaves_season_open
    best = optima[int(seasonal.argmax())].growth
    is_paired = [each.pulses == 2 for each in optima]
    return LengthEvidence(
        shows_growth=True,
        log_factor=log_factor,
        masses=averaged(grid, cohorts, log_factor),
        faultless=cohort_masses(grid, optima, optima[0].temper, NO_FAULTS),
        optima=tuple(optima),
        season=(round(best.c, 3), round(best.wp, 3)) if has_season and best.c else NO_SEASON,
        season_chance=float(seasonal.sum()) if is_tested else None,
        second_spawning_chance=float(weights @ is_paired) if structure.spawnings is None and any(is_paired) else None,
        truncated_chance=float(weights @ [each.truncated for each in optima]),
        notes=notes,
    )


def _adds_to_prior(grid: Grid, masses: Floats) -> bool:
    """Cohorts are of no use if quite different rates of growth fit them."""
    width, of_prior = (grid.log_gain_width(each) for each in (np.logaddexp.reduce(masses), grid.masses))
    return width < max(_WIDEST_SHARE * of_prior, math.log(WIDE))
