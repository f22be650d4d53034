"""Lays out about a day as it was and as it now is, and changes the running determinants by the difference.

As in `running.py`, False means that the period has to be measured again.
"""

from math import gcd

from rating.accounts.open_account import OpenAccount
from rating.accounts.state import Period
from rating.basics.cycles import DAY
from rating.bill.filling import fill
from rating.bill.measuring import NO_DEMAND_REGISTER
from rating.bill.plain_reads import LONGEST, plain_advances
from rating.bill.screening import is_ordinary_register, is_ordinary_revision
from rating.charges.compiled import CompiledTariff
from rating.determinants.incremental import is_first_too_coarse, revise
from rating.determinants.measure import Determinants, add_stated_peaks
from rating.events.reads import SNAP, Read
from rating.ledger.demand_registers import peaks_of
from rating.ledger.pages import Change
from rating.ledger.slots import Slots
from rating.validation.dials import Advance


def revise_by_intervals(account: OpenAccount, period: Period, compiled: CompiledTariff, change: Change) -> bool:
    """For one meter's intervals, which are in the ledger already."""
    determinants, bucket_map, (added, removed) = period.determinants, compiled.bucket_map, change
    start, end, whole, meter = added[0].start, added[-1].end, bucket_map.revised_by, added[0].meter
    start, end = start - (start - bucket_map.start) % whole, end + (bucket_map.start - end) % whole
    if end - start > LONGEST or start < determinants.plain_from or _has_added_demands(determinants):
        return False
    if is_first_too_coarse(determinants, bucket_map, added[0]):
        return False
    advances = plain_advances(account, determinants, bucket_map, meter, start, end) if account.reads.meters else []
    if advances is None or not is_short_gap(account, period, compiled, account.running.metered_until):
        return False
    if advances:
        start, end = min(start, advances[0].start), max(end, advances[-1].end)
    determinants.longest = max(determinants.longest, added[0].seconds)
    if not (laid_out := _lay_out(account, determinants, compiled, meter, start, end)):
        return False
    new, others = laid_out
    (old := new.copy()).clear(added)
    if not old.place(removed):
        return False
    # A demand register stops counting once intervals cover its whole advance.
    for span in [(each.start, each.end) for each in advances if each.closing.has_demand]:
        if old.cut(*span).missing and not new.cut(*span).missing:
            return False
    if not (fill(new, advances, compiled) and fill(old, advances, compiled)):
        return False
    # Whether any data lacks kvarh cannot be told from the part that has changed.
    if (determinants.kva_peak or determinants.tallies) and old.lacks_kvarh and not new.lacks_kvarh:
        return False
    return _apply(period, compiled, old.added_up(others), new.added_up(others))


def revise_by_advance(
    account: OpenAccount, period: Period, compiled: CompiledTariff, earlier: Read, advance: Advance
) -> bool:
    """For a meter's latest advance, whose closing read is not in the ledger yet."""
    determinants, bucket_map, read = period.determinants, compiled.bucket_map, advance.closing
    if _has_added_demands(determinants):
        return False
    if not (laid_out := _lay_out(account, determinants, compiled, read.meter, advance.start, advance.end)):
        return False
    old, others = laid_out
    if not fill(new := old.copy(), [advance], compiled):
        return False
    old, new = old.added_up(others), new.added_up(others)
    has_demand = read.has_demand and bool(new.missing or new.registered or determinants.longest > bucket_map.window)
    # Where a demand goes depends on the kinds of register that the period has.
    is_alike = (read.demands.keys(), read.kva is None) == (earlier.demands.keys(), earlier.kva is None)
    if has_demand and not (is_alike and determinants.stated):
        return False
    if old.missing:
        since = advance.end if determinants.meters else advance.start
        if since > determinants.latest and not is_short_gap(account, period, compiled, since):
            return False
        if not _apply(period, compiled, old, new):
            return False
    if not has_demand:
        return True
    peaks = list(peaks_of(advance, (advance.start + advance.end) // 2))
    add_stated_peaks(determinants, bucket_map, peaks)
    return all(is_ordinary_register(peak.kw, period, compiled) for peak in peaks)


def is_short_gap(account: OpenAccount, period: Period, compiled: CompiledTariff, until: int) -> bool:
    """A prepaid member earns a grace from a day of missing data, which only rating the account again looks for."""
    wallet, missing = account.running.wallet, until - compiled.bucket_map.start - period.determinants.covered
    return not wallet or wallet.contact.missing + missing < DAY


def _has_added_demands(determinants: Determinants) -> bool:
    """A demand register of one of several meters is added to the others' demand, whenever in the period that came."""
    return determinants.several_meters and determinants.stated


def _lay_out(
    account: OpenAccount, determinants: Determinants, compiled: CompiledTariff, meter: str, start: int, end: int
) -> tuple[Slots, list[Slots]] | None:
    """One meter's intervals, and all the data of each meter that is added to it."""
    bucket_map, names = compiled.bucket_map, determinants.meters
    if bucket_map.grain != bucket_map.window or (names and meter not in names):
        return None
    # Another meter's advance is spread over all its hours, also those beyond the span.
    advances: dict[str, list[Advance]] = {}
    first, last = start, end
    for name in set(names) - {meter} if account.reads.meters else ():
        if (found := plain_advances(account, determinants, bucket_map, name, start, end)) is None:
            return None
        if found:
            advances[name], first, last = found, min(first, found[0].start), max(last, found[-1].end)
    has_intervals = determinants.longest and start < account.running.metered_until
    blocks = account.ledger.within(first, last, determinants.longest) if has_intervals else []
    if names and any(block.meter not in names for block in blocks):
        return None
    step, laid_out = gcd(bucket_map.window, SNAP, *[block.seconds for block in blocks]), {}
    for name in names or (meter,):
        slots = Slots(first, last, step) if name in advances else Slots(start, end, step)
        own = [block for block in blocks if block.meter == name] if names else blocks
        if not slots.place(own) or (name in advances and not fill(slots, advances[name], compiled)):
            return None
        laid_out[name] = slots.cut(start, end)
    return laid_out.pop(meter), [*laid_out.values()]


def _apply(period: Period, compiled: CompiledTariff, old: Slots, new: Slots) -> bool:
    determinants = period.determinants
    daily_kwh, latest, registered = determinants.daily_kwh.copy(), determinants.latest, determinants.registered
    if not revise(determinants, compiled.bucket_map, old, new):
        return False
    has_registers = old.registered or new.registered or old.notices or new.notices
    if has_registers and not _revise_notices(determinants, compiled, old, new, registered):
        return False
    return is_ordinary_revision(old, new, daily_kwh, latest, period, compiled)


def _revise_notices(
    determinants: Determinants, compiled: CompiledTariff, old: Slots, new: Slots, registered: int
) -> bool:
    """Those about time that registers have filled. `registered` is as it was before."""
    # The notice about average demand then depends on which periods the demand registers are for.
    if determinants.stated and bool(registered) != bool(determinants.registered):
        return False
    is_average = compiled.bills_demand and not determinants.stated
    before, after = (
        [*slots.notices, *[NO_DEMAND_REGISTER] * bool(is_average and slots.registered)] for slots in (old, new)
    )
    if {*before} <= {*after} <= {*determinants.notices}:
        return True
    # With several meters, a register can fill time that is not yet counted as filled.
    if determinants.several_meters:
        return False
    # The first time that a register fills brings the notices, and they go with the last.
    if not (registered or determinants.notices):
        determinants.notices = after
        return True
    if after or determinants.notices != before:
        return False
    if not determinants.registered:
        determinants.notices = []
    return True
