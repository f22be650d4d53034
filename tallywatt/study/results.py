"""A study's figures. They take the same room for any fleet, and those of several parts of one add up."""

from bisect import bisect_right
from collections.abc import Callable, Iterable
from decimal import Decimal
from typing import Self, TypeVar

from msgspec import Struct, field

from rating.analysis.study import StudiedAccount, StudiedCycle
from rating.basics.money import NO_MONEY, ZERO, rounded

K = TypeVar("K")

LARGEST = 10
_MOST_MESSAGES = 50
_EXAMPLES = 5
SPREAD = (
    "over 20% less",
    "10 to 20% less",
    "5 to 10% less",
    "2 to 5% less",
    "up to 2% less",
    "the same",
    "up to 2% more",
    "2 to 5% more",
    "5 to 10% more",
    "10 to 20% more",
    "over 20% more",
)
_SPREAD_EDGES = (2, 5, 10, 20)
USE_LEVELS = (0, 250, 500, 750, 1000, 1500, 2000, 3000, 5000, 10_000, 25_000, 100_000, 1_000_000)
"""Where each level starts, in kWh a cycle."""


class Amounts(Struct):
    before: Decimal = NO_MONEY
    after: Decimal = NO_MONEY

    @property
    def change(self) -> Decimal:
        return self.after - self.before

    @property
    def percent(self) -> Decimal | None:
        return rounded(100 * self.change / abs(self.before), 1) if self.before else None

    def add(self, other: Self) -> None:
        for name in self.__struct_fields__:
            setattr(self, name, getattr(self, name) + getattr(other, name))


class Sums(Amounts):
    accounts: int = 0
    cycles: int = 0
    kwh: Decimal = ZERO

    @classmethod
    def of(cls, cycles: list[StudiedCycle]) -> Self:
        """Of one account."""
        before, after = (sum((getattr(each, side).total for each in cycles), NO_MONEY) for side in ("before", "after"))
        return cls(before, after, 1, len(cycles), sum((each.kwh for each in cycles), ZERO))


class AccountRow(Amounts, kw_only=True):
    account_id: str
    customer_class: str
    plan: str
    cycles: int
    kwh: Decimal
    not_priced: str = ""


class Accounts(Struct):
    count: int = 0
    examples: list[str] = []

    def add(self, other: Self) -> None:
        self.count, self.examples = self.count + other.count, sorted(self.examples + other.examples)[:_EXAMPLES]


class SolvedPrice(Struct):
    tariff: str
    code: str
    was: Decimal
    rate: Decimal


class Solved(Struct):
    charge: str
    target: Decimal
    rate: Decimal | None
    """If the charge has one price."""
    prices: list[SolvedPrice]


