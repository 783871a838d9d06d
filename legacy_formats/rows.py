"""Which rows are data: not totals, footnotes, rows without a length, or rows that the user left out."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from legacy_formats import words
from legacy_formats.cells import is_failed_formula, is_missing, parse_class
from legacy_formats.inquiry import NoTable, Unreadable, counted, listed
from legacy_formats.missing_codes import coded_rows, is_negative_code
from legacy_formats.records import Bools, Floats, Ints
from legacy_formats.repeated_rows import first_rows_of_fish
from legacy_formats.series import chosen_rows, rows_where
from legacy_formats.sheet import Kind
from legacy_formats.table import Table

_STATISTIC = words.Words(
    r"^(mean|average|avg|median|(min|max)(im\w+)?|sd|std(ev|dev)?|promedio|moyenne|rata~rata|sample~size) "
    r"^(n|media|mod[ae])(~(\d+|an+ual))*$"
)


@dataclass(frozen=True, eq=False)
class Sized:
    """The rows that have a length, and its limits in each: equal, unless it is a class such as 10-12."""

    table: Table
    low: Floats
    high: Floats
    totals: Ints  # the rows of stored totals
    footnotes: Sequence[str]
    # What further columns state of the lengths:
    unit: str = ""
    meaning: str = ""
    interval: float | None = None
    species: str = ""

    def keeping(self, kept: Bools) -> "Sized":
        return replace(self, table=self.table.keeping(kept), low=self.low[kept], high=self.high[kept])


def without_totals(table: Table, key: int) -> tuple[Table, Ints]:
    """Also returns the rows of totals. Only the columns around `key` count: a summary may stand beside the table."""
    marked = np.zeros(len(table.rows), dtype=np.bool_)
    table.sheet.numbers(table.codes(key))  # what is known to be a number is spared the search
    for column in {key, *neighbours(table, key)[:30]}:
        says = table.sheet.says_total(table.codes(column))
        # "Total" may also be a kind of length, as against "Fork".
        if 2 * says.sum() <= len(says) and (column == key or not _describes_length(table, column, says)):
            marked |= says
    if marked.any():
        table.inquiry.note(f"Totals are not counted: {table.row_list(table.rows[marked])}.")
    return table.without(marked), table.rows[marked]


def without_summaries(table: Table) -> Table:
    """Nor totals: rows that their first cell calls "mean", "n" or the like."""
    body, _ = without_totals(table, table.columns[0])
    sheet, labels = table.sheet, body.codes(table.columns[0])
    worded = sheet.distinct(labels[np.isinf(sheet.numbers(labels))]).tolist()
    # Among names, Mindoro and N Sulawesi are places, and so is an N that comes again.
    says_it = _STATISTIC if (body.kinds(table.columns[0]) == Kind.TEXT).mean() > 0.5 else words.SUMMARY
    found = [code for code in worded if says_it(sheet.text(code))]
    is_summary = np.isin(labels, [c for c in found if len(sheet.text(c)) > 1 or (labels == c).sum() == 1])
    if is_summary.any():
        table.inquiry.note(f"Left out, as a summary: {table.row_list(body.rows[is_summary])}.")
    return body.without(is_summary)


def _describes_length(table: Table, column: int, says_total: Bools) -> bool:
    if not says_total[:-1].any() and not any(words.length_kind(text) for text in table.texts(column)[:3]):
        return False
    name = table.names[column]
    return words.NOT_LENGTH(name) or words.LENGTH(name) or "measure" in name.lower()


def neighbours(table: Table, key: int) -> list[int]:
    """The columns that no blank column parts from `key`."""
    every = sorted({*table.columns, *table.passed_over})
    at, passed = every.index(key), set(table.passed_over)
    return [column for place, column in enumerate(every) if column - place == key - at and column not in passed]


def sized_rows(
    table: Table,
    column: int,
    counts: Sequence[int],
    *,
    strict: bool = False,
    what: str = "length",
    choose: Sequence[int] | None = None,
) -> Sized:
    """Text in `column` is refused, but above or below the data. With `strict`, so are counts without a length.

    With `choose`, which are further columns that have a role, the user's rows are chosen first. Only those are judged.
    """
    table, totals = without_totals(table, column)
    low, high = _limits(table, column)
    has_codes = not strict and what != "catch"
    coded = is_negative_code(low) & has_codes
    sized = (np.isfinite(low) | np.isfinite(high)) & ~coded
    if not sized.any():
        raise NoTable(f"Column {table.label(column)} holds no {what}s.")
    wrong, blank, others, footnotes = _unsized_rows(table, column, counts, sized | coded, ~np.isnan(low), totals, what)
    wrong |= sized & np.isfinite(low) & (low < 0)
    table, low, high = table.without(others), low[~others], high[~others]
    sized, wrong, blank, coded = (rows[~others] for rows in (sized, wrong, blank, coded))
    chosen, species = np.ones(len(low), dtype=np.bool_), ""
    if choose is not None:
        filled = sized | wrong
        chosen[filled], species = chosen_rows(table.keeping(filled), choose)
        if not filled.all():
            chosen[~filled] = rows_where(table.quiet().keeping(~filled), may_lack=True)
    body, low, high = table.keeping(chosen), low[chosen], high[chosen]
    sized, wrong, blank = sized[chosen], wrong[chosen], blank[chosen]
    if wrong.any():
        raise body.refusal(wrong, [column], what)
    if strict and blank.any():
        flaw = body.flaw(f"the {what} is missing", body.rows[blank], column)
        cause = f"{flaw.places[0]} has no {what}, but the row has counts."
        raise Unreadable(cause, f'Fill in the {what}, or write "Total" there if it is one.', flaws=[flaw])
    if has_codes:
        sized &= ~coded_rows(body, column, low)
    body.warn_left_out(f"having no {what}", blank)
    found = Sized(body, low, high, totals, footnotes, species=species).keeping(sized)
    return found if choose is None else found.keeping(first_rows_of_fish(found.table))


def _unsized_rows(
    table: Table, column: int, counts: Sequence[int], sized: Bools, is_filled: Bools, totals: Ints, what: str
) -> tuple[Bools, Bools, Bools, list[str]]:
    """The rows with a wrong cell, those that lack only their length, those that are not data, and the footnotes."""
    if sized.all():
        return ~sized, ~sized, ~sized, []
    first, last = sized.argmax(), len(sized) - sized[::-1].argmax() - 1
    places, is_text = np.arange(len(sized)), ~sized & is_filled
    after_total = (places > last) & (table.rows > totals.min(initial=len(table.sheet.codes)))
    has_counts = _has_numbers(table, ~sized, counts)
    sums = _rows_of_sums(table, ~sized & has_counts & ~after_total, sized, counts)
    wrong, failed = is_text & ~after_total & ~sums, np.zeros(len(sized), dtype=np.bool_)
    for at in np.flatnonzero(wrong).tolist():
        row = int(table.rows[at])
        failed[at] = is_failed_formula(table.heading(row, column)) and _has_only_failures(table, row)
        wrong[at] = not failed[at] and (first < at < last or not _is_remark(table, row, column))
    blank = ~sized & ~is_text & ~sums & ~after_total & (has_counts if counts else _has_any(table, ~sized, column))
    remarks = (is_text | after_total) & ~sums & ~wrong & ~failed
    if sums.any():
        table.inquiry.note(f"Sums are not counted: {table.row_list(table.rows[sums])}.")
    if failed.any():
        example = table.heading(int(table.rows[failed.argmax()]), column)
        table.warn_left_out(f"holding nothing but failed formulas such as {example}", failed)
    table.warn_left_out(f"as no {what} class", remarks & has_counts)
    footnotes = [" ".join(filter(None, table.sheet.row(row))) for row in table.rows[remarks][:20].tolist()]
    return wrong, blank, remarks | sums | failed, footnotes


def _has_only_failures(table: Table, row: int) -> bool:
    return all(is_missing(text) or is_failed_formula(text) for text in table.sheet.row(row))


def check_row_widths(table: Table) -> None:
    """An unquoted decimal comma, or a stray space, moves the cells after it into the wrong columns."""
    sheet = table.sheet
    if table.main is None or sheet.separator not in (",", " "):
        return
    width = int(sheet.widths[list(table.head)].max())
    beyond = [column for column in range(width, sheet.codes.shape[1]) if column not in table.passed_over]
    last = sheet.codes[:, [column for column in beyond if column not in table.stated_columns]][table.rows]
    numeric = sheet.kinds(last[:1000]) == 1 if sheet.separator == " " else np.isfinite(sheet.numbers(last))
    if numeric.any():
        rows = table.rows[np.flatnonzero(numeric.any(axis=1))]
        raise Unreadable(
            f"Row {sheet.lines[rows[0]]} has more cells than there are headings.",
            'Put quotation marks around a value that holds the separator, as in "12,5", or add the missing heading.',
            flaws=[table.flaw("the row has more cells than there are headings", rows, width)],
        )


def read_counts(table: Table, columns: Sequence[int], totals: Ints | None = None, what: str = "count") -> Floats:
    """`[row, column]`, with 0 for what is missing. A single row of stored `totals` is checked against them."""
    counts = _with_zeros(table, table.amounts(columns, what))
    if totals is not None and len(totals) == 1 and not table.inquiry.options.where:
        stored = table.sheet.numbers(table.sheet.codes[totals[0], columns])
        report_disagreement(table, stored, counts.sum(axis=0), [f"column {table.label(column)}" for column in columns])
    return counts


def report_disagreement(table: Table, stored: Floats, sums: Floats, places: Sequence[str]) -> None:
    wrong = np.flatnonzero(np.isfinite(stored) & ~np.isclose(stored, sums, rtol=1e-3, atol=0.51))
    if wrong.size:
        first = wrong[0]
        more = f", and {counted(wrong.size - 1, 'other total')} too" if wrong.size > 1 else ""
        table.inquiry.warn(
            f"The stored total of {places[first]} is {stored[first]:,.10g}, but the counts add up to "
            f"{sums[first]:,.10g}: it disagrees{more}. The counts are used."
        )


def _limits(table: Table, column: int) -> tuple[Floats, Floats]:
    """Both are NaN for a missing cell, and infinity for text."""
    codes, sheet = table.codes(column), table.sheet
    low = high = sheet.numbers(codes, table.inquiry)
    if (worded := np.isinf(low)).any():
        labels, index = np.unique(codes[worded], return_inverse=True)
        limits = np.array([parse_class(sheet.text(code)) or (np.inf, np.inf) for code in labels.tolist()])
        high = low.copy()
        low[worded], high[worded] = limits[index].T
    return low, high


def _has_numbers(table: Table, rows: Bools, columns: Sequence[int]) -> Bools:
    found = np.zeros(len(rows), dtype=np.bool_)
    if columns:
        numbers = table.sheet.numbers(table.sheet.block(table.rows[rows], columns))
        found[rows] = (np.isfinite(numbers) & (numbers != 0)).any(axis=1)
    return found


def _has_any(table: Table, rows: Bools, key: int) -> Bools:
    found = np.zeros(len(rows), dtype=np.bool_)
    found[rows] = table.sheet.block(table.rows[rows], neighbours(table, key)).any(axis=1)
    return found


def _is_remark(table: Table, row: int, column: int) -> bool:
    """Words, and not a length that is mistyped or a formula that failed."""
    text = table.heading(row, column)
    if text.startswith("#") and text[1:2].strip():
        return False
    others = table.sheet.kinds(np.delete(table.sheet.codes[row], column))
    if not np.isin(others, (Kind.NUMBER, Kind.DATE)).any():
        return not words.has_digit(text) or len(text.split()) > 2 or ":" in text
    first = table.heading(row, table.columns[0])
    worded = column == table.columns[0] and words.has_role(text) and not words.has_digit(text)
    return worded or words.SUMMARY(text) or words.DERIVED(text) or words.MAYBE_COUNT(text) or first.endswith(":")


def _rows_of_sums(table: Table, candidates: Bools, sized: Bools, columns: Sequence[int]) -> Bools:
    """Rows that hold the sums of the others, without saying so."""
    found = np.zeros(len(sized), dtype=np.bool_)
    if 0 < candidates.sum() <= 3:
        numbers = table.numbers_or_zeros(table.rows, columns)
        found[candidates] = np.isclose(numbers[candidates], numbers[sized].sum(axis=0), rtol=1e-3).mean(axis=1) > 0.6
    return found


def _with_zeros(table: Table, counts: Floats) -> Floats:
    """The counts, with 0 for what is missing."""
    if blanks := int(np.isnan(counts).sum()):
        if table.sheet.separator == " " and (short := table.sheet.widths[table.rows] <= table.columns[-1]).any():
            raise Unreadable(
                f"Too few entries in {listed([table.row_list(table.rows[short])])}: "
                "with only spaces between them, their columns are not known.",
                "Write 0 for each empty class, or part the columns with tabs or commas.",
            )
        table.inquiry.note(f"{counted(blanks, 'blank or NA count is', 'blank or NA counts are')} taken as 0.")
    return np.nan_to_num(counts, copy=False)
