"""An account's bills."""

from msgspec.structs import replace

from rating.accounts.open_account import OpenAccount
from rating.accounts.state import BILL
from rating.basics.money import exact
from rating.bill.billing import is_closed
from rating.bill.measuring import timeline_of
from rating.bill.statement import statement
from rating.charges.compiled import CompiledTariff
from rating.determinants.measure import Determinants, determinants_of
from rating.events.outputs import Bill
from rating.ledger.timeline import Timeline


@exact
def latest_bill(account: OpenAccount) -> Bill | None:
    """The latest period's bill, with the revision under which it was last sent. Raises `Refused`."""
    if (period := account.running.current) is None:
        return None
    # The bill of a reading that continued the last one is not stored, and is priced again here.
    if period.digest:
        return BILL.read(account.context.store, account.id, period.scope.start)
    compiled, timeline = account.context.compiled(period.scope), None
    # An announcement or a changed tariff file can move the hours before the engine has come to this account.
    if compiled.needs_timeline or period.determinants.signature != compiled.bucket_map.signature:
        timeline, determinants = measure(account, compiled)
        period = replace(period, determinants=determinants)
    return statement(
        account.id, period, compiled, compiled.price(period.determinants, period.carry_in, period.days, timeline)
    )


def measure(account: OpenAccount, compiled: CompiledTariff) -> tuple[Timeline, Determinants]:
    past = account.past(compiled.scope.start)
    timeline = timeline_of(account, compiled, past, is_closed(account, compiled))
    return timeline, determinants_of(compiled.bucket_map, timeline)
