"""The advances between a meter's reads, and which read counts from a move."""

from bisect import bisect_left
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from msgspec import structs

from rating.basics.cycles import DAY, HOUR
from rating.events.blocks import REJECTED
from rating.events.reads import RECEIVED, Read
from rating.validation.dials import Advance, advance_of

_OFTEN = 2 * DAY
"""A meter that is read more often than this will be read again before a move."""


class Move(NamedTuple):
    """A midnight at which one customer's service, or one read-to-read cycle, ends or starts."""

    at: int
    ends: bool
    starts: bool
    past: bool
    """The wait for later reads is over."""


def advances(series: list[Read], moves: Sequence[Move]) -> list[Advance]:
    """Between reads that stand. The read of a move counts from the move's own time."""
    series = _with_export_dials(series)
    times = [read.snapped for read in series]
    taken: set[int] = set()
    for move in moves:
        if (index := _read_of(move, times, taken)) is not None:
            if times[index] in taken:
                # One read is a leaver's last and the next day's newcomer's first.
                series.insert(index + 1, structs.replace(series[index], demands={}, kva=None))
                times.insert(index := index + 1, move.at)
            elif index and times[index - 1] >= move.at:
                series[index] = _with_demands_of(series[index - 1], series[index])
                index -= 1
                del series[index], times[index]
            times[index] = move.at
        taken.add(move.at)
    pairs = zip(pairwise(series), pairwise(times), strict=True)
    found = [advance_of(*reads, *span) for reads, span in pairs if reads[1].status != REJECTED]
    vacated = {move.at for move in moves if not move.starts}
    return [
        each._replace(after_move_out=True) if each.end in vacated and each.closing.snapped > each.end else each
        for each in found
    ]


def _read_of(move: Move, times: list[int], taken: set[int]) -> int | None:
    """The one taken on the day of the move, or the day before, unless one was taken at its very start.

    A read that counts from an earlier move, at a time in `taken`, ends no other service.
    """
    index = bisect_left(times, move.at)
    that_day = [at for at in times[index : index + 3] if at < move.at + DAY]
    # A final read is one of its own after the day's regular one, and not one of the day's hourly ones.
    if not move.starts and index and len(that_day) == 2 and that_day[1] > that_day[0] + 2 * HOUR:
        return index + 1
    if that_day[:1] == [move.at]:
        return None
    day_before = index > 0 and times[index - 1] >= move.at - DAY
    is_taken = day_before and times[index - 1] in taken
    if that_day and (move.ends or is_taken or not day_before):
        return index
    read_again = not move.past and index == len(times) > 1 and times[index - 1] - times[index - 2] < _OFTEN
    return index - 1 if day_before and not (move.ends and (is_taken or read_again)) else None


def _with_demands_of(earlier: Read, read: Read) -> Read:
    """For two advances that count as one."""
    demands = earlier.demands | {name: max(kw, earlier.demands.get(name, kw)) for name, kw in read.demands.items()}
    kva = max((each for each in (earlier.kva, read.kva) if each is not None), default=None)
    return structs.replace(read, demands=demands, kva=kva)


def _with_export_dials(series: list[Read]) -> list[Read]:
    """A read that leaves out the export dial takes its share by time of what the reads around it show."""
    filled = list(series)
    for first, last in pairwise(index for index, read in enumerate(series) if RECEIVED in read.dials):
        before, after = series[first], series[last]
        if last > first + 1 and (turned := after.dials[RECEIVED] - before.dials[RECEIVED]) >= 0:
            for index, read in enumerate(series[first + 1 : last], first + 1):
                dial = before.dials[RECEIVED] + round(turned * (read.at - before.at) / (after.at - before.at), 6)
                filled[index] = structs.replace(read, dials=read.dials | {RECEIVED: dial})
    return filled
