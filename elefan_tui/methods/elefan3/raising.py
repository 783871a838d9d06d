"""From length samples and monthly landings to the numbers caught at length."""

from dataclasses import dataclass, replace
from datetime import date

import numpy as np

from elefan_tui.data import Bools, Floats, Ints, LengthFrequencies, MonthlyCatches
from elefan_tui.data.catches import month_date, month_number
from elefan_tui.data.frequencies import FrequencyKind
from elefan_tui.data.periods import Period
from elefan_tui.data.samples import check_size
from elefan_tui.errors import InputError
from elefan_tui.methods.elefan0.smoothing import smooth
from elefan_tui.methods.elefan3.weighing import GRAMS_PER_TONNE, LengthWeight, needed, weight_remarks
from elefan_tui.methods.weights import mean_weights
from elefan_tui.plain_text import listed

_LONGEST_SAFE_GAP = 2  # months; over more, the fish have outgrown the samples on either side
_MOST_MONTHS = 2400


@dataclass(frozen=True)
class CatchAtLength:
    """`data` has the numbers caught in every month of an unbroken run, and `grams[month, class]` their weights.

    `measured` is the number of fish behind each month, if the catch was raised here from `landings`.
    """

    data: LengthFrequencies
    months: Ints
    grams: Floats
    constants: LengthWeight
    landings: MonthlyCatches | None = None
    measured: Floats | None = None
    smoothing: int = 1
    warnings: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()

    @property
    def tonnes(self) -> Floats:
        return np.asarray((self.data.counts * self.grams).sum(axis=1) / GRAMS_PER_TONNE, dtype=np.float64)


def month_label(number: int) -> str:
    return month_date(number).isoformat()[:7]


def sampled_months(data: LengthFrequencies) -> Ints:
    """The month of each sample. Refuses a table without dates or without fish."""
    _ = data.times, data.largest_length
    return np.array([month_number(day) for day in data.dates or ()])


def shared_months(data: LengthFrequencies, landings: MonthlyCatches) -> Ints:
    """The run of months that both files span. Refuses files with no month of both a sample and a catch."""
    sampled, landed = sampled_months(data)[data.filled_samples], landings.month_numbers
    if not landings.tonnes.any():
        raise InputError(f"Every catch in {landings.name} is zero.", "Enter the landings, or choose another file.")
    if not np.isin(sampled, landed[landings.tonnes > 0]).any():
        raise InputError(
            f"No month has both a sample ({_span(sampled)}) and a catch ({_span(landed)}).",
            "Correct the dates, or choose another catch file.",
        )
    return _run(data, max(sampled[0], landed[0]), min(sampled[-1], landed[-1]))


def raise_to_catch(
    data: LengthFrequencies, landings: MonthlyCatches, constants: LengthWeight | None = None, smoothing: int = 1
) -> CatchAtLength:
    """Numbers caught = n(i) x landed grams / sum(n(i) w(i)) in each month, w being Beyer's (1987) mean weight.

    Samples of one month are added. A month without a sample takes proportions interpolated in time between
    the samples on either side. `constants` replace those of the catch file. Smoothing, a running mean over
    that many classes, comes first, so that the raised catch still weighs what was landed.
    """
    months = shared_months(data, landings)
    uses_own_a = landings.a is not None and constants is None
    conversion = landings.conversion_notes(data) if uses_own_a else []
    landings = landings.in_unit_of(data) if conversion else landings
    samples = smoothed(data.as_counted(), smoothing)
    sampled, counts, dates = _by_month(samples)
    shares = counts / counts.sum(axis=1, keepdims=True)
    shares = np.column_stack([np.interp(months, sampled, column) for column in shares.T])
    record = np.searchsorted(landings.month_numbers, months, "right") - 1
    recorded = landings.month_numbers[record] == months
    tonnes = np.where(recorded, landings.tonnes[record], 0.0)
    used = _monthly_constants(landings, record, constants)
    grams = np.array([mean_weights(samples.limits, pair.a, pair.b) for pair in used])
    numbers = shares * (tonnes * GRAMS_PER_TONNE / (shares * grams).sum(axis=1))[:, None]
    how = f"raised to the landings of {landings.name}"
    raised = _monthly_catch(samples.derived(how), numbers, months, dates)
    a, b = np.array([(pair.a, pair.b) for pair in used]).T
    warnings, notes = weight_remarks(raised, a, b)
    doubts, rules = _matching_remarks(months, sampled, landings, tonnes, recorded)
    if uses_own_a:
        warnings += landings.kind_warnings(data)
    measured = raised.fish_measured.sizes
    remarks = (*doubts, *warnings), (*rules, *conversion, *notes)
    raised = replace(raised, notes=(*remarks[0], *remarks[1]))  # so that a saved copy keeps them
    return CatchAtLength(raised, months, grams, used[-1], landings, measured, smoothing, *remarks)


