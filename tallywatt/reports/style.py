"""How figures, dates and tables look in every report."""

import re
from collections.abc import Sequence
from datetime import date, timedelta
from decimal import Decimal
from typing import NamedTuple

from rich import box
from rich.console import RenderableType
from rich.table import Table
from rich.text import Text

_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")


def plain(text: str, style: str = "") -> Text:
    """Text from a file, with nothing in it that a terminal would act on."""
    return Text(_CONTROL.sub("?", text), style)


def words(name: str) -> str:
    return name.replace("_", " ")


def dollars(amount: Decimal | str) -> str:
    return f"{'-' if Decimal(amount) < 0 else ''}${Decimal(amount).copy_abs():,f}"


def signed(amount: Decimal) -> str:
    return f"{'+' * (amount > 0)}{dollars(amount)}"


def figure(quantity: Decimal | str, places: int = 6) -> str:
    return f"{Decimal(quantity):,.{places}f}".rstrip("0").rstrip(".")


def day(when: date) -> str:
    return f"{when:%b} {when.day}, {when.year}"


def days(start: date, end: date) -> str:
    """People name a period by its last day, where events name the day after."""
    return f"{day(start)} to {day(end - timedelta(1))}"


def table(*text_columns: str, figures: tuple[str, ...] = ()) -> Table:
    """A narrow terminal folds its cells, and never cuts them short."""
    grid = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True)
    for heading in text_columns:
        grid.add_column(plain(heading), overflow="fold")
    for heading in figures:
        grid.add_column(plain(heading), justify="right", overflow="fold")
    return grid


class Section(NamedTuple):
    """A titled table of text. Without rows it is not shown."""

    title: str
    labels: tuple[str, ...]
    figures: tuple[str, ...]
    rows: Sequence[tuple[str, ...]]

    def shown(self) -> list[RenderableType]:
        grid = table(*self.labels, figures=self.figures)
        for row in self.rows:
            grid.add_row(*map(plain, row))
        return ["", plain(self.title, "bold"), grid] if self.rows else []


def bullets(heading: str, items: list[str] | tuple[str, ...]) -> list[RenderableType]:
    grid = Table.grid(padding=(0, 1))
    grid.add_column()
    grid.add_column(overflow="fold")
    for item in items:
        grid.add_row("-", plain(item))
    return ["", plain(heading, "bold"), grid] if items else []
