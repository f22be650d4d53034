"""Meter data on one even grid of slots, each with its source."""

from math import gcd
from typing import Any, NamedTuple

import numpy as np
from msgspec import Struct, structs
from numpy.typing import NDArray

from rating.basics.cycles import NEVER
from rating.events.blocks import ACTUAL, Energies, IntervalBlock
from rating.validation.dials import Advance
from rating.validation.findings import Finding
from rating.validation.limits import NO_HISTORY, Usual

Mask = NDArray[np.bool_]


class Source:
    """From least to most trusted. Plain numbers, since NumPy takes several times as long over an enum's."""

    MISSING = 0
    GUESSED = 1
    """Estimated by the engine."""
    ESTIMATED = 2
    """Estimated by the head-end."""
    REGISTER = 3
    INTERVAL = 4


class StatedPeak(NamedTuple):
    """A demand that is known without its window: from a demand register, or estimated. In millionths."""

    at: int
    period: str | None
    kw: int
    kvar: int = 0
    kva: int = 0
    advance: Advance | None = None


_SLOTS = ("delivered", "received", "kvarh", "source", "status", "ranks", "doubted")


class Timeline(Struct, eq=False):
    """Slots of `step` seconds from `start`, in millionths of a kWh or kvarh."""

    start: int
    step: int
    delivered: Energies
    received: Energies
    kvarh: Energies
    source: NDArray[np.int8]
    status: NDArray[np.int8]
    ranks: NDArray[np.int32]
    """Of the interval that each slot is from."""
    doubted: Mask
    """The slots whose data is billed, and is still to be reviewed."""
    longest: int = 0
    """The length of the longest interval, in seconds."""
    lacks_kvarh: bool = False
    several_meters: bool = False
    meters: tuple[str, ...] = ()
    meters_from: int = 0
    """The meters that are added up at its end, and since when the account has named just those."""
    plain_reads_from: int = NEVER
    peaks: list[StatedPeak] = []
    notices: list[str] = []
    findings: list[Finding] = []
    usual: Usual = NO_HISTORY
    """The customer's own use up to the end of it, once the checks have run."""

    @classmethod
    def empty(cls, start: int, step: int, count: int) -> "Timeline":
        delivered, received, kvarh = np.zeros(count, np.int64), np.zeros(count, np.int64), np.zeros(count, np.int64)
        source, status, ranks = np.zeros(count, np.int8), np.zeros(count, np.int8), np.zeros(count, np.int32)
        return cls(start, step, delivered, received, kvarh, source, status, ranks, np.zeros(count, np.bool_))

    @classmethod
    def joined(cls, parts: list["Timeline"]) -> "Timeline":
        """Each part has the same step, and starts where the one before ends."""
        slots: dict[str, Any] = {name: np.concatenate([getattr(part, name) for part in parts]) for name in _SLOTS}
        return cls(
            parts[0].start,
            parts[0].step,
            **slots,
            longest=max(part.longest for part in parts),
            lacks_kvarh=any(part.lacks_kvarh for part in parts),
            several_meters=any(part.several_meters for part in parts),
            notices=[notice for part in parts for notice in part.notices],
            findings=list(dict.fromkeys(finding for part in parts for finding in part.findings)),
        )

    @property
    def end(self) -> int:
        return self.start + len(self.source) * self.step

    def slots(self, start: int, end: int) -> slice:
        """The slots that start in a span."""
        count, first, last = len(self.source), -((self.start - start) // self.step), -((self.start - end) // self.step)
        return slice(min(count, max(0, first)), min(count, max(0, last)))

    def cut(self, start: int, end: int) -> "Timeline":
        if start <= self.start and self.end <= end:
            return self
        part = self.slots(start, end)
        slots = {name: getattr(self, name)[part] for name in _SLOTS}
        return structs.replace(self, start=self.start + part.start * self.step, **slots)

    def slots_by_source(self) -> list[int]:
        """How many slots each `Source` has."""
        if self.source.item(self.source.argmin()) == Source.INTERVAL:
            return [0, 0, 0, 0, len(self.source)]
        counts: list[int] = np.bincount(self.source, minlength=Source.INTERVAL + 1).tolist()
        return counts

    def plain_from(self) -> int:
        """The instant after which all data is actual, unmarked and undoubted, and from the same meters."""
        # A lasting condition is about the days as a whole, and not about any data.
        ends = [self.meters_from, *(finding.end for finding in self.findings if not finding.since)]
        faulty = np.flatnonzero(self.status | ((self.source > Source.MISSING) & (self.source < Source.REGISTER)))
        return max(*ends, self.start + (faulty.item(-1) + 1) * self.step if len(faulty) else 0)

    def emptied(self) -> "Timeline":
        return Timeline.empty(self.start, self.step, len(self.source))

    def take(self, other: "Timeline", slots: Mask) -> None:
        for name in _SLOTS:
            getattr(self, name)[slots] = getattr(other, name)[slots]

    def note(self, notice: str) -> None:
        if notice not in self.notices:
            self.notices.append(notice)


def spread(total: int, slots: int) -> Energies:
    """Even whole shares that add up to `total`."""
    each, left = divmod(total, slots)
    return each + np.diff(np.arange(slots + 1) * left // slots)


def step_of(blocks: list[IntervalBlock], start: int, grain: int) -> int:
    for block in blocks:
        grain = gcd(grain, block.seconds, block.start - start)
    return grain


def lay_out(blocks: list[IntervalBlock], start: int, end: int, grain: int) -> Timeline:
    """The span's timeline, on the longest step that divides `grain` and fits every block.

    Where intervals of different lengths overlap, the higher rank wins, then the shorter. The other keeps the time
    that is left: at the same rank with the energy that is left, and otherwise with its even share.
    """
    pieces, first, last = [], start, end
    for block in blocks:
        if (piece := block.cut(start - block.seconds + 1, end)).delivered:
            pieces.append(piece)
            first, last = min(first, piece.start), max(last, piece.end)
    step = step_of(pieces, start, grain)
    timeline, placed_until = Timeline.empty(first, step, (last - first) // step), first
    if len(pieces) > 1:
        pieces.sort(key=lambda block: (-block.rank, block.seconds, block.start, block.meter))
    for block in pieces:
        part = slice((block.start - first) // step, (block.end - first) // step)
        if block.start < placed_until and np.count_nonzero(timeline.source[part]):
            _place_between(block, timeline, part)
        else:
            _place(block, timeline, part)
        placed_until = max(placed_until, block.end)
    return timeline if (first, last) == (start, end) else timeline.cut(start, end)


def _place(block: IntervalBlock, timeline: Timeline, part: slice) -> None:
    """In slots that are all free."""
    each = block.seconds // timeline.step
    timeline.delivered[part] = subdivide(block, block.delivered, each)
    if block.received:
        timeline.received[part] = subdivide(block, block.received, each)
    if block.kvarh:
        timeline.kvarh[part] = subdivide(block, block.kvarh, each)
    _mark(block, timeline, part)


def _place_between(block: IntervalBlock, timeline: Timeline, part: slice) -> None:
    """In the slots that other blocks have left free."""
    free, each = timeline.source[part] == Source.MISSING, block.seconds // timeline.step
    if not free.any():
        return
    channels = (timeline.delivered, block.delivered), (timeline.received, block.received), (timeline.kvarh, block.kvarh)
    for target, channel in channels:
        if channel:
            values = subdivide(block, channel, each)
            if target is not timeline.kvarh:
                _leave_the_rest(values, target[part], free, (timeline.ranks[part] == block.rank) & ~free, each)
            target[part][free] = values[free]
    _mark(block, timeline, part.start + np.flatnonzero(free))


def _mark(block: IntervalBlock, timeline: Timeline, slots: slice | NDArray[np.intp]) -> None:
    timeline.source[slots] = Source.INTERVAL if block.rank >= ACTUAL else Source.ESTIMATED
    timeline.ranks[slots] = block.rank
    if block.status:
        timeline.status[slots] = block.status
    timeline.longest = max(timeline.longest, block.seconds)
    timeline.lacks_kvarh |= not block.kvarh


def subdivide(block: IntervalBlock, channel: bytes, each: int) -> Energies:
    """`spread` for every interval at once."""
    if each == 1:
        return block.array(channel)
    shares: Energies = np.diff(np.outer(block.array(channel), np.arange(each + 1)) // each).ravel()
    return shares


def _leave_the_rest(values: Energies, placed: Energies, free: Mask, equals: Mask, each: int) -> None:
    """Gives an interval's free slots what shorter intervals of the same rank have not accounted for."""
    for index in np.flatnonzero(free.reshape(-1, each).any(1) & equals.reshape(-1, each).any(1)):
        part = slice(index * each, (index + 1) * each)
        rest = values[part][free[part] | equals[part]].sum() - placed[part][equals[part]].sum()
        values[part][free[part]] = spread(max(0, int(rest)), int(free[part].sum()))
