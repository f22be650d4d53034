"""The register reads of one account, in pages of one meter and day."""

from bisect import bisect_left, bisect_right, insort
from collections.abc import Iterator

from msgspec import Struct, structs

from rating.basics.store import Record, Store
from rating.events.blocks import ACTUAL, PLAIN, SUSPECT
from rating.events.reads import DELIVERED, Read
from rating.ledger.pages import page_of
from rating.validation.dials import MOST_BAD_READS

NEIGHBOURS = 2 * MOST_BAD_READS
"""How many different reads on each side of a time are enough to judge those within it."""


class Meter(Struct, array_like=True, gc=False):
    pages: list[int]
    latest: Read
    settled: bool = False
    """Whether the next read can be judged against the latest alone."""

    @property
    def days_between_reads(self) -> int:
        return self.pages[-1] - self.pages[-2] if len(self.pages) > 1 else 0


METERS = Record(b"I", dict[str, Meter], per="account")
READ_PAGE = Record(b"R", list[Read], per="account")
_ALL_READS = Record(b"r", list[Read], per="account")
"""Format 1 kept them in one record. It is split into pages when the account is next saved."""


class Reads:
    """Nothing reaches the store before `save`."""

    def __init__(self, store: Store, account_id: str) -> None:
        self._store, self._account_id = store, account_id
        self._pages: dict[tuple[str, int], list[Read]] = {}
        self._changed: set[tuple[str, int]] = set()
        meters = METERS.read(store, account_id)
        self.meters = meters or {}
        self._unpaged = meters is None and _ALL_READS.read(store, account_id)
        for read in self._unpaged or ():
            self.put(read)

    def put(self, new: Read) -> bool:
        """Returns whether anything changed."""
        number = page_of(new.at)
        meter = self.meters.setdefault(new.meter, Meter([], new))
        page = self._page(new.meter, number)
        index = bisect_left(page, new.at, key=lambda read: read.at)
        if index < len(page) and (old := page[index]).at == new.at:
            repeated = structs.replace(old, status=new.status) == new
            if old.rank > new.rank or (repeated and (old.status, new.status) != (PLAIN, SUSPECT)):
                return False
            del page[index]
        elif not page:
            insort(meter.pages, number)
        page.insert(index, new)
        if new.at >= meter.latest.at:
            meter.latest = new
        self._changed.add((new.meter, number))
        return True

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
        pages = self.meters[name].pages
        first, last = bisect_left(pages, page_of(start)), bisect_right(pages, page_of(end))
        before = [*self._neighbours(name, pages[first - 1 :: -1] if first else [])][::-1]
        within = [self._page(name, number) for number in pages[first:last]]
        return [read for page in (*before, *within, *self._neighbours(name, pages[last:])) for read in page]

    def enclosing(self, name: str, at: int) -> tuple[Read, Read] | None:
        """The last read that counts from a time or before it, and the next one."""
        pages = self.meters[name].pages
        index = bisect_left(pages, page_of(at))
        reads = [read for number in pages[max(0, index - 1) : index + 2] for read in self._page(name, number)]
        index = bisect_right(reads, at, key=lambda read: read.snapped)
        return (reads[index - 1], reads[index]) if 0 < index < len(reads) else None

    def forget(self, before: int) -> None:
        """A meter's last actual read before that time stays, as the start of its next advance."""
        for name, meter in self.meters.items():
            old = meter.pages[: bisect_left(meter.pages, page_of(before))]
            while old and all(read.rank < ACTUAL for read in self._page(name, old.pop())):
                pass
            for number in old:
                self._pages[name, number] = []
                self._changed.add((name, number))
            del meter.pages[: len(old)]

    def save(self) -> None:
        if not self._changed:
            return
        for name, number in self._changed:
            if page := self._pages[name, number]:
                READ_PAGE.write(self._store, self._account_id, page, f"{number} {name}")
            else:
                self._store.delete(READ_PAGE.key(self._account_id, f"{number} {name}"))
        METERS.write(self._store, self._account_id, self.meters)
        if self._unpaged:
            self._store.delete(_ALL_READS.key(self._account_id))

    def _neighbours(self, name: str, numbers: list[int]) -> Iterator[list[Read]]:
        # A dial that is stuck on a wrong figure says nothing about its neighbours, however often it is read.
        figures = set()
        for number in numbers:
            yield (page := self._page(name, number))
            figures |= {read.dials[DELIVERED] for read in page if read.rank >= ACTUAL}
            if len(figures) >= NEIGHBOURS:
                return

    def _page(self, name: str, number: int) -> list[Read]:
        if (name, number) not in self._pages:
            pages = self.meters[name].pages
            stored = pages and pages[0] <= number <= pages[-1]
            found = READ_PAGE.read(self._store, self._account_id, f"{number} {name}") if stored else None
            self._pages[name, number] = found or []
        return self._pages[name, number]
