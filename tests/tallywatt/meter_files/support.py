"""Reads a file made by a test, and flattens its events for comparing."""

from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal
from pathlib import Path

from tallywatt.meter_files import Options, open_feed

SAMPLES = Path(__file__).parent / "samples"


@dataclass
class Result:
    events: list
    notes: str
    refused: str

    def series(self, field="kwh"):
        """Each interval as (start in ISO 8601, minutes, value)."""
        return [
            (_later(event.start, at * event.minutes), event.minutes, value)
            for event in self.events
            if event.type == "reading"
            for at, value in enumerate(getattr(event, field) or [0] * len(event.kwh))
        ]

    def values(self, field="kwh"):
        return [value for _, _, value in self.series(field)]

    def total(self, field="kwh"):
        return sum(Decimal(str(value)) for value in self.values(field))


def _later(start, minutes):
    return datetime.fromtimestamp(start.timestamp() + minutes * 60, start.tzinfo).isoformat(timespec="minutes")


def read_path(path, **options):
    with open_feed(path, Options(**options)) as feed:
        events = list(feed.events())
    return Result(events, "\n".join(feed.report.notes), "\n".join(feed.report.refused))
