"""Meter data on one even grid of slots, each with its source."""

from dataclasses import dataclass, field, replace
from enum import IntEnum
from math import gcd
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from rating.events.blocks import ACTUAL, Energies, IntervalBlock

Mask = NDArray[np.bool_]


class Source(IntEnum):
    """From least to most trusted."""

    MISSING = 0
    GUESSED = 1
    """Estimated by the engine."""
    ESTIMATED = 2
    """Estimated by the head-end."""
    REGISTER = 3
    INTERVAL = 4


class StatedPeak(NamedTuple):
    """A demand that is known without its window: from a demand register, or estimated."""

    at: int
    period: str | None
    micro_kw: int


@dataclass
class Timeline:
    """Slots of `step` seconds from `start`, in millionths of a kWh or kvarh."""

    start: int
    step: int
    delivered: Energies
    received: Energies
    kvarh: Energies
    source: NDArray[np.int8]
    doubted: Mask
    """The slots whose data is billed, and is still to be reviewed."""
    longest: int = 0
    """The length of the longest interval, in seconds."""
    lacks_kvarh: bool = False
    peaks: list[StatedPeak] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)

    @property
    def end(self) -> int:
        return self.start + len(self.source) * self.step

    def slots(self, start: int, end: int) -> slice:
        """The slots that start in a span."""
        return slice(*(min(len(self.source), max(0, -((self.start - edge) // self.step))) for edge in (start, end)))

    def cut(self, start: int, end: int) -> "Timeline":
        part = self.slots(start, end)
        return replace(
            self,
            start=self.start + part.start * self.step,
            delivered=self.delivered[part],
            received=self.received[part],
            kvarh=self.kvarh[part],
            source=self.source[part],
            doubted=self.doubted[part],
        )


def spread(total: int, slots: int) -> Energies:
    """Even whole shares that add up to `total`."""
    each, left = divmod(total, slots)
    return each + np.diff(np.arange(slots + 1) * left // slots)


def lay_out(blocks: list[IntervalBlock], start: int, end: int, grain: int) -> Timeline:
    """The span's timeline, on the longest step that divides `grain` and fits every block.

    Where intervals of different lengths overlap, the higher rank wins, then the shorter. The other keeps the time
    that is left: at the same rank with the energy that is left, and otherwise with its even share.
    """
    blocks = [piece for block in blocks if (piece := block.cut(start - block.seconds + 1, end)).delivered]
    step = gcd(grain, *[block.seconds for block in blocks], *[block.start - start for block in blocks])
    first, last = min([start, *[block.start for block in blocks]]), max([end, *[block.end for block in blocks]])
    count = (last - first) // step
    channels = np.zeros((3, count), np.int64)
    timeline = Timeline(
        first, step, channels[0], channels[1], channels[2], np.zeros(count, np.int8), np.zeros(count, bool)
    )
    ranks = np.full(count, -1) if len(blocks) > 1 else None
    for block in sorted(blocks, key=lambda block: (-block.rank, block.seconds, block.start)):
        _place(block, timeline, ranks)
    return timeline if (first, last) == (start, end) else timeline.cut(start, end)


def _place(block: IntervalBlock, timeline: Timeline, ranks: Energies | None) -> None:
    part, each = timeline.slots(block.start, block.end), block.seconds // timeline.step
    free: Mask | None = None
    if ranks is not None:
        if timeline.source[part].any():
            free = ranks[part] < 0
            if not free.any():
                return
        ranks[part][ranks[part] < 0] = block.rank
    channels = (
        (timeline.delivered, block.delivered),
        (timeline.received, block.received),
        (timeline.kvarh, block.kvarh),
    )
    for target, channel in channels:
        if channel:
            values = _subdivide(block.array(channel), each)
            if free is None or ranks is None:
                target[part] = values
                continue
            if target is not timeline.kvarh:
                _leave_the_rest(values, target[part], free, (ranks[part] == block.rank) & ~free, each)
            target[part][free] = values[free]
    source = Source.INTERVAL if block.rank >= ACTUAL else Source.ESTIMATED
    timeline.source[part][slice(None) if free is None else free] = source
    timeline.longest = max(timeline.longest, block.seconds)
    timeline.lacks_kvarh |= not block.kvarh


def _subdivide(values: Energies, each: int) -> Energies:
    """`spread` for every value at once."""
    if each == 1:
        return values
    shares: Energies = np.diff(np.outer(values, np.arange(each + 1)) // each).ravel()
    return shares


def _leave_the_rest(values: Energies, placed: Energies, free: Mask, equals: Mask, each: int) -> None:
    """Gives an interval's free slots what shorter intervals of the same rank have not accounted for."""
    for index in np.flatnonzero(free.reshape(-1, each).any(1) & equals.reshape(-1, each).any(1)):
        part = slice(index * each, (index + 1) * each)
        rest = values[part][free[part] | equals[part]].sum() - placed[part][equals[part]].sum()
        values[part][free[part]] = spread(max(0, int(rest)), int(free[part].sum()))
