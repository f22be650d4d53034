"""Pairs their bills with ours, account by account."""

from collections.abc import Mapping
from datetime import date, timedelta

from rating.basics.cycles import months_after
from rating.basics.money import NO_MONEY
from streams.kafka.topics import partition_for
from tallywatt.reconcile.causes import Pair, cause_of, other_dates
from tallywatt.reconcile.ours import OurBill
from tallywatt.reconcile.results import Difference, Reconciliation
from tallywatt.reconcile.theirs import Export, TheirBill
from tariffs.schema.base import digest_of

NEAR = timedelta(15)
"""Bills whose starts are further apart are not for the same period."""


def months_of(export: Export) -> tuple[date, date]:
    """The calendar months in which their bills start."""
    starts = [bill.start for bills in export.bills.values() for bill in bills]
    return min(starts).replace(day=1), months_after(max(starts), 1, 1)


class Pairing:
    def __init__(self, export: Export, days_apart: int, partitions: list[int], partition_count: int) -> None:
        self.export, self._days_apart = export, days_apart
        self.paired = 0
        self._left = dict(export.bills)
        self._loose = {_loosely(account): account for account in export.bills}
        self._perhaps: dict[str, list[OurBill]] = {}
        since, until = months_of(export)
        rows = sorted((account, bill.start, bill.total) for account, bills in export.bills.items() for bill in bills)
        self._result = Reconciliation(
            period_start=since,
            period_end=until,
            partitions=partitions,
            partition_count=partition_count,
            digest=digest_of(repr(rows), days_apart),
        )

    def take(self, ours: Mapping[str, list[OurBill]]) -> None:
        for account, bills in ours.items():
            if account not in self._left and _loosely(account) in self._loose:
                self._perhaps[account] = bills
            else:
                self._compare(account, self._left.pop(account, []), bills)

    def finish(self) -> Reconciliation:
        """An id is taken loosely only now, when it is sure that no account has it exactly."""
        result = self._result
        for account, bills in self._perhaps.items():
            if theirs := self._left.pop(self._loose[_loosely(account)], []):
                self.export.report.note("took ids that differ only in zeros or letter case as one", account)
            self._compare(account, theirs, bills)
        for account, unknown in self._left.items():
            if partition_for(account.encode(), result.partition_count) in result.partitions:
                result.differences += (_only_theirs(account, bill, "no account has this id") for bill in unknown)
        result.sum_up()
        return result

    def _compare(self, account: str, theirs: list[TheirBill], ours: list[OurBill]) -> None:
        result, places = self._result, _nearest(theirs, ours)
        unpaired = {index: bill for index, bill in enumerate(ours) if index not in places.values()}
        for index, their_bill in enumerate(theirs):
            if index not in places:
                twice = any(theirs[other].start == their_bill.start for other in places)
                detail = "their second bill for this period" if twice else "we hold no bill that starts near this day"
                result.differences.append(_only_theirs(account, their_bill, detail))
                continue
            bill, following = ours[places[index]], places[index] + 1
            while following in unpaired and _covers(their_bill, bill, unpaired[following]):
                bill, following = bill.then(unpaired.pop(following)), following + 1
            self.paired += 1
            pair = Pair(their_bill, bill, self.export.end_offsets, self._days_apart)
            if pair.amount or other_dates(pair):
                cause, detail = cause_of(pair)
                figures = their_bill.total, bill.total, pair.amount
                result.differences.append(Difference(account, bill.start, cause, *figures, detail, their_bill.line))
            else:
                result.matched += 1
        result.differences += (
            Difference(account, bill.start, "only_ours", None, bill.total, NO_MONEY - bill.total, "not in their file")
            for bill in unpaired.values()
            if bill.final and result.period_start <= bill.start < result.period_end
        )


def _loosely(account: str) -> str:
    """A spreadsheet takes an id for a number: it drops leading zeros, and may add a decimal."""
    return account.casefold().lstrip("0").removesuffix(".0")


def _nearest(theirs: list[TheirBill], ours: list[OurBill]) -> dict[int, int]:
    """The places of each pair in the two lists. The closest starts go first, then the closest totals."""
    candidates = sorted(
        (apart, abs(their_bill.total - bill.total), one, other)
        for one, their_bill in enumerate(theirs)
        for other, bill in enumerate(ours)
        if (apart := abs(their_bill.start - bill.start)) <= NEAR
    )
    taken: dict[int, int] = {}
    for *_, one, other in candidates:
        if one not in taken and other not in taken.values():
            taken[one] = other
    return taken


def _covers(theirs: TheirBill, bill: OurBill, following: OurBill) -> bool:
    """We cut a cycle at a change of plan, where they may send one bill."""
    end = theirs.end or months_after(theirs.start, 1)
    return bill.end == following.start and bill.total != theirs.total and following.end <= end + timedelta(3)


def _only_theirs(account: str, bill: TheirBill, detail: str) -> Difference:
    return Difference(account, bill.start, "only_theirs", bill.total, None, bill.total, detail, bill.line)
