"""Green Button: an Atom feed of ESPI resources, tied together by links and in any order."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from tallywatt.meter_files.channel import UNITS, UNNAMED, Channel, Flow, Kind, not_electricity, number
from tallywatt.meter_files.lengths import settle_lengths
from tallywatt.meter_files.limits import MAX_CHANNELS
from tallywatt.meter_files.reader_context import ReaderContext
from tallywatt.meter_files.reading_type import NotBilled, ReadingType
from tallywatt.meter_files.report import BadRow, Unreadable, counted, quoted
from tallywatt.meter_files.spool import DAY
from tallywatt.meter_files.xml_walk import Element

_SERVICES = {"1": "gas", "2": "water", "3": "time", "4": "heat", "5": "refuse", "6": "sewerage"}
_ELECTRIC_SERVICE = ("0", "electric", "electricity")
# Estimated by reference day, by interpolation, questionable, and projected.
_ESTIMATED = ("8", "9", "10", "12", "estimated")
_RESOURCES = ("usagepoint", "meterreading", "readingtype", "intervalblock")
_MAX_LINKS = _MAX_FIELDS = 100
_TYPE_FIELDS = (
    *("uom", "poweroftenmultiplier", "flowdirection", "accumulationbehaviour", "commodity", "dataqualifier"),
    *("measuringperiod", "tou"),
)


@dataclass
class _Entry:
    resource: str = ""
    line: int = 0
    href: str = ""
    up: str = ""
    related: list[str] = field(default_factory=list)
    fields: dict[str, str] = field(default_factory=dict)
    batches: list[int] = field(default_factory=list)
    values: int = 0
    # Some of its readings give a start and no length.
    untimed: bool = False

    @property
    def collection(self) -> str:
        return self.up or self.href.rpartition("/")[0]


def read_green_button(elements: Iterable[Element], context: ReaderContext) -> None:
    context.report.note("read as Green Button (ESPI) XML")
    _Feed(context).read(elements)


class _Feed:
    def __init__(self, context: ReaderContext) -> None:
        self.context = context
        self.report = context.report
        self.entries: dict[str, dict[str, _Entry]] = {resource: {} for resource in _RESOURCES}
        # Each link of a usage point or a meter reading, and the entry that has it.
        self.owners: dict[str, dict[str, _Entry]] = {"usagepoint": {}, "meterreading": {}}

    def read(self, elements: Iterable[Element]) -> None:
        entry = _Entry()
        reading: dict[str, str] = {}
        for name, parents, text, attributes, line in elements:
            if "intervalreading" in parents:
                if name in ("start", "duration", "value"):
                    reading[name] = text
                elif name in ("quality", "readingquality") and text and reading.get("quality") not in _ESTIMATED:
                    reading["quality"] = text.lower()
            elif name == "intervalreading":
                self._add(entry, reading, line)
                reading = {}
            elif name == "link" and "entry" in parents:
                _link(entry, attributes)
            elif name in _RESOURCES and not entry.resource:
                entry.resource, entry.line = name, line
            elif name == "entry":
                self._keep(entry)
                entry = _Entry()
            elif text and "content" in parents and len(entry.fields) < _MAX_FIELDS:
                entry.fields.setdefault(name, text[:128])
        self._keep(entry)
        self._resolve()

    def _add(self, entry: _Entry, reading: dict[str, str], line: int) -> None:
        if not reading.get("value"):
            self.report.note("left out readings that have no value", self.report.line(line))
            return
        if not entry.batches:
            entry.batches.append(self.context.spool.new_batch())
        try:
            if "start" not in reading:
                raise BadRow("the reading has no start time")
            duration = reading.get("duration") or entry.fields.get("secondsperinterval")
            start, seconds = int(number(reading["start"])), int(number(duration)) if duration else None
            if seconds and seconds % 60 == 59:
                seconds += 1  # The period is written up to its last second.
            estimated = reading["quality"] in _ESTIMATED if "quality" in reading else None
            self.context.spool.add(entry.batches[0], start, seconds, number(reading["value"]), estimated, line)
            entry.values += 1
            entry.untimed |= seconds is None
        except BadRow as fault:
            self.report.refuse_row(line, fault)

    def _keep(self, entry: _Entry) -> None:
        if not entry.resource:
            return
        kept = self.entries[entry.resource]
        if entry.resource == "intervalblock":
            # Blocks of one collection share their meaning, so one entry stands for them all.
            meter = entry.fields.get("servicepointid", "")
            entry.fields = {name: entry.fields.get(name, "") for name in ("unitofmeasure", "servicetype")}
            entry.fields["servicepointid"] = meter
            first = kept.setdefault(f"{entry.collection} {entry.related} {entry.fields}", entry)
            if first is not entry:
                first.batches += entry.batches
                first.values += entry.values
                first.untimed |= entry.untimed
        else:
            kept[entry.href or f"line {entry.line} #{len(kept)}"] = entry
            if entry.resource in self.owners:
                self.owners[entry.resource] |= dict.fromkeys(filter(None, (entry.href, *entry.related)), entry)
        if len(kept) > MAX_CHANNELS:
            raise Unreadable(f"it passes the limit of {MAX_CHANNELS:,} channels")

    def _resolve(self) -> None:
        blocks = [block for block in self.entries["intervalblock"].values() if block.values]
        if not blocks:
            raise Unreadable("it holds no interval readings; download usage by the hour or day, not a bill summary")
        names = _meter_names(self.entries["usagepoint"])
        unused = dict(self.entries["readingtype"])
        for block in blocks:
            meter_reading = self._owner("meterreading", block)
            point = self._owner("usagepoint", meter_reading or block)
            meter = block.fields["servicepointid"] or names.get(point.href if point else "", UNNAMED)
            place = f"{counted(block.values, 'value')} from {self.report.line(block.line)}"
            reading_type = self._reading_type(block, meter_reading)
            unused.pop(reading_type.href if reading_type else "", None)
            try:
                service = (point.fields.get("kind") if point else block.fields["servicetype"].lower()) or "0"
                if service not in _ELECTRIC_SERVICE:
                    raise BadRow(not_electricity(_SERVICES.get(service, f"service {quoted(service)}")))
                self._assign(block, meter, self._channel(block, reading_type), reading_type)
            except BadRow as fault:
                self.report.refuse(fault.reason, place)
            except NotBilled as other:
                self.report.note(f"left out a channel with {other}", place)
        for reading_type in unused.values():
            self._note_unused(reading_type)

    def _assign(self, block: _Entry, meter: str, channel: Channel, reading_type: _Entry | None) -> None:
        spool, fields = self.context.spool, reading_type.fields if reading_type else {}
        if channel.kind is Kind.DIAL and not spool.rises(block.batches):
            self.report.note("a channel is marked cumulative but its values rise and fall; read them as interval use")
            channel = channel._replace(kind=Kind.ENERGY)
        for batch in block.batches:
            spool.assign(batch, meter, channel)
            if fields.get("defaultquality") in _ESTIMATED:
                spool.mark_estimated(batch)
            if channel.kind is Kind.DIAL:
                spool.move_to_end(batch)
        if block.untimed:
            stated = int(number(fields.get("intervallength", "0")))
            settle_lengths(
                self.context, [spool.batch_of(meter, channel)], "start", stated if 0 < stated <= DAY else None
            )

    def _owner(self, resource: str, entry: _Entry) -> _Entry | None:
        """By link, or else by the path that the entry's own address lies under, or else the only one."""
        owners = self.owners[resource]
        for link in (entry.up, entry.href):
            while link:
                if link in owners:
                    return owners[link]
                link = link.rpartition("/")[0]
        candidates = self.entries[resource]
        named = next((candidates[link] for link in entry.related if link in candidates), None)
        if named is None and len(candidates) > 1:
            raise Unreadable(f"no link ties the entry at line {entry.line} to one of its {resource} entries")
        return named or next(iter(candidates.values()), None)

    def _reading_type(self, block: _Entry, meter_reading: _Entry | None) -> _Entry | None:
        types = self.entries["readingtype"]
        for link in (*block.related, *(meter_reading.related if meter_reading else ())):
            if link in types:
                return types[link]
            # A link may be absolute where the address it points to is relative, or point to a collection.
            if found := [entry for entry in types.values() if link == entry.up or _tail(link) == _tail(entry.href)]:
                return found[0] if len(found) == 1 else None
        return next(iter(types.values())) if len(types) == 1 else None

    def _channel(self, block: _Entry, reading_type: _Entry | None) -> Channel:
        option = self.context.options.unit
        if reading_type and "uom" in reading_type.fields:
            return _codes(reading_type).channel(reading_type.href)
        if self.entries["readingtype"] and not reading_type:
            raise BadRow("no link ties the readings to one reading type, so their unit and direction are unknown")
        unit = block.fields["unitofmeasure"] or option
        if not unit:
            raise BadRow("no reading type gives the unit; give it with --unit")
        if unit.lower() not in UNITS:
            raise BadRow(not_electricity(f"usage in {quoted(unit)}"))
        return UNITS[unit.lower()].channel(Flow.DELIVERED)

    def _note_unused(self, reading_type: _Entry) -> None:
        try:
            _codes(reading_type).channel("")
        except BadRow as fault:
            self.report.note(f"{fault.reason}; its reading type has no values", self.report.line(reading_type.line))
        except NotBilled:
            pass


def _codes(reading_type: _Entry) -> ReadingType:
    return ReadingType(*(int(number(reading_type.fields.get(name, "0"))) for name in _TYPE_FIELDS))


def _link(entry: _Entry, attributes: dict[str, str]) -> None:
    href = attributes.get("href", "").strip().rstrip("/")[-500:]
    match attributes.get("rel", "").strip().lower():
        case "self":
            entry.href = href
        case "up":
            entry.up = href
        case "related" if len(entry.related) < _MAX_LINKS:
            entry.related.append(href)


def _tail(href: str) -> list[str]:
    return href.lower().split("/")[-2:]


def _meter_names(points: dict[str, _Entry]) -> dict[str, str]:
    """The last part of each usage point's address, or all of it where that would not tell them apart."""
    short = {point.href: point.href.rpartition("/")[2] for point in points.values() if point.href}
    return short if len(set(short.values())) == len(short) else {href: href for href in short}
