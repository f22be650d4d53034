"""California Metering Exchange Protocol, record MEPMD01. A stamp ends its interval, and is in UTC."""

import csv
import re
from collections.abc import Iterable
from datetime import UTC, datetime
from decimal import Decimal
from typing import NamedTuple

from tallywatt.meter_files.channel import UNITS, Channel, Flow, Kind, not_electricity, number
from tallywatt.meter_files.clock import Clock, shifted
from tallywatt.meter_files.lengths import settle_lengths
from tallywatt.meter_files.reader_context import ReaderContext
from tallywatt.meter_files.reading_type import NotBilled
from tallywatt.meter_files.report import BadRow, quoted

_COMMODITIES = {"G": "gas", "W": "water", "S": "steam"}
# G is generated and N is net. A pulse count times the calculation constant is kWh.
_UNIT = re.compile(r"([GN]?)([KM]?(?:WH|W|VARH|VAR)|PULSE)(REG)?")
_FLOWS = {"": Flow.DELIVERED, "G": Flow.RECEIVED, "N": Flow.NET}
_NOT_METERED = ("PROFILE", "TEMPLATE")
_CORRECTIONS = ("RESEND", "ADJUSTMENT", "CORRECTION")
# No flag, raw, and adjusted.
_ACTUAL = ("", "R", "A")
_CHECKSUM = re.compile(r"H[0-9A-F]{1,4}", re.IGNORECASE)
_STAMP = re.compile(r"(\d{4})(\d\d)(\d\d)(\d\d)(\d\d)(00)?", re.ASCII)


class _Header(NamedTuple):
    record_type: str
    version: str
    sender: str
    sender_customer: str
    receiver: str
    receiver_customer: str
    created: str
    meter: str
    purpose: str
    commodity: str
    units: str
    constant: str
    interval: str
    triples: str


def read_cmep(lines: Iterable[str], context: ReaderContext) -> None:
    report = context.report
    reader = _Reader(context)
    report.note("read as CMEP MEPMD01, whose stamps end their intervals")
    if context.options.timezone:
        context.note_zone()
    else:
        report.note("read the stamps in UTC, as CMEP specifies (--timezone is for a head end that sends local time)")
    for line, text in enumerate(lines, 1):
        try:
            separator = max(",;\t", key=text[:80].count)
            fields = [field.strip() for field in next(csv.reader([text.strip()], delimiter=separator), [])]
            if any(fields):
                reader.record(fields, line)
        except csv.Error as error:
            report.refuse("the record cannot be split into fields", report.line(line, str(error)))
        except BadRow as fault:
            report.refuse_row(line, fault)
        except NotBilled as other:
            report.note(f"left out {other}", report.line(line))
    reader.clock.check_zone()
    for batch in reader.untimed:
        settle_lengths(context, [batch], "end")


