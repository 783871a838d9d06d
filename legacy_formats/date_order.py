"""Whether 01/02/2020 is in January or in February, decided from all the dates of a file."""

from collections.abc import Sequence
from datetime import date
from itertools import pairwise

from legacy_formats.date_text import Parts, full_year
from legacy_formats.inquiry import Ambiguous, Decision, Inquiry
from legacy_formats.options import DATE_ORDERS

_DOUBT = ", though the month first would make more sense of them"
_FEWEST_IN_ORDER = 5  # fewer dates fall into order by chance too often


def in_order(parts: Parts, order: str) -> Parts:
    """Three loose numbers as year, month and day."""
    named = dict(zip(order, parts.loose, strict=True))
    return Parts(full_year(named["y"]), named["m"], named["d"], form="short year" if named["y"] < 100 else "")


def date_order(triples: Sequence[Parts], example: str, inquiry: Inquiry, *, day_first: bool) -> str:
    """`triples` are the distinct dates as they come in the file. `day_first` says that its format prescribes that."""
    order = inquiry.options.date_order
    if order is None:
        # Other tables of the file show the order too, unless they are written in another.
        together = list(dict.fromkeys([*inquiry.file_dates, *triples]))
        if any(all(in_order(parts, order).as_day() for parts in together) for order in ("dmy", "mdy")):
            triples = together
        order, reason = _inferred(triples, example, day_first)
        if reason:
            text = f"Dates are read with the {DATE_ORDERS[order].lower()}: {reason}."
            inquiry.note(text, "date_order", serious=reason.endswith(_DOUBT))
    inquiry.decide("date_order", "Date order", order, DATE_ORDERS)
    return order


def day_follows_year(dates: Sequence[Parts], example: str, inquiry: Inquiry) -> bool:
    """Whether 2020-03-01 is 3 January. It is March, unless the user or the file's other dates say otherwise."""
    told = inquiry.options.date_order
    usual, swapped = [p.as_day() for p in dates], [Parts(p.year, p.day, p.month).as_day() for p in dates]
    if told in ("ymd", "ydm"):
        inquiry.decide("date_order", "Date order", told, DATE_ORDERS)
        return told == "ydm"
    if not all(swapped):
        return False
    # One date that does not fit among many is mistyped.
    if usual.count(None) > min(1, len(dates) // 5):
        inquiry.note("Dates are read as year, day and month: no other order fits.", "date_order")
        inquiry.decide("date_order", "Date order", "ydm", DATE_ORDERS)
        return True
    if len({parts.day for parts in dates}) >= 3 and len({parts.month for parts in dates}) == 1:
        inquiry.warn(
            f"Dates such as {example} are read as year, month and day, so all fall in the same month. "
            "As year, day and month (ydm), they would be the same day of different months.",
            "date_order",
        )
        inquiry.decide("date_order", "Date order", "ymd", DATE_ORDERS)
    return False


def _inferred(triples: Sequence[Parts], example: str, day_first: bool) -> tuple[str, str]:
    """The order, and the reason for it unless the dates leave no doubt."""
    read = {order: [in_order(parts, order).as_day() for parts in triples] for order in ("dmy", "mdy", "ymd")}
    whole = {order: [day for day in days if day] for order, days in read.items() if all(days)}
    if not whole:
        return min(read, key=lambda order: read[order].count(None)), "most of them fit that order"
    year_first = whole.pop("ymd", None)
    if not whole:
        return "ymd", "no other order fits"
    if year_first and min(map(_span, whole.values())) > max(4 * _span(year_first), 1500):
        raise _question(example, [*whole, "ymd"])
    if len(whole) == 1:
        return next(iter(whole)), "only that order fits, with the year last" if year_first else ""
    if whole["dmy"] == whole["mdy"]:
        return "dmy", ""
    if day_first or all(parts.dotted for parts in triples):
        reason = "that is the rule of this format" if day_first else "dates with dots are written so"
        return "dmy", reason + _DOUBT if _support(whole["mdy"], whole["dmy"]) else reason
    evidence = {order: reason for order in whole if (reason := _support(whole[order], whole[_other(order)]))}
    if len(evidence) != 1:
        raise _question(example, list(whole))
    return next(iter(evidence.items()))


def _support(days: list[date], rival: list[date]) -> str:
    months, rival_months = ({day.month for day in reading} for reading in (days, rival))
    if len(months) >= 3 and len(rival_months) == 1:
        return "the day then stays the same while the month changes"
    if len(days) >= _FEWEST_IN_ORDER and _rising(days) and not _rising(rival):
        return "only then do they follow each other"
    if len(months) >= 6 and len(months) >= 3 * len(rival_months):
        return "they then spread over the year"
    return ""


def _question(example: str, orders: list[str]) -> Ambiguous:
    choices = {order: DATE_ORDERS[order] for order in orders}
    ways = " or the ".join(words.lower() for words in choices.values())
    return Ambiguous(
        f"Dates such as {example} can be read with the {ways}.", Decision("date_order", "Date order", None, choices)
    )


def _other(order: str) -> str:
    return "mdy" if order == "dmy" else "dmy"


def _span(days: list[date]) -> int:
    return (max(days) - min(days)).days


def _rising(days: list[date]) -> bool:
    return all(earlier <= later for earlier, later in pairwise(days))
