"""A study as tables of text, which the terminal and the HTML report both show, and as rows of a spreadsheet."""

from collections.abc import Iterator, Mapping
from datetime import date
from decimal import Decimal
from itertools import zip_longest

from rich.console import RenderableType

from rating.basics.money import cents, text
from tallywatt.meter_files.report import counted
from tallywatt.reports.spreadsheet import Row
from tallywatt.reports.style import Section, bullets, days, dollars, figure, plain, signed
from tallywatt.study.results import USE_LEVELS, AccountRow, Accounts, Amounts, Study, Sums

CSV_HEADINGS = ("account_id", "class", "plan", "cycles", "kwh", "before", "after", "change", "percent", "not_priced")
_AMOUNTS = ("Before", "After", "Change", "%")
_A_YEAR_AND_A_BIT = 14 * 31


def csv_row(row: AccountRow) -> Row:
    figures = row.cycles, Decimal(text(row.kwh)), row.before, row.after, row.change, row.percent
    return row.account_id, row.customer_class, row.plan, *figures, row.not_priced


def title(study: Study) -> str:
    changes = (f"a draft of {old}" if old == new else f"{new} for {old}" for old, new in study.replace.items())
    return f"Rate study: {', '.join(changes)}"


def subtitle(study: Study) -> str:
    accounts = f"{counted(study.accounts, 'account')}, {study.accounts_repriced:,} of them repriced"
    if not (study.period_start and study.period_end):
        return f"{accounts}; no final bills"
    return f"{accounts}; final bills from {days(*map(date.fromisoformat, (study.period_start, study.period_end)))}"


def percent(amounts: Amounts) -> str:
    return "" if amounts.percent is None or not amounts.change else f"{amounts.percent:+}%"


def _amounts(amounts: Amounts) -> tuple[str, ...]:
    return dollars(amounts.before), dollars(amounts.after), signed(amounts.change), percent(amounts)


def solved(study: Study) -> Iterator[Section]:
    if found := study.solved:
        rows: list[tuple[str, ...]] = [(x.tariff, x.code, dollars(x.was), dollars(x.rate)) for x in found.prices]
        miss = study.revenue_after - found.target
        outcome = f"{dollars(abs(miss))} {'over' if miss > 0 else 'under'}" if miss else "met exactly"
        heading = f"Prices for a revenue of {dollars(found.target)} ({outcome})"
        yield Section(heading, ("Tariff", "Charge"), ("Was", "Becomes"), rows)


def revenue_by(what: str, groups: Mapping[str, Sums]) -> Section:
    rows = [(name, f"{sums.accounts:,}", *_amounts(sums)) for name, sums in sorted(groups.items())]
    return Section(f"Revenue by {what.lower()}", (what,), ("Accounts", *_AMOUNTS), rows)


def charges(study: Study) -> list[tuple[str, Amounts]]:
    return sorted(study.by_charge.items(), key=lambda item: (-abs(item[1].change), -item[1].before, item[0]))


def by_charge(study: Study) -> Section:
    return Section("Revenue by charge", ("Charge",), _AMOUNTS, [(code, *_amounts(x)) for code, x in charges(study)])


def spread(study: Study) -> Section:
    shares = (
        (band, count, Decimal(100 * count) / study.accounts_repriced) for band, count in study.spread.items() if count
    )
    rows: list[tuple[str, ...]] = [(band, f"{count:,}", f"{share:.1f}%") for band, count, share in shares]
    return Section("How the change is spread", ("They pay",), ("Accounts", "Share"), rows)


def largest(study: Study) -> Iterator[Section]:
    for heading, accounts in (("Largest winners", study.winners), ("Largest losers", study.losers)):
        rows = [(row.account_id, figure(row.kwh, 1), *_amounts(row)) for row in accounts]
        yield Section(heading, ("Account",), ("kWh", *_AMOUNTS), rows)


def average_bills(levels: Mapping[str, Sums]) -> Iterator[tuple[str, Sums, Amounts]]:
    for level, above in zip_longest(USE_LEVELS, USE_LEVELS[1:]):
        if sums := levels.get(str(level)):
            average = Amounts(cents(sums.before / sums.cycles), cents(sums.after / sums.cycles))
            yield f"{level:,} to {above:,}" if above else f"over {level:,}", sums, average


def typical_bills(plan: str, levels: Mapping[str, Sums]) -> Section:
    rows = [
        (label, f"{sums.cycles:,}", f"{sums.kwh / sums.cycles:,.0f}", *_amounts(average))
        for label, sums, average in average_bills(levels)
    ]
    return Section(f"Typical bills on {plan}", ("kWh a cycle",), ("Bills", "Mean kWh", *_AMOUNTS), rows)


def notes(study: Study) -> list[str]:
    found = [f"Not priced, and counted as billed ({_who(x)}): {why}" for why, x in sorted(study.not_priced.items())]
    if len(study.partitions) < study.partition_count:
        found.append(f"This covers {len(study.partitions)} of {study.partition_count} partitions.")
    if not study.accounts_repriced and not study.not_priced:
        found.append(f"No account has a final bill on {' or '.join(study.replace)}.")
    for tariff, _, since in (each.partition("@") for each in study.versions_unused if study.accounts_repriced):
        found.append(f"No bill has the prices of {tariff} from {since}. To try a change on past use: `from: always`.")
    if study.period_start and study.period_end:
        span = date.fromisoformat(study.period_end) - date.fromisoformat(study.period_start)
        if span.days > _A_YEAR_AND_A_BIT:
            found.append("The bills span well over a year. --since leaves out older ones, as of closed accounts.")
    return found + [f"{notice} ({_who(accounts)})" for notice, accounts in sorted(study.notices.items())]


def _who(accounts: Accounts) -> str:
    more = accounts.count - len(accounts.examples)
    return ", ".join(accounts.examples) + (f" and {more:,} more" if more else "")


def page(study: Study) -> Iterator[RenderableType]:
    before, after, change, share = _amounts(study.revenue)
    yield from (plain(title(study), "bold"), plain(subtitle(study)), "")
    yield plain(f"Revenue: {before} before, {after} after, {change}{share and f' ({share})'}", "bold")
    typical = (typical_bills(*each) for each in sorted(study.typical_bills.items()))
    groups = revenue_by("Class", study.by_class), revenue_by("Plan", study.by_plan), by_charge(study)
    for section in (*solved(study), *groups, spread(study), *largest(study), *typical):
        yield from section.shown()
    yield from bullets("Notes", notes(study))
