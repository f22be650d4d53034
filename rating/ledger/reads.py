"""The register reads of one account, in pages of one meter and day."""

from bisect import bisect_left, bisect_right, insort
from collections.abc import Iterable, Iterator
from functools import cached_property

from msgspec import Struct, structs

from rating.basics.store import Record, Store
from rating.events.blocks import ACTUAL, PLAIN, SUSPECT
from rating.events.reads import DELIVERED, Read
from rating.ledger.pages import page_of
from rating.validation.dials import MOST_BAD_READS

NEIGHBOURS = 2 * MOST_BAD_READS
"""How many different reads on each side of a time are enough to judge those within it."""


class Meter(Struct, array_like=True, gc=False):
    latest: Read
    settled: bool = False
    """Whether the next read can be judged against the latest alone."""


METERS = Record(b"I", dict[str, Meter], per="account")
PAGE_NUMBERS = Record(b"N", dict[str, list[int]], per="account")
"""By meter. Kept apart from `METERS`, since it grows with the history and few reads need it."""
READ_PAGE = Record(b"R", list[Read], per="account")
_ALL_READS = Record(b"r", list[Read], per="account")
"""Format 1 kept them in one record. It is split into pages when the account is next saved."""


class Reads:
    """Nothing reaches the store before `save`."""

    def __init__(self, store: Store, account_id: str) -> None:
        self._store, self._account_id = store, account_id
        self._pages: dict[tuple[str, int], list[Read]] = {}
        self._changed: set[tuple[str, int]] = set()
        self._last: Read | None = None
        """A read for the end of a page that has not been loaded."""
        meters = METERS.read(store, account_id)
        self.meters = meters or {}
        self._unpaged = meters is None and _ALL_READS.read(store, account_id)
        for read in self._unpaged or ():
            self.put(read)

    def put(self, new: Read) -> bool:
        """Returns whether anything changed."""
        number = page_of(new.at)
        meter, numbers = self.meters.setdefault(new.meter, Meter(new)), self._numbers.setdefault(new.meter, [])
        page = self._page(new.meter, number)
        index = bisect_left(page, new.at, key=lambda read: read.at)
        if index < len(page) and (old := page[index]).at == new.at:
            repeated = structs.replace(old, status=new.status) == new
            if old.rank > new.rank or (repeated and (old.status, new.status) != (PLAIN, SUSPECT)):
                return False
            del page[index]
        elif not page:
            insort(numbers, number)
        page.insert(index, new)
        if new.at >= meter.latest.at:
            meter.latest = new
        self._changed.add((new.meter, number))
        return True

    def put_last(self, new: Read) -> None:
        """`put` for a read after its meter's latest. Its page is not decoded, so later hours cost no more."""
        meter, number = self.meters[new.meter], page_of(new.at)
        if number != page_of(meter.latest.at) or (new.meter, number) in self._pages:
            self.put(new)
        else:
            meter.latest = self._last = new

    def set_status(self, name: str, start: int, end: int, status: int) -> None:
        """Of the reads that close the advances in a span."""
        for read in self.around(name, start, end):
            if read.snapped > start:
                page = self._page(name, number := page_of(read.at))
                page[page.index(read)] = marked = structs.replace(read, status=status)
                self._changed.add((name, number))
                if read.at == self.meters[name].latest.at:
                    self.meters[name].latest = marked
                if read.snapped >= end:
                    return

    def around(self, name: str, start: int, end: int) -> list[Read]:
        """A meter's reads in a span, in order of time, with their neighbours on both sides."""
        pages = self._numbers[name]
        first, last = bisect_left(pages, page_of(start)), bisect_right(pages, page_of(end))
        before = [*self._neighbours(name, pages[first - 1 :: -1] if first else [])][::-1]
        within = [self._page(name, number) for number in pages[first:last]]
        return [read for page in (*before, *within, *self._neighbours(name, pages[last:])) for read in page]

    def enclosing(self, name: str, start: int, end: int) -> list[Read]:
        """The reads of the advances that reach into a span, if the meter has been read since its start."""
        pages = self._numbers[name]
        first, last = bisect_left(pages, page_of(start)), bisect_right(pages, page_of(end))
        reads = [read for number in pages[max(0, first - 1) : last + 1] for read in self._page(name, number)]
        first, last = (bisect_right(reads, at, key=lambda read: read.snapped) for at in (start, end))
        return reads[max(0, first - 1) : last + (not last or reads[last - 1].snapped < end)]

    def days_between_last_reads(self, name: str) -> int:
        pages = self._numbers[name]
        return pages[-1] - pages[-2] if len(pages) > 1 else 0

    def forget(self, before: int) -> None:
        """A meter's last actual read before that time stays, as the start of its next advance."""
        for name, numbers in self._numbers.items() if self.meters else ():
            old = numbers[: bisect_left(numbers, page_of(before))]
            while old and all(read.rank < ACTUAL for read in self._page(name, old.pop())):
                pass
            for number in old:
                self._pages[name, number] = []
                self._changed.add((name, number))
            del numbers[: len(old)]

    def save(self) -> None:
        if self._last:
            part = f"{page_of(self._last.at)} {self._last.meter}"
            READ_PAGE.append(self._store, self._account_id, self._last, part)
        elif not self._changed:
            return
        for name, number in self._changed:
            if page := self._pages[name, number]:
                READ_PAGE.write(self._store, self._account_id, page, f"{number} {name}")
            else:
                self._store.delete(READ_PAGE.key(self._account_id, f"{number} {name}"))
        if self._changed:
            PAGE_NUMBERS.write(self._store, self._account_id, self._numbers)
        METERS.write(self._store, self._account_id, self.meters)
        if self._unpaged:
            self._store.delete(_ALL_READS.key(self._account_id))

    @cached_property
    def _numbers(self) -> dict[str, list[int]]:
        return PAGE_NUMBERS.read(self._store, self._account_id) or {}

    def _neighbours(self, name: str, numbers: list[int]) -> Iterator[list[Read]]:
        # A dial that is stuck on a wrong figure says nothing about its neighbours, however often it is read.
        figures = set()
        for page in _thinned(self._page(name, number) for number in numbers):
            yield page
            figures |= {read.dials[DELIVERED] for read in page if read.rank >= ACTUAL}
            if len(figures) >= NEIGHBOURS:
                return

    def _page(self, name: str, number: int) -> list[Read]:
        if (name, number) not in self._pages:
            pages = self._numbers[name]
            stored = pages and pages[0] <= number <= pages[-1]
            found = READ_PAGE.read(self._store, self._account_id, f"{number} {name}") if stored else None
            self._pages[name, number] = found or []
            if (last := self._last) and (last.meter, page_of(last.at)) == (name, number):
                self._last = None
                self._pages[name, number].append(last)
                self._changed.add((name, number))
        return self._pages[name, number]


def _thinned(pages: Iterable[list[Read]]) -> Iterator[list[Read]]:
    """Without the middle of a long standstill, whose two ends are enough to judge by."""
    still, figures = 0, None
    held: list[list[Read]] = []
    for page in pages:
        if any((read.dials, read.multiplier) != figures or read.rank < ACTUAL for read in page):
            yield from held
            still, held, figures = 0, [], (page[0].dials, page[0].multiplier)
        elif still < NEIGHBOURS:
            still += len(page)
        else:
            held = [page]
            continue
        yield page
    yield from held
