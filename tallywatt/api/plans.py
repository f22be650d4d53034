"""`compare`."""

from collections.abc import Iterable, Mapping
from typing import get_args

from pydantic import JsonValue

from rating import Reading, Refused, Register
from rating.analysis import compare as analysis
from rating.events.parse import InputEvent
from rating.plans.answer import Comparison
from rating.plans.ranking import Question
from tallywatt.reports.comparison import ComparisonReport
from tariffs import Catalog
from tariffs.schema.availability import Customer


def compare(
    catalog: Catalog,
    utility: str,
    readings: Iterable[Reading | Register],
    *,
    current: str | None = None,
    customer: Customer | None = None,
    include: Iterable[str] = (),
    riders: Iterable[str] = (),
    attributes: Mapping[str, JsonValue] | None = None,
    cycle_day: int = 1,
    events: Iterable[InputEvent] = (),
) -> Comparison:
    """Bills one account's readings on each plan of a utility that it can have. The first of `plans` is the cheapest.

    Savings count from the `current` plan, or else from the dearest. `customer` is judged from the load unless given.
    `include` names plans to rank whatever their availability says. The rest are as for `bill_readings`.

    Raises `TariffError` for an unknown id, and `Refused` if no plan, or not the current one, can be priced.
    """
    if customer not in (None, *get_args(Customer)):
        raise Refused("invalid", f"customer must be one of {', '.join(get_args(Customer))}, not {customer!r}")
    if not 1 <= cycle_day <= 31:
        raise Refused("invalid", f"cycle_day must be from 1 to 31, not {cycle_day}")
    current = current and catalog.get(current).id
    question = Question(
        catalog.utility(utility),
        customer,
        include=[catalog.get(name).id for name in (*include, *([current] if current else []))],
        riders=[catalog.get(name).id for name in riders],
        attributes=attributes or {},
        cycle_day=cycle_day,
        events=list(events),
    )
    return comparison_report(catalog, list(readings), question, current).json()


def comparison_report(
    catalog: Catalog, readings: list[Reading | Register], question: Question, current: str | None
) -> ComparisonReport:
    report = ComparisonReport(analysis.compare(catalog, readings, question), question, current)
    priced = {offer.schedule.id for offer in report.offers}
    if not priced or (current and current not in priced):
        fault = f"{current} cannot be priced" if priced else "no plan can be ranked"
        raise Refused("bad_terms", "\n  ".join([fault, *report.left_out()]))
    return report
