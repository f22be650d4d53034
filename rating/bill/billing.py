"""Prices a period and sends its bill. Every bill of every command and of the worker passes through here."""

from bisect import bisect_left
from hashlib import blake2b

import msgspec

from rating.accounts.open_account import Billed, Debit, OpenAccount
from rating.accounts.state import BILL, Period
from rating.accounts.wallet import Revision
from rating.accounts.wallets import all_wallets
from rating.basics.cycles import HOUR
from rating.basics.money import NO_MONEY
from rating.bill.projection import look_back, project, projection_basis
from rating.bill.reasons import TERMS_CHANGED
from rating.bill.statement import statement, void
from rating.charges.compiled import CompiledTariff
from rating.charges.worksheet import Worksheet
from rating.events.outputs import Bill, Replaces
from rating.ledger.timeline import Timeline


def bill_to_date(account: OpenAccount, period: Period, compiled: CompiledTariff, correction: bool) -> None:
    """Prices the current period from its running determinants, and sends its bill."""
    determinants, bucket_map = period.determinants, compiled.bucket_map
    revision: Revision | None = "data" if correction else None
    if determinants.covered == bucket_map.end - bucket_map.start:
        bill_period(account, period, compiled, None, revision, "")
        return
    if compiled.prepaid:
        period.days = accrued_days(account, compiled, determinants.latest)
    sheet = compiled.price(determinants, period.carry_in, period.days)
    if correction or projection_basis(period, compiled) != period.projected_from:
        project(period, compiled, sheet, None)
    period.revision, period.digest = account.next_revision(), 0
    account.out.append(statement(account.id, period, compiled, sheet))
    _book(account, period, compiled, sheet, revision)
    account.billed[period.scope.start] = Billed(period, compiled, sheet, False)


def bill_period(
    account: OpenAccount,
    period: Period,
    compiled: CompiledTariff,
    timeline: Timeline | None,
    correction: Revision | None,
    reason: str,
) -> None:
    """Prices a period as it now stands, and sends its bill if that has changed. A revised final bill gives `reason`."""
    replaces = _replaced(period, reason)
    bucket_map, determinants, closed = compiled.bucket_map, period.determinants, is_closed(account, compiled)
    complete = determinants.covered == bucket_map.end - bucket_map.start
    # Under estimation rules, a final bill waits for a valid last read.
    unread = period.scope.closing and compiled.schedule.estimation and compiled.metered and not compiled.prepaid
    period.days = accrued_days(account, compiled, determinants.latest)
    sheet = compiled.price(determinants, period.carry_in, period.days, timeline)
    period.final = (complete or closed) and not sheet.lacking and not (unread and determinants.latest < bucket_map.end)
    period.carry_out = sheet.carry_out
    look_back(account, period, compiled)
    if period.final:
        period.projection, period.projected_range = sheet.total, None
    else:
        project(period, compiled, sheet, timeline)
    bill = statement(account.id, period, compiled, sheet)
    digest = _digest(bill) if period.digest or not account.is_trial else 0
    if not period.digest or digest != period.digest:
        period.digest = digest
        period.revision = bill["revision"] = account.next_revision()
        period.replaces = replaces
        if replaces and period.final:
            bill["replaces"] = replaces
        account.out.append(bill)
        account.put(BILL, period.scope.start, bill)
    _book(account, period, compiled, sheet, correction)
    account.billed[period.scope.start] = Billed(period, compiled, sheet, closed)


def _digest(bill: Bill) -> int:
    return int.from_bytes(blake2b(msgspec.json.encode(bill | {"revision": 0}), digest_size=7).digest())


def withdraw(account: OpenAccount, period: Period) -> None:
    period.replaces = _replaced(period, TERMS_CHANGED)
    period.revision = account.next_revision()
    account.out.append(void(account.id, period))
    account.put(BILL, period.scope.start, None)
    give_back(account, period)


def give_back(account: OpenAccount, period: Period) -> None:
    """Returns what a period has taken from its customer's credit."""
    if period.prepaid and period.total:
        account.debits.append(Debit(period.scope, -period.total, "terms", period.customer))
    period.prepaid = False


def _replaced(period: Period, reason: str) -> Replaces | None:
    """A period that was final, and is open again, still has that bill to replace."""
    if period.final:
        return {"revision": period.revision, "total": str(period.total), "reason": reason}
    return period.replaces


def closes_at(account: OpenAccount, compiled: CompiledTariff) -> int:
    return compiled.bucket_map.end + (account.context.policy.grace_hours * HOUR if compiled.metered else 0)


def is_closed(account: OpenAccount, compiled: CompiledTariff) -> bool:
    return account.clock >= closes_at(account, compiled)


def accrued_days(account: OpenAccount, compiled: CompiledTariff, latest: int) -> int:
    """A prepaid plan has accrued each day that the clock, or the period's own data, has entered."""
    starts = compiled.bucket_map.day_starts
    if not compiled.prepaid:
        return len(starts)
    until = max(latest, account.clock)
    for wallet in all_wallets(account) if account.rerated else (account.running.wallet,):
        if wallet and wallet.closings:
            until = min(until, wallet.charged_until(compiled.scope.start))
    return bisect_left(starts, until)


def _book(
    account: OpenAccount, period: Period, compiled: CompiledTariff, sheet: Worksheet, correction: Revision | None
) -> None:
    """Debits what the period costs so far, less what is booked."""
    if compiled.prepaid or period.prepaid:
        rest = (sheet.total if compiled.prepaid else NO_MONEY) - (period.total if period.prepaid else NO_MONEY)
        if rest:
            account.debits.append(Debit(period.scope, rest, correction, period.customer))
        period.prepaid = compiled.prepaid is not None
    period.total = sheet.total
