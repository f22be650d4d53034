"""Bills one meter file on each plan of a utility that it can have, and ranks them."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date

from pydantic import JsonValue

from rating.analysis.bills import bill_readings, opening_event
from rating.analysis.gaps import stand_ins
from rating.basics.cycles import cycle_of
from rating.basics.money import exact
from rating.basics.refusal import Refused
from rating.events.account import Account, Close
from rating.events.outputs import Bill
from rating.events.parse import MeterEvent
from rating.plans.coverage import Coverage
from rating.plans.load import Load
from rating.plans.ranking import LACKS_A_FIGURE, Comparison, Question, plans_of, rank
from tariffs import Catalog
from tariffs.schema.tariff import Tariff


@exact
def compare(catalog: Catalog, readings: Sequence[MeterEvent], question: Question) -> Comparison:
    """Raises `Refused` if there is too little meter data, or an event would change the plan."""
    if any(isinstance(event, Account | Close) for event in question.events):
        raise Refused("invalid", "the events cannot set or close the account: a comparison puts it on each plan")
    load = Load.of(readings, plans_of(catalog, question)[0].zone, question.cycle_day)
    filled = replace(load, coverage=Coverage())
    readings = list(filled.coverage.watch([*readings, *stand_ins(readings, load)]))

    def bills_on(schedule: Tariff, riders: list[str], attributes: dict[str, JsonValue]) -> list[Bill]:
        # A new cycle day prorates the last part cycle. So would a move-out, but that settles annual minimums early.
        cut = opening_event(
            readings[0].account_id, schedule, load.end, cycle_day=load.end.day, riders=riders, attributes=attributes
        )
        part_cycle = cycle_of(load.end, question.cycle_day).start != load.end
        bills = bill_readings(
            catalog,
            schedule.id,
            readings,
            riders=riders,
            attributes=attributes,
            cycle_day=question.cycle_day,
            start=load.start,
            events=[*question.events, *([cut] if part_cycle else [])],
        )
        for bill in bills:
            start, end = map(date.fromisoformat, (bill["period_start"], bill["period_end"]))
            if start < load.end and bill["status"] != "final" and not filled.missing(start, end):
                raise Refused("bad_terms", " ".join([LACKS_A_FIGURE, *bill["notices"]]))
        return bills

    return rank(catalog, load, question, bills_on)
