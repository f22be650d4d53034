"""Figures that only some clauses need, such as a power factor. They are kept window by window or hour by hour.

The latest window or hour is held apart until the next begins, because more of it may still come.
"""

from collections.abc import Sequence
from decimal import Decimal
from math import isqrt
from operator import eq, sub
from typing import ClassVar, Literal

from msgspec import Struct

from rating.basics.cycles import HOUR, NEVER
from rating.basics.money import MICRO, ZERO, kwh

Row = tuple[int, int, int, int, int]
"""A window, or the part of an hour that lies in one bucket: its start, bucket, and delivered, received and kvarh."""
Figures = list[Decimal]


class Tally(Struct, frozen=True):
    """What to keep. Equal tallies are kept once."""

    hourly: ClassVar[bool] = False
    """Its rows are hours, of which only those with exports matter. Otherwise they are demand windows."""

    def empty(self, buckets: int) -> Figures:
        raise NotImplementedError

    def add(self, figures: Figures, rows: Sequence[Row]) -> None:
        raise NotImplementedError

    def take_back(self, figures: Figures, row: Row) -> bool:
        """Undoes `add` for one row. Returns False if the figures would then need the other rows."""
        raise NotImplementedError

    def add_demand_registers(self, figures: Figures, rows: Sequence[Row]) -> None:
        """Each row is a highest window. Its energy is in the other rows already."""
        if not self.hourly:
            self.add(figures, rows)


class Kept(Struct, array_like=True, gc=False):
    figures: Figures
    latest: Row | None = None

    def extend(self, tally: Tally, rows: list[Row]) -> None:
        """The rows are in order of time. The first may be more of the latest."""
        if latest := self.latest:
            first = rows[0]
            if first[:2] == latest[:2]:
                rows = [(*first[:2], first[2] + latest[2], first[3] + latest[3], first[4] + latest[4]), *rows[1:]]
            else:
                rows = [latest, *rows]
        if len(rows) > 1:
            tally.add(self.figures, rows[:-1])
        self.latest = rows[-1]

    def revise(self, tally: Tally, old: Row, new: Row) -> bool:
        """Puts a row in place of what it was. Returns False if the period has to be measured again."""
        if self.latest is None or new[0] > self.latest[0]:
            self.extend(tally, [new])
        elif new[0] == self.latest[0]:
            self.latest = new
        elif tally.take_back(self.figures, old):
            tally.add(self.figures, (new,))
        else:
            return False
        return True

    def read(self, tally: Tally) -> Figures:
        figures = self.figures.copy()
        if self.latest:
            tally.add(figures, (self.latest,))
        return figures


class PowerFactorTally(Tally, frozen=True):
    """Real and apparent energy: the highest of each, their sums, or those of the worst window."""

    measure: Literal["peak", "average", "lowest"]
    lagging_only: bool
    idle: int
    """A window with no more energy than this does not count."""

    def empty(self, buckets: int) -> Figures:
        return [ZERO, ZERO]

    def add(self, figures: Figures, rows: Sequence[Row]) -> None:
        real, apparent = int(figures[0]), int(figures[1])
        for _, _, energy, _, reactive in rows:
            if energy <= self.idle:
                continue
            # Whole-number roots are quick, and six more places keep their error far from a cent.
            own = energy * MICRO
            leading = self.lagging_only and reactive < 0
            whole = own if leading or not reactive else isqrt(own * own + (reactive * MICRO) ** 2)
            if self.measure == "average":
                real, apparent = real + own, apparent + whole
            elif self.measure == "peak":
                real, apparent = max(real, own), max(apparent, whole)
            elif not apparent or own * apparent < real * whole:
                real, apparent = own, whole
        figures[:] = Decimal(real), Decimal(apparent)

    def take_back(self, figures: Figures, row: Row) -> bool:
        self.add(own := [ZERO, ZERO], (row,))
        if self.measure == "average":
            figures[:] = map(sub, figures, own)
            return True
        return not any(own) or not (any(map(eq, figures, own)) if self.measure == "peak" else figures == own)

    def add_demand_registers(self, figures: Figures, rows: Sequence[Row]) -> None:
        if self.measure != "average":
            self.add(figures, rows)


class ReactivePeakTally(Tally, frozen=True):
    """By bucket, the lagging kvarh of the highest window."""

    def empty(self, buckets: int) -> Figures:
        return [ZERO] * buckets

    def add(self, figures: Figures, rows: Sequence[Row]) -> None:
        for _, bucket, _, _, reactive in rows:
            if reactive > figures[bucket]:
                figures[bucket] = Decimal(reactive)

    def take_back(self, figures: Figures, row: Row) -> bool:
        _, bucket, _, _, reactive = row
        return reactive <= 0 or reactive < figures[bucket]


class HourlyNettingTally(Tally, frozen=True):
    """By bucket, the energy that exports cancel inside their own hour."""

    hourly: ClassVar[bool] = True

    def empty(self, buckets: int) -> Figures:
        return [ZERO] * buckets

    def add(self, figures: Figures, rows: Sequence[Row]) -> None:
        for _, bucket, delivered, received, _ in rows:
            figures[bucket] += min(delivered, received)

    def take_back(self, figures: Figures, row: Row) -> bool:
        _, bucket, delivered, received, _ = row
        figures[bucket] -= min(delivered, received)
        return True


class HourlyExportTally(Tally, frozen=True):
    """Exports in a span, what they come to, and the count, first and last of their hours that have no price."""

    hourly: ClassVar[bool] = True
    start: int
    prices: tuple[Decimal | None, ...]
    """One for each hour of the span."""

    def empty(self, buckets: int) -> Figures:
        return [ZERO, ZERO, ZERO, Decimal(NEVER), ZERO]

    def add(self, figures: Figures, rows: Sequence[Row]) -> None:
        for hour, _, _, received, _ in rows:
            if received and 0 <= (index := (hour - self.start) // HOUR) < len(self.prices):
                figures[0] += received
                if (price := self.prices[index]) is not None:
                    figures[1] += kwh(received) * price
                elif hour != figures[4]:
                    figures[2:] = figures[2] + 1, min(figures[3], Decimal(hour)), Decimal(hour)

    def take_back(self, figures: Figures, row: Row) -> bool:
        self.add(own := self.empty(0), (row,))
        figures[:2] = map(sub, figures[:2], own)
        return not own[2]