class Study(Struct, kw_only=True):
    accounts: int = 0
    revenue_before: Decimal = NO_MONEY
    revenue_after: Decimal = NO_MONEY
    replace: dict[str, str]
    accounts_repriced: int = 0
    period_start: str | None = None
    period_end: str | None = None
    by_class: dict[str, Sums] = {}
    by_plan: dict[str, Sums] = {}
    by_charge: dict[str, Amounts] = {}
    spread: dict[str, int] = field(default_factory=lambda: dict.fromkeys(SPREAD, 0))
    """The repriced accounts, by how their total changes."""
    winners: list[AccountRow] = []
    losers: list[AccountRow] = []
    typical_bills: dict[str, dict[str, Sums]] = {}
    """The whole cycles of repriced accounts, by plan and level of use."""
    not_priced: dict[str, Accounts] = {}
    notices: dict[str, Accounts] = {}
    versions_unused: list[str] = []
    """The latest version of each new tariff, if it has priced nothing."""
    solved: Solved | None = None
    partitions: list[int] = []
    partition_count: int
    digest: str
    """Of the tariffs and the options. Only studies with the same one can be merged."""

    @property
    def revenue(self) -> Amounts:
        return Amounts(self.revenue_before, self.revenue_after)

    def count(self, account: StudiedAccount, class_of: Callable[[str], str]) -> AccountRow:
        cycles, sums = account.cycles, Sums.of(account.cycles)
        plan = cycles[-1].plan if cycles else ""
        row = AccountRow(
            sums.before,
            sums.after,
            account_id=account.account_id,
            customer_class=plan and class_of(plan),
            plan=plan,
            cycles=sums.cycles,
            kwh=sums.kwh,
            not_priced=account.obstacle,
        )
        self.accounts += 1
        if not cycles:
            return row
        self._widen(cycles[0].start, cycles[-1].end, sums)
        _add_grouped(self.by_plan, cycles, lambda cycle: cycle.plan)
        _add_grouped(self.by_class, cycles, lambda cycle: class_of(cycle.plan))
        self._count_charges(cycles)
        if account.obstacle:
            _add_message(self.not_priced, account.obstacle, Accounts(1, [row.account_id]))
        if account.repriced:
            self._count_repriced(account, row)
        return row

    def _count_charges(self, cycles: list[StudiedCycle]) -> None:
        for cycle in cycles:
            for line in cycle.before.lines:
                self._charge(line["code"]).before += Decimal(line["amount"])
            for line in cycle.after.lines:
                self._charge(line["code"]).after += Decimal(line["amount"])

    def _charge(self, code: str) -> Amounts:
        return self.by_charge.get(code) or self.by_charge.setdefault(code, Amounts())

    def _count_repriced(self, account: StudiedAccount, row: AccountRow) -> None:
        self.accounts_repriced += 1
        self.spread[_band(row)] += 1
        self._rank([row])
        for plan in {cycle.plan for cycle in account.cycles}:
            if whole := [cycle for cycle in account.cycles if cycle.whole and cycle.plan == plan]:
                levels = self.typical_bills.setdefault(plan, {})
                _add_grouped(levels, whole, lambda cycle: str(USE_LEVELS[bisect_right(USE_LEVELS, cycle.kwh) - 1]))
        for notice in account.notices:
            _add_message(self.notices, notice, Accounts(1, [row.account_id]))
        self.versions_unused = [each for each in self.versions_unused if each not in account.versions]

    def add(self, other: Self) -> None:
        self.accounts += other.accounts
        self.accounts_repriced += other.accounts_repriced
        if other.period_start and other.period_end:
            self._widen(other.period_start, other.period_end, other.revenue)
        _add_all(self.by_class, other.by_class)
        _add_all(self.by_plan, other.by_plan)
        for code, amounts in other.by_charge.items():
            self._charge(code).add(amounts)
        for plan, levels in other.typical_bills.items():
            _add_all(self.typical_bills.setdefault(plan, {}), levels)
        self.spread = {band: self.spread.get(band, 0) + other.spread.get(band, 0) for band in SPREAD}
        self._rank([*other.winners, *other.losers])
        for own, others in ((self.not_priced, other.not_priced), (self.notices, other.notices)):
            for message, accounts in others.items():
                _add_message(own, message, accounts)
        self.versions_unused = [each for each in self.versions_unused if each in other.versions_unused]
        self.partitions = sorted({*self.partitions, *other.partitions})

    def _widen(self, start: str, end: str, revenue: Amounts) -> None:
        self.period_start, self.period_end = min(self.period_start or start, start), max(self.period_end or end, end)
        self.revenue_before += revenue.before
        self.revenue_after += revenue.after

    def _rank(self, rows: Iterable[AccountRow]) -> None:
        for row in (row for row in rows if row.change):
            largest = self.losers if row.change > 0 else self.winners
            if len(largest) < LARGEST or _order(row) < _order(largest[-1]):
                largest[:] = sorted([*largest, row], key=_order)[:LARGEST]


def _order(row: AccountRow) -> tuple[Decimal, str]:
    return -abs(row.change), row.account_id


def _band(row: Amounts) -> str:
    steps = 1 + sum(100 * abs(row.change) > edge * abs(row.before) for edge in _SPREAD_EDGES)
    return SPREAD[len(SPREAD) // 2 + steps * int(row.change.compare(0))]


def _add_grouped(sums: dict[K, Sums], cycles: list[StudiedCycle], key: Callable[[StudiedCycle], K]) -> None:
    groups: dict[K, list[StudiedCycle]] = {}
    for cycle in cycles:
        groups.setdefault(key(cycle), []).append(cycle)
    _add_all(sums, {name: Sums.of(group) for name, group in groups.items()})


def _add_all(sums: dict[K, Sums], others: dict[K, Sums]) -> None:
    for name, other in others.items():
        sums.setdefault(name, Sums()).add(other)


def _add_message(messages: dict[str, Accounts], message: str, accounts: Accounts) -> None:
    known = message in messages or len(messages) < _MOST_MESSAGES
    messages.setdefault(message if known else "and others", Accounts()).add(accounts)
