"""A tariff as a rate sheet."""

import re
from calendar import month_abbr
from collections.abc import Iterator

from rich.console import RenderableType
from rich.table import Table
from rich.text import Text

from tallywatt.reports.hours_chart import hours_chart
from tallywatt.reports.price_rows import Label, is_term, phrase, price_rows, stated
from tallywatt.reports.style import bullets, day, plain, table, words
from tariffs.references import attributes_used
from tariffs.schema.charges.base import Charge
from tariffs.schema.charges.basic import Block, Capped, DemandCharge, Energy, EnergyBlock, Fixed, Percent
from tariffs.schema.tariff import Tariff, Version
from tariffs.schema.values import BySeason
from tariffs.schema.walk import walk

_MOST_SEASON_COLUMNS = 4
# Words in the price columns would squeeze the rest, so they follow the label instead.
_NUMBER = re.compile(r"[-\d,.]*")
_SHOWN_APART = {"from_", "from_cycle", "until", "source", "seasons", "calendar", "demands", "charges"}


def rate_sheet(tariff: Tariff, utility: str, riders: list[str], components: bool) -> Iterator[RenderableType]:
    yield plain(f"{tariff.id}: {tariff.name}", "bold")
    yield plain(f"{utility}; {'' if tariff.metered else 'unmetered '}{tariff.kind}; times are {tariff.timezone}")
    facts = {
        "Withdrawn": tariff.withdrawn,
        "Availability": "; ".join(f"{words(name)}: {phrase(to)}" for name, to in stated(tariff.availability).items()),
        "Applies to": ", ".join(tariff.applies_to),
        "May be added to": ", ".join(tariff.added_to),
        "Riders": ", ".join(riders),
        "Not with": ", ".join(tariff.excludes),
    }
    yield from (plain(f"{name}: {fact}") for name, fact in facts.items() if fact)
    for version in tariff.versions:
        yield from _version(version, components)
    yield from bullets("Account attributes", [_attribute(tariff, name) for name in attributes_used(tariff)])
    yield from bullets("Requirements", [requirement.reason for requirement in tariff.requires])
    yield from bullets("Interpretations", tariff.interpretations)
    yield from bullets("Not modelled", tariff.not_modelled)


def _version(version: Version, components: bool) -> Iterator[RenderableType]:
    until = f" until {day(version.until)}" if version.until else ""
    since = f"the {version.from_:%B %Y} cycle" if version.from_cycle else day(version.from_)
    yield from ("", plain(f"Prices from {since}{until} ({version.source})", "bold"))
    if version.charges:
        yield _prices(version, components)
    if seasons := version.seasons:
        months = [f"{words(name)}: {', '.join(month_abbr[n] for n in ns)}" for name, ns in seasons.months.items()]
        yield from bullets(f"Seasons, by {'billing cycle' if seasons.follow == 'cycle' else 'date'}", months)
    demands = [f"{name}: {phrase(demand) or 'the highest kW'}" for name, demand in version.demands.items()]
    yield from bullets("Billing demands", demands)
    rules = {name: value for name, value in stated(version).items() if name not in _SHOWN_APART}
    yield from bullets("Rules", [f"{words(name)}: {phrase(value) or 'yes'}" for name, value in rules.items()])
    if version.calendar:
        yield from ("", plain("Time of use", "bold"), *hours_chart(version.calendar))


def _prices(version: Version, components: bool) -> Table:
    named = {name: 0 for _, part in walk(version.charges) if isinstance(part, BySeason) for name in part.by_season}
    seasons: list[str | None] = [*named] if 0 < len(named) <= _MOST_SEASON_COLUMNS else [None]
    grid = table("Charge", figures=tuple(words(season or "price").capitalize() for season in seasons))
    for charge in version.charges:
        rows: dict[Label, dict[str | None, str]] = {(): {}}
        for season in seasons:
            if not (season and charge.when.seasons) or season in charge.when.seasons:
                for label, text in _figures(charge, season, components):
                    rows.setdefault(label, {})[season] = text
        for label, cells in rows.items():
            heading = plain(f"  {', '.join(label)}") if label else _heading(charge, version)
            if all(_NUMBER.fullmatch(text) for text in cells.values()):
                grid.add_row(heading, *(cells.get(season, "") for season in seasons))
            elif len(set(cells.values())) == 1:
                grid.add_row(heading + plain(f": {next(iter(cells.values()))}"))
            else:
                grid.add_row(heading + plain(f": {phrase(cells)}"))
    return grid


def _figures(charge: Charge, season: str | None, components: bool) -> Iterator[tuple[Label, str]]:
    for name, value in stated(charge).items():
        if name == "blocks" and isinstance(charge, Energy | DemandCharge):
            for number, block in enumerate(charge.blocks):
                yield from price_rows(block.rate, season, components, (_block(block, number),))
        elif name != "when" and not is_term(value):
            yield from price_rows(value, season, components, () if name in ("rate", "items") else (words(name),))


def _block(block: Block, number: int) -> str:
    if block.size is None:
        return "the rest"
    size = f"{'next' if number else 'first'} {phrase(block.size)}"
    if isinstance(block, EnergyBlock):
        return (
            f"{size} kWh{f' per unit of demand {block.per_demand}' * bool(block.per_demand)}{' a day' * block.per_day}"
        )
    return size


def _heading(charge: Charge, version: Version) -> Text:
    unit, told = _unit(charge, version)
    terms = {
        words(name): value
        for name, value in stated(charge).items()
        if is_term(value) and name not in Charge.model_fields and name not in told
    }
    when = {name: test for name, test in stated(charge.when).items() if name != "attributes"} | charge.when.attributes
    details = [unit, *(f"{name}: {phrase(value)}" for name, value in terms.items()), when and f"if {phrase(when)}"]
    return Text.assemble(plain(charge.description), plain(f" ({'; '.join(str(d) for d in details if d)})", "dim"))


def _unit(charge: Charge, version: Version) -> tuple[str, tuple[str, ...]]:
    """What a price is for, and the fields that this has told of. Rare kinds go by their name."""
    match charge:
        case Fixed():
            return f"$/{f'{charge.unit}-' if charge.unit else ''}{charge.per}", ("per", "unit")
        case Energy() | Capped():
            return "$/kWh", ()
        case DemandCharge() if charge.demand in version.demands:
            return f"$/{version.demands[charge.demand].unit}", ()
        case Percent():
            return "fraction of earlier lines", ()
        case DemandCharge():
            return "$/kW", ()
    return words(charge.kind), ()


def _attribute(tariff: Tariff, name: str) -> str:
    attribute = tariff.attributes[name]
    default = "no default" if attribute.default is None else f"default: {phrase(attribute.default) or 'none'}"
    return f"{name} ({', '.join(attribute.choices) or attribute.type}; {default}): {attribute.description}"
