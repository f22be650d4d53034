"""Meter data on one even grid of slots, each with its source."""

from dataclasses import dataclass, field, replace
from enum import IntEnum
from math import gcd
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from rating.metering.runs import ACTUAL, Energies, Run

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
        )


def spread(total: int, slots: int) -> Energies:
    """Even whole shares that add up to `total`."""
    each, left = divmod(total, slots)
    return each + np.diff(np.arange(slots + 1) * left // slots)


def lay_out(runs: list[Run], start: int, end: int, grain: int) -> Timeline:
    """The span's timeline, on the longest step that divides `grain` and fits every run.

    Where intervals of different lengths overlap, the higher rank wins, then the shorter. The other keeps the time
    that is left: at the same rank with the energy that is left, and otherwise with its even share.
    """
    runs = [piece for run in runs if (piece := run.cut(start - run.seconds + 1, end)).delivered]
    step = gcd(grain, *[run.seconds for run in runs], *[run.start - start for run in runs])
    first, last = min([start, *[run.start for run in runs]]), max([end, *[run.end for run in runs]])
    count = (last - first) // step
    channels = np.zeros((3, count), np.int64)
    timeline = Timeline(first, step, channels[0], channels[1], channels[2], np.zeros(count, np.int8))
    ranks = np.full(count, -1) if len(runs) > 1 else None
    for run in sorted(runs, key=lambda run: (-run.rank, run.seconds, run.start)):
        _place(run, timeline, ranks)
    return timeline if (first, last) == (start, end) else timeline.cut(start, end)


def _place(run: Run, timeline: Timeline, ranks: Energies | None) -> None:
    part, each = timeline.slots(run.start, run.end), run.seconds // timeline.step
    free: Mask | None = None
    if ranks is not None:
        if timeline.source[part].any():
            free = ranks[part] < 0
            if not free.any():
                return
        ranks[part][ranks[part] < 0] = run.rank
    channels = ((timeline.delivered, run.delivered), (timeline.received, run.received), (timeline.kvarh, run.kvarh))
    for target, channel in channels:
        if channel:
            values = _subdivide(run.array(channel), each)
            if free is None or ranks is None:
                target[part] = values
                continue
            if target is not timeline.kvarh:
                _leave_the_rest(values, target[part], free, (ranks[part] == run.rank) & ~free, each)
            target[part][free] = values[free]
    source = Source.INTERVAL if run.rank >= ACTUAL else Source.ESTIMATED
    timeline.source[part][slice(None) if free is None else free] = source
    timeline.longest = max(timeline.longest, run.seconds)
    timeline.lacks_kvarh |= not run.kvarh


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