class _Reader:
    def __init__(self, context: ReaderContext) -> None:
        self.context = context
        self.report = context.report
        self.clock = Clock(context.options.timezone or UTC)
        self.untimed: set[int] = set()

    def record(self, fields: list[str], line: int) -> None:
        record_type = fields[0].upper()
        if record_type == "MEPMD02":
            raise BadRow("time-of-use records (MEPMD02) are not read; ask for interval records (MEPMD01)")
        if record_type != "MEPMD01":
            if len(fields) > len(_Header._fields) and not record_type.startswith(("MEP", "MLA")):
                raise BadRow("the record does not begin with MEPMD01", fields[0])
            raise NotBilled("lines that are not MEPMD01 records")
        if len(fields) < len(_Header._fields):
            raise BadRow("the record is cut short")
        header = _Header(*fields[: len(_Header._fields)])
        channel = _channel(header)
        constant = _number(header.constant or "1")
        if constant <= 0:
            raise BadRow("the calculation constant is not above zero", header.constant)
        step = _interval(header.interval)
        triples = _triples(fields[len(header) :], header.triples)
        batch = self.context.spool.batch_of(header.meter or header.receiver_customer or header.sender_customer, channel)
        end = None
        for stamp, flag, value in triples:
            try:
                previous, end = end, None
                end = self._end(batch, stamp, previous, step)
                self._add(batch, channel, end, step, flag[:1].upper(), value, constant, line)
            except BadRow as fault:
                self.report.refuse_row(line, fault)

    def _end(self, batch: int, stamp: str, previous: int | None, step: tuple[int, int, int]) -> int:
        if not stamp and previous and any(step):
            return self._moved(previous, step, 1)
        try:
            if not (match := _STAMP.fullmatch(stamp)):
                raise ValueError
            year, month, day, hour, minute = map(int, match.groups()[:5])
            wall = datetime(year, month, day, 0 if hour == 24 else hour, minute)  # noqa: DTZ001
            if not 1900 < year < 3000:
                raise ValueError
        except ValueError:
            raise BadRow("the stamp is not a time written as CCYYMMDDHHMM", stamp) from None
        end = self.clock.instant(batch, wall, ending=True)
        return shifted(end, self.clock.zone, days=1) if hour == 24 else end

    def _moved(self, instant: int, step: tuple[int, int, int], direction: int) -> int:
        months, days, seconds = (direction * part for part in step)
        return (shifted(instant, self.clock.zone, months=months, days=days) if months or days else instant) + seconds

    def _add(
        self,
        batch: int,
        channel: Channel,
        end: int,
        step: tuple[int, int, int],
        flag: str,
        text: str,
        constant: Decimal,
        line: int,
    ) -> None:
        if flag == "N" or not text:
            self.report.note("left out values that are blank or flagged N (no value)", self.report.line(line))
            return
        if flag not in (*_ACTUAL, "E"):
            self.report.note(f"took values with the unknown flag {quoted(flag)} as estimated", self.report.line(line))
        start, seconds = end, None
        if channel.kind is Kind.DIAL:
            seconds = 0
        elif any(step):
            start = self._moved(end, step, -1)
            seconds = end - start
        else:
            self.untimed.add(batch)
        self.context.spool.add(batch, start, seconds, _number(text) * constant, flag not in _ACTUAL, line)


def _channel(header: _Header) -> Channel:
    commodity, purpose = header.commodity.upper(), header.purpose.upper()
    if commodity in _COMMODITIES:
        raise BadRow(not_electricity(_COMMODITIES[commodity]), header.units)
    if commodity != "E":
        raise BadRow("the commodity, in the tenth field, is not E (electricity)", header.commodity)
    if purpose in _NOT_METERED:
        raise NotBilled(f"{purpose} records, which are not metered use")
    if not (match := _UNIT.fullmatch(header.units.upper())):
        raise NotBilled(f"records in {quoted(header.units)}, a unit that is not billed")
    unit = UNITS.get(match[2].lower(), UNITS["kwh"])
    if match[3] and unit.kind is Kind.POWER:
        raise NotBilled("demand registers")
    channel = unit.channel(_FLOWS[match[1]], dial=bool(match[3]))
    return channel._replace(series=header.interval, corrects=purpose in _CORRECTIONS)


def _number(text: str) -> Decimal:
    """CMEP also allows D for an exponent."""
    return number(text.upper().replace("D", "E") if text[:1].isdigit() else text)


def _interval(text: str) -> tuple[int, int, int]:
    """Months, days and seconds from MMDDHHMM. A spreadsheet drops the leading zeros."""
    if not re.fullmatch(r"\d{0,8}", text, re.ASCII):
        raise BadRow("the interval is not written as MMDDHHMM", text)
    months, days, hours, minutes = (int(text.zfill(8)[at : at + 2]) for at in range(0, 8, 2))
    return months, days, hours * 3_600 + minutes * 60


def _triples(fields: list[str], count: str) -> Iterable[tuple[str, str, str]]:
    size = 3 * int(number(count))
    if not 0 <= size <= len(fields) or not all(_CHECKSUM.fullmatch(extra) for extra in fields[size:] if extra):
        raise BadRow("the record does not hold as many values as its count says", count)
    return zip(fields[0:size:3], fields[1:size:3], fields[2:size:3], strict=True)
