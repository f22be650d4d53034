"""Our bills of one part of the fleet, with no more of each than a comparison needs."""

from datetime import date
from decimal import Decimal
from typing import NamedTuple, Self

from rating.basics.refusal import Refused
from rating.basics.store import Store
from rating.engine import AccountView, StoredAccounts
from rating.events.outputs import Bill
from tallywatt.fleet.partitions import Part, Progress


class OurLine(NamedTuple):
    code: str
    description: str
    unit: str
    quantity: Decimal
    amount: Decimal

    @property
    def is_demand(self) -> bool:
        return self.unit in ("kW", "kVA")


class OurBill(NamedTuple):
    start: date
    end: date
    final: bool
    total: Decimal
    kwh: Decimal
    kwh_received: Decimal
    kw: Decimal
    lines: tuple[OurLine, ...]

    @classmethod
    def of(cls, bill: Bill) -> Self:
        return cls(
            date.fromisoformat(bill["period_start"]),
            date.fromisoformat(bill["period_end"]),
            bill["status"] == "final",
            Decimal(bill["total"]),
            Decimal(bill["kwh"]),
            Decimal(bill.get("kwh_received", 0)),
            Decimal(bill["peak"]["kw"] if "peak" in bill else 0),
            tuple(
                OurLine(x["code"], x["description"], x["unit"], Decimal(x["quantity"]), Decimal(x["amount"]))
                for x in bill["lines"]
            ),
        )

    def then(self, later: "OurBill") -> "OurBill":
        sums = self.total + later.total, self.kwh + later.kwh, self.kwh_received + later.kwh_received
        return OurBill(self.start, later.end, later.final, *sums, max(self.kw, later.kw), self.lines + later.lines)


def our_bills(since: date, until: date, part: Part, store: Store, progress: Progress) -> dict[str, list[OurBill]]:
    """Of the periods that start between two dates, oldest first, by account."""
    accounts, found = StoredAccounts(part.catalog, store, part.policy), dict[str, list[OurBill]]()
    ids, start, end = list(accounts), since.isoformat(), until.isoformat()
    for account_id in ids:
        if view := accounts.view(account_id):
            found[account_id] = [OurBill.of(x) for x in _bills(view) if start <= x["period_start"] < end]
        progress(len(found) / len(ids))
    return found


def _bills(view: AccountView) -> list[Bill]:
    try:
        latest = view.latest_bill()
    except Refused:
        # Only a bill to date is priced here. One whose tariff has gone counts as missing.
        latest = None
    return view.past_bills()[::-1] + ([latest] if latest else [])
