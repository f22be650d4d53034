"""What every reader works with."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import datetime, tzinfo

from tallywatt.meter_files.clock import Clock
from tallywatt.meter_files.options import Options
from tallywatt.meter_files.report import BadRow, NotBilled, NotMeterData, Report, Unreadable
from tallywatt.meter_files.spool import Spool


@dataclass
class ReaderContext:
    options: Options
    report: Report
    spool: Spool
    # The zone that events are written in. A file that names its own replaces the default.
    zone: tzinfo
    # The series are a table's columns, which --column can name.
    has_columns: bool = False

    def shown(self, instant: int) -> str:
        return f"{datetime.fromtimestamp(instant, self.zone):%Y-%m-%d %H:%M}"

    def note_zone(self, clock: Clock) -> None:
        clock.check_zone()
        if not clock.used:
            return
        if self.options.timezone:
            self.report.note(f"read clock times in {self.zone}, as --timezone says")
        elif self.zone is self.options.default_timezone:
            self.report.note(f"the file names no time zone; read clock times in {self.zone} (--timezone changes this)")
        else:
            self.report.note(f"read clock times in {self.zone}, as the file indicates (--timezone changes this)")

    @contextmanager
    def row(self, line: int, text: str = "", what: str = "") -> Iterator[None]:
        """Reads one row or block, whose failure leaves the others to be read."""
        try:
            yield
        except BadRow as fault:
            place = what + self.report.line(line, fault.text or text)
            if isinstance(fault, NotBilled):
                self.report.note(f"left out {fault.reason}", place)
            else:
                self.report.refuse(fault.reason, place)

    @contextmanager
    def part(self, name: str) -> Iterator[None]:
        """Reads one file of an archive or one sheet of a workbook, whose failure leaves the others to be read."""
        outer = self.report.part
        self.report.part = f"{outer} {name}".lstrip()
        try:
            with self.spool.all_or_nothing():
                yield
        except NotMeterData as error:
            self.report.note(f"left out {self.report.part}: {error}")
        except Unreadable as error:
            self.report.refuse(f"{self.report.part}: {error}")
        finally:
            self.report.part = outer
