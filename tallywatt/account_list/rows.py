"""Makes an event of each row, and has the engine try it."""

from collections import defaultdict
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path
from typing import Any

import msgspec

from rating.engine import Engine, Policy, Refused
from rating.events.account import Account
from rating.events.parse import parse
from tallywatt.account_list.cells import CellReader, kind_of
from tallywatt.account_list.columns import columns_of, read_table
from tallywatt.meter_files.options import DateOrder, DecimalMark
from tallywatt.meter_files.report import quoted
from tallywatt.office_table import BadRow, Row, Unreadable, plain
from tariffs import Catalog, TariffError
from tariffs.schema.attributes import UNIVERSAL
from tariffs.schema.base import utility_of


@dataclass(frozen=True)
class ListOptions:
    utility: str | None = None
    """Whose schedules are meant by bare codes such as `R`."""
    start: date | None = None
    """For rows that give no `from`."""
    date_order: DateOrder | None = None
    decimal: DecimalMark | None = None


@dataclass
class AccountList:
    events: list[Account] = field(default_factory=list)
    """Those that the engine accepts. An account's come in order of date."""
    notes: list[str] = field(default_factory=list)
    warnings: dict[int, str] = field(default_factory=dict)
    """By line: what staff would be asked to review."""
    refused: dict[int, str] = field(default_factory=dict)
    """By line."""


def read_account_list(path: Path, catalog: Catalog, policy: Policy, options: ListOptions) -> AccountList:
    """Raises `Unreadable` if the file gives no row at all."""
    reader, result = _RowReader(path, catalog, options), AccountList()
    result.notes += reader.notes()
    same_day: defaultdict[tuple[date, str], dict[int, Account]] = defaultdict(dict)
    for row in reader.table.rows():
        if reader.is_total(row):
            result.notes.append(f"left out line {row.line}, which is a total: {quoted(row.text)}")
            continue
        try:
            event = reader.event(row)
            same_day[event.from_, event.account_id][row.line] = event
        except Refused as refusal:
            account = reader.table.cell(row, "account_id")
            result.refused[row.line] = f"{account[:60]}: {refusal.reason}" if account else refusal.reason
    if not (same_day or result.refused):
        raise Unreadable("it has headings and no accounts")
    engine = Engine(catalog, policy=policy)
    for _, rows in sorted(same_day.items(), key=lambda item: item[0][0]):
        _try(rows, engine, result)
    result.refused, result.warnings = dict(sorted(result.refused.items())), dict(sorted(result.warnings.items()))
    return result


def _try(rows: dict[int, Account], engine: Engine, result: AccountList) -> None:
    """Takes the rows of one account and date. If they differ, nobody can tell which is right."""
    line, event = next(iter(rows.items()))
    try:
        if any(other != event for other in rows.values()):
            lines = " and ".join(map(str, list(rows)[:5]))
            raise Refused("invalid", f"lines {lines} give different terms from {event.from_}")
        outputs = engine.apply(event)
    except Refused as refusal:
        result.refused |= dict.fromkeys(rows, f"{event.account_id}: {refusal.reason}")
        return
    result.events.append(event)
    if doubts := [each["message"] for each in outputs if each["type"] == "alert" and each["kind"] == "needs_review"]:
        result.warnings[line] = f"{event.account_id}: {' '.join(doubts)}"


class _RowReader:
    def __init__(self, path: Path, catalog: Catalog, options: ListOptions) -> None:
        self.table = table = read_table(path)
        self._options = options
        needed = ("account_id", "tariff") if options.start else ("account_id", "tariff", "from")
        if missing := next((name for name in needed if name not in table.columns), None):
            advice = "; --start DATE gives one date for all" if missing == "from" else ""
            raise Unreadable(f"line {table.headings.line} has no column headed {missing}{advice}")
        if any({"account_id", "tariff"} <= fields for fields in table.elsewhere):
            raise Unreadable("several sheets list accounts; hide all but one, or save each as a file")
        named = {utility_of(table.cell(row, "tariff").lower()) for row in table.rows()} | {options.utility}
        ids = [each for utility in sorted(catalog.utilities()) if utility in named for each in catalog.ids(utility)]
        self._ids = {each.lower(): each for each in ids}
        declared = dict(UNIVERSAL)
        for tariff_id in ids:
            # A row that names a faulty tariff is refused by the engine.
            with suppress(TariffError):
                declared |= catalog.get(tariff_id).attributes
        self._columns = columns_of(table, declared)

        def holding(kind: str) -> list[int]:
            return [position for position, column in self._columns.items() if kind_of(column, declared) == kind]

        try:
            flag = "--decimal"
            number = table.number_reader(*holding("number"), mark=options.decimal)
            flag = "--date-order"
            day = table.date_reader(*holding("date"), order=options.date_order)
        except Unreadable as doubt:
            raise Unreadable(f"{doubt}; {flag} settles it") from None
        self._cells = CellReader(declared, number, day)

    def notes(self) -> list[str]:
        headings = self.table.headings.cells
        used = [f"{quoted(headings[position])} as {column}" for position, column in self._columns.items()]
        unused = [quoted(each) for position, each in enumerate(headings) if each and position not in self._columns]
        return [f"read {', '.join(used)}", *([f"left out the columns {', '.join(unused)}"] if unused else [])]

    def is_total(self, row: Row) -> bool:
        starts = plain(next(filter(None, row.cells))).startswith(("total", "grand total", "subtotal", "count"))
        return starts and not any(char.isalpha() for char in self.table.cell(row, "tariff"))

    def event(self, row: Row) -> Account:
        """Raises `Refused`."""
        if len(row.cells) > len(self.table.headings.cells):
            raise Refused("invalid", "it has more cells than there are headings; put quotes around a cell with commas")
        fields: dict[str, Any] = {"type": "account"} | ({"from": self._options.start} if self._options.start else {})
        for position, column in self._columns.items():
            if not (cell := row.cell(position)):
                continue
            try:
                value = self._cells.value(column, cell)
            except BadRow as fault:
                raise Refused("invalid", f"{column.entry or column.field}: {fault.reason} ({quoted(cell)})") from None
            if column.entry or isinstance(value, dict):
                fields.setdefault(column.field, {}).update({column.entry: value} if column.entry else value)
            else:
                fields[column.field] = value
        if "tariff" in fields:
            if "/" not in fields["tariff"] and not self._options.utility:
                raise Refused("invalid", f"the tariff {quoted(fields['tariff'])} names no utility; give --utility ID")
            fields["tariff"] = self._id(fields["tariff"], self._options.utility)
            fields["riders"] = [self._id(each, utility_of(fields["tariff"])) for each in fields.get("riders", ())]
        event = parse(msgspec.json.encode(fields))
        assert isinstance(event, Account)
        return event

    def _id(self, typed: str, utility: str | None) -> str:
        whole = typed if "/" in typed else f"{utility}/{typed}"
        return self._ids.get(whole.lower(), whole)
