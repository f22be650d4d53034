"""An account's bills."""

from rating.accounts.billing import is_closed
from rating.accounts.case import Case
from rating.accounts.measuring import timeline_of
from rating.accounts.state import BILL, HEAD
from rating.accounts.statement import statement
from rating.engine import Engine
from rating.events.outputs import Bill
from rating.metering.timeline import Timeline
from rating.metering.usage import Usage, usage_of
from rating.money import exact
from rating.pricing.plan import Plan
from rating.refusal import Refused


def look_up(engine: Engine, account: str) -> Case | None:
    """The account as it is stored. The case must not be saved."""
    head = HEAD.read(engine.desk.store, account)
    return None if head is None else Case(engine.desk, account, head)


def current_bill(engine: Engine, account: str) -> Bill | None:
    """None also if the account's tariff has gone."""
    case = look_up(engine, account)
    try:
        return latest_bill(case) if case else None
    except Refused:
        return None


@exact
def latest_bill(case: Case) -> Bill | None:
    """The latest period's bill, with the revision under which it was last sent. Raises `Refused`."""
    if (period := case.head.current) is None:
        return None
    # Only a reading that simply follows the last one leaves its bill unstored.
    if period.digest:
        return BILL.read(case.desk.store, case.account, period.scope.start)
    plan, timeline = case.desk.plan(period.scope), None
    # An announcement or a changed tariff file can move the hours before the engine has come to this account.
    if plan.needs_timeline or period.usage.signature != plan.layout.signature:
        timeline, period.usage = measure(case, plan)
    return statement(case.account, period, plan, plan.price(period.usage, period.carry_in, period.days, timeline))


def past_bills(case: Case) -> list[Bill]:
    """Those before the latest, newest first."""
    found = (BILL.read(case.desk.store, case.account, summary.start) for summary in reversed(case.history.summaries))
    return [bill for bill in found if bill]


def measure(case: Case, plan: Plan) -> tuple[Timeline, Usage]:
    past = [summary for summary in case.history.summaries if summary.end <= plan.scope.start]
    timeline = timeline_of(case, plan, past, is_closed(case, plan))
    return timeline, usage_of(plan.layout, timeline)
