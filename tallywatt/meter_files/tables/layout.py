"""Which columns of a table hold its times, its values and its meter."""

from dataclasses import dataclass
from typing import NamedTuple

from tallywatt.meter_files.channel import UNITS, UNNAMED, Channel, Flow, Kind, Quality, not_electricity
from tallywatt.meter_files.codes import quality_of
from tallywatt.meter_files.options import Options, Side
from tallywatt.meter_files.report import BadRow, NotBilled, NotMeterData, Report, Unreadable, quoted
from tallywatt.meter_files.tables.headings import Role
from tallywatt.meter_files.tables.numerals import is_blank, marks_that_fit, unit_in
from tallywatt.meter_files.tables.rows import Row
from tallywatt.meter_files.tables.sections import Section
from tallywatt.meter_files.tables.time_columns import time_columns
from tallywatt.meter_files.tables.words import TOTAL, any_of, measure, plain

_ESTIMATED = any_of(r"^e$|^est$|(?<!not )estimat\w*|^s$|substitut\w*|interpolat\w*|ersatzwert")
_DOUBTED = any_of(r"^(?:failed|invalid|rejected|overflow|out of range|test|suspect|questionable)")
_OTHER_QUANTITY = any_of(r"k?vah?|v|volt\w*|amps?|amperes?|hz|pf|power factor|temperature|cost|loss(?:es)?")
_UNIT_HEADING = any_of(r"uom|units?|einheit|eenheid|unite")
_PART_HEADING = any_of(r"tier|phase|leg|(rate|tou|tariff|time of use)")
_BILLING = any_of(r"bill\w*|statement|month|days")
_SUMMARY = any_of(f"{TOTAL.pattern}|daily|per day|to date|peak demand")
_AVERAGE = any_of(r"average|avg|mean")
# In "15 min" and "per min" the word means minutes.
_EXTREME = any_of(r"max(?:imum|imal\w*)?|(?<!\b\d )(?<!\b\d\d )(?<!per )min|minimum|highest|lowest")
_PEAK = any_of(r"(?<!\bon )(?<!\boff )peak")
_READ_AT: dict[str, Side] = {"start": "start", "beginning": "start", "end": "end", "ending": "end"}
_YES = any_of(r"^(?:y|yes|true|1|x)$")
# Directions, and the unit codes of EDI.
_CODES = {"kh": "kWh", "k1": "kW", "k3": "kvarh", "d": "delivered", "r": "received", "i": "import"}
_CODES |= {"e1": "import", "b1": "export"}


class ValueColumn(NamedTuple):
    column: int
    heading: str
    # The user named it as one of several to add up.
    added: bool = False


