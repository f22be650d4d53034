"""Holds a file's values on disk, so that any size and any order take little memory.

Nothing leaves the spool until the whole file is in it, so a file that turns out unreadable gives no events.
"""

import re
import sqlite3
from collections.abc import Hashable, Iterator
from contextlib import contextmanager
from datetime import UTC, datetime, tzinfo
from itertools import count, pairwise
from typing import Any
from unicodedata import normalize

import numpy as np
from numpy.typing import NDArray

from rating.events.fields import FIRST_YEAR, LAST_YEAR, MAX_INTERVAL_KWH, epoch
from tallywatt.meter_files.channel import UNNAMED, Channel, Quality
from tallywatt.meter_files.clock import DAY, next_midnight
from tallywatt.meter_files.limits import MAX_CHANNELS, MAX_METERS, MAX_ROW_DAYS
from tallywatt.meter_files.report import BadRow, Report, Unreadable

Array = NDArray[Any]
# A value of NaN only marks a stamp. `origin` holds the line, and above it the number of the file in an archive.
ROW = np.dtype({"names": ["batch", "start", "seconds", "value", "quality", "origin"], "formats": [*"iqidbq"]})
UNSTATED = -1
EARLIEST = epoch(datetime(FIRST_YEAR, 1, 2, tzinfo=UTC))
LATEST = epoch(datetime(LAST_YEAR - 1, 1, 1, tzinfo=UTC))
LARGEST_VALUE = 1e15
_ROWS_A_PIECE = 5_000
_ROWS_IN_MEMORY = 100_000
_CONTROL = re.compile(r"[\x00-\x1f\x7f]")


