"""CSV in which text stays text."""

import csv
import io
from collections.abc import Iterable, Sequence
from decimal import Decimal

Row = Sequence[str | Decimal | int | None]

_STARTS_A_FORMULA = ("=", "+", "-", "@")


def to_csv(rows: Iterable[Row]) -> bytes:
    """Give figures as numbers: a string that a spreadsheet would run as a formula gets a leading apostrophe."""
    text = io.StringIO()
    csv.writer(text).writerows([_cell(cell) for cell in row] for row in rows)
    return text.getvalue().encode()


def _cell(cell: str | Decimal | int | None) -> str | int | None:
    if isinstance(cell, Decimal):
        return f"{cell:f}"
    return f"'{cell}" if isinstance(cell, str) and cell.lstrip().startswith(_STARTS_A_FORMULA) else cell
