"""Every constant that moves an answer of the population model, with its source. The manual has the equations.

An "error" is the standard deviation of a natural logarithm. "Assumed" means that it is our own judgement.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

# Life history
GIVEN_ERRORS = {"linf": 0.03, "k": 0.07}  # of a value that the user gives for this stock (assumed)
CV_OF_LINF, CV_OF_LINF_ERROR = 0.085, 0.35  # between fish; LBSPR takes 0.1 (Hordyk et al. 2016)
CV_OF_K, MEASURING_ERROR = 0.07, 0.015  # these only blur the lengths at an age (the ranges of our simulators)
MALE_LINF_ERROR = {True: 0.03, False: 0.06}  # of its ratio to that of the females, if it is given and if not (assumed)
LM95_OVER_LM50 = 1.15  # the usual rule where only Lm50 is known (Prince et al. 2015)
MATURITY_LIMITS = (0.2, 0.9)  # of a predicted Lm50, over Linf (assumed)
# Below Lm50, M follows a power of length. Most assessments take the power 0, as the user's one M does (assumed).
EARLY_DEATHS, EARLY_DEATHS_SD = 0.0, 0.2
LIFETIME = 3.0  # over M: the age that 5% of the fish reach without fishing

# Selection. Lengths are shares of the length that 99.5% of the fish are below. These priors are vague (assumed).
L50_SHARE, L50_SD = 0.15, 0.2  # L50 is near the length that this share of the catch is below
WIDTH, WIDTH_ERROR = 0.035, 0.8
# Where a dome starts to fall, and how far it takes to do so, as shares of the way from full selection to Linf.
DOME_START, DOME_START_SD, DOME_WIDTH, DOME_WIDTH_ERROR = 0.08, 0.18, 0.4, 0.8
DOME_DEPTHS, DOME_DEPTH_ERROR = (0.0, 0.8, 2.2, 6.0), 0.4  # it falls to exp(-depth): 1, 0.45, 0.11 and nothing


class Gear(NamedTuple):
    """The prior probability of each of DOME_DEPTHS, and how far the samples may be unlike the whole catch (0 to 1)."""

    domes: tuple[float, float, float, float]
    unlikeness: float


# Gillnets and traps let large fish go (Millar and Fryer 1999), and where fish live makes a dome of most other gears
# too (Sampson and Scott 2012). The numbers are assumed.
GEARS = {
    "unknown": Gear((0.4, 0.2, 0.2, 0.2), 1.0),
    "trawl": Gear((0.85, 0.1, 0.04, 0.01), 0.2),
    "purse-seine": Gear((0.3, 0.15, 0.2, 0.35), 1.0),
    "gillnet": Gear((0.05, 0.1, 0.3, 0.55), 0.6),
    "trap": Gear((0.35, 0.25, 0.25, 0.15), 0.6),
    "hook": Gear((0.7, 0.17, 0.09, 0.04), 0.6),
    "spear": Gear((0.85, 0.1, 0.04, 0.01), 0.6),
}
# Samples from one fleet or ground hold sizes in proportion to a power of length, whose sd is this times the unlikeness.
TILT_SD = 1.5

# Fishing
YEARLY_CHANGE = 0.2  # the sd of a year's step in ln F, as in LIME (Rudd and Thorson 2018)
# What the user says of the last lifetime: the change in ln F over it, and the sd of that (assumed).
COURSES = {"steady": (0.0, 0.1), "rising": (math.log(2), 0.4), "falling": (-math.log(2), 0.4)}
EARLY_GROWTH = 0.04  # of ln F, per year, before the landings were recorded (assumed; fleets have grown since 1950)

GREATEST_FALL = 10.0  # of the landings, for the prior of F/M (assumed)

# Recruitment
YEAR_CLASS_SD, YEAR_CLASS_WEIGHT = 0.55, 4.0  # of ln recruitment, before it is estimated, and as how many years
YEAR_CLASS_MEMORY = 1.0  # the years in which its correlation falls to 1/e (about as in Thorson et al. 2014)
COMPENSATION, COMPENSATION_ERROR = 12.0, 0.8  # a steepness of 0.75 (Shertzer and Conn 2012); the error is of it less 1
FEWEST_SPAWNERS, FEWEST_SPAWNERS_ERROR = 0.05, 0.5  # of the unfished: few fisheries go on below this (assumed)
SEASON_SDS = (2.0, 1.0, 0.4)  # of the yearly, half-yearly and third-yearly waves in ln births (vague)

# Errors of the data
STRAYS = 0.002  # the share of fish that may be of any length (assumed)
CLUMPING, CLUMPING_WEIGHT = 0.005, 3.0  # the correlation of two fish of one sample; Pennington et al. (2002) find more
# The misfit cannot show a change in the fleet that all its hauls share. So the clumping is at least this, times the
# square of the unlikeness: a sample from an unknown gear is worth at most 20 fish. (Chosen on real stocks.)
LEAST_CLUMPING = 0.05
# Waves in ln selection that no tidy curve has. Their size is estimated; this is its usual value and its weight.
WAVES, WAVE_SD, WAVE_WEIGHT = 8, 0.15, 2.0
LANDINGS_ERROR, SMALLEST_LANDINGS = 0.1, 0.02  # landings below this share of their mean count as that (assumed)
UNREPORTED_ERROR = 0.7  # of the unreported part, which drifts (assumed)
CATCH_RATE_ERROR, CATCHABILITY_DRIFT = 0.25, 0.15  # about what Francis (2011) advises for such series
DRIFT_YEARS = 10.0  # in which a drifting error is forgotten
FEWEST_MONTHS = 6  # a year with fewer recorded months of landings counts as a gap


@dataclass(frozen=True, kw_only=True)
class Calibration:
    """These were chosen on real stocks. `make accuracy` repeats that choice without each stock in turn.

    The prior of F/M is lognormal, with a median and an error, around Gulland's F = M. It is for the present, or with
    landings for the years in which they were large. Landings often fall because too much was taken, so the median is
    multiplied by their fall to the `fall_power`. The fitted F differs from the true one by two errors, for what the
    model lacks: `gear_error` times the unlikeness of the gear, and `history_error` where nothing is known of the
    course of the fishing.
    """

    f_over_m: tuple[float, float] = (1.0, 1.2)
    fall_power: float = 0.75
    gear_error: float = 0.3
    history_error: float = 0.9


CALIBRATION = Calibration()
