"""`read_meter_file`."""

import os
import warnings
from collections.abc import Iterable
from datetime import tzinfo
from decimal import Decimal
from pathlib import Path
from typing import Annotated, Unpack

from pydantic import ConfigDict, Field, TypeAdapter, with_config
from typing_extensions import TypedDict

from rating import Reading, Register
from rating.events.fields import MAX_INTERVAL_MINUTES, Day, Id
from tallywatt.meter_files import Options, open_feed
from tallywatt.meter_files.clock import zone_named
from tallywatt.meter_files.options import DateOrder, DecimalMark, Side, UnitName, ValueKind


class MeterData(list[Reading | Register]):
    """One meter's readings and register reads, in order of time."""

    def __init__(self, events: Iterable[Reading | Register] = ()) -> None:
        super().__init__(events)
        self.notes: list[str] = []
        """The choices that were made in reading the file."""
        self.refused: list[str] = []
        """Why rows of usage were left out, with their lines."""


@with_config(ConfigDict(extra="forbid", title="read_meter_file"))
class FileOptions(TypedDict, total=False):
    """What a file may fail to say about itself. Each is the command line's option of the same name."""

    account: Id | None
    meter: str | None
    unit: UnitName | None
    date_order: DateOrder | None
    decimal: DecimalMark | None
    stamps: Side | None
    minutes: Annotated[int, Field(ge=1, le=MAX_INTERVAL_MINUTES)] | None
    column: str | None
    start: Day | None
    total_kwh: Annotated[Decimal, Field(gt=0)] | None
    values: ValueKind | None


def read_meter_file(
    path: str | os.PathLike[str], *, timezone: str | tzinfo | None = None, **options: Unpack[FileOptions]
) -> MeterData:
    """Reads one meter from a Green Button, CSV, xlsx, CMEP or IEC file, as `tallywatt bill` does.

    `timezone` is that of clock times with no offset; left out, it is the file's own or America/Phoenix. `meter`
    chooses among several meters, and `account` is the account id to give the readings.

    Raises `Unreadable` if the file gives nothing, and `ValueError` for a wrong option. Rows that cannot be used are
    listed in the result's `refused`, and cause a warning, since a bill made without them is short.
    """
    zone = zone_named(timezone) if isinstance(timezone, str) else timezone
    if timezone is not None and zone is None:
        raise ValueError(f"timezone {timezone!r} is not a zone such as America/Denver, or an offset such as UTC-07:00")
    checked = TypeAdapter(FileOptions).validate_python(options)
    with open_feed(Path(path), Options(timezone=zone, one_meter=True, keep_periods=True, **checked)) as feed:
        data = MeterData(feed.events())
    data.notes, data.refused = feed.report.notes, feed.report.refused
    if data.refused:
        warnings.warn(f"rows of {os.fspath(path)} were left out: {'; '.join(data.refused)}", stacklevel=2)
    return data
