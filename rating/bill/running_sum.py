"""As `running.py`, for an account whose meters are added up."""

from rating.accounts.open_account import OpenAccount
from rating.accounts.state import Period
from rating.basics.cycles import HOUR
from rating.bill.metering import named_meters
from rating.bill.running import LONGEST, empty_slots, is_short_gap, revised_span
from rating.bill.screening import are_ordinary_days, is_ordinary_revision
from rating.charges.compiled import CompiledTariff
from rating.determinants.incremental import revise
from rating.ledger.pages import Change
from rating.ledger.slots import Slots


def revise_sum(account: OpenAccount, period: Period, compiled: CompiledTariff, change: Change) -> bool:
    """For intervals of one of the meters, that come after every register read."""
    determinants, bucket_map = period.determinants, compiled.bucket_map
    # A prepaid member's grace rests on when all meters were last heard, which only rating the account again finds.
    if account.running.wallet:
        return False
    start, end = revised_span(bucket_map, change.added)
    if not determinants.plain or determinants.estimated or determinants.stated or end - start > LONGEST:
        return False
    if not is_short_gap(account, period, compiled, start):
        return False
    if any(start < meter.latest.snapped for meter in account.reads.meters.values()):
        return False
    # Whether any data lacks kvarh cannot be told from the part that has changed.
    if (determinants.kva_peak or determinants.tallies) and any(not block.kvarh for block in change.removed):
        return False
    determinants.longest = max(determinants.longest, change.added[0].seconds)
    if not (sums := _sums(account, compiled, change, start, end, determinants.longest)):
        return False
    old, new = sums
    daily_kwh, since = determinants.daily_kwh.copy(), determinants.latest
    # What is impossible is left out at once, while a doubt waits until all meters have reported.
    return (
        max(*new.delivered, *new.received) * HOUR // new.step <= compiled.limits.max_kw
        and revise(determinants, bucket_map, old, new)
        and is_ordinary_revision(old.complete(), new.complete(), daily_kwh, period, compiled)
        and are_ordinary_days(period, compiled, min(since - 1, start) if since else start, end)
    )


def _sums(
    account: OpenAccount, compiled: CompiledTariff, change: Change, start: int, end: int, longest: int
) -> tuple[Slots, Slots] | None:
    """Before the change and after it, if all data of that time is plain and from the meters that the account names."""
    (names, *_), *later = named_meters(account, start, end)
    blocks = account.ledger.within(start, end, longest)
    if later or len(names) < 2 or any(block.meter not in names for block in blocks):
        return None
    if not (empty := empty_slots(compiled.bucket_map, start, end, blocks)):
        return None
    new = {name: empty.copy() for name in names}
    if not all(new[block.meter].place([block]) for block in blocks):
        return None
    meter = change.added[0].meter
    (before := new[meter].copy()).clear(change.added)
    if not before.place(change.removed):
        return None
    return Slots.added_up(*(new | {meter: before}).values()), Slots.added_up(*new.values())
