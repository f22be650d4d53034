"""Finds one or two bad reads by the turn of the dial that they add, which also tells them from a rollover."""

from decimal import Decimal
from itertools import pairwise
from statistics import median_high

from rating.events.blocks import ALLOWED
from rating.events.reads import DELIVERED, Read

JUMP = 5
"""A dial has jumped if it went this many times faster than it otherwise does."""
REACH = 5
"""A step back bears on reads up to this many places later."""
_PACE_READS = 24


def detours(reads: list[Read]) -> list[range]:
    """The places of the reads that take the dial a whole turn further than those on both sides of them show."""
    found: list[range] = []
    for index, (earlier, later) in enumerate(pairwise(reads)):
        first = found[-1].stop if found else 0
        if index < first or not _goes_back(earlier, later):
            continue
        starts = range(max(first + 1, index - 1), index + 4)
        runs = (range(start, start + count) for count in (1, 2) for start in starts if start + count < len(reads))
        run = next((run for run in runs if _is_detour(reads, run)), None)
        # One bad read far from a rollover needs no more than its neighbours to judge it.
        if run and (len(run) > 1 or _may_roll_over(reads[run.start - 1 : run.stop + 1])):
            found.append(run)
    return found


def _is_detour(reads: list[Read], run: range) -> bool:
    path = reads[run.start - 1 : run.stop + 1]
    if not all(read.digits for read in path) or any(read.status == ALLOWED for read in path[1:-1]):
        return False
    before = pairwise(reads[max(0, run.start - _PACE_READS) : run.start])
    paces = [pace for pair in before if (pace := _pace(*pair)) and _is_short(*pair)]
    if not paces or sum(_turned(*pair) for pair in pairwise(path)) <= _turned(path[0], path[-1]):
        return False
    most = JUMP * median_high(paces)

    def is_usual(earlier: Read, later: Read) -> bool:
        return _is_short(earlier, later) and _pace(earlier, later) <= most

    jumps_out_and_back = sum(not is_usual(*pair) for pair in pairwise(path)) > 1
    goes_on = any(is_usual(path[-1], read) for read in reads[run.stop + 1 : run.stop + 2])
    return is_usual(path[0], path[-1]) and (jumps_out_and_back or (goes_on and _may_roll_over(path)))


def _may_roll_over(path: list[Read]) -> bool:
    return any(_goes_back(*pair) and _is_short(*pair) for pair in (*pairwise(path), (path[0], path[-1])))


def _goes_back(earlier: Read, later: Read) -> bool:
    return later.dials[DELIVERED] < earlier.dials[DELIVERED]


def _turned(earlier: Read, later: Read) -> Decimal:
    """If the dial only ever goes forward."""
    return later.dials[DELIVERED] - earlier.dials[DELIVERED] + _goes_back(earlier, later) * _size(later)


def _is_short(earlier: Read, later: Read) -> bool:
    return 0 <= 2 * _turned(earlier, later) <= _size(later)


def _pace(earlier: Read, later: Read) -> Decimal:
    return _turned(earlier, later) / (later.at - earlier.at)


def _size(read: Read) -> Decimal:
    return Decimal(10**read.digits if read.digits else 0)
