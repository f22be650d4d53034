"""The way in: any file, as events."""

import sqlite3
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager
from pathlib import Path
from typing import IO

from rating.events.parse import MeterEvent, to_json
from tallywatt.meter_files.event_file import EventLine, event_lines, meter_events
from tallywatt.meter_files.limits import MAX_FILE_BYTES
from tallywatt.meter_files.options import Options
from tallywatt.meter_files.reader_context import ReaderContext
from tallywatt.meter_files.report import Report, Unreadable
from tallywatt.meter_files.series.meters import events_of
from tallywatt.meter_files.sniff import Format, sniff
from tallywatt.meter_files.source import Progress, on_disk, open_source
from tallywatt.meter_files.spool import Spool
from tallywatt.meter_files.text import head_of, head_text, unicode_form_of


class Feed:
    """An open file. Go through `events()` or `lines()` once; `report` is complete after that."""

    def __init__(self, file: IO[bytes], head: bytes, options: Options, progress: Progress) -> None:
        self._file = file
        self._encoding = unicode_form_of(head)
        self._options = options
        self._progress = progress
        self.format = sniff(head)
        self.report = Report()

    @property
    def is_meter_file(self) -> bool:
        return self.format not in (Format.EVENTS, Format.OTHER_TEXT)

    def events(self) -> Iterator[MeterEvent]:
        """Readings and registers. Those of a meter file come meter by meter, in order of time."""
        if self.format is Format.EVENTS:
            yield from meter_events(self.lines(), self._options, self.report)
            return
        from tallywatt.meter_files.formats import read_meter_file  # Arrow is slow to import.

        with _plain_errors(), closing(Spool(self.report)) as spool:
            context = ReaderContext(self._options, self.report, spool, self._options.zone)
            read_meter_file(self._file, context)
            yield from events_of(context, self._progress)

    def lines(self) -> Iterator[EventLine]:
        """Every event as JSON: an event file's own lines, unchecked, or a meter file's events."""
        if self.is_meter_file:
            yield from (EventLine(number, to_json(event)) for number, event in enumerate(self.events(), 1))
        else:
            with _plain_errors():
                yield from event_lines(self._file, self._encoding)


@contextmanager
def open_feed(path: Path | str, options: Options | None = None, progress: Progress | None = None) -> Iterator[Feed]:
    """Opens a file, or standard input for `-`. Opening it or going through it may raise `Unreadable`."""
    progress = progress or (lambda share: None)
    with ExitStack() as stack:
        with _plain_errors():
            source = stack.enter_context(open_source(Path(path), progress))
            file: IO[bytes] = source
            head = head_of(source) if source.seekable() else source.peek()
            # Events flow through a pipe as they come. Anything else is read twice, so it is kept on disk.
            if not source.seekable() and not head_text(head).startswith("{"):
                file = stack.enter_context(on_disk(source, MAX_FILE_BYTES))
                head = head_of(file)
        yield Feed(file, head, options or Options(), progress)


@contextmanager
def _plain_errors() -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise Unreadable((error.strerror or str(error)).lower()) from None
    except sqlite3.OperationalError as error:
        raise Unreadable(f"it cannot be sorted in the temporary folder: {error}") from None
