"""What every reader works with."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import tzinfo

from tallywatt.meter_files.options import Options
from tallywatt.meter_files.report import NotMeterData, Report, Unreadable
from tallywatt.meter_files.spool import Spool


@dataclass
class ReaderContext:
    options: Options
    report: Report
    spool: Spool
    # The zone that events are written in. A file that names its own replaces the default.
    zone: tzinfo

    def note_zone(self) -> None:
        if self.options.timezone:
            self.report.note(f"read clock times in {self.zone}, as --timezone says")
        elif self.zone is self.options.default_timezone:
            self.report.note(f"the file names no time zone; read clock times in {self.zone} (--timezone changes this)")
        else:
            self.report.note(f"read clock times in {self.zone}, as the file indicates (--timezone changes this)")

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
