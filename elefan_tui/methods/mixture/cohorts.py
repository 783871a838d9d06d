"""The compiled model of one sample: the relative number of fish in each class, and its slopes.

The names in capitals are places in the vector of parameters; `catch.py` explains them.
"""

import math

import numpy as np

from elefan_tui.data import Floats
from elefan_tui.methods.compiled import kernel, variable
from elefan_tui.methods.mixture.catch import (
    CORRELATION,
    DOME,
    EARLY_DEATHS,
    L50,
    LOG_BLUR,
    LOG_CV_K,
    LOG_CV_LINF,
    LOG_K,
    LOG_LINF,
    LOG_SECOND_SIZE,
    LOG_SELECTION_WIDTH,
    LOG_SPREAD,
    LOG_TRICKLE,
    LOG_Z_OVER_K,
    PHASE,
    SHARED,
    SKEW,
    WP,
    C,
    Catch,
)

STRAYS = 3e-4  # the share of fish that may be of any length
LIFE = 5.0  # over K; the oldest cohort stands for all that are older
MOST_COHORTS = 40
TRICKLE_STEP = 0.15  # over K
_STEP = 1e-6
# What shapes a cohort: these parameters, then the spread of its births, and its age.
_PLACES = (LOG_LINF, LOG_K, LOG_CV_LINF, LOG_CV_K, LOG_BLUR, SKEW, CORRELATION)
_SKEW, _CORRELATION, _SPREAD, _AGE, _TRAITS = range(5, 10)


@kernel
def cohort_shape(traits: Floats, width: float) -> tuple[float, float, float]:
    """The mean, the standard deviation and a sixth of the skewness of length in one cohort.

    L = Linf_i (1 - X) with X = exp(-K_i age_i). Age is normal, K is gamma, and Linf is independent of both, so the
    moments of L follow from those of X; a correlation of Linf with K is then added, to first order. `blur` is what
    is left: errors of measurement, say.
    """
    linf, k, cv_linf, cv_k, blur, skew = traits[0], traits[1], traits[2], traits[3], traits[4], traits[5]
    grown, births = k * traits[_AGE], min(k * traits[_SPREAD], 1.0) ** 2 / 2
    u, v = cv_linf**2, cv_k**2
    x1, x2, x3 = _left(grown, births, v), _left(2 * grown, 4 * births, v), _left(3 * grown, 9 * births, v)
    mean = 1 - x1
    second = (1 + u) * (1 - 2 * x1 + x2)
    third = (1 + 3 * u + 3 * skew * u**2) * (1 - 3 * x1 + 3 * x2 - x3) - 3 * mean * second + 2 * mean**3
    together = traits[_CORRELATION] * cv_linf * cv_k * max(grown, 0.0) * x1
    sd = math.sqrt(linf**2 * max(second - mean**2 + 2 * mean * together, 0.0) + blur**2 + width**2 / 12)
    skewness = third * (linf / sd) ** 3
    # Held within 1.2, beyond which the bent normal curve of `_add_cohort` is no longer a fair likeness.
    return linf * (mean + together), sd, skewness / 6 / math.sqrt(1 + (skewness / 1.2) ** 2)


@kernel
def _left(grown: float, births: float, v: float) -> float:
    """The mean of exp(-K age), given K age at the means, half of (K sd of age)^2, and the squared cv of K."""
    x = max(grown, 0.0) * v
    # (6 + x) / (6 + 4 x) stands for ln(1 + x) / x: this runs tens of times for every cohort.
    return math.exp(births / (1 + x) ** 2 - grown * (6 + x) / (6 + 4 * x))