class Spool:
    """Values go in by batch. A batch can be given its meter and channel afterwards, as XML formats need."""

    def __init__(self, report: Report) -> None:
        self._report = report
        # An empty name makes a temporary database that spills to disk and deletes itself.
        self._db = sqlite3.connect("")
        self._db.executescript("CREATE TABLE pieces (batch, first, last, size, rows); CREATE INDEX i ON pieces (batch)")
        self._loose: list[tuple[int, int, int, float, int, int]] = []
        self._unwritten: list[Array] = []
        self._batches = count()
        self._ids: dict[Hashable, int] = {}
        self._spellings: dict[str, str] = {}
        self._parts: dict[str, int] = {}
        self._filled: set[int] = set()
        self.channels: dict[int, tuple[str, Channel]] = {}

    def close(self) -> None:
        self._db.close()

    def new_batch(self) -> int:
        return next(self._batches)

    def batch_of(self, meter: str, channel: Channel, block: Hashable = None) -> int:
        """The batch for a channel that is known before its values. `block` tells apart those that look alike."""
        if (key := (meter, channel, block, self._report.part)) not in self._ids:
            self._ids[key] = self.new_batch()
            self.assign(self._ids[key], meter, channel)
        return self._ids[key]

    def assign(self, batch: int, meter: str, channel: Channel) -> None:
        """Spellings of a meter that differ only in letter case or Unicode form are one meter."""
        name = normalize("NFKC", _CONTROL.sub(" ", meter[-128:])).strip()[-128:] or UNNAMED
        self.channels[batch] = self._spellings.setdefault(name.casefold(), name), channel
        if len(self._spellings) > MAX_METERS or len(self.channels) > MAX_CHANNELS:
            raise Unreadable(f"it passes the limit of {MAX_METERS:,} meters or {MAX_CHANNELS:,} blocks of values")

    def add(
        self, batch: int, start: int, seconds: int | None, value: float, quality: Quality | None, line: int
    ) -> None:
        if not EARLIEST <= start <= LATEST:
            raise BadRow(f"the time is not in the years {FIRST_YEAR} to {LAST_YEAR}")
        if seconds and abs(seconds) > MAX_ROW_DAYS * DAY:
            raise BadRow(f"the row lasts more than {MAX_ROW_DAYS} days")
        if abs(value) > LARGEST_VALUE:
            raise BadRow(f"the value is more than {MAX_INTERVAL_KWH:,} kWh")
        length = UNSTATED if seconds is None else max(seconds, 0)
        self._loose.append((batch, start, length, value, UNSTATED if quality is None else quality, self.origin + line))
        if len(self._loose) >= _ROWS_A_PIECE:
            self.extend(np.empty(0, ROW))

    def extend(self, rows: Array) -> None:
        self._unwritten += [np.array(self._loose, ROW), rows]
        self._loose.clear()
        if len(self._unwritten) > 200 or sum(map(len, self._unwritten)) >= _ROWS_IN_MEMORY:
            self._write()

    @property
    def origin(self) -> int:
        return self._parts.setdefault(self._report.part, len(self._parts)) << 32

    def line(self, origin: int) -> str:
        return f"{list(self._parts)[origin >> 32]} line {origin % 2**32}".lstrip()

    def meters(self) -> dict[str, list[int]]:
        """The batches of each meter that has any value."""
        self._write()
        meters: dict[str, list[int]] = {}
        for batch, (meter, _) in self.channels.items():
            meters.setdefault(meter, []).append(batch)
        return {meter: batches for meter, batches in meters.items() if not self._filled.isdisjoint(batches)}

    def stretches(self, batches: list[int], zone: tzinfo) -> Iterator[tuple[dict[int, Array], int]]:
        """The rows of each batch up to some midnight, and that midnight. Few meters need more than one stretch.

        Rows stamped with that very midnight come in both stretches, since they may end an interval or start one.
        """
        for since, until in pairwise([0, *self._cuts(batches, zone), 2**62]):
            yield {batch: self._rows(batch, since, until) for batch in sorted(batches)}, until

    def _cuts(self, batches: list[int], zone: tzinfo) -> list[int]:
        query = "SELECT first, size FROM pieces WHERE batch = ?"
        pieces = sorted(piece for batch in batches for piece in self._db.execute(query, [batch]))
        cuts, held, left = set(), 0, sum(size for _, size in pieces)
        for first, size in pieces:
            if min(held, left) >= _ROWS_IN_MEMORY:
                cuts.add(next_midnight(first, zone))
                held = 0
            held, left = held + size, left - size
        return sorted(cuts)

    def _rows(self, batch: int, since: int, until: int) -> Array:
        query = "SELECT first, last, rows FROM pieces WHERE batch = ? AND last >= ? AND first <= ?"
        kept = bytearray()
        for first, last, saved in self._db.execute(query, [batch, since, until]):
            if first < since or last > until:
                rows = np.frombuffer(saved, ROW)
                saved = rows[(since <= rows["start"]) & (rows["start"] <= until)].tobytes()
            kept += saved
        return np.frombuffer(kept, ROW)

    @contextmanager
    def all_or_nothing(self) -> Iterator[None]:
        """Forgets what one file of an archive gave, if the file then proves unreadable."""
        first = self.new_batch()
        try:
            yield
        except Unreadable:
            self.channels = {batch: channel for batch, channel in self.channels.items() if batch < first}
            raise

    def _write(self) -> None:
        rows = joined([np.array(self._loose, ROW), *self._unwritten])
        self._loose, self._unwritten = [], []
        rows = rows.take(np.lexsort((rows["start"], rows["batch"])))
        batches, starts = rows["batch"], rows["start"]
        self._filled.update(np.unique(batches[~np.isnan(rows["value"])]).tolist())
        cuts = {*(np.flatnonzero(np.diff(batches)) + 1).tolist(), *range(0, len(rows), _ROWS_A_PIECE), len(rows)}
        bounds = np.array(sorted(cuts))
        firsts, ends, saved = bounds[:-1], bounds[1:], rows.tobytes()
        columns = [each.tolist() for each in (batches[firsts], starts[firsts], starts[ends - 1], ends - firsts)]
        columns.append(saved[at:end] for at, end in pairwise((bounds * ROW.itemsize).tolist()))
        self._db.executemany("INSERT INTO pieces VALUES (?, ?, ?, ?, ?)", zip(*columns, strict=True))


def joined(arrays: list[Array]) -> Array:
    """Much faster than `np.concatenate`, which copies records field by field."""
    return arrays[0] if len(arrays) == 1 else np.frombuffer(bytearray().join(map(bytes, arrays)), arrays[0].dtype)
