"""Which columns of a table hold its times, its values and its meter."""

from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from tallywatt.meter_files.channel import UNITS, UNNAMED, Channel, Flow, Kind, not_electricity
from tallywatt.meter_files.options import Options
from tallywatt.meter_files.report import BadRow, NotMeterData, Report, Unreadable, quoted
from tallywatt.meter_files.tables.headings import Role
from tallywatt.meter_files.tables.numerals import is_blank, marks_that_fit, numeral, unit_in
from tallywatt.meter_files.tables.rows import Row
from tallywatt.meter_files.tables.sections import Section
from tallywatt.meter_files.tables.time_columns import TimeColumns, time_columns
from tallywatt.meter_files.tables.words import TOTAL, any_of, measure, plain

_ESTIMATED = any_of(r"^e$|^est$|(?<!not )estimat\w*|^s$|substitut\w*|interpolat\w*|ersatzwert")
_OTHER_QUANTITY = any_of(r"k?vah?|v|volt\w*|amps?|amperes?|hz|pf|power factor|temperature|cost")
_UNIT_HEADING = any_of(r"uom|units?|einheit|eenheid|unite")
_BILLING = any_of(r"bill\w*|statement|month|days")
_SUMMARY = any_of(f"{TOTAL.pattern}|daily|per day|to date")
_YES = any_of(r"^(?:y|yes|true|1|x)$")
# Directions, and the unit codes of EDI.
_CODES = {
    "kh": "kWh",
    "k1": "kW",
    "k3": "kvarh",
    "d": "delivered",
    "r": "received",
    "i": "import",
    "e1": "import",
    "b1": "export",
}


class ValueColumn(NamedTuple):
    column: int
    heading: str
    dial: bool = False


@dataclass
class TableLayout:
    section: Section
    times: TimeColumns
    values: list[ValueColumn]
    # The values are one day's intervals, side by side.
    wide: bool

    def __post_init__(self) -> None:
        columns = self.section.columns
        self._meters = [*columns(Role.SERVICE_POINT), *columns(Role.METER), *columns(Role.ACCOUNT)]
        words = [each.words for each in self.section.headings]
        # Where usage and demand each have a unit column, only the one for the chosen values counts.
        demand = all(measure(value.heading).demand for value in self.values)
        other = (at for at, text in enumerate(words) if (measure(text).flow if demand else measure(text).demand))
        self._labels = sorted(set(columns(Role.LABEL)).difference(other))
        self._units = [at for at in self._labels if _UNIT_HEADING.search(words[at])]
        # Its rows are billing periods, going by the headings.
        self.billed = any(_BILLING.search(words[at]) for at in columns(Role.TIME, Role.DURATION))
        self._qualities = columns(Role.QUALITY, Role.LABEL)
        self._multiplier = next(iter(columns(Role.MULTIPLIER)), None)
        # Only the Texas grid has ESI IDs.
        self.texan = any(self.section.headings[at].words.startswith("esi") for at in self._meters)
        self.zone_column = next(iter(columns(Role.ZONE)), None)

    def meter(self, row: Row) -> str:
        name = next(filter(None, map(row.cell, self._meters)), "") or self.section.titles.name or UNNAMED
        # Numbered channels say nothing of their direction, so they cannot be added up.
        channels = [row.cell(at) for at in self._labels if "channel" in self.section.headings[at].words]
        return "-".join([name, *filter(str.isdecimal, channels)])

    def multiplier(self, row: Row) -> str:
        """It applies to register reads only: usage is given multiplied already."""
        return row.cell(self._multiplier) or "1"

    def label(self, row: Row) -> str:
        return " ".join(_CODES.get(cell.lower(), cell) for cell in map(row.cell, self._labels) if cell)

    def is_billed(self, row: Row, options: Options) -> bool:
        """Whether the row's labels allow it to be energy or demand. An unknown unit is refused."""
        if self._labels and _not_billed(self.label(row)):
            return False
        for cell in filter(None, map(row.cell, self._units)):
            what = measure(_CODES.get(cell.lower(), cell))
            if not (what.unit or what.commodity or options.unit):
                raise BadRow("the unit is not known; give it with --unit", cell)
        return True

    def estimated(self, row: Row) -> bool:
        for column in self._qualities:
            if cell := row.cell(column):
                asks = "estimat" in self.section.headings[column].words
                if (len(cell) > 1 or column not in self._labels) and _ESTIMATED.search(plain(cell)):
                    return True
                if asks and (cell == "*" or _YES.search(plain(cell))):
                    return True
        return False

    def channel(self, value: ValueColumn, label: str, cell_unit: str, options: Options, report: Report) -> Channel:
        """What a value measures. The row's own labels say more than its heading, and that more than the titles."""
        titles, column, row = self.section.titles, measure(value.heading), measure(f"{cell_unit} {label}")
        stated = (column.unit or row.unit) if len(self.values) > 1 and not self.wide else (row.unit or column.unit)
        if commodity := row.commodity or column.commodity or ("" if stated else titles.commodity):
            raise BadRow(not_electricity(commodity))
        unit = stated or (UNITS["kw"] if column.demand and not column.energy and not options.unit else titles.unit)
        name = "the values" if self.wide else quoted(value.heading)
        if options.unit and not (unit and unit.reactive):
            unit = UNITS[options.unit.lower()]
        elif unit is None:
            if not (column.flow or column.energy or column.period or value.dial or row.flow or row.energy):
                raise Unreadable(f"nothing gives the unit of {name}; give it with --unit, such as kWh, Wh or kW")
            unit = UNITS["kwh"]
            report.note(f"nothing gives the unit of {name}; took it as kWh (--unit changes this)")
        own = column.flow if column.at_grid or column.flow is Flow.RECEIVED else None
        flow = own or row.flow or titles.flow or Flow.DELIVERED
        channel = unit.channel(flow, column.period or row.period, value.dial)
        what = " ".join(filter(None, (channel.flow.value, channel.period, unit.name, "register reads" * value.dial)))
        report.note(f"read {name}{f' in rows of {quoted(label)}' if row.flow and not own else ''} as {what}")
        return channel


