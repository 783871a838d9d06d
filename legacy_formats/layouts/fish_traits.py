"""The columns that say more of each fish than its length: weight, sex, maturity stage, age and day."""

import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace

import numpy as np

from legacy_formats import words
from legacy_formats.blanks import filled_down, holds_sexes
from legacy_formats.cells import is_missing, number_text, parse_class
from legacy_formats.coding import Codes
from legacy_formats.inquiry import Unreadable
from legacy_formats.layouts.fish_rows import per_year
from legacy_formats.layouts.row_dates import date_columns, row_dates, take_dates
from legacy_formats.missing_codes import is_code, is_negative_code
from legacy_formats.records import AGES, MATURITY, WEIGHED, Days, Floats, Ints, Texts
from legacy_formats.table import Table
from legacy_formats.traits import Traits
from legacy_formats.values import are_weights, are_years, correlation, far_from_line, logarithms, ranked_codes

# The weight of an organ, or of a whole catch.
PART = words.Words(
    r"gonad\w* liver stomach gut\w* otolith\w* ovar\w* evisc\w* dressed sample catch haul hati higado sub cat"
)
_OF_SEX = {
    "F": words.Words(r"ovar\w* ^f f$ fem females? hembras? femelles? femeas? betina"),
    "M": words.Words(r"test[ie]s testic\w* claspers? ^m (?<!~\w~)m$ males? machos? jantan"),  # not "I/M"
}
_NO_STAGE = words.any_of(words.LENGTH, words.WEIGHT, words.DERIVED, words.DATE, words.Words("scale dev\\w* life tide"))
_UNKNOWN = re.compile(r"\?+|unk\w*|undet\w*|indet\w*|nr", re.IGNORECASE)
_STRAY_SHARE = 0.05  # of the fish, which by mistake may have a stage for both sexes
_WITH_LENGTH = 0.5  # the least correlation of a weight with the length, in logarithms


def take_traits(table: Table, lengths: Floats, fish: Floats) -> Traits:
    """A fault in these columns loses only that value, and never the length."""
    blank, wordless = np.full(len(fish), np.nan), (np.array([""], dtype=object), np.zeros(len(fish), dtype=np.int64))
    looks = {kind: table.quiet() for kind in (WEIGHED, MATURITY, AGES)}
    # Only by its heading: ages, eggs and prices may grow as the cube of length too.
    named = [c for c in weight_columns(table) if words.WEIGHT(table.names[c]) and not PART(table.names[c])]
    following = [column for column in named if _follows_length(table, column)]
    weight = table.use("weight", following if (fish <= 1).mean() > 0.9 else [])
    weights = blank if weight is None else _leniently(looks[WEIGHED], weight, "weight")[0]
    if weight is not None:
        warn_of_odd_weights(looks[WEIGHED], lengths, np.where(fish == 1, weights, np.nan))
    stage = table.use("stage", stage_columns(table))
    staged = [] if stage is None else with_other_sex(table, stage)
    in_years = [column for column in age_columns(table) if not words.AGE_CODE(table.names[column])]
    age = table.use("age", [column for column in in_years if not _falls_with_length(table, column)])
    ages, oldest = (blank, blank) if age is None else _leniently(looks[AGES], age, "age")
    stages, sexes = _stages(looks[MATURITY], staged) if staged else wordless, _sexes(table) or wordless
    texts = np.unique(np.concatenate([wordless[0], stages[0], sexes[0]]))
    traits = Traits(
        lines=table.sheet.lines[table.rows],
        fish=fish,
        weights=weights,
        weight_unit="" if weight is None else words.weight_unit(table.names[weight]),
        ages=ages if age is None else ages / per_year(looks[AGES], age, "years"),
        is_open_age=np.isinf(oldest),
        stages=np.searchsorted(texts, stages[0])[stages[1]],
        sexes=np.searchsorted(texts, sexes[0])[sexes[1]],
        texts=texts,
    )
    for look in looks.values():
        table.inquiry.decisions |= look.inquiry.decisions | table.inquiry.decisions
    return replace(traits, notes={kind: look.inquiry.notes for kind, look in looks.items()})


def age_columns(table: Table) -> list[int]:
    """By their headings. A calendar year is never an age."""
    found = table.numeric(lambda name: words.AGE(name) and not words.LENGTH(name) and not words.QUALITY(name))
    found = [column for column in found if not are_years(table.top(column))]
    return [column for column in found if not words.COUNT(table.names[column])] or found


