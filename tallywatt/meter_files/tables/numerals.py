"""Numbers with either decimal mark, digit grouping and a spreadsheet's minus signs."""

import re
from decimal import Decimal
from unicodedata import normalize

from tallywatt.meter_files.channel import number
from tallywatt.meter_files.options import DecimalMark
from tallywatt.meter_files.report import BadRow

_BLANKS = frozenset(("", "-", "--", "---", "\u2013", "\u2014", "n/a", "na", "#n/a", "nan", "null", "none", "missing"))
_PLAIN = re.compile(r"\d{1,15}(\.\d{1,20})?", re.ASCII)
_SPACING = re.compile(r"(?<=\d)['\u2019\s](?=\d{3}(?!\d))")
_UNIT_AFTER = re.compile(r"(?i)(?<=\d)\s*([km]?wh?)$")
_SPELLINGS: dict[DecimalMark, re.Pattern[str]] = {
    "point": re.compile(r"[+-]?([1-9]\d{0,2}(,\d{3}){1,5}|\d{1,20}|(?=\.\d))(\.\d{0,40})?([eE][+-]?\d\d?)?", re.ASCII),
    "comma": re.compile(r"[+-]?([1-9]\d{0,2}(\.\d{3}){1,5}|\d{1,20}|(?=,\d))(,\d{0,40})?([eE][+-]?\d\d?)?", re.ASCII),
}


def is_blank(cell: str) -> bool:
    return cell.lower() in _BLANKS


def unit_in(cell: str) -> str:
    """The unit of a cell such as `1.2 kWh`."""
    match = _UNIT_AFTER.search(cell) if cell[-1:].isalpha() else None
    return match[1] if match else ""


def marks_that_fit(cell: str) -> tuple[DecimalMark, ...]:
    """No mark fits what is not a number, and both fit `12` and `1,234`."""
    text = _bare(cell)
    return tuple(mark for mark, spelling in _SPELLINGS.items() if spelling.fullmatch(text))


def numeral(cell: str, mark: DecimalMark) -> Decimal:
    if mark == "point" and _PLAIN.fullmatch(cell):
        return Decimal(cell)
    text = _bare(cell)
    if not _SPELLINGS[mark].fullmatch(text):
        fault = f"does not have the file's decimal {mark}" if marks_that_fit(cell) else "is not a number"
        raise BadRow(f"the value {fault}", cell)
    return number(text.replace(",", "") if mark == "point" else text.replace(".", "").replace(",", "."))


def _bare(cell: str) -> str:
    text = _SPACING.sub("", _UNIT_AFTER.sub("", normalize("NFKC", cell[:100]))).replace("\u2212", "-")
    if text.startswith("(") and text.endswith(")"):
        return f"-{text[1:-1]}"
    return f"-{text[:-1]}" if text.endswith("-") else text