def _not_billed(label: str) -> bool:
    return not measure(label).unit and bool(_OTHER_QUANTITY.search(plain(label)))


def layout_of(section: Section, sample: list[Row], options: Options, report: Report) -> TableLayout:
    times = time_columns(section, sample, report)
    if slots := section.columns(Role.SLOT):
        return TableLayout(section, times, [ValueColumn(at, _slot_measure(section, at)) for at in slots], wide=True)
    values = _value_columns(section, sample, options)
    chosen = {value.column for value in values}
    for column in section.columns(Role.VALUE, Role.UNKNOWN):
        if column not in chosen and section.headings[column].text and _has_numbers(column, sample):
            report.note("left out columns", quoted(section.headings[column].text))
    for value in values:
        if not value.dial and len(sample) >= 12 and _runs_like_a_dial(value.column, sample, strictly=True):
            report.note(f"{quoted(value.heading)} only ever rises; if it is a register, head it 'Register (kWh)'")
    return TableLayout(section, times, values, wide=False)


def _slot_measure(section: Section, column: int) -> str:
    what = measure(section.headings[column].text)
    return what.unit.name if what.unit else "usage"


def _has_numbers(column: int, sample: list[Row]) -> bool:
    return any(marks_that_fit(row.cell(column)) for row in sample)


def _value_columns(section: Section, sample: list[Row], options: Options) -> list[ValueColumn]:
    headings = section.headings
    everything = ", ".join(quoted(each.text) for each in headings[:20] if each.text)
    if options.column is not None:
        columns = [at for at, each in enumerate(headings) if each.words == plain(options.column)][:1]
        if not columns:
            raise Unreadable(f"no column is headed {quoted(options.column)}; --column can be {everything}")
    else:
        columns = [
            at
            for at in section.columns(Role.VALUE)
            if _has_numbers(at, sample) or measure(headings[at].text).unit or all(is_blank(r.cell(at)) for r in sample)
        ] or [at for at in section.columns(Role.UNKNOWN) if _has_numbers(at, sample)]
        if not columns:
            raise NotMeterData(f"no column holds usage; name one with --column: {everything}")
    values = [
        ValueColumn(at, headings[at].text, measure(headings[at].text).dial and _runs_like_a_dial(at, sample))
        for at in columns
    ]
    return _best(values, sample)


def _best(values: list[ValueColumn], sample: list[Row]) -> list[ValueColumn]:
    """One column for each flow and period. Two that are equally good are for the user to choose between."""
    electric = [value for value in values if not measure(value.heading).commodity] or values[:1]
    rivals: dict[tuple[Flow, str], list[tuple[tuple[int, ...], ValueColumn]]] = {}
    for value in electric:
        what = measure(value.heading)
        flow = what.flow or Flow.DELIVERED
        power = what.unit.kind is Kind.POWER if what.unit else what.demand and not what.energy
        kind = Kind.DIAL if value.dial else Kind.POWER if power else Kind.ENERGY
        has_unit = bool(what.unit or any(unit_in(row.cell(value.column)) for row in sample))
        vague = not (has_unit or what.flow or what.energy or what.period)
        summary = len(_SUMMARY.findall(plain(value.heading)))
        rank = (vague, kind, not what.at_grid, summary, not has_unit, not what.flow)
        lane = flow.reactive if what.unit and what.unit.reactive else flow, what.period
        rivals.setdefault(lane, []).append((rank, value))
    best = {}
    for lane, ranked in rivals.items():
        ranked.sort()
        if len(ranked) > 1 and ranked[0][0] == ranked[1][0]:
            names = " and ".join(quoted(value.heading) for _, value in ranked[:2])
            raise Unreadable(f"both {names} could be the usage; choose one with --column")
        best[lane] = ranked[0]
    # Demand or register columns beside the energy describe the same use again.
    kind_wanted = min((rank[:2] for (flow, _), (rank, _) in best.items() if flow.reactive is not flow), default=None)
    return sorted(
        value for (flow, _), (rank, value) in best.items() if rank[:2] == kind_wanted or flow.reactive is flow
    )


def _runs_like_a_dial(column: int, sample: list[Row], *, strictly: bool = False) -> bool:
    """It moves one way, by steps that are small beside its size."""
    reads = [numeral(cell, marks[0]) for row in sample if (marks := marks_that_fit(cell := row.cell(column)))]
    steps = [after - before for before, after in pairwise(reads)]
    rising, falling = sum(step > 0 for step in steps), sum(step < 0 for step in steps)
    if strictly:
        return rising == len(steps) > 0 and max(steps) * 100 < min(reads)
    one_way = min(rising, falling) <= (len(steps) > 5) and rising + falling > 0
    return one_way and (max(reads) >= 100 or len(steps) > 5)
