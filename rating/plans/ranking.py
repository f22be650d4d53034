"""Ranks the plans of a utility that one load can have, by what each bills."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal

from pydantic import JsonValue
from pydantic_core import to_jsonable_python

from rating.basics.money import NO_MONEY, cents
from rating.basics.refusal import Refused
from rating.events.outputs import Bill
from rating.events.parse import InputEvent
from rating.plans.eligibility import Obstacle, likely_customer, obstacle
from rating.plans.load import Load
from tariffs import Catalog
from tariffs.references import attributes_used
from tariffs.schema.availability import Customer
from tariffs.schema.tariff import Tariff

LACKS_A_FIGURE = "its bills lack a figure that an event must give."
Biller = Callable[[Tariff, list[str], dict[str, JsonValue]], list[Bill]]
"""Bills the load on a schedule, with these riders and attributes. Raises `Refused`."""


@dataclass(frozen=True)
class Question:
    utility: str
    customer: Customer | None = None
    """Left out: judged from the size of the load."""
    include: Sequence[str] = ()
    """Schedules to rank whatever their availability says."""
    riders: Sequence[str] = ()
    """Added to each plan that they apply to."""
    attributes: Mapping[str, JsonValue] = field(default_factory=dict)
    cycle_day: int = 1
    events: Sequence[InputEvent] = ()


@dataclass(frozen=True)
class Offer:
    schedule: Tariff
    riders: list[Tariff]
    assumed: dict[str, JsonValue]
    """The typical attributes that were taken because none was given."""
    condition: str | None
    bills: list[Bill]
    total: Decimal
    yearly: Decimal


@dataclass(frozen=True)
class Comparison:
    load: Load
    customer: Customer
    offers: list[Offer]
    """The cheapest first."""
    left_out: list[tuple[Tariff, Obstacle]]


def plans_of(catalog: Catalog, question: Question) -> list[Tariff]:
    ids = dict.fromkeys([*catalog.ids(question.utility), *question.include])
    if not (schedules := [tariff for tariff in map(catalog.get, ids) if tariff.kind == "schedule"]):
        raise Refused("unknown_tariff", f"{question.utility} has no schedules")
    return schedules


def rank(catalog: Catalog, load: Load, question: Question, bills_on: Biller) -> Comparison:
    schedules = plans_of(catalog, question)
    customer = question.customer or likely_customer(load, schedules)
    offers, left_out = [], []
    for schedule in schedules:
        if schedule.withdrawn:
            outcome: Offer | Obstacle = Obstacle(f"withdrawn: {schedule.withdrawn}")
        elif not schedule.metered:
            outcome = Obstacle("for unmetered service")
        elif schedule.id not in question.include and (found := obstacle(schedule, load, customer)):
            outcome = found
        else:
            riders = _riders(catalog, question, load, customer, schedule)
            outcome = _offer(bills_on, question, load, schedule, riders)
        if isinstance(outcome, Offer):
            offers.append(outcome)
        else:
            left_out.append((schedule, outcome))
    return Comparison(load, customer, sorted(offers, key=lambda offer: offer.total), left_out)


def _riders(catalog: Catalog, question: Question, load: Load, customer: Customer, schedule: Tariff) -> list[Tariff]:
    """Those asked for and, unless one of them does it, an open rider that credits the load's exports."""

    def fitting(ids: Sequence[str]) -> Iterator[Tariff]:
        return (rider for rider in map(catalog.get, ids) if schedule.id in rider.applies_to)

    riders = list(fitting(question.riders))
    if not any(rider.availability.generation == "required" for rider in riders):
        for rider in fitting(catalog.ids(schedule.utility)):
            rules = rider.availability
            if rules.generation == "required" and not rules.condition and not obstacle(rider, load, customer):
                return [*riders, rider]
    return riders


def _offer(
    bills_on: Biller, question: Question, load: Load, schedule: Tariff, riders: list[Tariff]
) -> Offer | Obstacle:
    unknown = {
        name: attribute
        for tariff in (*riders, schedule)
        for name in attributes_used(tariff)
        if name not in question.attributes and (attribute := tariff.attributes[name]).default is None
    }
    assumed = {name: to_jsonable_python(each.typical) for name, each in unknown.items() if each.typical is not None}
    try:
        bills = bills_on(schedule, [rider.id for rider in riders], {**assumed, **question.attributes})
    except Refused as refusal:
        needed = next((name for name in unknown if f"attribute {name} is required" in refusal.reason), None)
        return Obstacle(refusal.reason.removeprefix(f"{schedule.id}: "), attribute=needed)
    days = [(first.isoformat(), last.isoformat()) for first, last in load.cycles]
    bills = [bill for bill in bills if any(first <= bill["period_start"] < last for first, last in days)]
    total = sum((Decimal(bill["total"]) for bill in bills), NO_MONEY)
    condition = None if schedule.id in question.include else schedule.availability.condition
    return Offer(schedule, riders, assumed, condition, bills, total, cents(load.yearly(total)))