def weight_columns(table: Table) -> list[int]:
    """That of the whole fish first. Without a heading, the column that grows as the cube of length."""
    sizes = table.glimpse(table.used["length"])
    named = table.numeric(lambda name: words.WEIGHT(name) and not words.DERIVED(name))
    whole = [column for column in named if not PART(table.names[column])]
    unnamed = [c for c in table.edges.numeric(words.none_of(words.has_role)) if are_weights(table.glimpse(c), sizes)]
    return [column for column in whole if _follows_length(table, column)] or whole or unnamed or named


def warn_of_odd_weights(table: Table, lengths: Floats, weights: Floats) -> None:
    """Which of the two is mistyped shows in whether the length is one that other fish have."""
    far = far_from_line(logarithms(lengths), logarithms(weights))
    if far.any():
        is_usual = (lengths >= lengths[~far].min()) & (lengths <= lengths[~far].max())
        flaws = [
            table.flaw(
                f"a weight of {weights[at]:g} does not fit a length of {lengths[at]:g}",
                table.rows[at : at + 1],
                table.used["weight" if is_usual[at] else "length"],
            )
            for at in np.flatnonzero(far)[:500].tolist()
        ]
        text = f"The weight does not fit the length in {table.row_list(table.rows[far])}."
        table.inquiry.warn(f"{text} One of the two may be mistyped.", "corrections", flaws)


def stage_columns(table: Table) -> list[int]:
    """Those of both sexes first, then the fuller. Mature or not is the plainest, unless a first stage is given."""

    def rank(column: int) -> tuple[bool, bool, bool]:
        is_plain = len({text.casefold() for text in table.texts(column) if not _UNKNOWN.fullmatch(text)}) == 2
        is_sparse = 3 * len(table.texts(column)) < 2 * fullest
        return bool(_sex_in(table.names[column])), is_sparse, is_plain == bool(table.inquiry.options.mature_from)

    found = table.edges.named(lambda name: words.MATURITY(name) and not _NO_STAGE(name) and not words.QUALITY(name))
    found = [column for column in found if not table.is_empty(column)]
    fullest = max((len(table.texts(column)) for column in found), default=0)
    return sorted(found, key=rank)


def with_other_sex(table: Table, column: int) -> list[int]:
    """Take the columns of stages. That of the other sex joins this one, if it has other fish on the same scale."""
    columns, sex = table.told("stage") or [column], _sex_in(table.names[column])
    for other in stage_columns(table) if sex and not table.is_told("stage") else []:
        if _sex_in(table.names[other]) not in ("", sex) and len(columns) == 1:
            own, others = (read_stages(table.quiet(), [c]) for c in (column, other))
            is_one_scale = {text.casefold() for text in own} & {text.casefold() for text in others} - {""}
            columns += [other] if is_one_scale and ((own != "") & (others != "")).mean() < _STRAY_SHARE else []
    table.used.update({f"stage {c}": c for c in columns})
    table.inquiry.roles.update(dict.fromkeys(columns, "stage"))
    return columns


def _sex_in(heading: str) -> str:
    found = [sex for sex, names_it in _OF_SEX.items() if names_it(heading)]
    return found[0] if len(found) == 1 else ""


def read_stages(table: Table, columns: Sequence[int]) -> Texts:
    """As the file writes them; "" where the stage is not known."""
    texts, places = _stages(table, columns)
    return texts[places]


def take_sexes(table: Table) -> Texts | None:
    """None if no column tells them. A column by which the rows were chosen still does."""
    return None if (found := _sexes(table)) is None else found[0][found[1]]


def _stages(table: Table, columns: Sequence[int]) -> tuple[Texts, Ints]:
    """Each fish has the stage of the first of these columns that gives one."""
    lacks = np.all([table.kinds(column) == 0 for column in columns], axis=0)
    sexes = {_sex_in(table.names[column]) for column in columns}
    others = [
        c
        for c in stage_columns(table)
        if table.kinds(c)[lacks].any() or ("" not in sexes and _sex_in(table.names[c]) not in {"", *sexes})
    ]
    if others and not table.is_told("stage"):
        text = f"The stages are those of {table.labels(columns)}. Other fish have one in {table.labels(others)}."
        table.inquiry.warn(text, "columns:stage")
    elif columns[1:] and not table.is_told("stage"):
        table.inquiry.note(f"The stages of {table.labels(columns)} are read together.", "columns:stage")
    codes = table.sheet.block(table.rows, columns)
    texts, places = _known_stages(table, codes.ravel())
    places = places.reshape(codes.shape)
    return texts, places[np.arange(len(places)), (texts != "")[places].argmax(axis=1)]


