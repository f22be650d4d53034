"""California Metering Exchange Protocol, record MEPMD01. A stamp ends its interval, and is in UTC."""

import csv
import re
from collections.abc import Iterable
from datetime import UTC
from decimal import Decimal

from tallywatt.meter_files.channel import UNITS, Channel, Flow, Kind, Quality, not_electricity, number
from tallywatt.meter_files.clock import Clock, shifted
from tallywatt.meter_files.reader_context import ReaderContext
from tallywatt.meter_files.report import BadRow, NotBilled, quoted

_COMMODITIES = {"G": "gas", "W": "water", "S": "steam"}
# G is generated and N is net. A pulse count times the calculation constant is kWh.
_UNIT = re.compile(r"([GN]?)([KM]?(?:WH|W|VARH|VAR)|PULSE)(REG)?")
_FLOWS = {"": Flow.DELIVERED, "G": Flow.RECEIVED, "N": Flow.NET}
_NOT_METERED = ("PROFILE", "TEMPLATE")
_CORRECTIONS = ("RESEND", "ADJUSTMENT", "CORRECTION")
# No flag, raw, and adjusted.
_ACTUAL = ("", "R", "A")
_CHECKSUM = re.compile(r"H[0-9A-F]{1,4}", re.IGNORECASE)
_STAMP = re.compile(r"((?:19|2\d)\d{6})(\d{4})(?:00)?", re.ASCII)
_HEADER_FIELDS = 14


def read_cmep(lines: Iterable[str], context: ReaderContext) -> None:
    context.report.note("read as CMEP MEPMD01, whose stamps end their intervals")
    clock = Clock(context.options.timezone or UTC)
    for line, text in enumerate(lines, 1):
        with context.row(line):
            try:
                fields = next(csv.reader([text.strip()], delimiter=max(",;\t", key=text[:80].count)), [])
            except csv.Error as error:
                raise BadRow("the record cannot be split into fields", str(error)) from None
            if any(fields := [field.strip() for field in fields]):
                _read_record(fields, line, clock, context)
    if context.options.timezone:
        context.note_zone(clock)
    else:
        context.report.note("read the stamps in UTC, as CMEP specifies (--timezone is for those sent in local time)")


def _read_record(fields: list[str], line: int, clock: Clock, context: ReaderContext) -> None:
    record_type = fields[0].upper()
    if record_type == "MEPMD02":
        raise BadRow("time-of-use records (MEPMD02) are not read; ask for interval records (MEPMD01)")
    if record_type != "MEPMD01":
        if len(fields) > _HEADER_FIELDS and not record_type.startswith(("MEP", "MLA")):
            raise BadRow("the record does not begin with MEPMD01", fields[0])
        raise NotBilled("lines that are not MEPMD01 records")
    if len(fields) < _HEADER_FIELDS:
        raise BadRow("the record is cut short")
    _, _, _, senders, _, receivers, _, meter, purpose, commodity, units, factor, interval, count, *rest = fields
    channel, step = _channel(purpose.upper(), commodity.upper(), units), _interval(interval)
    if (constant := _number(factor or "1")) <= 0:
        raise BadRow("the calculation constant is not above zero", factor)
    triples = _triples(rest, count)
    batch = context.spool.batch_of(meter or receivers or senders, channel, step)
    end = None
    for stamp, flag, value in triples:
        with context.row(line):
            previous, end = end, None
            follows = not stamp and any(step)
            end = _moved(previous, step, 1, clock) if previous and follows else _end(stamp, batch, clock)
            if (flag := flag[:1].upper()) == "N" or not value:
                raise NotBilled("values that are blank or flagged N (no value)")
            if flag not in (*_ACTUAL, "E"):
                context.report.note(f"took values with the unknown flag {quoted(flag)} as estimated", f"line {line}")
            start, quality = _moved(end, step, -1, clock), Quality.ACTUAL if flag in _ACTUAL else Quality.ESTIMATED
            context.spool.add(batch, start, end - start or None, float(_number(value) * constant), quality, line)


def _end(stamp: str, batch: int, clock: Clock) -> int:
    match = _STAMP.fullmatch(stamp)
    if not match or (end := clock.iso_instant(batch, "T".join(match.groups()), ending=True)) is None:
        raise BadRow("the stamp is not a time written as CCYYMMDDHHMM", stamp)
    return end


def _moved(instant: int, step: tuple[int, int, int], direction: int, clock: Clock) -> int:
    months, days, seconds = (direction * part for part in step)
    return (shifted(instant, clock.zone, months=months, days=days) if months or days else instant) + seconds


def _channel(purpose: str, commodity: str, units: str) -> Channel:
    if commodity in _COMMODITIES:
        raise BadRow(not_electricity(_COMMODITIES[commodity]), units)
    if commodity != "E":
        raise BadRow("the commodity, in the tenth field, is not E (electricity)", commodity)
    if purpose in _NOT_METERED:
        raise NotBilled(f"{purpose} records, which are not metered use")
    if not (match := _UNIT.fullmatch(units.upper())):
        raise NotBilled(f"records in {quoted(units)}, a unit that is not billed")
    unit = UNITS.get(match[2].lower(), UNITS["kwh"])
    if match[3] and unit.kind is Kind.POWER:
        raise NotBilled("demand registers")
    channel = unit.channel(_FLOWS[match[1]], match[0], dial=bool(match[3]))
    return channel._replace(side="end", corrects=purpose in _CORRECTIONS)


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
