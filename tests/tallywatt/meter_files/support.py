"""Makes meter files, reads them, and flattens their events for comparing."""

from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal
from pathlib import Path

from tallywatt.meter_files import Options, open_feed

SAMPLES = Path(__file__).parent / "samples"
MIDNIGHT = 1752476400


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


def channel(point, name, rows, service=0, **codes):
    """A usage point with one meter reading. A row is (seconds after midnight, duration, value)."""

    def entry(href, related, content):
        links = "".join(f'<link rel="related" href="{link}"/>' for link in related)
        return f'<entry><content>{content}</content><link rel="self" href="{href}"/>{links}</entry>'

    reading = f"UsagePoint/{point}/MeterReading/{name}"
    readings = "".join(
        f"<IntervalReading><timePeriod><duration>{duration}</duration><start>{MIDNIGHT + start}</start></timePeriod>"
        f"<value>{value}</value></IntervalReading>\n"
        for start, duration, value in rows
    )
    fields = "".join(f"<{code}>{value}</{code}>" for code, value in ({"uom": 72} | codes).items())
    return (
        entry(
            f"UsagePoint/{point}",
            [],
            f"<UsagePoint><ServiceCategory><kind>{service}</kind></ServiceCategory></UsagePoint>",
        )
        + entry(reading, [f"https://example.com/ReadingType/{name}"], "<MeterReading/>")
        + entry(f"ReadingType/{name}", [], f"<ReadingType>{fields}</ReadingType>")
        + entry(f"{reading}/IntervalBlock/1", [], f"<IntervalBlock>{readings}</IntervalBlock>")
    )


def feed(*channels):
    return f"<feed>{''.join(channels)}</feed>"


def hours(*values):
    return [(3600 * hour, 3600, value) for hour, value in enumerate(values)]


def columns(series, daily=False):
    """A table with a column for each heading, by the hour or the day from July 14."""
    rows = enumerate(zip(*series.values(), strict=True))
    stamps = (lambda at: f"2025-07-{14 + at}") if daily else (lambda at: f"2025-07-{14 + at // 24} {at % 24:02}:00")
    return "".join(
        ",".join(map(str, row)) + "\n" for row in [("Start", *series), *((stamps(at), *row) for at, row in rows)]
    )