@kernel
def trickle_density(catch: Catch, theta: Floats) -> tuple[Floats, Floats]:
    """The fish born evenly through the year, as many overlapping cohorts, and the slopes of their number.

    Their ages are in units of 1/K and without seasons, so they are the same in every sample.
    """
    density, slopes = np.zeros(len(catch.lengths)), np.zeros((len(catch.lengths), len(theta)))
    traits, changes, parts = _traits(theta), np.empty((_TRAITS, 3)), np.empty((4, SHARED))
    traits[1], traits[_SPREAD] = 1.0, 0.6 * TRICKLE_STEP
    linf, z_over_k = traits[0], math.exp(theta[LOG_Z_OVER_K])
    for cohort in range(int(LIFE / TRICKLE_STEP)):
        traits[_AGE] = cohort * TRICKLE_STEP
        shape = _shape_and_slopes(traits, catch.width, changes, parts)
        deaths = z_over_k * (traits[_AGE] + math.log1p(-catch.pin / linf))
        for part in range(4):
            parts[part, LOG_K] = -1.0 if part == 3 else 0.0
        parts[3, LOG_LINF] = -z_over_k * catch.pin / (linf - catch.pin)
        parts[3, LOG_Z_OVER_K], parts[3, LOG_TRICKLE] = -deaths, 1.0
        size = TRICKLE_STEP * math.exp(theta[LOG_TRICKLE] - theta[LOG_K] - deaths)
        _add_cohort(catch, shape, size, parts, variable(-1), variable(PHASE), density, slopes)
    return density, slopes


@kernel
def sample_density(catch: Catch, time: float, theta: Floats, pulses: int, density: Floats, slopes: Floats) -> None:
    """Complete `density[class]`, in any unit, and `slopes[class, parameter]`, those of its logarithm.

    Both come in holding the trickle.
    """
    for pulse in range(pulses):
        _add_pulse(catch, time, theta, pulse, density, slopes)
    scale, classes, count = math.exp(theta[LOG_SELECTION_WIDTH]), len(density), len(theta)
    strays, stray_slopes = 1e-200, np.zeros(count)
    for row in range(classes):
        place = (catch.lengths[row] - theta[L50]) / scale
        kept = 1 / (1 + math.exp(min(-place, 300.0)))
        slopes[row, L50] = -density[row] * (1 - kept) / scale
        slopes[row, LOG_SELECTION_WIDTH] = -density[row] * (1 - kept) * place
        early, late = math.log(catch.lengths[row] + 0.1), (max(min(catch.lengths[row], 1.3) - 0.5, 0.0) / 0.5) ** 2
        slopes[row, EARLY_DEATHS], slopes[row, DOME] = -density[row] * early, -density[row] * late
        kept *= math.exp(-theta[EARLY_DEATHS] * early - theta[DOME] * late)
        density[row] *= kept
        strays += STRAYS / classes * density[row]
        for index in range(count):
            slopes[row, index] *= kept
            stray_slopes[index] += STRAYS / classes * slopes[row, index]
    for row in range(classes):
        density[row] += strays
        inverse = 1 / density[row]
        for index in range(count):
            # Other cohorts' own parameters act through the strays alone; exact zeros there save most of the work.
            if index < SHARED or slopes[row, index] != 0:
                slopes[row, index] = (slopes[row, index] + stray_slopes[index]) * inverse


@kernel
def _add_pulse(catch: Catch, time: float, theta: Floats, pulse: int, density: Floats, slopes: Floats) -> None:
    phase, spread = PHASE + 2 * pulse, LOG_SPREAD + 2 * pulse
    traits, changes, parts = _traits(theta), np.empty((_TRAITS, 3)), np.empty((4, SHARED))
    linf, k, traits[_SPREAD] = traits[0], traits[1], math.exp(theta[spread])
    z, angle = k * math.exp(theta[LOG_Z_OVER_K]), math.tau * (time - theta[WP] + 0.5)
    swing, pin_age = math.sin(angle) / math.tau, -math.log1p(-catch.pin / linf) / k
    age_of_year_0 = pin_age + time + theta[C] * swing - theta[phase]
    newest = math.floor(age_of_year_0 + 4 * traits[_SPREAD] + 0.2)
    oldest = max(min(math.floor(age_of_year_0 - LIFE / k), newest - 1), newest - MOST_COHORTS)
    for year in range(oldest, newest + 1):
        own = variable(-1)
        for slot in range(len(catch.years)):
            own = SHARED + 2 * (pulse * len(catch.years) + slot) if catch.years[slot] == year else own
        traits[_AGE] = age_of_year_0 - year - (theta[own + 1] if own >= 0 else 0.0)
        since_pin = time - year - theta[phase]
        log_size = pulse * theta[LOG_SECOND_SIZE] - z * since_pin + (theta[own] if own >= 0 else 0.0)
        with_z = -z * since_pin
        if year == oldest:
            log_size, with_z = log_size - math.log(-math.expm1(-z)), with_z - z / math.expm1(z)
        if k * traits[_AGE] < -3:
            continue
        shape = _shape_and_slopes(traits, catch.width, changes, parts)
        for part in range(3):
            with_age, parts[part, spread] = changes[_AGE, part], changes[_SPREAD, part]
            parts[part, LOG_LINF] -= with_age * catch.pin / (linf - catch.pin) / k
            parts[part, LOG_K] -= with_age * pin_age
            parts[part, C] = with_age * swing
            parts[part, WP] = -with_age * theta[C] * math.cos(angle)
            parts[part, phase] = -with_age
        parts[3, LOG_K], parts[3, LOG_Z_OVER_K], parts[3, phase], parts[3, LOG_SECOND_SIZE] = with_z, with_z, z, pulse
        _add_cohort(catch, shape, math.exp(min(log_size, 200.0)), parts, own, phase, density, slopes)


