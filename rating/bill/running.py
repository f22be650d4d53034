"""Brings the current period's determinants up to date by difference, for the common kinds of meter data.

Each function returns False for what it does not cover. The period is then measured again from the ledger, which also
undoes whatever was half done here.
"""

from bisect import bisect_right
from math import gcd

from rating.accounts.open_account import OpenAccount
from rating.accounts.state import Period
from rating.basics.cycles import DAY, HOUR
from rating.bill.measuring import plain_register_notices
from rating.bill.screening import are_ordinary_days, is_ordinary, is_ordinary_register, is_ordinary_revision
from rating.charges.compiled import CompiledTariff
from rating.determinants.buckets import BucketMap
from rating.determinants.incremental import add_advance, add_block, add_interval, can_add, revise
from rating.determinants.measure import Determinants, add_stated_peaks
from rating.events.blocks import ACTUAL, IntervalBlock
from rating.events.reads import DELIVERED, RECEIVED, SNAP, Read
from rating.ledger.demand_registers import peaks_of
from rating.ledger.pages import Change
from rating.ledger.registers import SHARED_BY_HOURS
from rating.ledger.slots import Slots
from rating.validation.dials import Advance, advance_of

LONGEST = DAY + HOUR
"""Of a gap, a revision or an advance. Longer ones bear on estimates and on a prepaid member's grace."""
_FLOWS = DELIVERED, RECEIVED


def running_tariff(account: OpenAccount, start: int, end: int) -> CompiledTariff | None:
    """The current period's, if it has this span and its determinants can be changed in place."""
    running, period = account.running, account.running.current
    if period is None or period.final or running.silent:
        return None
    compiled, determinants = account.context.compiled(period.scope), period.determinants
    bucket_map = compiled.bucket_map
    if compiled.needs_timeline or determinants.guessed:
        return None
    if start < bucket_map.start or end > bucket_map.end or determinants.signature != bucket_map.signature:
        return None
    # At a move-out, or where the cycle waits for its read, the last data does more than complete the bill.
    if (period.scope.closing and end > bucket_map.end - DAY) or (
        end == bucket_map.end and period.metering and account.history.read_days
    ):
        return None
    return compiled


def add_intervals(account: OpenAccount, period: Period, compiled: CompiledTariff, block: IntervalBlock) -> bool:
    """For a block that comes after all other data."""
    determinants, since = period.determinants, period.determinants.latest
    limits, most = compiled.limits, _plain_kw(determinants, compiled)
    if not determinants.zero_days and (day := add_interval(determinants, compiled.bucket_map, block, most)) is not None:
        is_plain_day = 0 < determinants.daily_kwh[day] <= limits.ordinary_daily_kwh
        return is_plain_day or are_ordinary_days(period, compiled, block.start, block.end)
    if block.start != since and not is_short_gap(account, period, compiled, block.start):
        return False
    if not can_add(block, compiled.bucket_map):
        return False
    add_block(determinants, compiled.bucket_map, block)
    return is_ordinary(block, since, period, compiled)


def revise_intervals(
    account: OpenAccount, period: Period, compiled: CompiledTariff, change: Change, until: int
) -> bool:
    """For a reading that repeats, fills or corrects some time before `until`, and may go on from there."""
    earlier = [block for block in change.added if block.start < until]
    if earlier and not _revise(account, period, compiled, earlier, change.removed):
        return False
    return all(add_intervals(account, period, compiled, block) for block in change.added if block.start >= until)


