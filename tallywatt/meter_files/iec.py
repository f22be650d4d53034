"""IEC 61968-9 MeterReadings XML, bare or inside a message or SOAP envelope. A stamp ends its interval."""

from collections import defaultdict
from collections.abc import Iterable
from datetime import datetime

from tallywatt.meter_files.channel import UNNAMED, Channel, Kind, number
from tallywatt.meter_files.clock import Clock, shifted
from tallywatt.meter_files.lengths import settle_lengths
from tallywatt.meter_files.reader_context import ReaderContext
from tallywatt.meter_files.reading_type import NotBilled, ReadingType
from tallywatt.meter_files.report import BadRow, counted, quoted
from tallywatt.meter_files.spool import DAY
from tallywatt.meter_files.xml_walk import Element

_READINGS = ("intervalreadings", "intervalreading", "readings", "reading")
_BLOCKS = ("intervalblocks", "intervalblock")
_METERS = ("meter", "meterasset")
_POINTS = ("usagepoint", "servicedeliverypoint")
# Daily and monthly.
_MACRO_PERIODS = {11: DAY, 13: 30 * DAY}
# A quality code is system.category.index. These categories are estimated, questionable and projected.
_ESTIMATED = ("8", "10", "12")
_KNOWN_MISSING = ["5", "259"]
_MAX_TYPES = 1_000


def read_iec(elements: Iterable[Element], context: ReaderContext) -> None:
    context.report.note("read as IEC 61968-9 MeterReadings XML, whose stamps end their intervals")
    _Message(context).read(elements)


def _reading_type(code: str) -> tuple[ReadingType, int]:
    """Reads the 18 dotted attributes of a reading type, and gives its macro period too."""
    parts = code.split(".")
    if len(parts) != 18 or not all(part.removeprefix("-").isdecimal() and len(part) < 9 for part in parts):
        raise BadRow("the reading type is not a code of 18 numbers", code)
    macro_period, aggregate, period, accumulation, flow, commodity, *_ = codes = [int(part) for part in parts]
    if codes[14] not in (0, 224, 225):
        raise NotBilled("the values of a single phase")
    return ReadingType(codes[16], codes[15], flow, accumulation, commodity, aggregate, period, codes[11]), macro_period


class _Message:
    """The schema puts a reading type after its readings, and the meter after them both."""

    def __init__(self, context: ReaderContext) -> None:
        self.context = context
        self.report = context.report
        self.clock = Clock(context.zone)
        # For each reading type of the present MeterReading: its batches, its count of values and its first line.
        self.batches: dict[str, list[int]] = defaultdict(list)
        self.values: dict[str, tuple[int, int]] = {}
        # Channels whose lengths follow the calendar or the stamps, each with its nominal length if it has one.
        self.untimed: dict[tuple[str, Channel], int | None] = {}

    def read(self, elements: Iterable[Element]) -> None:
        spool = self.context.spool
        reading: dict[str, str] = {}
        names: dict[str, str] = {}
        block, block_type, block_size = spool.new_batch(), "", 0
        for name, parents, text, attributes, line in elements:
            if "meterreading" not in parents and name != "meterreading":
                continue
            parent = parents[-1] if parents else ""
            if name == "readingqualitytype" or (name == "quality" and text):
                _flag(reading, attributes.get("ref", text))
            elif name == "readingtype" or (name in ("mrid", "name") and "readingtype" in parents[-2:]):
                # A reference, or the type itself with its code for a name.
                if code := attributes.get("ref", text).strip():
                    block_type = reading["readingtype"] = code
            elif name in ("timestamp", "value", "start", "end") and parent in (*_READINGS, "timeperiod"):
                reading[name] = text
            elif name in _READINGS and parent in _BLOCKS:
                block_size += self._add(block, reading, line)
                reading = {}
            elif name in _READINGS:
                batch = spool.new_batch()
                self._keep(reading.get("readingtype", ""), batch, self._add(batch, reading, line), line)
                reading, block_type = {}, ""
            elif name in _BLOCKS:
                self._keep(block_type, block, block_size, line)
                block, block_type, block_size, reading = spool.new_batch(), "", 0, {}
            elif name in ("mrid", "name") and text and (owner := parents[-2] if parent == "names" else parent):
                if owner in _METERS or owner in _POINTS:
                    names.setdefault("point" if owner in _POINTS else "meter", text)
            elif name == "meterreading":
                self._assign(names.get("point") or names.get("meter") or UNNAMED)
                names = {}
        for (meter, channel), seconds in self.untimed.items():
            settle_lengths(self.context, [spool.batch_of(meter, channel)], "end", seconds)
        if self.clock.used:
            self.clock.check_zone()
            self.context.note_zone()

    def _add(self, batch: int, reading: dict[str, str], line: int) -> bool:
        if not reading.get("value") or reading.get("quality") == "missing":
            self.report.note("left out readings that have no value", self.report.line(line))
            return False
        try:
            end = self._instant(batch, reading.get("end") or reading.get("timestamp", ""))
            start = self._instant(-batch, reading["start"]) if reading.get("start") else None
            value, estimated = number(reading["value"]), "quality" in reading
            self.context.spool.add(batch, start or end, start and end - start, value, estimated, line)
        except BadRow as fault:
            self.report.refuse_row(line, fault)
            return False
        return True

    def _instant(self, batch: int, text: str) -> int:
        try:
            wall = datetime.fromisoformat(text.upper().replace("T24:00", "T00:00"))
            instant = self.clock.instant(batch, wall, ending=batch > 0)
        except BadRow:
            raise
        except (ValueError, OverflowError):
            raise BadRow("the time stamp is missing or not in ISO 8601", text) from None
        return shifted(instant, wall.tzinfo or self.context.zone, days=1) if "T24:00" in text else instant

    def _keep(self, code: str, batch: int, size: int, line: int) -> None:
        if size:
            code = code if code in self.values or len(self.values) < _MAX_TYPES else ""
            self.batches[code].append(batch)
            count, first_line = self.values.get(code, (0, line))
            self.values[code] = count + size, first_line

    def _assign(self, meter: str) -> None:
        spool = self.context.spool
        for code, (count, line) in self.values.items():
            place = f"{counted(count, 'value')} from {self.report.line(line)}"
            try:
                reading_type, macro_period = _reading_type(code)
                channel = reading_type.channel(code)
            except BadRow as fault:
                self.report.refuse(fault.reason, f"{place} ({quoted(code)})")
                continue
            except NotBilled as other:
                self.report.note(f"left out a channel with {other}", place)
                continue
            for batch in self.batches[code]:
                spool.assign(batch, meter, channel)
                if channel.kind is Kind.DIAL:
                    spool.move_to_end(batch)
                elif reading_type.seconds and reading_type.seconds < DAY:
                    spool.count_back(batch, reading_type.seconds)
                else:
                    self.untimed[meter, channel] = reading_type.seconds or _MACRO_PERIODS.get(macro_period)
        self.batches.clear()
        self.values.clear()


def _flag(reading: dict[str, str], code: str) -> None:
    parts = code.strip().split(".")[1:]
    if parts == _KNOWN_MISSING:
        reading["quality"] = "missing"
    elif (parts and parts[0] in _ESTIMATED) or "estimat" in code.lower():
        reading.setdefault("quality", "estimated")
