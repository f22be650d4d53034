"""Turns a cell, as an office typed it, into the value of a field or an attribute."""

import json
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from pydantic import JsonValue

from tallywatt.account_list.columns import FIELDS, Column, Kind, key_of
from tallywatt.office_table import BadRow
from tariffs.schema.attributes import Attribute

_YES, _NO = ("yes", "y", "true", "t", "1", "x", "\u2713"), ("no", "n", "false", "f", "0")
_NONE = ("", "-", "none", "n/a")
# What a spreadsheet leaves in place of a long number, or of a formula that failed.
_SPOILT = re.compile(r"(?i)\d([.,]\d+)?e\+\d+|#+|#(n/a|ref!|value!|name\?|div/0!|num!|null!)")


def kind_of(column: Column, declared: Mapping[str, Attribute]) -> Kind:
    if not column.entry:
        return FIELDS[column.field]
    if column.field != "attributes":
        return "number"
    # The engine refuses an unknown attribute, by name.
    kind = declared[column.entry].type if column.entry in declared else "text"
    return "pairs" if kind == "counts" else kind


@dataclass
class CellReader:
    declared: Mapping[str, Attribute]
    number: Callable[[str], Decimal]
    day: Callable[[str], date]

    def value(self, column: Column, cell: str) -> JsonValue:
        """Raises `BadRow`."""
        kind = kind_of(column, self.declared)
        if kind != "number" and _SPOILT.fullmatch(cell):
            raise BadRow("the spreadsheet has lost this value", cell)
        match kind:
            case "number":
                return f"{self.number(cell).normalize():f}"
            case "date":
                return self.day(cell).isoformat()
            case "flag":
                if cell.lower() not in (*_YES, *_NO):
                    raise BadRow("it must be yes or no", cell)
                return cell.lower() in _YES
            case "choice":
                choices = self.declared[column.entry].choices if column.entry else ()
                return next((choice for choice in choices if key_of(choice) == key_of(cell)), cell.lower())
            case "list":
                return [part.strip() for part in re.split(r"[,;|+\n]", cell) if part.strip().lower() not in _NONE]
            case "pairs":
                if column.entry:
                    return {name: f"{self.number(text):f}" for name, text in _pairs(cell).items()}
                return {name: self.value(Column(column.field, name), text) for name, text in _pairs(cell).items()}
        return cell


def _pairs(cell: str) -> dict[str, str]:
    try:
        if cell.startswith("{"):
            found = json.loads(cell, parse_float=str)
            return {name: each if isinstance(each, str) else json.dumps(each) for name, each in found.items()}
        pairs = (part.split("=") for part in re.split(r"[;|\n]|,\s*(?=[A-Za-z])", cell) if part.strip())
        return {name.strip(): text.strip() for name, text in pairs}
    except (ValueError, RecursionError):
        raise BadRow("it must be written like name=1; other=2", cell) from None
