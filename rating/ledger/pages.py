"""The interval ledger: every interval that still counts, in pages of one day."""

from array import array
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from msgspec import Struct, structs

from rating.basics.cycles import DAY, HOUR
from rating.basics.store import Record, Store
from rating.events.blocks import PLAIN, SUSPECT, IntervalBlock, joined

PAGE = Record(b"p", list[IntervalBlock], per="account")

# Pages turn at midnight in Arizona, so that a day's block is one write. Other zones work, with two.
_TURN = 7 * HOUR
_WORTH_PACKING = 48
_THOUSAND = np.int32(1000)


class OpenDay(Struct, array_like=True, gc=False):
    """The page being filled. It is stored with the running state, so that a reading is one write and not two."""

    number: int
    blocks: list[IntervalBlock]

    def append(self, block: IntervalBlock) -> bool:
        """Takes a block that follows all others and does not fill the page. Returns False for any other."""
        if block.end >= (self.number + 1) * DAY + _TURN:
            return False
        if block.continues(last := self.blocks[-1]):
            self.blocks[-1] = last.then(block)
        else:
            self.blocks.append(block)
        return True


class Change(NamedTuple):
    """What a block did to the ledger, in order of time."""

    added: list[IntervalBlock]
    removed: list[IntervalBlock]


def page_of(instant: int) -> int:
    return (instant - _TURN) // DAY


class Ledger:
    """An interval is on the page where it starts. Nothing reaches the store before `save`."""

    __slots__ = ("_account", "_borrowed", "_changed", "_pages", "_store")

    def __init__(self, store: Store, account: str, open_day: OpenDay | None) -> None:
        self._store = store
        self._account = account
        self._borrowed: list[IntervalBlock] = []
        self._pages: dict[int, list[IntervalBlock]] = {open_day.number: open_day.blocks} if open_day else {}
        self._changed = {open_day.number} if open_day else set()

    def put(self, block: IntervalBlock, several_meters: bool = False) -> Change | None:
        """None if nothing changed. On a service with one meter, data that names none is that meter's."""
        first, last = page_of(block.start), page_of(block.end - block.seconds)
        change = Change([], [])
        for number in range(first, last + 1):
            piece = block if first == last else block.cut(number * DAY + _TURN, (number + 1) * DAY + _TURN)
            if piece.delivered and (merged := _merge(self._page(number), piece, several_meters, change)):
                self._pages[number] = merged
                self._changed.add(number)
        return change if change.added else None

    def put_last(self, block: IntervalBlock) -> None:
        """`put` for a block that follows all others: a page that it begins cannot be in the store."""
        for number in range(page_of(block.start - 1) + 1, page_of(block.end - 1) + 1):
            self._pages.setdefault(number, [])
        self.put(block)

    def borrow(self, blocks: list[IntervalBlock], several_meters: bool) -> None:
        """`put` for a ledger that is empty and will not be saved: blocks that do not overlap need no pages."""
        if all(earlier.end <= later.start for earlier, later in pairwise(blocks)):
            self._borrowed = blocks
            return
        for block in blocks:
            self.put(block, several_meters)

    def set_status(self, meter: str | None, start: int, end: int, status: int) -> None:
        """Of the intervals that reach into a span."""
        for number in range(page_of(start - DAY - HOUR), page_of(end - 1) + 1):
            page: list[IntervalBlock] = []
            for block in self._page(number):
                piece = block.cut(start - block.seconds + 1, end)
                if meter in (None, block.meter) and piece.delivered:
                    page += [*block.without(piece.start, piece.end), structs.replace(piece, status=status)]
                    self._changed.add(number)
                else:
                    page.append(block)
            self._pages[number] = _in_order(page)

    def blocks(self, start: int, end: int) -> list[IntervalBlock]:
        """Every block that reaches into the span."""
        if self._borrowed:
            return [block for block in self._borrowed if block.start < end and block.end > start]
        return joined(self.within(start, end))

    def within(self, start: int, end: int, longest: int = DAY + HOUR) -> list[IntervalBlock]:
        """The blocks that reach into a span, page by page. No interval there is longer than `longest`."""
        numbers = range(page_of(start - longest + 1), page_of(end - 1) + 1)
        return [block for number in numbers for block in self._page(number) if block.start < end and block.end > start]

    def forget(self, start: int, end: int) -> None:
        for number in range(page_of(start), page_of(end)):
            if self._page(number):
                self._pages[number] = []
                self._changed.add(number)

    def save(self, metered_until: int) -> OpenDay | None:
        """Writes the changed pages, except the one that the next reading will add to, which it returns."""
        filling, open_day = page_of(metered_until), None
        for number in self._changed:
            if not (blocks := self._pages[number]):
                self._store.delete(PAGE.key(self._account, number))
            elif number == filling:
                open_day = OpenDay(number, blocks)
            else:
                PAGE.write(self._store, self._account, [*map(_in_watt_hours, blocks)], number)
        return open_day

    def _page(self, number: int) -> list[IntervalBlock]:
        if number not in self._pages:
            self._pages[number] = [*map(_in_millionths, PAGE.read(self._store, self._account, number) or ())]
        return self._pages[number]


