"""A tariff in the making: its periods and seasons, and what the parts of a record add to it."""

from collections.abc import Sequence
from decimal import Decimal
from itertools import groupby
from typing import Any

from tariffs.schema.holidays import WEEKDAYS
from tariffs.sharing import Document
from tariffs.urdb.record import MONTH_NAMES, MONTHS, NO_LIMIT, Record, Schedule, Structure, Tier

_LAST_DAYS = (31, 29, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31)

Cell = tuple[int | None, int | None]
"""The energy period and the demand period of an hour; None where nothing is charged."""


class Draft:
    def __init__(self, record: Record) -> None:
        self.record = record
        self.charges: list[Document] = []
        self.demands: Document = {}
        self.attributes: Document = {}
        self.interpretations: dict[str, None] = {}
        self.refusals: dict[str, None] = {}
        energy = self._schedules("energy", record.energyratestructure)
        demand = self._schedules("demand", record.demandratestructure if is_priced(record.demandratestructure) else [])
        free = {n for n, tiers in enumerate(record.demandratestructure) if tiers and _is_free(tiers)}
        self._cells: list[list[list[Cell]]] = [
            [
                [(e, None if d in free else d) for e, d in zip(energy[kind][month], demand[kind][month], strict=True)]
                for kind in (0, 1)
            ]
            for month in MONTHS
        ]
        self._names = {cell: _name(cell) for month in self._cells for day in month for cell in day}
        # Months in which everything that goes by season is alike are one season.
        by_month: list[Sequence[object] | None] = [
            [record.flatdemandstructure[period : period + 1] for period in record.flatdemandmonths or ()],
            record.fueladjustmentsmonthly,
            record.demandratchetpercentage,
            [self.demand_periods([month]) for month in MONTHS] if has_ratchet(record) else None,
        ]
        alike: dict[str, list[int]] = {}
        for month in MONTHS:
            alike.setdefault(str([values[month] for values in by_month if values]), []).append(month)
        self.seasons = {_season_name(months): months for months in alike.values()}

    def refuse(self, cause: str) -> None:
        self.refusals[cause] = None

    def interpret(self, reading: str) -> None:
        self.interpretations[reading] = None

    def add(self, kind: str, code: str, description: str, **fields: Any) -> None:
        given = {name: value for name, value in fields.items() if value is not None and value is not False}
        self.charges.append({"kind": kind, "code": code, "description": description, **given})

    def energy_periods(self) -> list[int]:
        return sorted({energy for energy, _ in self._names if energy is not None})

    def demand_periods(self, months: Sequence[int] = MONTHS) -> list[int]:
        return sorted({d for month in months for day in self._cells[month] for _, d in day if d is not None})

    def periods(self, *, energy: int = -1, demand: int = -1) -> list[str] | None:
        """The calendar's periods that make up one of the record's; None for all hours."""
        names = sorted(name for cell, name in self._names.items() if cell[0] == energy or cell[1] == demand)
        return names if len(names) < len(self._names) else None

    def by_month(self, values: Sequence[Decimal]) -> object:
        by_season = {name: values[months[0]] for name, months in self.seasons.items()}
        return {"by_season": by_season} if len(set(values)) > 1 else values[0]

    def when(self, wanted: list[int]) -> Document | None:
        names = [name for name, months in self.seasons.items() if months[0] in wanted]
        return {"seasons": names} if len(names) < len(self.seasons) else None

    def calendar(self) -> Document | None:
        periods: dict[str, list[Document]] = {name: [] for name in sorted(self._names.values())}
        for months in _runs_of_months(self._cells):
            weekday, weekend = self._cells[months[0]]
            last = months[-1]
            dates = {"dates": f"{months[0] + 1:02}-01..{last + 1:02}-{_LAST_DAYS[last]}"} if len(months) < 12 else {}
            kinds = [(WEEKDAYS, weekday)] if weekday == weekend else [(WEEKDAYS[:5], weekday), (WEEKDAYS[5:], weekend)]
            for days, cells in kinds:
                on_days = {"days": list(days)} if len(kinds) > 1 else {}
                for cell in dict.fromkeys(cells):
                    periods[self._names[cell]].append({**dates, **on_days, "hours": _hours(cells, cell)})
        return {"periods": periods} if len(periods) > 1 else None

    def tiers(self, field: str, period: int) -> list[tuple[Decimal | None, Tier]]:
        """A period's tiers, each with its size. Only the last has none."""
        sized: list[tuple[Decimal | None, Tier]] = []
        listed: list[Tier] = getattr(self.record, field)[period]
        below = Decimal(0)
        if not listed:
            self.refuse(f"{field}[{period}]: the period has no rate")
        for number, tier in enumerate(listed):
            where = f"{field}[{period}][{number}]"
            if tier.rate is None:
                self.refuse(f'{where}: the rate is missing; if the tariff has none, add "rate": 0')
            if tier.max == NO_LIMIT or tier is listed[-1]:
                if tier.max and tier.max < NO_LIMIT:
                    self.interpret(f"{where} is the last tier, so it also prices what is above its max of {tier.max}.")
                return [*sized, (None, tier)]
            if tier.max is None or tier.max <= below:
                self.refuse(f"{where}: each tier but the last needs a max above that of the tier before")
            sized.append(((tier.max or below) - below, tier))
            below = tier.max or below
        return [(None, Tier())]

    def _schedules(self, part: str, structure: Structure) -> list[Sequence[Sequence[int | None]]]:
        found: list[Sequence[Sequence[int | None]]] = []
        for field in (f"{part}weekdayschedule", f"{part}weekendschedule"):
            schedule: Schedule | None = getattr(self.record, field)
            if not structure:
                if part == "energy" and schedule and any(map(any, schedule)):
                    self.refuse(f"energyratestructure is missing, though {field} names periods")
                schedule = None
            elif schedule is None and len(structure) == 1:
                schedule = [[0] * 24] * 12
            elif schedule is None:
                self.refuse(f"{field} is missing, and {part}ratestructure has several periods")
            elif (highest := max(map(max, schedule))) >= len(structure):
                self.refuse(f"{field} names the period {highest}, which {part}ratestructure lacks")
                schedule = None
            found.append(schedule or [[None] * 24] * 12)
        return found


