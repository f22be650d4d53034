"""Reads another system's export of bills: a row for each bill, or one for each line of a bill."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import date, timedelta
from decimal import Decimal
from functools import partial
from itertools import pairwise
from pathlib import Path

from rating.basics.cycles import ONE_DAY
from rating.basics.money import NO_MONEY, cents
from tallywatt.meter_files.options import DateOrder, DecimalMark
from tallywatt.meter_files.report import Report, quoted
from tallywatt.office_table import BadRow, OfficeTable, Row, Unreadable, plain, read_office_table


def _names(first: str, second: str) -> list[str]:
    return [f"{one} {other}".strip() for one in first.split(",") for other in second.split(",")]


_PERIOD = "period,billing period,bill period,service period,service,bill,billing,cycle,read,"
_FIELDS = {
    "account_id": _names("account,acct,service point,service account,premise", "id,number,no,num,nbr,"),
    "period_start": [*_names(_PERIOD, "start,start date,from,from date,begin,begin date"), "previous read date"],
    "period_end": [*_names(_PERIOD, "end,end date,to,to date,through,thru"), "current read date"],
    "period": ["billing period", "bill period", "service period", "service dates"],
    # What is due may hold an earlier balance, so it comes last.
    "total": [
        *_names("total,", "current charges,new charges,charges,billed"),
        *_names("bill,billed,invoice,total,total bill", "total,amount,amt,usd"),
        *("total bill", "amount billed", "bill", "total due", "amount due", "total amount due"),
    ],
    "amount": ["line amount", "charge amount", "amt", "amount usd"],
    "line": ["line code", "charge code", "code", "line item", "item", "charge", "charge type", "description"],
    "kwh": [*_names("total,billed,usage,energy,delivered", "kwh"), *_names("kwh", "used,billed,usage"), "usage"],
    "kw": [*_names("billed,billing,demand,peak,max,billing demand,billed demand", "kw,kva"), "kw demand", "kva"],
}
_REQUIRED = {"account": ("account_id",), "period start": ("period_start", "period"), "total": ("total", "amount")}
_SUM = re.compile(r"\b(sub ?)?totals?\b|\bsum\b")
_RANGE = re.compile(r" +(?:-|to|through|thru) +| *[\u2013\u2014] *|(?<=/[0-9]{4})-|(?<=/[0-9]{2})-")
_LARGEST = Decimal(10) ** 12


@dataclass(slots=True)
class TheirBill:
    line: int
    """Of the file."""
    start: date
    end: date | None
    total: Decimal
    kwh: Decimal | None
    kw: Decimal | None
    lines: dict[str, Decimal]
    """By their own headings. Some may be no lines at all, such as a meter's number."""


@dataclass
class Export:
    bills: dict[str, list[TheirBill]]
    """By account."""
    order: DateOrder | None
    report: Report
    end_offsets: tuple[timedelta, ...] = field(init=False)
    """What to add to their end to have ours, which is the day after the last. Both, if their bills do not show it."""

    def __post_init__(self) -> None:
        steps = [
            later.start - earlier.end
            for bills in self.bills.values()
            for earlier, later in pairwise(sorted(bills, key=lambda bill: bill.start))
            if earlier.end
        ]
        either = timedelta(0), ONE_DAY
        self.end_offsets = tuple(each for each in either if 2 * steps.count(each) > len(steps)) or either


def read_exports(path: Path, order: DateOrder | None, mark: DecimalMark | None) -> list[Export]:
    """One, or one for each order of month and day if the file leaves that open. Raises `Unreadable`."""
    table = read_office_table(path, _FIELDS)
    if lacking := [name for name, fields in _REQUIRED.items() if table.columns.keys().isdisjoint(fields)]:
        headings = ", ".join(map(quoted, table.headings.cells[:12]))
        raise Unreadable(f"no column is headed {' or '.join(map(repr, lacking))}; its headings are {headings}")
    figures = [table.columns[name] for name in ("total", "amount", "kwh", "kw") if name in table.columns]
    try:
        number = table.number_reader(*figures, mark=mark)
    except Unreadable as error:
        raise Unreadable(f"{error}; say which with --decimal") from None
    dates = [table.columns[name] for name in ("period_start", "period_end") if name in table.columns]
    if order or "period_start" in table.columns:
        with suppress(Unreadable):
            return [_Reader(table, number, table.date_reader(*dates, order=order)).export(None)]
    orders: tuple[DateOrder, ...] = ("mdy", "dmy")
    one, other = (_Reader(table, number, table.date_reader(order=each)).export(each) for each in orders)
    return [one] if one.bills == other.bills else [one, other]


