"""Which events a tariff can make use of, so that a misspelt name is refused and not ignored."""

from tariffs.schema.charges.basic import Percent
from tariffs.schema.charges.unmetered import Fees
from tariffs.schema.tariff import Tariff
from tariffs.schema.values import FromAdjustment
from tariffs.schema.walk import walk

Subject = tuple[str, str]
"""An event type and a name."""

PROTECTIONS: frozenset[Subject] = frozenset({("hold", ""), ("forecast", "")})
"""They change no bill."""
FAST_METER = "meter_fast"
"""An episode that every metered tariff takes: its value is the share by which the meter recorded too much."""

_EVENT_OF_FIELD = {
    "adjustment": "adjustment",
    "market": "market_prices",
    "called": "called_day",
    "measurement": "measurement",
}


def subjects(tariff: Tariff) -> frozenset[Subject]:
    found = {("episode", name) for name in (tariff.estimation.faults if tariff.estimation else ())}
    found.add(("rerate", tariff.id))
    if tariff.metered:
        found.add(("episode", FAST_METER))
    if any(version.prepaid for version in tariff.versions):
        found |= PROTECTIONS
    for _, part in walk(tariff.versions):
        if isinstance(part, Fees):
            found |= {("fee", name) for name in part.items}
        for field, name in part:
            event = "episode" if field.endswith("episode") else _EVENT_OF_FIELD.get(field)
            if event and isinstance(name, str):
                found.add((event, name))
    return frozenset(found)


def tax_rates(tariff: Tariff) -> set[str]:
    """The adjustments that are a tax, as a fraction of the bill."""
    return {
        charge.rate.adjustment
        for version in tariff.versions
        for charge in version.charges
        if isinstance(charge, Percent) and charge.is_tax and isinstance(charge.rate, FromAdjustment)
    }
