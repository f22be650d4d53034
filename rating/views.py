"""Read-only looks at an engine's accounts."""

from rating.accounts.billing import is_closed
from rating.accounts.case import Case
from rating.accounts.measuring import timeline_of
from rating.accounts.state import HEAD
from rating.accounts.statement import statement
from rating.engine import Engine
from rating.events.outputs import Bill
from rating.money import exact


@exact
def current_bill(engine: Engine, account: str) -> Bill | None:
    """The latest period's bill, with the revision under which it was last sent."""
    head = HEAD.read(engine.desk.store, account)
    if head is None or (period := head.current) is None:
        return None
    case = Case(engine.desk, account, head)
    plan = engine.desk.plan(period.scope)
    timeline = timeline_of(case, plan, case.history.summaries, is_closed(case, plan)) if plan.needs_timeline else None
    return statement(account, period, plan, plan.price(period.usage, period.carry_in, period.days, timeline))
