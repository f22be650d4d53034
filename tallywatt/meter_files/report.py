"""How a file was read, and what was left out of it."""

from collections.abc import Callable, Collection
from dataclasses import dataclass, field
from itertools import islice
from typing import Any

_PLACES_SHOWN = 5
_MAX_ENTRIES = 100


class Unreadable(Exception):
    """The file gives no events at all. The message names the cause, and the option that settles it if one does."""


class NotMeterData(Unreadable):
    """The file is something else altogether, such as the style sheet that comes in a download."""


class BadRow(ValueError):
    """One row cannot be used. Rows are counted by `reason`, so what varies goes in `text`."""

    def __init__(self, reason: str, text: str = "") -> None:
        super().__init__(reason)
        self.reason = reason
        self.text = text


class NotBilled(BadRow):
    """The row is not usage, as a voltage or a meter's test data is not, so it is noted and not refused."""


def quoted(text: str) -> str:
    """Text from a file, made short and safe for a terminal."""
    return repr(text if len(text) <= 60 else f"{text[:57]}...")


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


@dataclass
class _Entry:
    count: int = 0
    latest: str = ""
    places: list[str] = field(default_factory=list)


class _Tally:
    """Statements, each with the first few places that it applies to."""

    def __init__(self) -> None:
        self.entries: dict[str, _Entry] = {}

    def add(self, statement: str, place: str = "") -> None:
        if statement not in self.entries and len(self.entries) >= _MAX_ENTRIES:
            statement, place = "and others", place or statement
        entry = self.entries.setdefault(statement, _Entry())
        if place and place != entry.latest and place not in entry.places:
            entry.latest = place
            entry.count += 1
            if len(entry.places) < _PLACES_SHOWN:
                entry.places.append(place)

    def add_each(self, statement: str, items: Collection[Any], place: Callable[[Any], str]) -> None:
        for item in islice(items, _PLACES_SHOWN):
            self.add(statement, place(item))
        if statement in self.entries:
            self.entries[statement].count += max(0, len(items) - _PLACES_SHOWN)

    def lines(self) -> list[str]:
        lines = []
        for statement, entry in self.entries.items():
            more = entry.count - len(entry.places)
            places = ", ".join(entry.places) + (f" and {more:,} more" if more else "")
            lines.append(f"{statement}: {places}" if places else statement)
        return lines


class Report:
    """A note tells of a choice, or of something left out that is not usage. A refusal tells of usage left out."""

    def __init__(self) -> None:
        self._notes = _Tally()
        self._refusals = _Tally()
        self.note, self.note_each = self._notes.add, self._notes.add_each
        self.refuse, self.refuse_each = self._refusals.add, self._refusals.add_each
        # The file within an archive, or the sheet within a workbook, that is being read.
        self.part = ""

    def line(self, number: int, text: str = "") -> str:
        return f"{self.part} line {number}".lstrip() + (f" ({quoted(text)})" if text else "")

    @property
    def notes(self) -> list[str]:
        return self._notes.lines()

    @property
    def refused(self) -> list[str]:
        return self._refusals.lines()
