"""One partition's totals, kept by difference: when an account changes, its old figures go out and its new ones in.

Each running state holds the figures that its account has in the totals. So they are committed with the state, and a
recovering partition only adds them up. A reading does no arithmetic here: its figures wait, and are added in bulk.
"""

from collections import defaultdict
from collections.abc import Iterator
from decimal import Decimal
from functools import cache
from operator import itemgetter

import msgspec

from rating.accounts.open_account import OpenAccount
from rating.accounts.state import Figures, RunningState
from rating.basics.money import ZERO, exact
from rating.events.outputs import Bill
from rating.views.bills import latest_bill
from rating.views.totals import NO_PERIOD, Entry, Totals
from tariffs.schema.base import utility_of

_MOST_WAITING = 4000
_code, _amount = itemgetter("code"), itemgetter("amount")


class _BillColumns(msgspec.Struct, array_like=True, tag=0):
    """The numbers are the projection, REST, each period's kWh, and the amounts."""

    tariff: str
    has_rest: bool
    periods: tuple[str, ...]
    amounts: list[int]
    """For each amount, the index of its period, or -1."""

    def entries(self, count: Decimal, projected: Decimal, rest: Decimal, *others: Decimal) -> Iterator[Entry]:
        yield "accounts", (self.tariff,), count
        yield "projected", (self.tariff,), projected
        if self.has_rest:
            yield "rest", (self.tariff,), rest
        for period, kwh in zip(self.periods, others, strict=False):
            yield "kwh", (self.tariff, period), kwh
        for index, amount in zip(self.amounts, others[len(self.periods) :], strict=True):
            yield "billed", (self.tariff, NO_PERIOD if index < 0 else self.periods[index]), amount


class _WalletColumns(msgspec.Struct, array_like=True, tag=1):
    utility: str
    state: str

    def entries(self, count: Decimal, balance: Decimal, debt: Decimal) -> Iterator[Entry]:
        yield "prepaid_accounts", (self.utility, self.state), count
        yield "balance", (self.utility, self.state), balance
        yield "debt", (self.utility, self.state), debt


_decode_columns = msgspec.msgpack.Decoder(_BillColumns | _WalletColumns).decode


class Subtotals:
    def __init__(self) -> None:
        self.uncounted: set[str] = set()
        """Accounts that were stored without their figures, which `update` works out once."""
        self._unrated: set[str] = set()
        self._sums: dict[bytes, list[Decimal]] = {}
        """By columns: how many accounts have them, and the sum of each."""
        self._added: defaultdict[bytes, list[str]] = defaultdict(list)
        self._removed: defaultdict[bytes, list[str]] = defaultdict(list)
        self._waiting = 0

    def load(self, account_id: str, running: RunningState) -> None:
        """Takes in an account as it is stored."""
        self._replace(None, running.bill_figures)
        self._replace(None, running.wallet_figures)
        if running.figures_revision != (running.current.revision if running.current else 0):
            self.uncounted.add(account_id)

    def update(self, account: OpenAccount) -> None:
        """Call it before the account is saved. Raises `Refused` if an earlier bill has to be priced, and cannot be."""
        running, period = account.running, account.running.current
        if (wallet := running.wallet) or running.wallet_figures:
            figures = None
            if wallet:
                figures = _wallet_columns(running.tariffs[0], wallet.state), f"{wallet.balance} {wallet.debt_left}"
            self._replace(running.wallet_figures, figures)
            running.wallet_figures = figures
        if running.figures_revision != (revision := period.revision if period else 0):
            figures = None
            # The last bill of an account that has moved out stays its latest for ever.
            if period and not (period.final and period.scope.closing):
                figures = _bill_figures(account, revision)
            self._replace(None if account.id in self._unrated else running.bill_figures, figures)
            self._unrated.discard(account.id)
            running.bill_figures, running.figures_revision = figures, revision
            self.uncounted.discard(account.id)

    def leave_out(self, account_id: str, running: RunningState) -> None:
        """The tariff files can no longer price this account, so its bill does not count until it has a new one."""
        if account_id not in self._unrated:
            self._unrated.add(account_id)
            self._replace(running.bill_figures, None)

    def totals(self) -> Totals:
        self._add_up()
        totals = Totals()
        for columns, sums in self._sums.items():
            totals.add(_decode_columns(columns).entries(*sums))
        if self._unrated:
            totals.add([("unrated", (), Decimal(len(self._unrated)))])
        return totals

    def _replace(self, old: Figures | None, new: Figures | None) -> None:
        if old:
            self._removed[old[0]].append(old[1])
        if new:
            self._added[new[0]].append(new[1])
        self._waiting += 1
        if self._waiting > _MOST_WAITING:
            self._add_up()

    @exact
    def _add_up(self) -> None:
        for sign, waiting in (1, self._added), (-1, self._removed):
            for columns, rows in waiting.items():
                numbers = " ".join(rows).split()
                width = len(numbers) // len(rows)
                change = [len(rows), *(sum(map(Decimal, numbers[index::width])) for index in range(width))]
                sums = self._sums.pop(columns, None) or [ZERO] * len(change)
                sums = [was + sign * by for was, by in zip(sums, change, strict=True)]
                if sums[0]:
                    self._sums[columns] = sums
            waiting.clear()
        self._waiting = 0


def _bill_figures(account: OpenAccount, revision: int) -> Figures | None:
    for output in account.out:
        if output["type"] == "bill" and output["revision"] == revision:
            return _figures_of(output)
    bill = latest_bill(account)
    return bill and _figures_of(bill)


def _figures_of(bill: Bill) -> Figures:
    kwh, rest, total = bill["kwh_by_period"], bill.get("rest"), bill["total"]
    first = f"{bill.get('projected_total', total)} {rest['to_date'] if rest else 0}"
    if len(kwh) == 1:
        return _bill_columns(bill["tariff"], bool(rest), (*kwh,), (*kwh,)), f"{first} {bill['kwh']} {total}"
    lines = bill["lines"]
    columns = _bill_columns(bill["tariff"], bool(rest), (*kwh,), (*map(_code, lines),))
    return columns, " ".join((first, *kwh.values(), *map(_amount, lines)))


@cache
def _bill_columns(tariff: str, has_rest: bool, periods: tuple[str, ...], codes: tuple[str, ...]) -> bytes:
    """An amount counts under the period that its line's code names."""
    amounts = [next((periods.index(part) for part in code.split(".") if part in periods), -1) for code in codes]
    return msgspec.msgpack.encode(_BillColumns(tariff, has_rest, periods, amounts))


@cache
def _wallet_columns(tariff: str, state: str) -> bytes:
    return msgspec.msgpack.encode(_WalletColumns(utility_of(tariff), state))
