"""What each column of a list holds. The fields are those of the `account` event, whatever it has."""

import re
from collections.abc import Iterable, Mapping
from datetime import date
from decimal import Decimal
from difflib import get_close_matches
from pathlib import Path
from types import UnionType
from typing import Annotated, Any, Literal, NamedTuple, Union, get_args, get_origin

from rating.events.account import Account
from tallywatt.meter_files.report import quoted
from tallywatt.office_table import OfficeTable, Unreadable, plain, read_office_table

Kind = Literal["text", "choice", "flag", "date", "number", "list", "pairs"]

_KINDS: dict[Any, Kind] = {
    str: "text",
    Literal: "choice",
    bool: "flag",
    date: "date",
    int: "number",
    Decimal: "number",
    list: "list",
    dict: "pairs",
}
_NUMBERED = ("id", "number", "no", "nbr", "num")
_OTHER_NAMES = {
    "account_id": [f"{word} {tail}" for word in ("account", "acct") for tail in (*_NUMBERED, "")],
    "tariff": ["tariff id", "rate schedule", "rate code", "rate plan", "price plan", "schedule", "plan", "rate"],
    "from": ["from date", "effective date", "effective", "start date", "service start", "start", "connect date"],
    "cycle_day": ["billing day", "bill day"],
    "riders": ["rider"],
    # A bare "customer" or "member" is usually a name, which has no place in an event.
    "customer_id": [f"{word} {tail}" for word in ("customer", "member") for tail in _NUMBERED],
}
_METER_DATA = re.compile(r"\b([km]?wh|usage|consumption|read(ing)?s?|value|quantity)\b|^([km]?w|use|energy|\d.*)$")
_LARGEST_PROBED = 32 << 20


def _kind_of(annotation: Any) -> Kind:
    if (origin := get_origin(annotation)) in (Annotated, Union, UnionType):
        return _kind_of(get_args(annotation)[0])
    return _KINDS[origin or annotation]


FIELDS = {
    field.alias or name: _kind_of(field.annotation) for name, field in Account.model_fields.items() if name != "type"
}


class Column(NamedTuple):
    field: str
    entry: str | None = None
    """The name within `attributes` or `carried`, for a column that holds only that."""

    def __str__(self) -> str:
        return f"{self.field}.{self.entry}" if self.entry else self.field


def key_of(words: str) -> str:
    return plain(words).replace(" ", "")


def read_table(path: Path) -> OfficeTable:
    return read_office_table(path, {field: _OTHER_NAMES.get(field, ()) for field in FIELDS})


def is_account_list(path: Path) -> bool:
    """Whether a file names accounts and tariffs, and has no usage. Raises `Unreadable` if it could be either."""
    if not (path.is_file() and path.stat().st_size <= _LARGEST_PROBED):
        return False
    try:
        table = read_office_table(path, {field: _OTHER_NAMES[field] for field in ("account_id", "tariff")})
    except Unreadable:
        return False
    if len(table.columns) < 2:
        return False
    usage = next((each for each in table.headings.cells if _METER_DATA.search(plain(each)) and not _entry_of(each)), "")
    rows = list(table.rows())
    # A utility's export of usage may name the rate too, but by its own code, and mostly has many rows for an account.
    if not any("/" in table.cell(row, "tariff") for row in rows):
        return not usage and 2 * len({table.cell(row, "account_id") for row in rows}) >= len(rows)
    if not usage:
        return True
    raise Unreadable(
        f"it names accounts and tariffs, but {quoted(usage)} may be usage; "
        "give --accounts for a list of accounts, or --column for a meter file"
    )


def columns_of(table: OfficeTable, attributes: Iterable[str]) -> dict[int, Column]:
    """By position. Raises `Unreadable` for a heading that is repeated, or is nearly one that would be used."""
    columns = {position: Column(field) for field, position in table.columns.items()}
    known = {key_of(name): Column("attributes", name) for name in attributes}
    for position, heading in enumerate(table.headings.cells):
        if position in columns or not heading:
            continue
        if (column := _entry_of(heading)) and column.field == "attributes":
            column = known.get(key_of(column.entry or ""), column)
        if not (column := column or known.get(key_of(heading))):
            _check_spelling(heading, {key_of(field): Column(field) for field in FIELDS} | known, columns)
        elif column in columns.values():
            raise Unreadable(f"two columns on line {table.headings.line} give {column}")
        else:
            columns[position] = column
    return dict(sorted(columns.items()))


def _entry_of(heading: str) -> Column | None:
    """A heading such as `carried.bank.all_hours`."""
    field, entry = [*re.split(r"[.:\s_]+", heading.strip().lower(), maxsplit=1), ""][:2]
    field = "attributes" if field == "attribute" else field
    return Column(field, "_".join(entry.split())) if entry and FIELDS.get(field) == "pairs" else None


def _check_spelling(heading: str, known: Mapping[str, Column], found: Mapping[int, Column]) -> None:
    # A column of medical flags must not be passed over for a slip in its heading.
    for near in get_close_matches(key_of(heading), known, n=1, cutoff=0.85):
        if known[near] not in found.values():
            name = known[near].entry or known[near].field
            raise Unreadable(f"the heading {quoted(heading)} is close to {name}; correct it, or remove the column")
