"""The interval ledger: every interval that still counts, in pages of one day."""

from itertools import pairwise

from msgspec import Struct

from rating.cycles import DAY, HOUR
from rating.metering.runs import Run, joined
from rating.store import Record, Store

PAGE = Record(b"p", list[Run])

# Pages turn at midnight in Arizona, so that a day's block is one write. Other zones work, with two.
_TURN = 7 * HOUR


class Tail(Struct, array_like=True, gc=False):
    """The page being filled. It is stored with the account's head, so that a reading is one write and not two."""

    number: int
    runs: list[Run]

    def append(self, run: Run) -> bool:
        """Takes a run that continues the page and does not fill it. Returns False for any other."""
        last = self.runs[-1]
        if run.end < (self.number + 1) * DAY + _TURN and run.continues(last):
            self.runs[-1] = last.then(run)
            return True
        return False


def page_of(instant: int) -> int:
    return (instant - _TURN) // DAY


class Ledger:
    """An interval is on the page where it starts. Nothing reaches the store before `save`."""

    __slots__ = ("_account", "_borrowed", "_changed", "_pages", "_store")

    def __init__(self, store: Store, account: str, tail: Tail | None) -> None:
        self._store = store
        self._account = account
        self._borrowed: list[Run] = []
        self._pages: dict[int, list[Run]] = {tail.number: tail.runs} if tail else {}
        self._changed = {tail.number} if tail else set()

    def put(self, run: Run) -> bool:
        """Returns whether anything changed."""
        first, last = page_of(run.start), page_of(run.end - run.seconds)
        changed = False
        for number in range(first, last + 1):
            piece = run if first == last else run.cut(number * DAY + _TURN, (number + 1) * DAY + _TURN)
            if piece.delivered and (merged := _merge(self._page(number), piece)):
                self._pages[number] = merged
                self._changed.add(number)
                changed = True
        return changed

    def put_last(self, run: Run) -> None:
        """`put` for a run that follows all others: a page that it begins cannot be in the store."""
        for number in range(page_of(run.start - 1) + 1, page_of(run.end - 1) + 1):
            self._pages.setdefault(number, [])
        self.put(run)

    def borrow(self, runs: list[Run]) -> None:
        """`put` for a ledger that is empty and will not be saved: runs that do not overlap need no pages."""
        if all(earlier.end <= later.start for earlier, later in pairwise(runs)):
            self._borrowed = runs
            return
        for run in runs:
            self.put(run)

    def runs(self, start: int, end: int) -> list[Run]:
        """Every run that reaches into the span, and perhaps a few beside it."""
        if self._borrowed:
            return [run for run in self._borrowed if run.start < end and run.end > start]
        # An interval can be a little longer than a page.
        numbers = range(page_of(start - DAY - HOUR), page_of(end - 1) + 1)
        return joined([run for number in numbers for run in self._page(number)])

    def forget(self, start: int, end: int) -> None:
        for number in range(page_of(start), page_of(end)):
            if self._page(number):
                self._pages[number] = []
                self._changed.add(number)

    def save(self, frontier: int) -> Tail | None:
        """Writes the changed pages, except the one that the next reading will add to, which it returns."""
        filling, tail = page_of(frontier), None
        for number in self._changed:
            if not (runs := self._pages[number]):
                self._store.delete(PAGE.key(self._account, number))
            elif number == filling:
                tail = Tail(number, runs)
            else:
                PAGE.write(self._store, self._account, runs, number)
        return tail

    def _page(self, number: int) -> list[Run]:
        if number not in self._pages:
            self._pages[number] = PAGE.read(self._store, self._account, number) or []
        return self._pages[number]


def _merge(page: list[Run], new: Run) -> list[Run] | None:
    """Settles each interval that both have; returns None if `new` adds nothing.

    Intervals of different lengths are all kept, since neither is the other: the timeline weighs them.
    """
    if not page:
        return [new]
    kept, pieces = [], [new]
    for old in page:
        start, end = max(old.start, new.start), min(old.end, new.end)
        if start >= end or old.seconds != new.seconds or (old.start - new.start) % new.seconds:
            kept.append(old)
        elif old.rank > new.rank or old.cut(start, end) == new.cut(start, end):
            kept.append(old)
            pieces = [rest for piece in pieces for rest in piece.without(start, end)]
        else:
            kept += old.without(start, end)
    return joined(sorted(kept + pieces, key=lambda run: (run.seconds, run.start))) if pieces else None