def _known_stages(table: Table, codes: Codes) -> tuple[Texts, Ints]:
    numbers = table.sheet.numbers(codes)
    is_unknown = is_code(table, np.where(np.isfinite(numbers), numbers, np.nan))
    return _texts(table, np.where(is_unknown, 0, codes), lambda text: "" if _UNKNOWN.fullmatch(text) else text)


def _sexes(table: Table) -> tuple[Texts, Ints] | None:
    free = replace(table, used={role: column for role, column in table.used.items() if not role.startswith("where")})
    found = [column for column in free.edges.named(lambda _: True) if holds_sexes(table, column)]
    found.sort(key=lambda column: not words.SEX(table.names[column]))
    if (column := table.use("sex", found)) is None:
        return None if table.is_told("sex") else _sexes_by_stages(table)
    codes = filled_down(table.quiet(), column)
    return _texts(table, np.where(is_negative_code(table.sheet.numbers(codes)), 0, codes), str)


def _sexes_by_stages(table: Table) -> tuple[Texts, Ints] | None:
    """Where each sex has its column of stages, the one that is filled tells the sex."""
    columns = {_sex_in(table.names[c]): c for role, c in table.used.items() if role.startswith("stage ")}
    if columns.keys() != _OF_SEX.keys():
        return None
    is_female, is_male = (read_stages(table.quiet(), [columns[sex]]) != "" for sex in _OF_SEX)
    return np.array(["", *_OF_SEX, ""], dtype=object), is_female + 2 * is_male.astype(np.int64)


def take_days(table: Table) -> Days | None:
    """For data that are of use without their dates. NaT is a row without one."""
    when, quiet = date_columns(table), table.quiet()
    if not when.keys() - {"year"}:
        return None
    with suppress(Unreadable):
        dated, days = row_dates(quiet, when), np.full(len(table.rows), None, dtype="datetime64[D]")
        days[dated.kept] = np.array(dated.dates, dtype="datetime64[D]")[dated.index]
        quiet.inquiry.notes = [note for note in quiet.inquiry.notes if note.key in ("date_order", "corrections")]
        table.inquiry.adopt(quiet.inquiry)
        take_dates(table, when)
        return days
    table.inquiry.note("The dates cannot all be read, or their order is in doubt. They are not used.", "date_order")
    return None


def _texts(table: Table, codes: Codes, change: Callable[[str], str]) -> tuple[Texts, Ints]:
    """Texts, and the place of each cell among them. Neither case nor the spelling of a number makes a new one."""
    distinct, places = ranked_codes(codes.astype(np.int64))
    spellings: dict[str, str] = {}
    texts = []
    for code, number in zip(distinct.tolist(), table.sheet.numbers(distinct.astype(np.int32)).tolist(), strict=True):
        text = number_text(number) if np.isfinite(number) else table.sheet.text(code)
        texts.append("" if is_missing(text) else spellings.setdefault(text.casefold(), change(text)))
    return np.array(texts, dtype=object), places


def _leniently(table: Table, column: int, what: str) -> tuple[Floats, Floats]:
    """The two limits of each cell, as of the age 5+. They are NaN where it is missing or wrong."""
    codes = table.codes(column)
    low = table.sheet.numbers(codes)
    with suppress(Unreadable):
        low = table.sheet.numbers(codes, table.inquiry)
    high = low.copy()
    for code in np.unique(codes[np.isinf(low)]).tolist()[:1000]:
        if (limits := parse_class(table.sheet.text(code))) and (what == "age" or limits[0] == limits[1]):
            low[codes == code], high[codes == code] = limits
    coded = is_negative_code(low) if what == "weight" else is_code(table, np.where(np.isinf(low), np.nan, low))
    wrong = (np.isinf(low) | (low < 0)) & ~coded
    if wrong.any():
        text = f"No {what} is taken from {table.row_list(table.rows[wrong])}."
        refusal = table.keeping(np.cumsum(wrong) <= 500).refusal(wrong[np.cumsum(wrong) <= 500], [column], what)
        table.inquiry.warn(f"{text} {refusal.cause}", "corrections", refusal.flaws)
    return np.where(wrong | coded, np.nan, low), np.where(wrong | coded, np.nan, high)


def _fit_with_length(table: Table, numbers: Floats) -> float:
    return correlation(logarithms(table.measures(table.used["length"])), logarithms(numbers))


def _follows_length(table: Table, column: int) -> bool:
    return _fit_with_length(table, table.measures(column)) > _WITH_LENGTH


def _falls_with_length(table: Table, column: int) -> bool:
    return _fit_with_length(table, table.glimpse(column) + 1) < 0
