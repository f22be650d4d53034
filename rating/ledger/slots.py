"""A short stretch of plain meter data as lists: what `Timeline` is for a period, at a fraction of its fixed cost."""

from collections.abc import Iterable, Sequence
from operator import add
from typing import Any, Self

from rating.events.blocks import ACTUAL, IntervalBlock
from rating.events.reads import DELIVERED, REACTIVE, RECEIVED
from rating.ledger.timeline import Source, Timeline
from rating.validation.dials import Advance

_NONE: frozenset[Any] = frozenset()


class Slots:
    """Of `step` seconds each, in millionths of a kWh or kvarh."""

    def __init__(self, start: int, end: int, step: int) -> None:
        count = (end - start) // step
        self.start, self.end, self.step = start, end, step
        self.delivered, self.received, self.kvarh = [0] * count, [0] * count, [0] * count
        self.missing = set(range(count))
        self.registered: frozenset[int] = _NONE
        """The slots that a register has filled."""
        self.notices: frozenset[str] = _NONE
        self.lacks_kvarh = False

    def copy(self) -> Self:
        other = object.__new__(type(self))
        other.start, other.end, other.step = self.start, self.end, self.step
        other.delivered, other.received, other.kvarh = self.delivered.copy(), self.received.copy(), self.kvarh.copy()
        other.missing, other.registered, other.lacks_kvarh = self.missing.copy(), self.registered, self.lacks_kvarh
        other.notices = self.notices
        return other

    def cut(self, start: int, end: int) -> "Slots":
        if (start, end) == (self.start, self.end):
            return self
        part, first, last = Slots(start, end, self.step), *((at - self.start) // self.step for at in (start, end))
        part.delivered, part.received = self.delivered[first:last], self.received[first:last]
        part.kvarh, part.lacks_kvarh, part.notices = self.kvarh[first:last], self.lacks_kvarh, self.notices
        part.missing = {place - first for place in self.missing if first <= place < last}
        part.registered = frozenset(place - first for place in self.registered if first <= place < last)
        return part

    def put(self, part: "Slots") -> None:
        """Takes back a part that was cut, and has been filled."""
        if part is not self:
            first, last = ((at - self.start) // self.step for at in (part.start, part.end))
            self.delivered[first:last], self.received[first:last] = part.delivered, part.received
            self.kvarh[first:last], self.lacks_kvarh, self.notices = part.kvarh, part.lacks_kvarh, part.notices
            self.missing.difference_update(range(first, last))
            self.registered |= {place + first for place in part.registered}

    def added_up(self, others: list[Self]) -> Self:
        """With the same slots of other meters. One that any meter lacks is missing, and has the energy of the rest."""
        total = self.copy() if others else self
        for other in others:
            total.delivered = [*map(add, total.delivered, other.delivered)]
            total.received = [*map(add, total.received, other.received)]
            total.kvarh = [*map(add, total.kvarh, other.kvarh)]
            total.missing |= other.missing
            total.lacks_kvarh |= other.lacks_kvarh
            if total.registered or other.registered:
                total.registered = (total.registered | other.registered) - total.missing
            total.notices |= other.notices
        return total

    def complete(self) -> Self:
        """Without the energy of slots that are missing."""
        other = self.copy()
        for place in self.missing:
            other.delivered[place] = other.received[place] = other.kvarh[place] = 0
        return other

    def sums(self, first: int, last: int) -> tuple[int, int, int]:
        """Delivered, received and kvarh, from one slot up to another."""
        return sum(self.delivered[first:last]), sum(self.received[first:last]), sum(self.kvarh[first:last])

    def place(self, blocks: Iterable[IntervalBlock]) -> bool:
        """Returns False unless they are actual, unmarked, on the step, and have their time to themselves."""
        for block in blocks:
            if block.end <= self.start or block.start >= self.end:
                continue
            if (
                block.status
                or block.rank < ACTUAL
                or block.seconds % self.step
                or (block.start - self.start) % self.step
            ):
                return False
            block = block.cut(self.start - block.seconds + 1, self.end)
            places = self._places(block)
            if not self.missing.issuperset(places):
                return False
            self.missing.difference_update(places)
            skipped = max(0, self.start - block.start) // self.step
            for slots, channel in (
                (self.delivered, block.delivered),
                (self.received, block.received),
                (self.kvarh, block.kvarh),
            ):
                if channel:
                    values = subdivided(block.numbers(channel), block.seconds // self.step)
                    slots[places.start : places.stop] = values[skipped : skipped + len(places)]
            self.lacks_kvarh |= not block.kvarh
        return True

    def clear(self, blocks: Iterable[IntervalBlock]) -> None:
        for places in map(self._places, blocks):
            self.missing.update(places)
            for slots in (self.delivered, self.received, self.kvarh):
                slots[places.start : places.stop] = [0] * len(places)

    def fill(self, advance: Advance, notices: Iterable[str]) -> None:
        """Spreads evenly what the intervals leave of an advance that has exactly these slots."""
        places = sorted(self.missing)
        self._mark_filled(REACTIVE not in advance.energy and advance.closing.kva is None, notices)
        for slots, flow in ((self.delivered, DELIVERED), (self.received, RECEIVED), (self.kvarh, REACTIVE)):
            if flow in advance.energy and (rest := advance.energy[flow] - sum(slots)) > 0:
                for place, share in zip(places, subdivided((rest,), len(places)), strict=True):
                    slots[place] = share

    def timeline(self) -> Timeline:
        """Of slots that have only intervals."""
        timeline = Timeline.empty(self.start, self.step, len(self.delivered))
        timeline.delivered[:], timeline.received[:], timeline.kvarh[:] = self.delivered, self.received, self.kvarh
        timeline.source[:] = Source.INTERVAL
        timeline.source[[*self.missing]] = Source.MISSING
        return timeline

    def fill_from(self, timeline: Timeline) -> None:
        """Takes what a register has put in their `timeline`."""
        self.delivered, self.received = timeline.delivered.tolist(), timeline.received.tolist()
        self.kvarh = timeline.kvarh.tolist()
        self._mark_filled(timeline.lacks_kvarh, timeline.notices)

    def _mark_filled(self, lacks_kvarh: bool, notices: Iterable[str]) -> None:
        self.registered, self.missing = frozenset(self.missing), set()
        self.notices, self.lacks_kvarh = self.notices.union(notices), self.lacks_kvarh or lacks_kvarh

    def _places(self, block: IntervalBlock) -> range:
        start, end = max(block.start, self.start), min(block.end, self.end)
        return range((start - self.start) // self.step, max(0, end - self.start) // self.step)


def subdivided(values: Sequence[int], each: int) -> Sequence[int]:
    """Each value as so many even whole shares."""
    if each == 1:
        return values
    return [value * (n + 1) // each - value * n // each for value in values for n in range(each)]
