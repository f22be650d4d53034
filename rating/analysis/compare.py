"""Bills one load on each plan of a utility that it can have, and ranks them."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from decimal import Decimal

from pydantic import JsonValue
from pydantic_core import to_jsonable_python

from rating.analysis.bills import bill_readings, opening_event
from rating.analysis.coverage import Coverage
from rating.analysis.eligibility import Obstacle, likely_customer, obstacle
from rating.analysis.gaps import stand_ins
from rating.analysis.load import Load
from rating.basics.cycles import cycle_of
from rating.basics.money import NO_MONEY, cents, exact
from rating.basics.refusal import Refused
from rating.events.account import Account, Close
from rating.events.outputs import Bill
from rating.events.parse import InputEvent, MeterEvent
from tariffs import Catalog
from tariffs.references import attributes_used
from tariffs.schema.availability import Customer
from tariffs.schema.tariff import Tariff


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


@exact
def compare(catalog: Catalog, readings: Sequence[MeterEvent], question: Question) -> Comparison:
    """Raises `Refused` if there is too little meter data, or an event would change the plan."""
    if any(isinstance(event, Account | Close) for event in question.events):
        raise Refused("invalid", "the events cannot set or close the account: a comparison puts it on each plan")
    schedules = plans_of(catalog, question)
    load = Load.of(readings, schedules[0].zone, question.cycle_day)
    customer = question.customer or likely_customer(load, schedules)
    filled = replace(load, coverage=Coverage())
    readings = list(filled.coverage.watch([*readings, *stand_ins(readings, load)]))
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
            outcome = _offer(catalog, readings, question, filled, schedule, riders)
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
    catalog: Catalog,
    readings: Sequence[MeterEvent],
    question: Question,
    load: Load,
    schedule: Tariff,
    riders: list[Tariff],
) -> Offer | Obstacle:
    unknown = {
        name: attribute
        for tariff in (*riders, schedule)
        for name in attributes_used(tariff)
        if name not in question.attributes and (attribute := tariff.attributes[name]).default is None
    }
    assumed = {name: to_jsonable_python(each.typical) for name, each in unknown.items() if each.typical is not None}
    rider_ids, attributes = [rider.id for rider in riders], {**assumed, **question.attributes}
    # A new cycle day prorates the last part cycle. So would a move-out, but that settles annual minimums early.
    cut = opening_event(
        readings[0].account_id, schedule, load.end, cycle_day=load.end.day, riders=rider_ids, attributes=attributes
    )
    part_cycle = cycle_of(load.end, question.cycle_day).start != load.end
    try:
        bills = bill_readings(
            catalog,
            schedule.id,
            readings,
            riders=rider_ids,
            attributes=attributes,
            cycle_day=question.cycle_day,
            start=load.start,
            events=[*question.events, *([cut] if part_cycle else [])],
        )
    except Refused as refusal:
        needed = next((name for name in unknown if f"attribute {name} is required" in refusal.reason), None)
        return Obstacle(refusal.reason.removeprefix(f"{schedule.id}: "), attribute=needed)
    days = [(first.isoformat(), last.isoformat()) for first, last in load.cycles]
    bills = [bill for bill in bills if any(first <= bill["period_start"] < last for first, last in days)]
    for bill in bills:
        dates = map(date.fromisoformat, (bill["period_start"], bill["period_end"]))
        if bill["status"] != "final" and not load.missing(*dates):
            return Obstacle(" ".join(["its bills lack a figure that an event must give.", *bill["notices"]]))
    total = sum((Decimal(bill["total"]) for bill in bills), NO_MONEY)
    condition = None if schedule.id in question.include else schedule.availability.condition
    return Offer(schedule, riders, assumed, condition, bills, total, cents(load.yearly(total)))