def _in_watt_hours(block: IntervalBlock) -> IntervalBlock:
    """Nearly every meter counts whole watt-hours, which a stored page keeps in two bytes in place of four."""
    if block.width != 4 or len(block.delivered) < _WORTH_PACKING:
        return block
    wide = block.delivered + block.received + block.kvarh
    # One long division does every interval, quicker than NumPy. It is exact if none spills out of its two bytes.
    quotient, remainder = divmod(int.from_bytes(wide, "little"), 1000)
    if remainder or quotient & _spills(len(wide)):
        return block
    return _with_channels(block, 2, array("H", quotient.to_bytes(len(wide), "little"))[::2].tobytes())


@lru_cache(maxsize=256)
def _spills(size: int) -> int:
    """Of every four bytes, the bits that a positive number in two bytes lacks."""
    return int.from_bytes(b"\x00\x80\xff\xff" * (size // 4), "little")


def _in_millionths(block: IntervalBlock) -> IntervalBlock:
    if block.width != 2:
        return block
    narrow = np.frombuffer(block.delivered + block.received + block.kvarh, "<i2")
    return _with_channels(block, 4, (narrow * _THOUSAND).tobytes())


def _with_channels(block: IntervalBlock, width: int, packed: bytes) -> IntervalBlock:
    size = len(block.delivered) // block.width * width
    received, kvarh = block.received and packed[size : 2 * size], block.kvarh and packed[-size:]
    return structs.replace(block, width=width, delivered=packed[:size], received=received, kvarh=kvarh)


def _merge(
    page: list[IntervalBlock], new: IntervalBlock, several_meters: bool, change: Change
) -> list[IntervalBlock] | None:
    """Settles each interval that both have; returns None if `new` adds nothing.

    Intervals of different lengths or meters are all kept, since neither is the other: the timeline weighs them.
    """
    kept, pieces = [], [new]
    for old in page:
        start, end = max(old.start, new.start), min(old.end, new.end)
        other_meter = old.meter != new.meter and (several_meters or (old.meter and new.meter))
        if start >= end or other_meter or old.seconds != new.seconds or (old.start - new.start) % new.seconds:
            kept.append(old)
        elif old.rank > new.rank or (old.rank == new.rank and _repeats(old.cut(start, end), new.cut(start, end))):
            kept.append(old)
            pieces = [rest for piece in pieces for rest in piece.without(start, end)]
        else:
            kept += old.without(start, end)
            change.removed.append(old.cut(start, end))
    change.added.extend(pieces)
    return _in_order(kept + pieces) if pieces else None


def _repeats(old: IntervalBlock, new: IntervalBlock) -> bool:
    return old.has_energy_of(new) and (old.status, new.status) != (PLAIN, SUSPECT)


def _in_order(blocks: list[IntervalBlock]) -> list[IntervalBlock]:
    return joined(sorted(blocks, key=lambda block: (block.meter, block.seconds, block.start)))
