"""Sums over many accounts' latest bills and prepaid credit. Those of several partitions add up."""

from collections import defaultdict
from collections.abc import Iterable
from decimal import Decimal
from typing import Literal

from typing_extensions import TypedDict

from rating.basics.money import NO_MONEY, exact, text

Figure = Literal["accounts", "kwh", "billed", "projected", "rest", "prepaid_accounts", "balance", "debt", "unrated"]
Key = tuple[str, ...]
"""The tariff, and for `kwh` and `billed` the time-of-use period; or the utility and the prepaid state."""
Entry = tuple[Figure, Key, Decimal]

NO_PERIOD = "none"


class Sums(TypedDict):
    """Of the latest bills of the accounts in service."""

    accounts: int
    kwh: str
    total: str
    projected_total: str
    rest: str


class Totals:
    def __init__(self) -> None:
        self._sums: defaultdict[Figure, defaultdict[Key, Decimal]] = defaultdict(lambda: defaultdict(Decimal))

    def of(self, figure: Figure) -> dict[Key, Decimal]:
        return dict(sorted(self._sums[figure].items()))

    def entries(self) -> list[Entry]:
        return [(figure, key, value) for figure, sums in self._sums.items() for key, value in sums.items()]

    @exact
    def add(self, entries: Iterable[Entry]) -> None:
        for figure, key, value in entries:
            self._sums[figure][key] += value

    def sums(self, tariff: str | None = None) -> Sums:
        """Of one plan, or of all."""

        def of(figure: Figure) -> Decimal:
            return sum((value for key, value in self.of(figure).items() if tariff in (None, key[0])), NO_MONEY)

        return Sums(
            accounts=int(of("accounts")),
            kwh=text(of("kwh")),
            total=str(of("billed")),
            projected_total=str(of("projected")),
            rest=str(of("rest")),
        )
