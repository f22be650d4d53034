"""Sums over many accounts' latest bills and prepaid credit. Those of several partitions add up."""

from collections import defaultdict
from collections.abc import Iterable
from decimal import Decimal
from typing import Literal

from rating.engine import Engine
from rating.events.outputs import Bill
from rating.money import ONE, exact
from rating.refusal import Refused
from rating.views.bills import latest_bill, look_up
from tariffs.schema.base import utility_of

Figure = Literal["accounts", "kwh", "billed", "projected", "rest", "prepaid_accounts", "balance", "debt", "unrated"]
Key = tuple[str, ...]
"""The tariff, and for `kwh` and `billed` the time-of-use period; or the utility and the prepaid state."""
Entry = tuple[Figure, Key, Decimal]

NO_PERIOD = "none"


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

    def count(self, engine: Engine, account: str) -> None:
        if (case := look_up(engine, account)) is None:
            return
        if wallet := case.head.wallet:
            state = utility_of(case.head.tariffs[0]), wallet.state
            self.add([("prepaid_accounts", state, ONE), ("balance", state, wallet.balance)])
            self.add([("debt", state, wallet.debt_left)])
        # The last bill of an account that has moved out stays its latest for ever.
        if (period := case.head.current) and period.final and period.scope.closing:
            return
        try:
            if bill := latest_bill(case):
                self.add(_entries_of(bill))
        except Refused:
            self.add([("unrated", (), ONE)])


def _entries_of(bill: Bill) -> Iterable[Entry]:
    tariff, periods = bill["tariff"], bill["kwh_by_period"]
    yield "accounts", (tariff,), ONE
    yield "projected", (tariff,), Decimal(bill.get("projected_total", bill["total"]))
    if "rest" in bill:
        yield "rest", (tariff,), Decimal(bill["rest"]["to_date"])
    for period, kwh in periods.items():
        yield "kwh", (tariff, period), Decimal(kwh)
    for line in bill["lines"]:
        named = next((part for part in line["code"].split(".") if part in periods), NO_PERIOD)
        yield "billed", (tariff, next(iter(periods)) if len(periods) == 1 else named), Decimal(line["amount"])
