"""Whether a schedule's prices have the unbundled components that a rider takes out of them."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from functools import lru_cache

from tariffs.schema.base import under
from tariffs.schema.charges.basic import DemandCharge, Energy
from tariffs.schema.charges.supply import ComponentCredit, OwnGeneration
from tariffs.schema.tariff import Tariff, Version
from tariffs.schema.values import BySeason, Cases, Price, Steps, Value


@lru_cache(maxsize=4096)
def lacking_components(rider: Tariff, rider_from: date, schedule: Tariff, schedule_from: date) -> tuple[str, ...]:
    """Of the two versions with these starts. A rider may name components that only some of its schedules have.

    So a price lacks one if it is an energy price with none of them, or if it had that one in an earlier version.
    """
    own, version = rider.version_on(rider_from), schedule.version_on(schedule_from)
    named, codes, absent = _named_by(own), [], set[str]()
    for charge in version.charges if named else ():
        if not isinstance(charge, Energy | DemandCharge) or under(charge.code, own.replaces):
            continue
        prices = _components_by_price(charge)
        earlier = [
            _components_by_price(each)
            for old in schedule.versions
            for each in old.charges
            if old.from_ < version.from_ and each.code == charge.code and isinstance(each, Energy | DemandCharge)
        ]
        had = {name for old in earlier for name in named if old and all(name in price for price in old)}
        lacking = {name for name in had if any(name not in price for price in prices)}
        is_use = isinstance(charge, Energy) and charge.of != "received" and charge.stage in (None, "schedule")
        if not lacking and is_use and any(named.isdisjoint(price) for price in prices):
            lacking = named
        if lacking:
            codes.append(charge.code)
            absent |= lacking
    if not codes:
        return ()
    return (
        f"{rider.id} takes the component {' or '.join(sorted(absent))} out of {', '.join(codes)}, and {schedule.id} "
        f"from {version.from_} lacks it; give the price's components, with 0 for one that is gone",
    )


def _named_by(version: Version) -> set[str]:
    named = set(version.removes_components)
    for charge in version.charges:
        if isinstance(charge, ComponentCredit | OwnGeneration):
            named.update(charge.components if isinstance(charge, ComponentCredit) else charge.without)
    return named


def _components_by_price(charge: Energy | DemandCharge) -> list[set[str]]:
    return [components for rate in charge.rates for components in _components(rate)]


def _components(value: Value) -> Iterator[set[str]]:
    """Those of each printed price. A discount, or a price that an account or an event gives, is not unbundled."""
    match value:
        case Price() if value.total > 0:
            yield set(value.components)
        case Decimal() if value > 0:
            yield set()
        case BySeason():
            yield from (each for inner in value.by_season.values() for each in _components(inner))
        case Cases():
            yield from (each for inner in value.cases.values() for each in _components(inner))
        case Steps():
            yield from (each for step in value.steps for each in _components(step.value))
