"""The advances that can be told from two reads alone. Any other needs its meter's reads judged as a whole."""

from itertools import pairwise

from rating.accounts.open_account import OpenAccount
from rating.basics.cycles import DAY, HOUR, NEVER
from rating.determinants.buckets import BucketMap
from rating.determinants.measure import Determinants
from rating.events.blocks import ACTUAL
from rating.events.reads import RECEIVED, Read
from rating.validation.dials import Advance, advance_of

LONGEST = DAY + HOUR
"""Of an advance or a revision. A longer one bears on estimates and on a prepaid member's grace."""


def plain_advance(
    account: OpenAccount, determinants: Determinants, bucket_map: BucketMap, earlier: Read, read: Read
) -> Advance | None:
    """One between actual, unmarked reads that count from their own times, in whole windows of the period."""
    start, end, meters = earlier.snapped, read.snapped, account.reads.meters
    if min(earlier.rank, read.rank) < ACTUAL or earlier.status or read.status or earlier.multiplier != read.multiplier:
        return None
    if not (0 < end - start <= LONGEST and end <= bucket_map.end and _is_plain_from(determinants, bucket_map, start)):
        return None
    if (start - bucket_map.start) % bucket_map.window or (end - start) % bucket_map.window:
        return None
    # A read without the export dial takes its figure from the reads around it.
    if not (RECEIVED in earlier.dials) == (RECEIVED in read.dials) == (RECEIVED in meters[read.meter].latest.dials):
        return None
    if len(meters) > 1 and not _read_since(account, start) <= {read.meter, *determinants.meters}:
        return None
    return advance_of(earlier, read, start, end)


def plain_advances(
    account: OpenAccount, determinants: Determinants, bucket_map: BucketMap, meter: str, start: int, end: int
) -> list[Advance] | None:
    """Those that reach into a span, or None unless all are plain. `meter` matters only where meters are added up."""
    names = _read_since(account, start)
    if determinants.meters:
        if not names.issubset(determinants.meters):
            return None
        names &= {meter}
    found = []
    for name in names:
        if (reads := account.reads.enclosing(name, start, end))[0].snapped > start:
            return None
        for pair in pairwise(reads):
            if not (advance := plain_advance(account, determinants, bucket_map, *pair)):
                return None
            found.append(advance)
    return found


def _is_plain_from(determinants: Determinants, bucket_map: BucketMap, start: int) -> bool:
    # A finding that ends here may be about this very read.
    if start < bucket_map.start or start <= determinants.plain_from:
        return False
    # On the first day, each meter can have a read of its own that counts from a move.
    if determinants.meters and bucket_map.start < start < bucket_map.day_end(0):
        return False
    since = determinants.plain_reads_from
    return start >= since or (start == bucket_map.start and since == NEVER)


def _read_since(account: OpenAccount, start: int) -> set[str]:
    return {name for name, meter in account.reads.meters.items() if meter.latest.snapped > start}