@kernel
def _traits(theta: Floats) -> Floats:
    traits = np.empty(_TRAITS)
    for trait in range(_SPREAD):
        traits[trait] = theta[_PLACES[trait]] if trait >= _SKEW else math.exp(theta[_PLACES[trait]])
    return traits


@kernel
def _shape_and_slopes(traits: Floats, width: float, changes: Floats, parts: Floats) -> tuple[float, float, float]:
    """Also fills `changes[trait]` with the shape's slopes, by the logarithm of the traits that are held as one.

    `parts[0 to 3, parameter]` are to be the slopes of the mean, the sd, the bend and the log size: it begins them.
    """
    mean, sd, bend = cohort_shape(traits, width)
    for trait in range(_TRAITS):
        value = traits[trait]
        traits[trait] += _STEP if trait in (_SKEW, _CORRELATION, _AGE) else _STEP * value
        moved = cohort_shape(traits, width)
        traits[trait] = value
        changes[trait, 0] = (moved[0] - mean) / _STEP
        changes[trait, 1] = (moved[1] - sd) / _STEP
        changes[trait, 2] = (moved[2] - bend) / _STEP
    parts[:] = 0
    for trait in range(_SPREAD):
        for part in range(3):
            parts[part, _PLACES[trait]] = changes[trait, part]
    return mean, sd, bend


@kernel
def _add_cohort(
    catch: Catch,
    shape: tuple[float, float, float],
    size: float,
    parts: Floats,
    own: int,
    phase: int,
    density: Floats,
    slopes: Floats,
) -> None:
    for row in range(len(density)):
        fish, with_mean, with_sd, with_bend = bent_normal(catch.lengths[row], shape, size)
        if fish == 0:
            continue
        density[row] += fish
        for index in range(SHARED):
            slopes[row, index] += (
                with_mean * parts[0, index]
                + with_sd * parts[1, index]
                + with_bend * parts[2, index]
                + fish * parts[3, index]
            )
        if own >= 0:
            slopes[row, own] = fish
            slopes[row, own + 1] = with_mean * parts[0, phase] + with_sd * parts[1, phase] + with_bend * parts[2, phase]


@kernel
def bent_normal(length: float, shape: tuple[float, float, float], size: float) -> tuple[float, float, float, float]:
    """The fish at this length, and their slopes with the three parts of the `cohort_shape`.

    A normal curve in y = x - b (x^2 - 1) + 2/3 b^2 x^3, x being the standard score: its skewness is near 6 b.
    """
    mean, sd, bend = shape
    x = (length - mean) / sd
    y = x - bend * (x * x - 1) + 2 / 3 * bend**2 * x**3
    if not abs(y) < 5.5:
        return 0.0, 0.0, 0.0, 0.0
    stretch = 1 - 2 * bend * x + 2 * (bend * x) ** 2
    fish = size * math.exp(-y * y / 2) * stretch / sd
    with_x = -y * stretch + (4 * bend * x - 2) * bend / stretch
    with_bend = fish * (y * (x * x - 1 - 4 / 3 * bend * x**3) + (4 * bend * x - 2) * x / stretch)
    return fish, -fish * with_x / sd, -fish * (with_x * x + 1) / sd, with_bend