def as_monthly_catch(data: LengthFrequencies, constants: LengthWeight, smoothing: int = 1) -> CatchAtLength:
    """Take a table as the numbers caught. Columns of one month are added; a month without one had no catch."""
    given = sampled_months(data)
    if (longest := max(map(len, data.periods or ()), default=1)) > 1:
        raise InputError(
            f"A sample of {data.name} is the catch of {longest} months, and this routine needs each month's catch.",
            "Use the file from before pooling, or use VPA II.",
        )
    data = data.as_counted()
    months = _run(data, given[0], given[-1])
    samples = smoothed(data, smoothing)
    sampled, counts, dates = _by_month(samples)
    numbers = np.zeros((len(months), samples.class_count))
    numbers[sampled - months[0]] = counts
    catch = _monthly_catch(samples, numbers, months, dates)
    warnings, notes = weight_remarks(catch, constants.a, constants.b)
    if (missing := np.setdiff1d(months, given)).size:
        warnings.append(f"Months that are not in the file count as closed to fishing: {_listed(missing)}.")
    if not data.is_catch:
        notes.append(f"No landings were given, so the frequencies of {data.name} are taken as the whole catch.")
    grams = np.tile(mean_weights(catch.limits, constants.a, constants.b), (len(months), 1))
    return CatchAtLength(catch, months, grams, constants, None, None, smoothing, tuple(warnings), tuple(notes))


def smoothed(data: LengthFrequencies, classes: int) -> LengthFrequencies:
    return data if classes == 1 else smooth(data, classes)


def _run(data: LengthFrequencies, first: int, last: int) -> Ints:
    if last - first >= _MOST_MONTHS:
        raise InputError(f"The dates run from {month_label(first)} to {month_label(last)}.", "Correct the wrong year.")
    check_size(last - first + 1, data.class_count)
    return np.arange(first, last + 1)


def _by_month(data: LengthFrequencies) -> tuple[Ints, Floats, dict[int, date]]:
    """The months with fish, their summed counts, and the mean date on which those fish were taken."""
    filled = data.filled_samples
    counts = data.counts[filled]
    months, starts = np.unique(sampled_months(data)[filled], return_index=True)
    days, fish = np.array([day.day for day in data.dates or ()])[filled], counts.sum(axis=1)
    mean_days = np.add.reduceat(days * fish, starts) / np.add.reduceat(fish, starts)
    pairs = zip(months.tolist(), mean_days.tolist(), strict=True)
    dates = {month: month_date(month).replace(day=round(day)) for month, day in pairs}
    return months, np.add.reduceat(counts, starts), dates


def _monthly_catch(
    samples: LengthFrequencies, numbers: Floats, months: Ints, sampled: dict[int, date]
) -> LengthFrequencies:
    """`numbers[month, class]` as a raised catch that knows the fish of `samples` behind each month."""
    fish, places = np.zeros_like(numbers), sampled_months(samples) - months[0]
    within = (places >= 0) & (places < len(months))
    np.add.at(fish, places[within], samples.fish_measured.by_class[within])
    return replace(
        samples,
        counts=numbers,
        dates=tuple(sampled.get(month, month_date(month)) for month in months.tolist()),
        frequency_kind=FrequencyKind.RAISED,
        periods=tuple(Period.starting(month, 1) for month in months.tolist()),
        measured=fish,
        size_source=samples.fish_measured.source,
    )


def _monthly_constants(landings: MonthlyCatches, record: Ints, given: LengthWeight | None) -> list[LengthWeight]:
    if given is not None or landings.a is None or landings.b is None:
        return [needed(given, f"{landings.name} has no a and b, and raising")] * len(record)
    pairs = []
    for index in record.tolist():
        try:
            pairs.append(LengthWeight(float(landings.a[index]), float(landings.b[index])))
        except InputError as error:
            where = f"{landings.name}, {landings.months[index]:%Y-%m}"
            raise InputError(f"{where}: {error.cause}", "Correct the catch file.") from None
    return pairs


def _matching_remarks(
    months: Ints, sampled: Ints, landings: MonthlyCatches, tonnes: Floats, recorded: Bools
) -> tuple[list[str], list[str]]:
    """The rule that was applied wherever a sample and a catch do not pair up."""
    warnings, notes = [], []
    if (unsampled := months[(tonnes > 0) & ~np.isin(months, sampled)]).size:
        rule = "lengths are interpolated between the samples before and after"
        notes.append(f"Catch but no sample in {_listed(unsampled)}: {rule}.")
        after = np.searchsorted(sampled, unsampled)
        if (gap := (sampled[after] - sampled[after - 1]).max() - 1) > _LONGEST_SAFE_GAP:
            warnings.append(
                f"{gap} months in a row have no sample. Interpolation over such a long time mixes the cohorts."
            )
    if not recorded.all():
        warnings.append(
            f"{landings.name} does not list {_listed(months[~recorded])}: the catch is taken as zero. "
            "If there was fishing, enter it."
        )
    if (closed := months[recorded & (tonnes == 0)]).size:
        notes.append(f"The catch is zero in {_listed(closed)}. In that time, F is 0 and the samples are not used.")
    if (spare := np.setdiff1d(sampled, months)).size:
        notes.append(f"Sample but no catch record in {_listed(spare)}: left out.")
    if (outside := ~np.isin(landings.month_numbers, months) & (landings.tonnes > 0)).any():
        notes.append(
            f"Catches before the first or after the last sample are left out: "
            f"{landings.tonnes[outside].sum():,.6g} t in {_listed(landings.month_numbers[outside])}."
        )
    return warnings, notes


def _listed(months: Ints) -> str:
    return listed([month_label(month) for month in months.tolist()], 4)


def _span(months: Ints) -> str:
    return f"{month_label(months[0])} to {month_label(months[-1])}"