def is_priced(structure: Structure) -> bool:
    """A tier that lacks its rate counts, so that it is refused and not taken for free."""
    return not all(map(_is_free, structure))


def has_ratchet(record: Record) -> bool:
    return bool(record.lookbackpercent or any(record.demandratchetpercentage or ()))


def price(tier: Tier) -> object:
    if tier.rate and tier.adj:
        return {"total": tier.total, "components": {"rate": tier.rate, "adjustment": tier.adj}}
    return tier.total


def rate_or_blocks(sized: Sequence[tuple[Decimal | None, object]], **measure: object) -> Document:
    if len(sized) == 1:
        return {"rate": sized[0][1]}
    return {
        "blocks": [{"rate": rate} if size is None else {"size": size, **measure, "rate": rate} for size, rate in sized]
    }


def _is_free(tiers: list[Tier]) -> bool:
    return all(tier.rate is not None and not tier.total for tier in tiers)


def _name(cell: Cell) -> str:
    """Numbered from 1, as OpenEI's pages show them."""
    parts = [
        f"{word}_{period + 1}" for word, period in zip(("period", "demand"), cell, strict=True) if period is not None
    ]
    return "_".join(parts) or "other_hours"


def _runs_of_months(by_month: Sequence[object]) -> list[list[int]]:
    """Neighbouring months that are alike. A run may go over the new year."""
    runs = [list(months) for _, months in groupby(MONTHS, by_month.__getitem__)]
    if len(runs) > 1 and by_month[0] == by_month[-1]:
        january = runs.pop(0)
        runs[-1] += january
    return runs


def _season_name(months: list[int]) -> str:
    runs = [run for run in _runs_of_months([month in months for month in MONTHS]) if run[0] in months]
    return "_and_".join("_to_".join(dict.fromkeys(MONTH_NAMES[end] for end in (run[0], run[-1]))) for run in runs)


def _hours(cells: list[Cell], wanted: Cell) -> list[str]:
    runs = [list(hours) for cell, hours in groupby(range(24), cells.__getitem__) if cell == wanted]
    return [f"{run[0]:02}:00-{run[-1] + 1:02}:00" for run in runs]
