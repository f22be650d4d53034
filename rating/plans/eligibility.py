"""Whether a load can have a tariff, by the tariff's `availability`."""

from decimal import Decimal
from itertools import groupby
from typing import NamedTuple

from rating.plans.load import Load
from tariffs.schema.availability import Customer
from tariffs.schema.tariff import Tariff

# More than nearly any house uses.
HOME_YEARLY_KWH = 60_000
HOME_KW = 30


class Obstacle(NamedTuple):
    """Why a plan is left out, and what the caller could say to bring it in."""

    reason: str
    customer: Customer | None = None
    attribute: str | None = None
    only_by_name: bool = False


def likely_customer(load: Load, offered: list[Tariff]) -> Customer:
    """By size alone, unless the utility serves only one class."""
    classes = {customer for tariff in offered for customer in tariff.availability.customers}
    if len(classes) == 1:
        return classes.pop()
    return "residential" if load.average_kw * 365 * 24 <= HOME_YEARLY_KWH and load.peak_kw <= HOME_KW else "business"


def obstacle(tariff: Tariff, load: Load, customer: Customer) -> Obstacle | None:
    rules = tariff.availability
    if rules.customers and customer not in rules.customers:
        return Obstacle(f"for {' and '.join(rules.customers)} customers", customer=rules.customers[0])
    if rules.closed:
        return Obstacle(f"closed to new customers: {rules.closed}", only_by_name=True)
    if rules.generation == "required" and not load.kwh_received:
        return Obstacle("for customers with their own generation, and this load exports nothing", only_by_name=True)
    if rules.generation == "forbidden" and load.kwh_received:
        return Obstacle("not for customers with their own generation, and this load exports", only_by_name=True)
    sizes = (
        ("demand", "kW", load.peak_kw, rules.min_kw, rules.max_kw),
        ("month", "kWh", max(load.monthly_kwh), rules.min_monthly_kwh, rules.max_monthly_kwh),
    )
    for what, unit, size, least, most in sizes:
        if bound := _bound_passed(size, least, most):
            reason = f"for a highest {what} of {bound} {unit}, and this load's is {size:,.1f} {unit}"
            return Obstacle(reason, only_by_name=True)
    if rules.consecutive_months and (least := rules.min_monthly_kwh):
        runs = [len(list(run)) for above, run in groupby(kwh > least for kwh in load.monthly_kwh) if above]
        if (longest := max(runs, default=0)) < rules.consecutive_months:
            months = f"{rules.consecutive_months} consecutive months above {least:,f} kWh"
            return Obstacle(f"for {months}, and this load shows {longest}", only_by_name=True)
    if rules.min_load_factor and load.average_kw < rules.min_load_factor * load.peak_kw:
        factors = f"{rules.min_load_factor:.0%}, and this load's is {load.average_kw / load.peak_kw:.1%}"
        return Obstacle(f"for a load factor of at least {factors}", only_by_name=True)
    return None


def _bound_passed(size: Decimal, least: Decimal | None, most: Decimal | None) -> str | None:
    if least is not None and size < least:
        return f"at least {least:,f}"
    return f"at most {most:,f}" if most is not None and size > most else None
