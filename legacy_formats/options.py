"""What the user can say about a file. Whatever is left unsaid is inferred."""

from dataclasses import dataclass, replace
from typing import Any, Self

Pairs = tuple[tuple[str, str], ...]
NONE, ALL, DROP, IGNORE = "none", "all", "drop", "ignore"
LAYOUTS = {
    "wide": "A column per sample",
    "transposed": "A row per sample",
    "long": "A row per length and count",
    "fish": "A row per fish",
    "fish-columns": "A column of fish per sample",
    "fish-block": "One sample, with a fish in every cell",
}
DATE_ORDERS = {"dmy": "Day first", "mdy": "Month first", "ymd": "Year first", "ydm": "Year, then day, then month"}
MEANINGS = {"mid": "Midlengths", "lower": "Lower limits", "upper": "Upper limits"}
SEPARATORS = {"comma": ",", "semicolon": ";", "tab": "\t", "bar": "|", "space": " ", NONE: "\x1f"}
DECIMAL_MARKS = {"point": "Point: 1,234.5", "comma": "Comma: 1.234,5"}
PER_YEAR = {"years": 1.0, "months": 12.0, "weeks": 365 / 7, "days": 365.0}
TIMES_OF_YEAR = {"known": "Known: years start in January", "unknown": "Not known"}
PER_TONNE = {"t": 1.0, "kg": 1000.0}
MIXED_UNITS = {"cm": "Convert all to cm", "mm": "Convert all to mm", "keep": "Keep the lengths as they are"}
MISSING_CODES = {"drop": "Missing values: left out", "keep": "Real values: kept"}
BLANKS = {"repeat": "Repeat the value above", "empty": "Stay empty"}
BAD_ROWS = {"refuse": "Stop, and list them", DROP: "Leave them out"}
CLASSES = {
    "uneven": "Uneven classes: each reaches to the next",
    "even": "Even classes: those that are not listed are empty",
    "single": "Single measurements",
}
FACTORS = {"raising": "Raising factors: 4 for a quarter", "fractions": "Fractions measured: 0.25 for a quarter"}
POOLING = {"day": "A sample for each day", "month": "A sample for each month"}
ROLES = {
    "length": "Length",
    "upper": "Upper limit",
    "count": "Count",
    "factor": "Raising factor",
    "date": "Date",
    "year": "Year",
    "quarter": "Quarter",
    "month": "Month",
    "day": "Day",
    "sample": "Sample",
    "species": "Species",
    "fish": "Fish ID",
    "sex": "Sex",
    "weight": "Weight",
    "stage": "Maturity stage",
    "age": "Age",
    "examined": "Number examined",
    "mature": "Number mature",
    "immature": "Number immature",
    "l1": "First length",
    "l2": "Second length",
    "t1": "First date",
    "t2": "Second date",
    "interval": "Time at large",
    "probability": "Probability",
    "catch": "Catch",
    "effort": "Effort",
    "catch_rate": "Catch rate",
    "a": "Factor a",
    "b": "Exponent b",
    "mesh": "Mesh size",
    "codend": "Codend",
    "cover": "Cover",
    "codend_factor": "Factor of codend",
    "cover_factor": "Factor of cover",
    IGNORE: "Not used",
}
SHARED_ROLES = ("count", "catch", "stage", IGNORE)  # several columns may have these
_FLAGS = {"kind": "--as", "cohort": "--follow-cohort", "columns": "--column", "corrections": "--correct"}


@dataclass(frozen=True, kw_only=True)
class Options:
    """`columns` holds (role, column) and `where` (column, value). A column is a heading or a number from 1.

    `corrections` holds ("ROWS:COLUMN", value), and `drop_rows` lists of rows, both as `places.rows_text` writes them.
    """

    kind: str | None = None
    sheet: str | None = None
    encoding: str | None = None
    separator: str | None = None
    decimal_mark: str | None = None
    header_row: int | None = None
    layout: str | None = None
    columns: Pairs = ()
    where: Pairs = ()
    date_order: str | None = None
    first_year: int | None = None
    lengths_are: str | None = None
    class_width: float | None = None
    drop_above: float | None = None
    unit: str | None = None
    length_kind: str | None = None
    frequencies: str | None = None
    sample_sizes: str | None = None
    period: str | None = None
    corrected: str | None = None
    last_class: str | None = None
    last_age: str | None = None
    aged_fish: str | None = None
    undated_samples: str | None = None
    time_unit: str | None = None
    time_of_year: str | None = None
    catch_unit: str | None = None
    cohort: str | None = None
    mixed_units: str | None = None
    missing_codes: str | None = None
    blanks: str | None = None
    classes: str | None = None
    factors: str | None = None
    date_range: str | None = None
    pool_by: str | None = None
    mature_from: str | None = None
    bad_rows: str | None = None
    drop_rows: tuple[str, ...] = ()
    corrections: Pairs = ()

    @property
    def given(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if value not in (None, ())}

    def over(self, others: "Options") -> "Options":
        """These, and the others where these say nothing."""

        def pairs(own: Pairs, other: Pairs) -> Pairs:
            names = {name.casefold() for name, _ in own}
            return (*(pair for pair in other if pair[0].casefold() not in names), *own)

        merged = replace(others, **self.given)
        # A column has one role.
        kept = tuple(pair for pair in others.columns if pair[1] == NONE or pair[1] not in [n for _, n in self.columns])
        return replace(merged, columns=pairs(self.columns, kept), where=pairs(self.where, others.where))

    def changed(self, key: str, value: Any) -> Self:
        """`key` is a field, "columns:ROLE" or "where:COLUMN"."""
        name, pair, item = key.partition(":")
        if pair:
            value = (*(entry for entry in getattr(self, name) if entry[0] != item), (item, value))
        elif name == "drop_above" and value is not None:
            value = float(value)
        return replace(self, **{name: value})


def flag(key: str) -> str:
    """The command-line option that sets `key`."""
    name, pair, item = key.partition(":")
    if pair:
        return f"--column {item}=NAME" if name == "columns" else f'--where "{item}=VALUE"'
    return _FLAGS.get(name, "--" + name.replace("_", "-"))
