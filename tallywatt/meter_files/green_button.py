"""Green Button: an Atom feed of ESPI resources, tied together by links and in any order."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from tallywatt.meter_files.channel import UNITS, UNNAMED, Channel, Flow, not_electricity, number
from tallywatt.meter_files.clock import DAY
from tallywatt.meter_files.codes import SERVICES, ReadingType, quality_of, value_and_quality
from tallywatt.meter_files.limits import MAX_CHANNELS
from tallywatt.meter_files.reader_context import ReaderContext
from tallywatt.meter_files.report import BadRow, Unreadable, counted, quoted
from tallywatt.meter_files.xml_walk import Element

_RESOURCES = ("usagepoint", "meterreading", "readingtype", "intervalblock")
_MAX_LINKS = _MAX_FIELDS = 100
_Reading = dict[str, str]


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
    # Readings with no time of their own wait for the reading type: each with its block, its place there and its line.
    unplaced: list[tuple[int, _Reading, int, _Reading, int]] = field(default_factory=list)


def read_green_button(elements: Iterable[Element], context: ReaderContext) -> None:
    context.report.note("read as Green Button (ESPI) XML")
    feed, entry, place = _Feed(context), _Entry(), 0
    reading: _Reading = {}
    block: _Reading = {}
    for name, parents, text, attributes, line in elements:
        if "intervalreading" in parents:
            if name in ("start", "duration", "value"):
                reading[name] = text
            elif name in ("quality", "readingquality") and text:
                reading["quality"] = f"{reading.get('quality', '')}\n{text}"[-2_000:]
        elif name == "intervalreading":
            entry.batches = entry.batches or [context.spool.new_batch()]
            if reading.get("start"):
                feed.add(entry.batches[0], {"duration": entry.fields.get("secondsperinterval", "")} | reading, line)
            else:
                entry.unplaced.append((entry.batches[0], block, place, reading, line))
            reading, place, entry.values = {}, place + 1, entry.values + 1
        elif name == "link" and "entry" in parents:
            _link(entry, attributes)
        elif name in _RESOURCES:
            block["count"], block, place = str(place), {}, 0
            entry.resource, entry.line = entry.resource or name, entry.line or line
        elif name == "entry":
            feed.keep(entry)
            entry = _Entry()
        elif text and parents[-1:] == ("interval",) and name in ("start", "duration"):
            block[name] = text
        elif text and "content" in parents and len(entry.fields) < _MAX_FIELDS:
            entry.fields.setdefault(name, text[:128])
    feed.keep(entry)
    feed.resolve()


class _Feed:
    def __init__(self, context: ReaderContext) -> None:
        self.context = context
        self.entries: dict[str, dict[str, _Entry]] = {resource: {} for resource in _RESOURCES}
        # Each link of a usage point or a meter reading, and the entry that has it.
        self.owners: dict[str, dict[str, _Entry]] = {"usagepoint": {}, "meterreading": {}}

    def add(self, batch: int, reading: _Reading, line: int) -> None:
        value, quality = value_and_quality(reading, line, self.context)
        with self.context.row(line):
            seconds = int(number(reading["duration"])) if reading["duration"] else None
            if seconds and seconds % 60 == 59:
                seconds += 1  # The period is written up to its last second.
            self.context.spool.add(batch, int(number(reading["start"])), seconds, value, quality, line)

    def keep(self, entry: _Entry) -> None:
        kept = self.entries.get(entry.resource, {})
        if entry.resource == "intervalblock":
            # Blocks of one collection share their meaning, so one entry stands for them all.
            meaning = [entry.fields.get(name) for name in ("unitofmeasure", "servicetype", "servicepointid")]
            first = kept.setdefault(f"{entry.up or entry.href.rpartition('/')[0]} {entry.related} {meaning}", entry)
            if first is not entry:
                first.batches += entry.batches
                first.unplaced += entry.unplaced
                first.values += entry.values
        else:
            kept[entry.href or f"line {entry.line} #{len(kept)}"] = entry
            if entry.resource in self.owners:
                self.owners[entry.resource] |= dict.fromkeys(filter(None, (entry.href, *entry.related)), entry)
        if len(kept) > MAX_CHANNELS:
            raise Unreadable(f"it passes the limit of {MAX_CHANNELS:,} channels")

    def resolve(self) -> None:
        blocks = [block for block in self.entries["intervalblock"].values() if block.values]
        if not blocks:
            raise Unreadable("it holds no interval readings; download usage by the hour or day, not a bill summary")
        names = _meter_names(self.entries["usagepoint"])
        unused = dict(self.entries["readingtype"])
        for block in blocks:
            meter_reading = self._owner("meterreading", block)
            point = self._owner("usagepoint", meter_reading or block)
            meter = block.fields.get("servicepointid") or names.get(point.href if point else "", UNNAMED)
            reading_type = self._reading_type(block, meter_reading)
            unused.pop(reading_type.href if reading_type else "", None)
            with self.context.row(block.line, what=f"{counted(block.values, 'value')} from "):
                service = (point.fields.get("kind") if point else block.fields.get("servicetype")) or "0"
                if other := SERVICES.get(service.lower(), f"service {quoted(service)}"):
                    raise BadRow(not_electricity(other))
                channel = self._channel(block, reading_type)
                self._place(block, channel.seconds or int(number(block.fields.get("secondsperinterval", "0"))))
                for batch in block.batches:
                    self.context.spool.assign(batch, meter, channel)
        for entry in unused.values():
            try:
                _codes(entry).channel("")
            except BadRow as other:
                self.context.report.note("left out reading types that have no values", str(other))

    def _place(self, entry: _Entry, stated: int) -> None:
        """Readings with no time follow one another from the start of their block."""
        for batch, block, place, reading, line in entry.unplaced:
            seconds = int(number(reading.get("duration") or "0")) or stated
            seconds = seconds or (int(number(block.get("duration", "0"))) + 1) // int(block.get("count", "1"))
            if not (seconds > 1 and "start" in block):
                raise BadRow("the readings have no time, and their block has no start or no interval length")
            start = int(number(block["start"])) + place * (seconds := round(seconds / 60) * 60)
            self.add(batch, reading | {"start": str(start), "duration": str(seconds)}, line)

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
        if reading_type and "uom" in reading_type.fields:
            channel = _codes(reading_type).channel("/".join(reading_type.href.split("/")[-2:]))
            length = int(number(reading_type.fields.get("intervallength", "0")))
            quality = quality_of(reading_type.fields.get("defaultquality", "0"))
            return channel._replace(seconds=length if 0 < length <= DAY else channel.seconds, quality=quality)
        if self.entries["readingtype"] and not reading_type:
            raise BadRow("no link ties the readings to one reading type, so their unit and direction are unknown")
        unit = block.fields.get("unitofmeasure") or self.context.options.unit
        if not unit:
            raise BadRow("no reading type gives the unit; give it with --unit")
        if unit.lower() not in UNITS:
            raise BadRow(not_electricity(f"usage in {quoted(unit)}"))
        return UNITS[unit.lower()].channel(Flow.DELIVERED)


def _codes(reading_type: _Entry) -> ReadingType:
    return ReadingType(*(int(number(reading_type.fields.get(name, "0"))) for name in ReadingType._fields))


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