def add_read(account: OpenAccount, period: Period, compiled: CompiledTariff, earlier: Read, read: Read) -> bool:
    """For a read that goes forward from the meter's latest, which stands."""
    determinants, bucket_map = period.determinants, compiled.bucket_map
    if determinants.several_meters or not (advance := _plain_advance(account, period, compiled, earlier, read)):
        return False
    has_demand, is_routine = bool(read.demands or read.kva), _is_routine(determinants, bucket_map, earlier, advance)
    if is_routine and advance.start == determinants.latest and not (has_demand or determinants.zero_days):
        energies = advance.energy.get(DELIVERED, 0), advance.energy.get(RECEIVED, 0)
        if add_advance(determinants, bucket_map, advance.end, *energies, _plain_kw(determinants, compiled)):
            determinants.plain_reads_from = min(determinants.plain_reads_from, advance.start)
            return are_ordinary_days(period, compiled, advance.start, advance.end)
    has_intervals = determinants.longest and advance.start < determinants.latest
    blocks = account.ledger.within(advance.start, advance.end, determinants.longest) if has_intervals else []
    old = _slots(compiled, advance.start, advance.end, blocks)
    if old is None or not _agrees(old, advance, compiled):
        return False
    determinants.plain_reads_from = min(determinants.plain_reads_from, advance.start)
    if not old.missing:
        return not has_demand or determinants.longest <= bucket_map.window
    if advance.start > determinants.latest and not is_short_gap(account, period, compiled, advance.start):
        return False
    (new := old.copy()).fill(advance)
    if blocks or not is_routine:
        return not has_demand and _is_total_only(advance) and _apply(period, compiled, old, new)
    if not _apply(period, compiled, old, new, keep_notices=True):
        return False
    peaks = list(peaks_of(advance, (advance.start + advance.end) // 2))
    add_stated_peaks(determinants, bucket_map, peaks)
    return all(is_ordinary_register(peak.kw, period, compiled) for peak in peaks)


def revised_span(bucket_map: BucketMap, added: list[IntervalBlock]) -> tuple[int, int]:
    """The time of some new blocks, widened to what can be revised as a whole."""
    start, end, whole = added[0].start, added[-1].end, bucket_map.revised_by
    return start - (start - bucket_map.start) % whole, end + (bucket_map.start - end) % whole


def empty_slots(bucket_map: BucketMap, start: int, end: int, blocks: list[IntervalBlock]) -> Slots | None:
    """Fine enough for these blocks. None if a demand window can lie in two buckets."""
    if bucket_map.grain != bucket_map.window:
        return None
    return Slots(start, end, gcd(bucket_map.window, SNAP, *[block.seconds for block in blocks]))


def _plain_kw(determinants: Determinants, compiled: CompiledTariff) -> int:
    """Demand up to this needs no further check."""
    limits, usual = compiled.limits, determinants.usual_kw
    return usual if limits.ordinary_kw < usual <= limits.max_kw else limits.ordinary_kw


def _is_routine(determinants: Determinants, bucket_map: BucketMap, earlier: Read, advance: Advance) -> bool:
    """Whether its energy is spread evenly, and the bill already has all the notices that it calls for."""
    read, energy, periods = advance.closing, advance.energy, bucket_map.periods
    if not determinants.registered:
        return False
    if read.demands or read.kva:
        alike = (read.demands.keys(), read.kva is None) == (earlier.demands.keys(), earlier.kva is None)
        if not (alike and determinants.stated):
            return False
    if _is_total_only(advance) or energy.keys().isdisjoint(flow + name for flow in _FLOWS for name in periods):
        return len(periods) == 1 or (SHARED_BY_HOURS in determinants.notices and not any(read.demands))
    # With time-of-use dials, it must lie in one period, and only that period's dials may have turned.
    edge = bisect_right(bucket_map.edges, advance.start) - 1
    own = periods[bucket_map.edge_buckets[edge] % len(periods)]
    return advance.end <= bucket_map.edges[edge + 1] and all(
        energy.get(flow + name) == (energy[flow] if name == own else 0)
        for flow in _FLOWS
        if flow == DELIVERED or any(flow + name in energy for name in periods)
        for name in periods
    )


def _revise(
    account: OpenAccount,
    period: Period,
    compiled: CompiledTariff,
    added: list[IntervalBlock],
    removed: list[IntervalBlock],
) -> bool:
    determinants, (start, end) = period.determinants, revised_span(compiled.bucket_map, added)
    if not determinants.plain or determinants.estimated or end - start > LONGEST:
        return False
    if not is_short_gap(account, period, compiled, determinants.latest):
        return False
    advance = None
    if meters := account.reads.meters:
        latest = max(meters.values(), key=lambda meter: meter.latest.at).latest
        if start < latest.snapped:
            pair = account.reads.enclosing(latest.meter, start)
            if not (pair and (advance := _plain_advance(account, period, compiled, *pair))) or advance.end < end:
                return False
            start, end = advance.start, advance.end
    determinants.longest = max(determinants.longest, added[0].seconds)
    new = _slots(compiled, start, end, account.ledger.within(start, end, determinants.longest))
    if new is None:
        return False
    (old := new.copy()).clear(added)
    if not old.place(removed):
        return False
    if advance:
        if not _agrees(new, advance, compiled):
            return False
        if old.missing and (advance.closing.demands or advance.closing.kva or not _is_total_only(advance)):
            return False
        old.fill(advance)
        new.fill(advance)
    # Whether any data lacks kvarh cannot be told from the part that has changed.
    uses_kvarh = determinants.kva_peak or determinants.tallies
    if uses_kvarh and not new.lacks_kvarh and (old.registered or any(not each.kvarh for each in removed)):
        return False
    return _apply(period, compiled, old, new)


def _apply(period: Period, compiled: CompiledTariff, old: Slots, new: Slots, keep_notices: bool = False) -> bool:
    determinants = period.determinants
    daily_kwh, registered = determinants.daily_kwh.copy(), determinants.registered
    if not revise(determinants, compiled.bucket_map, old, new):
        return False
    if (old.registered or new.registered) and not keep_notices:
        notices = plain_register_notices(compiled)
        if determinants.notices != (notices if registered else []) or (determinants.stated and not registered):
            return False
        determinants.notices = notices if determinants.registered else []
    return is_ordinary_revision(old, new, daily_kwh, period, compiled)


def _slots(compiled: CompiledTariff, start: int, end: int, blocks: list[IntervalBlock]) -> Slots | None:
    slots = empty_slots(compiled.bucket_map, start, end, blocks)
    return slots if slots and slots.place(blocks) else None


def _plain_advance(
    account: OpenAccount, period: Period, compiled: CompiledTariff, earlier: Read, read: Read
) -> Advance | None:
    """One between actual reads of the period's only meter, that counts from their own times, in whole windows."""
    determinants, bucket_map, start, end = period.determinants, compiled.bucket_map, earlier.snapped, read.snapped
    if not determinants.plain or determinants.estimated or min(earlier.rank, read.rank) < ACTUAL or read.status:
        return None
    if start != bucket_map.start and start < determinants.plain_reads_from:
        return None
    if not 0 < end - start <= LONGEST or end > bucket_map.end or earlier.multiplier != read.multiplier:
        return None
    if (start - bucket_map.start) % bucket_map.window or (end - start) % bucket_map.window:
        return None
    meters = account.reads.meters
    if len(meters) > 1 and sum(meter.latest.at >= bucket_map.start for meter in meters.values()) > 1:
        return None
    return advance_of(earlier, read, start, end)


def _is_total_only(advance: Advance) -> bool:
    return advance.energy.keys() <= {DELIVERED, RECEIVED} and not any(advance.closing.demands)


def _agrees(slots: Slots, advance: Advance, compiled: CompiledTariff) -> bool:
    """Whether the intervals add up to the register, or to no more than it where some are missing."""
    if len(slots.missing) == len(slots.delivered):
        return True
    for flow, energies in ((DELIVERED, slots.delivered), (RECEIVED, slots.received)):
        if (dialled := advance.energy.get(flow)) is not None:
            excess = sum(energies) - dialled
            if excess and (excess if slots.missing else abs(excess)) > compiled.limits.tolerance(
                dialled, advance.closing.multiplier
            ):
                return False
    return True


def is_short_gap(account: OpenAccount, period: Period, compiled: CompiledTariff, until: int) -> bool:
    """A prepaid member earns a grace from a day of missing data, which only rating the account again looks for."""
    determinants, start = period.determinants, compiled.bucket_map.start
    if wallet := account.running.wallet:
        return wallet.contact.missing + until - start - determinants.covered < DAY
    return until - (determinants.latest or start) <= LONGEST
