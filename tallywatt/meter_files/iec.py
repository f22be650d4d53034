"""IEC 61968-9 MeterReadings XML, bare or inside a message or SOAP envelope. A stamp ends its interval."""

from collections.abc import Iterable

from tallywatt.meter_files.channel import UNNAMED, Channel
from tallywatt.meter_files.clock import DAY, Clock
from tallywatt.meter_files.codes import ReadingType, value_and_quality
from tallywatt.meter_files.reader_context import ReaderContext
from tallywatt.meter_files.report import BadRow, NotBilled
from tallywatt.meter_files.xml_walk import Element

_READINGS = ("intervalreadings", "intervalreading", "readings", "reading")
_BLOCKS = ("intervalblocks", "intervalblock")
_OWNERS = {"meter": "meter", "meterasset": "meter", "usagepoint": "point", "servicedeliverypoint": "point"}
# Daily, monthly and weekly.
_MACRO_PERIODS = {11: DAY, 13: 30 * DAY, 24: 7 * DAY}
# Where each field of `ReadingType` stands among the 18 numbers of a code.
_PLACES = (16, 15, 4, 3, 5, 6, 1, 2, 14, 11, 12, 13)


def read_iec(elements: Iterable[Element], context: ReaderContext) -> None:
    """The schema puts a reading type after its readings, and the meter after them both."""
    context.report.note("read as IEC 61968-9 MeterReadings XML, whose stamps end their intervals")
    spool, clock = context.spool, Clock(context.zone)
    reading: dict[str, str] = {}
    names: dict[str, str] = {}
    # The reading type and a line of each batch in the present MeterReading, and the batches of readings outside blocks.
    batches: dict[int, tuple[str, int]] = {}
    loose: dict[str, int] = {}
    block, code = spool.new_batch(), ""
    for name, parents, text, attributes, line in elements:
        parent = parents[-1] if parents else ""
        if "meterreading" not in parents and name != "meterreading":
            continue
        if name in ("readingqualitytype", "quality") or (parent == "readingqualitytype" and name in ("name", "mrid")):
            reading["quality"] = f"{reading.get('quality', '')}\n{attributes.get('ref', text)}"[-2_000:]
        elif name == "readingtype" or (name in ("mrid", "name") and "readingtype" in parents[-2:]):
            # A reference, or the type itself with its code for a name.
            code = attributes.get("ref", text).strip() or code
        elif name in ("timestamp", "value", "start", "end") and parent in (*_READINGS, "timeperiod"):
            reading[name] = text
        elif name in _READINGS:
            batch = block if parent in _BLOCKS else loose.setdefault(code, spool.new_batch())
            with context.row(line):
                _add(batch, reading, line, clock, context)
            batches.setdefault(batch, (code, line))
            reading, code = {}, code if parent in _BLOCKS else ""
        elif name in _BLOCKS:
            batches |= {block: (code, batches[block][1])} if block in batches else {}
            block, code, reading = spool.new_batch(), "", {}
        elif name in ("mrid", "name") and text and (owner := _OWNERS.get(parents[-2] if parent == "names" else parent)):
            names.setdefault(owner, text)
        elif name == "meterreading":
            for batch, (its_code, first_line) in batches.items():
                with context.row(first_line, its_code):
                    spool.assign(batch, names.get("point") or names.get("meter") or UNNAMED, _channel(its_code))
            names, batches, loose = {}, {}, {}
    context.note_zone(clock)


def _channel(code: str) -> Channel:
    parts = code.split(".")
    if len(parts) != 18 or not all(part.removeprefix("-").isdecimal() and len(part) < 9 for part in parts):
        raise BadRow("the reading type is not a code of 18 numbers", code)
    if int(parts[7]):
        raise NotBilled("a channel of one harmonic")
    channel = ReadingType(*(int(parts[place]) for place in _PLACES)).channel(code)
    return channel._replace(side="end", seconds=channel.seconds or _MACRO_PERIODS.get(int(parts[0])))


def _add(batch: int, reading: dict[str, str], line: int, clock: Clock, context: ReaderContext) -> None:
    end = _instant(reading.get("end") or reading.get("timestamp", ""), batch, True, clock)
    start = _instant(reading["start"], batch, False, clock) if reading.get("start") else None
    context.spool.add(batch, start or end, start and end - start, *value_and_quality(reading, line, context), line)


def _instant(text: str, batch: int, ending: bool, clock: Clock) -> int:
    if (instant := clock.iso_instant((batch, ending), text, ending=ending)) is None:
        raise BadRow("the time stamp is missing or not in ISO 8601", text)
    return instant
