"""The facts about a load that decide which plans it can have."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from functools import cached_property, partial
from math import gcd, lcm
from typing import Self
from zoneinfo import ZoneInfo

from rating.basics.cycles import DAY, HOUR, Cycle, cycle_of, days_between, local_day, local_time, months_after
from rating.basics.money import kwh
from rating.basics.refusal import Refused
from rating.basics.store import MemoryStore
from rating.determinants.buckets import Needs, bucket_map_for
from rating.determinants.measure import determinants_of
from rating.events.blocks import IntervalBlock, blocks_of
from rating.events.meter import Reading, Register
from rating.events.parse import MeterEvent
from rating.events.reads import SNAP, Read
from rating.ledger import registers
from rating.ledger.advances import advances
from rating.ledger.reads import Reads
from rating.ledger.timeline import Timeline, lay_out
from rating.plans.coverage import Coverage
from rating.validation.dials import judge
from tariffs.schema.calendar import ALL_HOURS


@dataclass(frozen=True)
class Load:
    """The latest year of some meter data at most, in whole local days. A day at either end counts if half is there."""

    start: date
    end: date
    kwh: Decimal
    kwh_received: Decimal
    peak_kw: Decimal
    monthly_kwh: list[Decimal]
    """For each cycle in turn."""
    by_period: bool
    """Whether the meter data is already split into some plan's periods."""
    coverage: Coverage
    zone: ZoneInfo
    cycles: list[tuple[date, date]]
    """The days within the year of each cycle that has any data."""

    @classmethod
    def of(cls, readings: Sequence[MeterEvent], zone: ZoneInfo, cycle_day: int) -> Self:
        coverage = Coverage()
        blocks = list(blocks_of(reading for reading in coverage.watch(readings) if isinstance(reading, Reading)))
        reads = [Read.of(reading) for reading in readings if isinstance(reading, Register)]
        by_period = any(reading.kwh_by_period for reading in readings if isinstance(reading, Register))
        return cls.measured(coverage, partial(_timeline, blocks, reads, zone), zone, cycle_day, by_period)

    @classmethod
    def measured(
        cls,
        coverage: Coverage,
        timeline_of: Callable[[int, int], Timeline],
        zone: ZoneInfo,
        cycle_day: int,
        by_period: bool,
    ) -> Self:
        """Raises `Refused` if there is too little meter data."""
        if not coverage or (end := local_day(coverage.end + DAY // 2, zone)) <= local_day(
            coverage.start + DAY // 2, zone
        ):
            raise Refused("invalid", "comparing plans takes at least a day of meter data")
        start = max(local_day(coverage.start + DAY // 2, zone), months_after(end, -12))
        timeline = timeline_of(local_time(start, zone), local_time(end, zone))
        needs = Needs(lcm(timeline.step // 60, Needs().window_minutes))
        bucket_map = bucket_map_for(zone, (start, end), (ALL_HOURS,), frozenset(), needs)
        determinants = determinants_of(bucket_map, timeline)
        monthly: Counter[Cycle] = Counter()
        for day, energy in zip(days_between(start, end), determinants.daily_kwh, strict=True):
            monthly[cycle_of(day, cycle_day)] += energy
        peak = determinants.peak[0] * HOUR // bucket_map.window
        delivered, received, peak_kw = map(kwh, (determinants.delivered[0], determinants.received[0], peak))
        cycles = []
        for first, last in ((max(cycle.start, start), min(cycle.end, end)) for cycle in monthly):
            times = local_time(first, zone), local_time(last, zone)
            cycles += [] if times in coverage.gaps(*times) else [(first, last)]
        load = cls(
            start, end, delivered, received, peak_kw, [*map(kwh, monthly.values())], by_period, coverage, zone, cycles
        )
        if load.seconds_with_data < DAY // 2:
            raise Refused("invalid", "comparing plans takes at least a day of meter data, apart from its gaps")
        return load

    @property
    def days(self) -> int:
        return (self.end - self.start).days

    @cached_property
    def seconds_with_data(self) -> int:
        return local_time(self.end, self.zone) - local_time(self.start, self.zone) - self.missing(self.start, self.end)

    @property
    def days_with_data(self) -> int:
        return (self.seconds_with_data + DAY // 2) // DAY

    @property
    def days_billed(self) -> int:
        return sum((last - first).days for first, last in self.cycles)

    @property
    def is_a_year(self) -> bool:
        return self.days_billed >= 365

    @property
    def average_kw(self) -> Decimal:
        return self.kwh * HOUR / self.seconds_with_data

    def yearly(self, amount: Decimal) -> Decimal:
        """Scales up what the cycles that have data cost."""
        return amount if self.is_a_year else amount * 365 / self.days_billed

    def missing(self, start: date, end: date) -> int:
        return self.coverage.missing(local_time(start, self.zone), local_time(end, self.zone))


def _timeline(blocks: list[IntervalBlock], reads: list[Read], zone: ZoneInfo, start: int, end: int) -> Timeline:
    ledger = Reads(MemoryStore(), "")
    for read in reads:
        ledger.put(read)
    series = (each for meter in ledger.meters for each in judge(ledger.around(meter, start, end), zone).series)
    found = [each for standing in series for each in advances(standing, ()) if each.start < end and each.end > start]
    first, last = min([start, *(each.start for each in found)]), max([end, *(each.end for each in found)])
    timeline = lay_out(blocks, first, last, gcd(Needs().window_minutes * 60, SNAP))
    registers.fill(timeline, found, {})
    return timeline.cut(start, end)
