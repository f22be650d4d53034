"""The outcome of a reconciliation. Those of several parts of a fleet add up."""

from datetime import date
from decimal import Decimal
from typing import Self

from msgspec import Struct

from rating.basics.money import NO_MONEY
from tallywatt.reconcile.causes import Cause


class Difference(Struct):
    account_id: str
    period_start: date
    cause: Cause
    theirs: Decimal | None
    ours: Decimal | None
    difference: Decimal
    """Theirs less ours."""
    detail: str
    line: int | None = None
    """Of their file."""


class Group(Struct):
    cause: Cause
    bills: int = 0
    net: Decimal = NO_MONEY
    size: Decimal = NO_MONEY
    """With each difference taken as positive."""


class Reconciliation(Struct, kw_only=True):
    matched: int = 0
    bills: int = 0
    """Those that match, differ or are missing on either side."""
    percent_matched: Decimal = NO_MONEY
    causes: list[Group] = []
    differences: list[Difference] = []
    """By cause, and the largest of each first."""
    period_start: date
    period_end: date
    """Our bills that start between these are expected in their file."""
    partitions: list[int]
    partition_count: int
    digest: str

    def add(self, other: Self) -> None:
        self.matched += other.matched
        self.differences += other.differences
        self.partitions = sorted({*self.partitions, *other.partitions})
        self.sum_up()

    def sum_up(self) -> None:
        groups: dict[Cause, Group] = {}
        for each in self.differences:
            group = groups.setdefault(each.cause, Group(each.cause))
            group.bills += 1
            group.net += each.difference
            group.size += abs(each.difference)
        self.causes = sorted(groups.values(), key=lambda group: (-group.size, group.cause))
        rank = {group.cause: index for index, group in enumerate(self.causes)}
        self.differences.sort(key=lambda x: (rank[x.cause], -abs(x.difference), x.account_id, x.period_start))
        self.bills = self.matched + len(self.differences)
        # Cut off and not rounded, so that 100% means all.
        self.percent_matched = Decimal(10_000 * self.matched // (self.bills or 1)).scaleb(-2)