@dataclass
class TableLayout:
    section: Section
    sample: list[Row]
    options: Options
    report: Report

    def __post_init__(self) -> None:
        columns, self._words = self.section.columns, [each.words for each in self.section.headings]
        self.times = time_columns(self.section, self.sample, self.report)
        # The values are one day's intervals, side by side.
        self.wide = bool(slots := columns(Role.SLOT))
        units = (measure(self.section.headings[at].text).unit for at in slots)
        self.values = [ValueColumn(at, unit.name if unit else "usage") for at, unit in zip(slots, units, strict=True)]
        self.values = self.values or self._value_columns()
        self.meters = [*columns(Role.SERVICE_POINT), *columns(Role.METER), *columns(Role.ACCOUNT)]
        self.labels, self.qualities = columns(Role.LABEL), columns(Role.QUALITY, Role.LABEL)
        self.multipliers = columns(Role.MULTIPLIER)[:1]
        # Its rows are billing periods, going by the headings.
        self.billed = any(_BILLING.search(self._words[at]) for at in columns(Role.TIME, Role.DURATION))
        # Only the Texas grid has ESI IDs.
        self.texan = any(self._words[at].startswith("esi") for at in self.meters)
        self.zone_column = next(iter(columns(Role.ZONE)), None)

    def meter(self, row: Row) -> str:
        name = next(filter(None, map(row.cell, self.meters)), "") or self.section.titles.name or UNNAMED
        # --meter may name one numbered channel of a meter.
        channel = "-".join([name, *(row.cell(at) for at in self.labels if "channel" in self._words[at])])
        return channel if channel == self.options.meter else name

    def label(self, row: Row, value: ValueColumn) -> str:
        """What the row says of one value. Where there are several columns of units, each value has its own."""
        units = [at for at in self.labels if _UNIT_HEADING.search(self._words[at])]
        after = units and units[0] > self.values[0].column
        own = min(units, key=lambda at: (abs(at - value.column), (at < value.column) == after), default=None)
        words = []
        for at in self.labels:
            cell, above = _CODES.get(row.cell(at).lower(), row.cell(at)), self._words[at]
            foreign = (at in units and at != own) or measure(above).demand > measure(value.heading).demand
            if foreign or is_blank(cell) or (marks_that_fit(cell) and not cell.isdecimal()):
                continue
            what = measure(cell)
            known = what.unit or what.commodity or _OTHER_QUANTITY.search(plain(cell))
            if at == own and not (known or self.options.unit):
                raise BadRow("the unit is not known; give it with --unit", cell)
            if (way := _PART_HEADING.search(above)) and len(row.cell(at)) <= 2:
                cell = f"{'rate' if way[1] else way[0]} {row.cell(at)}"
            words.append(cell)
        return " ".join(words)

    def quality(self, row: Row) -> Quality:
        for column in self.qualities:
            cell, asks = row.cell(column), "estimat" in self._words[column]
            if (len(cell) > 1 or column not in self.labels) and _ESTIMATED.search(plain(cell)):
                return Quality.ESTIMATED
            if asks and (cell == "*" or _YES.search(plain(cell))):
                return Quality.ESTIMATED
            if _DOUBTED.search(plain(cell)) and "note" not in self._words[column]:
                return quality_of(plain(cell))
        return Quality.ACTUAL

    def channel(self, value: ValueColumn, label: str, cell_unit: str) -> Channel:
        """What a value measures. The row's own labels say more than its heading, and that more than the titles."""
        titles, column, row = self.section.titles, measure(value.heading), measure(f"{cell_unit} {label}")
        if not row.unit and _OTHER_QUANTITY.search(plain(label)):
            raise NotBilled("rows that are not energy or demand", label)
        beside_others = len(self.values) > 1 and not self.wide
        stated = (column.unit or row.unit) if beside_others else (row.unit or column.unit)
        if commodity := row.commodity or column.commodity or ("" if stated else titles.commodity):
            raise BadRow(not_electricity(commodity))
        given = UNITS[self.options.unit.lower()] if self.options.unit else None
        unit = stated or (UNITS["kw"] if column.demand and not column.energy else titles.unit)
        name = "the values" if self.wide else quoted(value.heading)
        # Beside other columns, kW stays kW.
        if given and not (unit and (unit.reactive or (unit.kind != given.kind and beside_others))):
            unit = given
        elif unit is None:
            if not (column.flow or column.energy or column.period or column.dial or row.flow or row.energy):
                raise Unreadable(f"nothing gives the unit of {name}; give it with --unit, such as kWh, Wh or kW")
            unit = UNITS["kwh"]
            self.report.note(f"nothing gives the unit of {name}; took it as kWh (--unit changes this)")
        unsplit = value.added and not all(measure(each.heading).period for each in self.values if each.added)
        own = column.flow if column.at_grid or column.flow is Flow.RECEIVED else None
        channel = unit.channel(own or row.flow or titles.flow or Flow.DELIVERED, value.heading)._replace(
            period="" if unsplit else column.period or row.period,
            part=f"column {value.column}" if value.added else column.part or row.part.partition("number")[0].strip(),
            family="" if value.added else column.family,
            at_grid=not value.added and (column.at_grid or row.at_grid or bool(titles.flow)),
            rank=len(_SUMMARY.findall(plain(value.heading))),
            extreme=self._is_extreme(plain(value.heading), plain(label), unit.kind),
            read_at=_READ_AT.get(plain(value.heading).partition(" ")[0]),
            may_be_dial=column.dial or row.dial,
        )
        what = " ".join(filter(None, (channel.flow.value, channel.period, unit.name)))
        self.report.note(f"read {name}{f' in rows of {quoted(label)}' if row.flow and not own else ''} as {what}")
        return channel

    def _is_extreme(self, heading: str, label: str, kind: Kind) -> bool:
        if _EXTREME.search(f"{heading} {label}" if kind is Kind.POWER else heading):
            return True
        if kind is not Kind.POWER or not _PEAK.search(heading) or _AVERAGE.search(heading):
            return False
        # "Peak kW" is a maximum too, unless it stands beside other parts of the load, such as "Off-peak kW".
        for other in (plain(each.heading) for each in self.values):
            what, is_extreme = measure(other), _PEAK.search(other) or _EXTREME.search(other)
            if not is_extreme and (what.period or what.part or (what.family and not _AVERAGE.search(other))):
                return False
        return True

    def _value_columns(self) -> list[ValueColumn]:
        """Every column that may hold usage, unless the user chose. Their values show later how they relate."""
        headings, sample, choice = self.section.headings, self.sample, self.options.column
        everything = ", ".join(quoted(each.text) for each in headings[:20] if each.text)
        others = [at for at in self.section.columns(Role.VALUE, Role.UNKNOWN) if at not in self.times.columns]
        cells = {at: {row.cell(at) for row in sample if not is_blank(row.cell(at))} for at in others}
        what = {at: measure(each.text) for at, each in enumerate(headings)}

        def doubt(at: int) -> int:
            said = what[at].unit or what[at].flow or what[at].energy or what[at].period or what[at].demand
            if headings[at].role is Role.UNKNOWN:
                # An id has many digits and no decimals.
                return 3 + all(cell.isdecimal() and len(cell) > 5 for cell in cells[at])
            return 2 if what[at].commodity else 0 if said or any(map(unit_in, cells[at])) else 1

        numeric = [at for at in others if any(map(marks_that_fit, cells[at]))]
        usable = [at for at in others if at in numeric or (doubt(at) < 3 and (what[at].unit or not cells[at]))]
        chosen = [at for at in usable if doubt(at) == min(map(doubt, usable))]
        named = []
        if choice is not None:
            names = [plain(choice)] if plain(choice) in self._words else list(map(plain, choice.split("+")))
            if not set(names) <= set(self._words):
                raise Unreadable(f"no column is headed {quoted(choice)}; --column can be {everything}")
            named = list(dict.fromkeys(map(self._words.index, names)))
            # Choosing the usage does not do away with the exports or the reactive energy.
            sure = [at for at in chosen if what[at].at_grid and what[at].flow is Flow.RECEIVED]
            sure += [at for at in chosen if (unit := what[at].unit) and unit.reactive]
            flows = {what[at].flow or 0 for at in named}
            chosen = sorted({*named, *(at for at in sure if what[at].flow not in flows)})
        if not chosen:
            raise NotMeterData(f"no column holds usage; name one with --column: {everything}")
        split = all(what[at].period or what[at].part for at in named)
        for at in numeric:
            if at not in chosen and named and split and (what[at].period or what[at].part):
                self.report.refuse("--column leaves out other parts of the load", quoted(headings[at].text))
            elif at not in chosen and headings[at].text:
                self.report.note("left out columns", quoted(headings[at].text))
        return [ValueColumn(at, headings[at].text, len(named) > 1 and at in named) for at in chosen]
