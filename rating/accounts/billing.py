"""Prices a period and sends its bill. Every bill of every command and of the worker passes through here."""

from bisect import bisect_left
from hashlib import blake2b

import msgspec

from rating.accounts.alerts import raise_alerts
from rating.accounts.case import Case, Debit
from rating.accounts.state import BILL, Period
from rating.accounts.statement import statement, void
from rating.cycles import DAY, HOUR
from rating.metering.runs import Run
from rating.metering.timeline import Timeline
from rating.metering.usage import add_run, can_add
from rating.money import NO_MONEY
from rating.pricing.plan import Plan
from rating.pricing.worksheet import Worksheet


def extend(case: Case, run: Run) -> bool:
    """Bills a run that simply follows the last one, from the running determinants. Returns False if it does not."""
    head, period = case.head, case.head.current
    if period is None or run.start != head.frontier or period.final or head.silent or period.usage.guessed:
        return False
    plan, usage = case.desk.plan(period.scope), period.usage
    layout = plan.layout
    if plan.needs_timeline or usage.signature != layout.signature or run.end == layout.end or not can_add(run, layout):
        return False
    if not (head.tail and head.tail.append(run)):
        case.ledger.put_last(run)
    head.frontier = run.end
    whole_days, peaks = usage.covered // DAY, usage.peak.copy()
    add_run(usage, layout, run)
    if plan.prepaid:
        period.days = accrued_days(case, plan, usage.latest)
    sheet = plan.price(usage, period.carry_in, period.days)
    # Pricing twice for every reading would halve the speed, and the projection moves slowly.
    if not whole_days or usage.covered // DAY > whole_days or (plan.bills_demand and usage.peak != peaks):
        _project(period, plan, None)
    period.revision, period.digest = case.next_revision(), 0
    case.out.append(statement(case.account, period, plan, sheet))
    _book(case, period, plan, sheet, correction=False)
    raise_alerts(case, period, plan, sheet, closed=False)
    return True


def settle(case: Case, period: Period, plan: Plan, timeline: Timeline | None, correction: bool) -> None:
    """Prices a period as it now stands, and sends its bill if that has changed."""
    layout, usage, closed = plan.layout, period.usage, is_closed(case, plan)
    complete = usage.covered == layout.end - layout.start
    # Under estimation rules, a final bill waits for a valid last read.
    unread = period.scope.closing and plan.schedule.estimation and plan.metered and not plan.prepaid
    period.days = accrued_days(case, plan, usage.latest)
    sheet = plan.price(usage, period.carry_in, period.days, timeline)
    period.final = (complete or closed) and not sheet.lacking and not (unread and usage.latest < layout.end)
    period.carry_out = sheet.carry_out
    if period.final:
        period.projection = sheet.total
    else:
        _project(period, plan, timeline)
    bill = statement(case.account, period, plan, sheet)
    digest = int.from_bytes(blake2b(msgspec.json.encode(bill | {"revision": 0}), digest_size=7).digest())
    if digest != period.digest:
        period.digest = digest
        period.revision = bill["revision"] = case.next_revision()
        case.out.append(bill)
        case.put(BILL, period.scope.start, bill)
    _book(case, period, plan, sheet, correction)
    raise_alerts(case, period, plan, sheet, closed)


def withdraw(case: Case, period: Period) -> None:
    period.revision = case.next_revision()
    case.out.append(void(case.account, period))
    case.put(BILL, period.scope.start, None)
    if period.prepaid and period.total:
        case.debits.append(Debit(period.scope, -period.total, correction=True))


def closes_at(case: Case, plan: Plan) -> int:
    return plan.layout.end + (case.desk.policy.grace_hours * HOUR if plan.metered else 0)


def is_closed(case: Case, plan: Plan) -> bool:
    return case.desk.bulletin.clock >= closes_at(case, plan)


def accrued_days(case: Case, plan: Plan, latest: int) -> int:
    """A prepaid plan has accrued each day that the clock, or the period's own data, has entered."""
    starts = plan.layout.day_starts
    if not plan.prepaid:
        return len(starts)
    until = max(latest, case.desk.bulletin.clock)
    if (wallet := case.head.wallet) and wallet.closings:
        until = min(until, wallet.charged_until(plan.scope.start))
    return bisect_left(starts, until)


def _project(period: Period, plan: Plan, timeline: Timeline | None) -> None:
    usage = period.usage.projected(plan.layout) if period.usage.covered else period.usage
    period.projection = plan.price(usage, period.carry_in, len(plan.layout.day_starts), timeline).total


def _book(case: Case, period: Period, plan: Plan, sheet: Worksheet, correction: bool) -> None:
    """Debits what the period costs so far, less what is booked."""
    if plan.prepaid or period.prepaid:
        rest = (sheet.total if plan.prepaid else NO_MONEY) - (period.total if period.prepaid else NO_MONEY)
        if rest:
            case.debits.append(Debit(period.scope, rest, correction))
        period.prepaid = plan.prepaid is not None
    period.total = sheet.total
