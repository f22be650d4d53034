"""Measures a period straight from its block of intervals, where a timeline would add nothing to that block.

Most periods are such. A property test holds the result equal to that from the timeline.
"""

from math import gcd

from rating.accounts.open_account import OpenAccount
from rating.basics.cycles import DAY, HOUR
from rating.bill.metering import blocks_within, has_intervals_only
from rating.charges.compiled import CompiledTariff
from rating.determinants.measure import Determinants, add_slots
from rating.events.blocks import ACTUAL, IntervalBlock
from rating.ledger.timeline import subdivide
from rating.validation.doubts import is_beyond_doubt
from rating.validation.limits import Usual


def measure_unbroken(account: OpenAccount, compiled: CompiledTariff, usual: Usual, closed: bool) -> Determinants | None:
    """None unless the period has no data, or actual intervals from its start that no check or estimate would touch."""
    bucket_map = compiled.bucket_map
    if compiled.needs_timeline or not compiled.metered or not has_intervals_only(account):
        return None
    determinants = Determinants.empty(bucket_map)
    determinants.plain, determinants.usual_kw = True, usual.kw
    blocks = blocks_within(account, bucket_map.start, bucket_map.end)
    if not blocks:
        determinants.zero_days, determinants.zero_since = usual.zero_days, usual.zero_since
    elif len(blocks) > 1 or not _add_block(determinants, compiled, blocks[0], usual):
        return None
    return None if may_be_estimated(account, compiled, determinants.latest, closed) else determinants


def may_be_estimated(account: OpenAccount, compiled: CompiledTariff, latest: int, closed: bool) -> bool:
    """Whether the rest of a period may be, if its data is unbroken from its start until `latest`."""
    bucket_map, rules = compiled.bucket_map, compiled.schedule.estimation
    if not rules or latest == bucket_map.end:
        return False
    if not compiled.prepaid:
        return closed
    # With no data, the silence may have begun in an earlier period.
    return account.clock >= (min(bucket_map.end, latest + rules.silent_days * DAY) if latest else bucket_map.day_end(0))


def _add_block(determinants: Determinants, compiled: CompiledTariff, block: IntervalBlock, usual: Usual) -> bool:
    bucket_map, limits = compiled.bucket_map, compiled.limits
    block = block.cut(bucket_map.start - block.seconds + 1, bucket_map.end)
    if block.start != bucket_map.start or block.end > bucket_map.end or block.rank < ACTUAL or block.status:
        return False
    step = gcd(bucket_map.grain, block.seconds)
    each = block.seconds // step
    delivered = subdivide(block, block.delivered, each)
    received = subdivide(block, block.received, each) if block.received else None
    kvarh = subdivide(block, block.kvarh, each) if block.kvarh else None
    if received is not None and received.item(received.argmax()) * HOUR // step >= limits.max_kw:
        return False
    days = add_slots(determinants, bucket_map, block.start, step, delivered, received, kvarh, len(delivered))
    kw = (max(determinants.peak) if step == bucket_map.window else delivered.item(delivered.argmax())) * HOUR // step
    determinants.covered, determinants.usual_kw = block.end - block.start, max(usual.kw, kw)
    determinants.longest, determinants.lacks_kvarh = block.seconds, kvarh is None
    return kw < limits.max_kw and is_beyond_doubt(kw, days, usual, limits)
