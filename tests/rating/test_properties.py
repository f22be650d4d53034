"""Seeded properties of the whole engine."""

import random
from datetime import datetime, timedelta
from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from rating import Engine
from rating.basics.store import MemoryStore
from tests.support.scenario import Scenario, account, reading
from tests.support.tariff_files import EVERYTHING, catalog_of

seeded = settings(derandomize=True, database=None, deadline=None, max_examples=20)
# Each starts two days before the end of a cycle; two of them run on through a change of daylight saving.
STARTS = ["2024-03-08T00:00-07:00", "2024-11-01T00:00-06:00", "2024-10-30T00:00-06:00"]
DAYS = 4


@pytest.fixture(scope="module", params=["kW", "kVA"])
def catalog(request, tmp_path_factory):
    return catalog_of(tmp_path_factory.mktemp("tariffs"), EVERYTHING.format(zone="America/Denver", unit=request.param))


@st.composite
def histories(draw):
    """An account event, and its true intervals as (start, minutes, kwh, received, kvarh)."""
    rng = random.Random(draw(st.integers(0, 2**32)))
    time = datetime.fromisoformat(draw(st.sampled_from(STARTS)))
    opening = account("test/everything", time.date(), cycle_day=(time + timedelta(2)).day)
    intervals = []
    for minutes in draw(st.lists(st.sampled_from([5, 15, 15, 30, 60]), min_size=DAYS, max_size=DAYS)):
        for _ in range(1440 // minutes):
            micro = rng.randrange(10 ** rng.choice([1, 5, 6, 10])), rng.randrange(10**6), rng.randrange(-(10**6), 10**6)
            intervals.append((time, minutes, *(Decimal(value) / 10**6 for value in micro)))
            time += timedelta(minutes=minutes)
    return opening, intervals, rng


def cut(intervals, rng, sizes, **fields):
    messages, index = [], 0
    while index < len(intervals):
        start, minutes = intervals[index][:2]
        chunk = intervals[index : index + rng.choice(sizes)]
        chunk = chunk[: next((n for n, interval in enumerate(chunk) if interval[1] != minutes), len(chunk))]
        kwh, received, kvarh = (list(channel) for channel in list(zip(*chunk, strict=True))[2:])
        messages.append(reading(start, kwh, minutes, kwh_received=received, kvarh=kvarh, **fields))
        index += len(chunk)
    return messages


def standing(scenario):
    """The projection is refreshed once a day, so it alone depends on how the data was cut."""
    return {
        start: bill | {"revision": 0, "projected_total": "", "projected_low": "", "projected_high": ""}
        for start, bill in scenario.bills().items()
    }


@seeded
@given(histories())
def test_any_order_repetition_or_cutting_gives_the_same_bills(catalog, history):
    opening, intervals, rng = history
    clean = Scenario(opening, *cut(intervals, rng, [1, 1, 2, 3, 8, 24, 96], version=2), catalog=catalog)
    wrong = [(start, minutes, kwh + 7, received, kvarh) for start, minutes, kwh, received, kvarh in intervals]
    events = [
        *[opening] * 2,
        *cut(intervals, rng, [7, 50, 500], version=2),
        *rng.sample(cut(intervals, rng, [1, 13], version=2), 5),
        *rng.sample(cut(wrong, rng, [3, 20]), 5),
        *rng.sample(cut(wrong, rng, [3, 20], quality="estimated", version=3), 5),
    ]
    rng.shuffle(events)
    assert standing(Scenario(*events, catalog=catalog)) == standing(clean)


@seeded
@given(histories())
def test_state_survives_being_stored_and_loaded_at_any_point(catalog, history):
    opening, intervals, rng = history
    events = [opening, *cut(intervals, rng, [1, 5, 30])]
    events.insert(rng.randrange(len(events)), events.pop(0))
    store = MemoryStore()
    restarted = Scenario(catalog=catalog, store=store)
    for event in events:
        restarted.engine = Engine(catalog, store := MemoryStore(store))
        restarted.send(event)
    assert restarted.outputs == Scenario(*events, catalog=catalog).outputs
    assert restarted.engine.view("A").latest_bill() == restarted.bill(max(restarted.bills()))


@seeded
@given(histories())
def test_lines_add_up_and_energy_is_conserved(catalog, history):
    opening, intervals, rng = history
    scenario = Scenario(opening, *cut(intervals, rng, [1, 4, 96]), catalog=catalog)
    for bill in scenario.of_type("bill"):
        assert sum(Decimal(line["amount"]) for line in bill["lines"]) == Decimal(bill["total"])
        for line in bill["lines"]:
            assert abs(Decimal(line["quantity"]) * Decimal(line["rate"]) - Decimal(line["amount"])) < Decimal("0.00501")
    bills = scenario.bills().values()
    assert sum(Decimal(kwh) for bill in bills for kwh in bill["kwh_by_period"].values()) == sum(i[2] for i in intervals)
    assert sum(Decimal(bill["kwh_received"]) for bill in bills) == sum(interval[3] for interval in intervals)
