"""Holds a file's values on disk, so that any size and any order take little memory.

Nothing leaves the spool until the whole file is in it, so a file that turns out unreadable gives no events.
"""

import re
import sqlite3
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from datetime import UTC, datetime
from decimal import Decimal
from itertools import count, pairwise
from unicodedata import normalize

from rating.events.fields import FIRST_YEAR, LAST_YEAR, epoch
from tallywatt.meter_files.channel import UNNAMED, Channel
from tallywatt.meter_files.limits import MAX_CHANNELS, MAX_METERS, MAX_ROW_DAYS
from tallywatt.meter_files.report import BadRow, Report, Unreadable

DAY = 86_400
_EARLIEST = epoch(datetime(FIRST_YEAR, 1, 2, tzinfo=UTC))
_LATEST = epoch(datetime(LAST_YEAR - 1, 1, 1, tzinfo=UTC))
_ROWS_A_WRITE = 5_000
_CONTROL = re.compile(r"[\x00-\x1f\x7f]")

_SCHEMA = """
    PRAGMA journal_mode = OFF;
    CREATE TABLE batches (batch INTEGER PRIMARY KEY, channel INTEGER);
    CREATE INDEX by_channel ON batches (channel);
    CREATE TABLE rows (batch, start, seconds, value, estimated, line);
    CREATE INDEX by_batch ON rows (batch);
"""

# The channel's id, start, length in seconds (None until it is known), value, whether it is estimated, and line.
Row = tuple[int, int, int | None, str, bool | None, int]


class Spool:
    """Values go in by batch. A batch can be given its meter and channel afterwards, as XML formats need."""

    def __init__(self, report: Report) -> None:
        self._report = report
        # An empty name makes a temporary database that spills to disk and deletes itself.
        self._db = sqlite3.connect("")
        self._db.executescript(_SCHEMA)
        self._unwritten: list[Row] = []
        self._batches = count()
        self._ids: dict[tuple[str, Channel, str], int] = {}
        self._spellings: dict[str, str] = {}
        self.channels: dict[int, tuple[Channel, str]] = {}
        self.meters: dict[str, list[int]] = {}

    def close(self) -> None:
        self._db.close()

    def new_batch(self) -> int:
        return next(self._batches)

    def name_of(self, meter: str) -> str:
        """A name fit for an account id. Spellings that differ only in letter case or Unicode form are one meter."""
        name = normalize("NFKC", _CONTROL.sub(" ", meter[-128:])).strip()[-128:] or UNNAMED
        return self._spellings.setdefault(name.casefold(), name)

    def batch_of(self, meter: str, channel: Channel) -> int:
        """The batch for a channel that is known before its values."""
        key = (meter, channel, self._report.part)
        if (batch := self._ids.get(key)) is None:
            batch = self._ids[key] = self.new_batch()
            self.channels[batch] = channel, self._report.part
            self.meters.setdefault(self.name_of(meter), []).append(batch)
            self._db.execute("INSERT INTO batches VALUES (?, ?)", (batch, batch))
            if len(self.meters) > MAX_METERS or len(self.channels) > MAX_CHANNELS:
                raise Unreadable(f"it passes the limit of {MAX_METERS:,} meters or {MAX_CHANNELS:,} channels")
        return batch

    def assign(self, batch: int, meter: str, channel: Channel) -> None:
        self._write()
        self._db.execute("INSERT INTO batches VALUES (?, ?)", (batch, self.batch_of(meter, channel)))

    def mark_estimated(self, batch: int) -> None:
        """Applies to the rows that state no quality of their own."""
        self._db.execute("UPDATE rows SET estimated = 1 WHERE batch = ? AND estimated IS NULL", (batch,))

    def move_to_end(self, batch: int) -> None:
        """A register read that is given with a period stands at the period's end."""
        self._db.execute(
            "UPDATE rows SET start = start + ifnull(seconds, 0), seconds = 0 WHERE batch = ?",
            (batch,),
        )

    def count_back(self, batch: int, seconds: int) -> None:
        """Gives a length to the rows that have only the stamp of their end."""
        query = "UPDATE rows SET start = start - ?, seconds = ? WHERE batch = ? AND seconds IS NULL"
        self._db.execute(query, (seconds, seconds, batch))

    def rises(self, batches: Iterable[int]) -> bool:
        """Whether the values behave like a dial, which falls only at a rollover."""
        self._write()
        query = f"SELECT CAST(value AS REAL) FROM rows WHERE batch IN ({','.join(map(str, batches))}) ORDER BY start"
        return sum(after < before for before, after in pairwise(self._db.execute(f"{query} LIMIT 200"))) <= 1

    def add(
        self, batch: int, start: int, seconds: int | None, value: Decimal | None, estimated: bool | None, line: int
    ) -> None:
        """A row with neither length nor value only marks a stamp."""
        if not _EARLIEST <= start <= _LATEST:
            raise BadRow(f"the time is not in the years {FIRST_YEAR} to {LAST_YEAR}")
        if seconds and abs(seconds) > MAX_ROW_DAYS * DAY:
            raise BadRow(f"the row lasts more than {MAX_ROW_DAYS} days")
        self._unwritten.append((batch, start, seconds, "" if value is None else str(value), estimated, line))
        if len(self._unwritten) >= _ROWS_A_WRITE:
            self._write()

    def rows(self, channels: Iterable[int], *, timed: bool = True, backwards: bool = False) -> Iterator[Row]:
        """In order of time. Of rows for one interval, the one that should stand comes last."""
        order = f"start {'DESC' if backwards else 'ASC'}, seconds, estimated IS NOT 1, rows.rowid"
        return self._select("channel, start, seconds, value, estimated, line", channels, timed, f"ORDER BY {order}")

    def extent(self, channels: Iterable[int]) -> tuple[int, int] | None:
        first, last = next(self._select("min(start), max(start + seconds)", channels, True))
        return None if first is None else (first, last)

    @contextmanager
    def all_or_nothing(self) -> Iterator[None]:
        """Forgets what one file of an archive gave, if the file then proves unreadable."""
        first = self.new_batch()
        try:
            yield
        except Unreadable:
            self._db.execute("DELETE FROM batches WHERE batch > ?", (first,))
            raise

    def _select(self, columns: str, channels: Iterable[int], timed: bool, order: str = "") -> sqlite3.Cursor:
        self._write()
        return self._db.execute(
            f"SELECT {columns} FROM batches CROSS JOIN rows USING (batch) "
            f"WHERE channel IN ({','.join(map(str, channels))}) AND seconds IS {'NOT' * timed} NULL {order}"
        )

    def _write(self) -> None:
        self._db.executemany("INSERT INTO rows VALUES (?, ?, ?, ?, ?, ?)", self._unwritten)
        self._unwritten.clear()
