"""Rows of the CSV download, which has a column for each tier's figures and for each month of a monthly list."""

import csv
import io
import json
import re
from contextlib import suppress
from datetime import datetime, timedelta
from decimal import Decimal
from typing import Any

from tariffs.urdb.record import MONTH_NAMES, CannotImport

# The row of headings, under any titles, before anything that could be JSON.
_HEADINGS = re.compile(
    r"\A(?:[^\r\n{\[]*[\r\n]){0,40}?([^\r\n{\[]*(?:structure/period|fixedcharge|weekdayschedule))", re.I
)
_TIER = re.compile(r"(\w+)/period(\d{1,3})/tier(\d{1,3})/?([a-z]+)")
_MONTH = re.compile(rf"(flatdemandmonth|lookbackmonth|fueladj|demandratchet)\w*?[_/]?({'|'.join(MONTH_NAMES)}|\d\d?)")
_MONTHLY_LISTS = {
    "flatdemandmonth": "flatdemandmonths",
    "lookbackmonth": "lookbackmonths",
    "fueladj": "fueladjustmentsmonthly",
    "demandratchet": "demandratchetpercentage",
}
_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d\d?)?", re.IGNORECASE | re.ASCII)
_TEXT = ("label", "name", "utility")


def is_csv(text: str) -> bool:
    return bool(_HEADINGS.match(text))


def records_in(text: str) -> list[dict[str, Any]]:
    """Each row as the API would give it."""
    text = _HEADINGS.sub(r"\1", text, count=1)
    separator = max(",;\t", key=text.partition("\n")[0].count)
    try:
        headings, *rows = (row for row in csv.reader(io.StringIO(text, newline=None), delimiter=separator) if any(row))
    except csv.Error as error:
        raise CannotImport(f"it is the CSV download, but damaged: {error}") from None
    if any(len(row) > len(headings) for row in rows):
        raise CannotImport("it is the CSV download, but a row has more cells than there are headings")
    names = [heading.strip().lower() for heading in headings]
    # A spreadsheet drops the empty cells at the end of a row.
    return [_record(dict(zip(names, [*row, *[""] * len(names)], strict=False))) for row in rows]


def _record(cells: dict[str, str]) -> dict[str, Any]:
    record: dict[str, Any] = {}
    monthly: dict[str, dict[int, Any]] = {}
    for name, cell in cells.items():
        value = cell.strip() if name in _TEXT else _value(name, cell.strip())
        if month := _MONTH.fullmatch(name):
            place = int(month[2]) if month[2].isdecimal() else MONTH_NAMES.index(month[2])
            monthly.setdefault(_MONTHLY_LISTS[month[1]], {})[place] = value
        elif value is not None and (tier := _TIER.fullmatch(name)):
            _item(_item(record.setdefault(tier[1], []), int(tier[2]), list), int(tier[3]), dict)[tier[4]] = value
        elif name and value is not None:
            record[name] = value
    for name, months in monthly.items():
        if any(value is not None for value in months.values()):
            # A month without its period is a fault; one without an adjustment or a ratchet has none.
            blank = None if name == "flatdemandmonths" else 0
            record[name] = [blank if months[place] is None else months[place] for place in sorted(months)]
    return record


def _item(items: list[Any], place: int, kind: type) -> Any:
    items.extend(kind() for _ in range(len(items), place + 1))
    return items[place]


def _value(name: str, cell: str) -> Any:
    if cell.lower() in ("", "nan", "na", "null", "none"):
        return None
    if _NUMBER.fullmatch(cell):
        return Decimal(cell)
    with suppress(ValueError, OverflowError, RecursionError):
        if cell.startswith("["):
            # Older downloads print lists as Python 2 did.
            return json.loads(re.sub(r"(?<=\d)l\b", "", cell.lower()), parse_float=Decimal)
        if name.endswith("date"):
            # Midnight in the utility's zone is written in another, and may fall late on the day before.
            return (datetime.fromisoformat(cell) + timedelta(hours=6)).date().isoformat()
    return cell
