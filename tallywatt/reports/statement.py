"""Bills as a member reads them, and as rows of a spreadsheet."""

from collections.abc import Iterator
from datetime import date, datetime
from decimal import Decimal
from zoneinfo import ZoneInfo

from rich.console import RenderableType
from rich.table import Table

from rating.basics.cycles import HOUR, cycle_of, local_time
from rating.events.outputs import Bill
from rating.plans.coverage import Coverage
from tallywatt.reports.spreadsheet import Row
from tallywatt.reports.style import bullets, day, days, dollars, figure, plain, table, words
from tariffs.schema.tariff import Tariff


def part_cycle_notes(bill: Bill, coverage: Coverage, zone: ZoneInfo, cycle_day: int) -> list[str]:
    """How the edges and gaps of a meter file show on one bill."""
    first, last = _period(bill)
    start, end, cycle = local_time(first, zone), local_time(last, zone), cycle_of(first, cycle_day)
    notes = []
    if first != cycle.start and start <= coverage.start:
        notes.append(
            f"Part cycle: the meter data starts on {day(first)}, so monthly charges are prorated for "
            f"{(last - first).days} of the cycle's {cycle.days} days. --cycle-day sets the day on which cycles start."
        )
    if coverage.end < end:
        until = datetime.fromtimestamp(coverage.end, zone)
        notes.append(
            f"Part cycle: the meter data ends on {day(until)} at {until:%H:%M}. "
            "The total is what the cycle costs if no more energy is used."
        )
    if missing := coverage.missing(start, min(end, coverage.end)):
        notes.append(f"The file has no data for {figure(Decimal(missing) / HOUR, 2)} h of this period.")
    return notes


def statement(
    bills: list[Bill], tariffs: list[Tariff], utility: str, notes: list[list[str]]
) -> Iterator[RenderableType]:
    """`tariffs` is the schedule and its riders, and `notes` has a list for each bill."""
    yield plain(utility, "bold")
    yield from (plain(f"{'Rider' if n else 'Plan'}: {tariff.name} ({tariff.id})") for n, tariff in enumerate(tariffs))
    yield plain(f"Meter: {bills[0]['account_id']}")
    on_all = [notice for notice in bills[0]["notices"] if all(notice in bill["notices"] for bill in bills)]
    for bill, own in zip(bills, notes, strict=True):
        start, end = _period(bill)
        yield ""
        yield plain(f"{days(start, end)}{'' if bill['status'] == 'final' else ' (not final)'}", "bold")
        yield from map(plain, _determinants(bill))
        yield _charges(bill)
        yield from bullets("Notes", [*own, *(notice for notice in bill["notices"] if notice not in on_all)])
    if len(bills) > 1:
        yield from ("", plain("Summary", "bold"), _summary(bills))
    versions = dict.fromkeys(version.replace("@", " from ") for bill in bills for version in bill["tariff_versions"])
    yield from bullets("About these prices", [f"Priced by {', '.join(versions)}.", *on_all])


def rows(bills: list[Bill]) -> Iterator[Row]:
    """One row a line and no total rows, so that the amounts can be summed."""
    names = sorted({name for bill in bills for line in bill["lines"] for name in line.get("components", ())})
    yield [
        *("account_id", "tariff", "period_start", "period_end", "status"),
        *("code", "description", "quantity", "unit", "rate", "amount", "source"),
        *(f"rate.{name}" for name in names),
    ]
    for bill in bills:
        for line in bill["lines"]:
            components = line.get("components", {})
            yield [
                *(bill["account_id"], bill["tariff"], bill["period_start"], bill["period_end"], bill["status"]),
                *(line["code"], line["description"], Decimal(line["quantity"]), line["unit"]),
                *(Decimal(line["rate"]), Decimal(line["amount"]), line["source"]),
                *(Decimal(components[name]) if name in components else None for name in names),
            ]


def _period(bill: Bill) -> tuple[date, date]:
    return date.fromisoformat(bill["period_start"]), date.fromisoformat(bill["period_end"])


def _determinants(bill: Bill) -> Iterator[str]:
    periods = [f"{words(name)} {figure(kwh)}" for name, kwh in bill["kwh_by_period"].items() if Decimal(kwh)]
    split = f" ({'; '.join(periods)})" if periods and len(bill["kwh_by_period"]) > 1 else ""
    yield f"Energy used: {figure(bill['kwh'])} kWh{split}"
    if "kwh_received" in bill:
        yield f"Energy exported: {figure(bill['kwh_received'])} kWh"
    if "peak" in bill and any(line["unit"] in ("kW", "kVA") for line in bill["lines"]):
        at = datetime.fromisoformat(bill["peak"]["at"])
        yield f"Highest demand: {figure(bill['peak']['kw'])} kW, on {day(at)} at {at:%H:%M}"
    if "carried" in bill:
        # A ratchet's memory is the engine's working, and no credit.
        kept = {name: amount for name, amount in bill["carried"].items() if not name.startswith("ratchet.")}
        yield from (f"Carried forward, {words(name.replace('.', ' '))}: {figure(kept[name])}" for name in kept)


def _charges(bill: Bill) -> Table:
    grid = table("Charge", figures=("Quantity", "Rate", "Amount"))
    for line in bill["lines"]:
        if line["unit"] == "$":
            quantity, rate = dollars(f"{Decimal(line['quantity']):.2f}"), f"{figure(Decimal(line['rate']) * 100)}%"
        elif line["unit"] == "period":
            quantity = rate = ""
        else:
            quantity, rate = f"{figure(line['quantity'])} {line['unit']}", dollars(line["rate"])
        grid.add_row(plain(line["description"]), plain(quantity), rate, dollars(line["amount"]))
        for name, part in line.get("components", {}).items():
            grid.add_row(f"  {words(name)}", "", dollars(part), "", style="dim")
    grid.add_row("Total" if bill["status"] == "final" else "Total so far", "", "", dollars(bill["total"]), style="bold")
    return grid


def _summary(bills: list[Bill]) -> Table:
    grid = table("Period", "", figures=("kWh", "Total"))
    for bill in bills:
        mark = "" if bill["status"] == "final" else "not final"
        grid.add_row(days(*_period(bill)), mark, f"{Decimal(bill['kwh']):,.3f}", dollars(bill["total"]))
    kwh, total = sum(Decimal(bill["kwh"]) for bill in bills), sum((Decimal(bill["total"]) for bill in bills), Decimal())
    grid.add_row(f"{len(bills)} bills", "", f"{kwh:,.3f}", dollars(total), style="bold")
    return grid