class _Reader:
    def __init__(self, table: OfficeTable, number: Callable[[str], Decimal], day: Callable[[str], date]) -> None:
        self._table, self._number, self._day, self._report = table, partial(_bounded, number), day, Report()
        self._line_readers = number, table.number_reader(mark="point"), table.number_reader(mark="comma")
        self._by_line = {"line", "amount"} <= table.columns.keys() and self._has_repeats()
        self._others = {
            column: heading
            for column, heading in enumerate(table.headings.cells)
            if heading and column not in table.columns.values() and not self._by_line
        }

    def _has_repeats(self) -> bool:
        """Whether most bills take several rows."""
        cell = self._table.cell
        keys = [
            (cell(row, "account_id"), cell(row, "period_start") or cell(row, "period")) for row in self._table.rows()
        ]
        return 2 * len(set(keys)) <= len(keys)

    def export(self, order: DateOrder | None) -> Export:
        groups: defaultdict[tuple[str, date], list[tuple[Row, TheirBill]]] = defaultdict(list)
        for row in self._table.rows():
            try:
                if found := self._row(row):
                    groups[self._table.cell(row, "account_id"), found.start].append((row, found))
            except BadRow as fault:
                self._report.refuse(fault.reason, self._report.line(row.line, fault.text))
        bills: dict[str, list[TheirBill]] = {}
        for (account, _), rows in groups.items():
            standing = [self._joined(rows)] if self._by_line else self._not_cancelled([bill for _, bill in rows])
            bills.setdefault(account, []).extend(standing)
        return Export(bills, order, self._report)

    def _row(self, row: Row) -> TheirBill | None:
        account, start, end, period = (
            self._table.cell(row, name) for name in ("account_id", "period_start", "period_end", "period")
        )
        if "period_start" not in self._table.columns:
            start, end, *_ = *_RANGE.split(period), end
        amount = self._table.cell(row, "amount" if self._by_line or "total" not in self._table.columns else "total")
        if not any(map(str.isdigit, start)) and (not account or not amount or _SUM.search(plain(" ".join(row.cells)))):
            self._report.note("left out rows that are no bills, such as sums", self._report.line(row.line))
            return None
        if not account:
            raise BadRow("the account is missing")
        if not amount:
            raise BadRow("the amount is missing")
        kwh, kw = (self._number(cell) if (cell := self._table.cell(row, name)) else None for name in ("kwh", "kw"))
        days = self._day(start), self._day(end) if end else None
        if not 1900 < days[0].year < 9000:
            raise BadRow("the date cannot be right", start)
        return TheirBill(row.line, *days, cents(self._number(amount)), kwh, kw, dict(self._lines(row)))

    def _lines(self, row: Row) -> Iterator[tuple[str, Decimal]]:
        """A total that was saved as text can have another decimal mark than the lines beside it."""
        for column, heading in self._others.items():
            for read in self._line_readers if (cell := row.cell(column)) else ():
                with suppress(BadRow):
                    yield heading, cents(_bounded(read, cell))
                    break

    def _joined(self, rows: list[tuple[Row, TheirBill]]) -> TheirBill:
        """A stated total stands, whatever the lines add up to."""
        first, total, lines = rows[0][1], None, defaultdict[str, Decimal](Decimal)
        for row, part in rows:
            name = self._table.cell(row, "line")
            if not _SUM.search(plain(name)):
                lines[name] += part.total
            elif "sub" not in plain(name):
                total = part.total
            with suppress(BadRow):
                total = cents(self._number(cell)) if (cell := self._table.cell(row, "total")) else total
        kwh, kw = ({figure for _, part in rows if (figure := getattr(part, name))} for name in ("kwh", "kw"))
        total = sum(lines.values(), NO_MONEY) if total is None else total
        # Figures that differ from line to line are the lines' own quantities.
        return TheirBill(first.line, first.start, first.end, total, _only(kwh), _only(kw), dict(lines))

    def _not_cancelled(self, bills: list[TheirBill]) -> list[TheirBill]:
        standing: list[TheirBill] = []
        for bill in bills:
            if cancelled := next((each for each in standing if each.total and each.total == -bill.total), None):
                standing.remove(cancelled)
                self._report.note("left out bills that a later row cancels", self._report.line(cancelled.line))
            else:
                standing.append(bill)
        return standing


def _bounded(read: Callable[[str], Decimal], cell: str) -> Decimal:
    if abs(number := read(cell)) > _LARGEST:
        raise BadRow("the figure is too large", cell)
    return number


def _only(figures: set[Decimal]) -> Decimal | None:
    return figures.pop() if len(figures) == 1 else None
