"""Changing the determinants by difference gives what measuring the period again from the ledger does."""

import random
from datetime import timedelta
from decimal import Decimal
from itertools import accumulate

import pytest

from rating.engine import meter_events, steps
from tests.rating.determinants.test_tallies import CLAUSES
from tests.support.meters import read, to_review
from tests.support.prepaid import payment
from tests.support.scenario import Scenario, account, instant, reading, tick
from tests.support.tariff_files import FLAT, catalog_of

START = "2024-06-28"
PLANS = [
    ("ssvec/RT", {}),
    ("ssvec/RPS", {}),
    ("ssvec/P", {}),
    ("ssvec/GS", {}),
    ("srp/E-27", {"service_amps": 200}),
    ("srp/E-15", {"service_amps": 200}),
    ("irrigation-no4/standard", {"transformer_kva": 50}),
    ("test/tallies", {}),
]


@pytest.fixture(scope="module")
def catalog(tmp_path_factory):
    text = FLAT.replace("test/flat", "test/tallies") + CLAUSES
    reactive = "demands: {reactive: {unit: kvar}}\n        charges:"
    return catalog_of(tmp_path_factory.mktemp("tariffs"), text.replace("charges:", reactive))


def traffic(rng, kind):
    """Five days over the turn of a cycle, as a head-end sends them, with a few faults."""
    minutes, size = rng.choice([5, 15, 15, 60]), rng.choice([1, 1, 30, 300])
    count, exports, reactive = 5 * 1440 // minutes, rng.random() < 0.4, rng.random() < 0.4
    used = [Decimal(rng.choice([0, 500, rng.randrange(900)]) * size * minutes // 15) / 1000 for _ in range(count)]
    sent = [Decimal(rng.randrange(300) * exports) / 1000 for _ in range(count)]
    dials = [[0, *accumulate(flow)] for flow in (used, sent)]
    every = (60 if "registers" in kind else rng.choice([360, 1440])) // minutes
    demand, timed = rng.random() < 0.4, []

    def at(index):
        return instant(START) + timedelta(minutes=index * minutes)

    def block(first, last, **fields):
        fields |= {"kwh_received": sent[first:last]} if exports else {}
        fields |= {"kvarh": [kwh / 2 for kwh in used[first:last]]} if reactive else {}
        return reading(at(first), fields.pop("kwh", used[first:last]), minutes, **fields)

    def is_on_peak(index):
        return at(index).weekday() < 5 and 14 <= at(index).hour < 20

    on_peak = [0, *accumulate(kwh * is_on_peak(index) for index, kwh in enumerate(used))]
    index = 0
    while index < count and "registers" not in kind:
        last, luck = min(count, index + rng.choice([1, 1, 4, 12, 24])), rng.random()
        first = max(0, index - 4) if luck < 0.1 else index
        if luck < 0.98:
            timed.append((last + (rng.randrange(1440 // minutes) if luck > 0.85 else 0), block(first, last)))
        if rng.random() < 0.1:
            wrong = used[index] * rng.choice([0, 2, Decimal("0.5")]) + rng.choice([0] * 12 + [15, 900])
            timed.append((last + rng.randrange(50), block(index, index + 1, kwh=[wrong], version=2)))
        index = last
    for index in range(0, count + 1, every) if kind != "intervals" else ():
        fields = {"kwh_received": dials[1][index]} if exports else {}
        fields |= {"kw": size * Decimal(rng.randrange(4000, 6000)) / 1000} if demand else {}
        if kind == "registers with dials":
            fields |= {"kwh_by_period": {"on_peak": on_peak[index], "off_peak": dials[0][index] - on_peak[index]}}
            fields |= {"kvarh": dials[0][index] / 2} if reactive else {}
            fields |= {"kw_by_period": {"on_peak": fields["kw"] * is_on_peak(index - 1)}} if demand and exports else {}
        dial = dials[0][index] + rng.choice([0] * 200 + [900, -5])
        timed.append((index + rng.choice([0] * 8 + [-2, 30]), read(at(index), 1000 + dial, digits=8, **fields)))
    timed += [(index, tick(at(index))) for index in range(0, count, 1440 // minutes)]
    return [event for _, event in sorted(timed, key=lambda pair: pair[0])]


def of_two_meters(rng):
    """Each has traffic of its own, and they report by turns. Now and then another meter's data strays in."""
    one, other = traffic(rng, rng.choice(["intervals", "intervals", "both"])), traffic(rng, "intervals")
    timed = [
        (index / len(events), event if event["type"] == "tick" else event | {"meter_id": meter})
        for meter, events in (("house", one), ("barn", other))
        for index, event in enumerate(events)
    ]
    if rng.random() < 0.3:
        timed.append((0.9, rng.choice(other) | rng.choice([{}, {"meter_id": "shed"}])))
    return [event for _, event in sorted(timed, key=lambda pair: pair[0])]


def seen_after_each(events, catalog):
    scenario, bills = Scenario(catalog=catalog), {}
    for event in events:
        for output in scenario.send(event):
            if output["type"] == "bill":
                bills[output["period_start"]] = {
                    name: value for name, value in output.items() if name != "revision" and "projected" not in name
                } | {"replaces": None}
        yield dict(bills), to_review(scenario)


@pytest.mark.parametrize("kind", ["intervals", "registers", "registers with dials", "both", "two meters"])
@pytest.mark.parametrize(("tariff", "attributes"), PLANS)
@pytest.mark.slow
def test_after_every_event(tariff, attributes, kind, catalog, monkeypatch, seed=0):
    terms = {"attributes": attributes} | ({"meters": ["house", "barn"]} if kind == "two meters" else {})
    opening = [account(tariff, START, **terms), *([payment(10**6, START)] if "RPS" in tariff else [])]
    if tariff == "test/tallies":
        prices = {"name": "hourly", "start": instant(START).isoformat(), "prices": [0.03, 0.05, 0.11] * 36}
        opening.append({"type": "market_prices", "utility": "test", **prices})
    rng = random.Random(f"{seed} {tariff} {kind}")
    events = [*opening, *(of_two_meters(rng) if kind == "two meters" else traffic(rng, kind))]
    by_difference = list(seen_after_each(events, catalog))
    for module in (steps, meter_events):
        monkeypatch.setattr(module, "running_tariff", lambda *_: None)
    for event, quick, measured in zip(events, by_difference, seen_after_each(events, catalog), strict=True):
        assert quick == measured, event


@pytest.mark.parametrize(
    "events",
    [
        [reading("2024-07-02T01:30", [1]), reading("2024-07-02T01:00", [2, 3])],
        [reading("2024-07-02T00:00", [0.25] * 8)],
        [reading("2024-07-01T12:00", [0.2], version=2)],
        [read("2024-07-02T01:00", 25), read("2024-07-02T03:00", 28), reading("2024-07-02T02:00", [1])],
        [reading("2024-07-02T01:00", [0.25] * (30 * 96 - 4))],
    ],
    ids=["a gap and its filling", "an overlap", "a correction", "registers", "the end of the cycle"],
)
def test_common_events_do_not_rate_the_account_again(events, monkeypatch):
    scenario = Scenario(account("ssvec/RT", "2024-07-01"), read(1, 0), reading("2024-07-01", [0.5, 0] + [0.25] * 98))
    for module in (steps, meter_events):
        monkeypatch.delattr(module, "rerate")
    assert scenario.send(*events)[-1]["type"] in ("bill", "alert")


def test_intervals_of_meters_that_add_up_do_not_rate_the_account_again(monkeypatch):
    first = [reading("2024-07-01", [1], meter_id=meter) for meter in ("house", "barn")]
    scenario = Scenario(account("ssvec/R", "2024-07-01", meters=["house", "barn"]), *first)
    monkeypatch.delattr(steps, "rerate")
    scenario.send(
        reading("2024-07-01T00:15", [0.5, 0.25], meter_id="house"),
        reading("2024-07-01T00:30", [0.125], meter_id="barn"),
        reading("2024-07-01T00:15", [0.75], meter_id="barn"),
        reading("2024-07-01T00:15", [0.625], meter_id="house", version=2),
    )
    assert scenario.bill("2024-07-01")["kwh"] == "3.75"


def test_hourly_reads_of_time_of_use_dials_do_not_rate_the_account_again(monkeypatch):
    def dials(hour):
        on_peak = min(max(hour - 14, 0), 6)
        by_period = {"on_peak": on_peak, "off_peak": hour - on_peak}
        return read(f"2024-07-01T{hour:02}:00", hour, kwh_by_period=by_period, kw_by_period={"on_peak": 2})

    scenario = Scenario(account("srp/E-26", "2024-07-01"), dials(0), dials(1))
    monkeypatch.delattr(meter_events, "rerate")
    scenario.send(*map(dials, range(2, 24)))
    assert scenario.bill("2024-07-01")["kwh_by_period"] == {"on_peak": "6", "off_peak": "17"}


def test_the_last_valid_reading_of_prepaid_meters_that_add_up_is_the_last_that_all_have_sent():
    def hourly(meter, hour, kwh):
        return reading(f"2024-07-01T{hour:02}:00", [kwh], 60, meter_id=meter)

    scenario = Scenario(account("ssvec/RPS", "2024-07-01", meters=["house", "barn"]), payment(50, "2024-07-01"))
    outputs = scenario.send(hourly("barn", 0, 1), *(hourly("house", hour, 24) for hour in range(23)))
    (order,) = (output for output in outputs if output.get("kind") == "disconnect")
    assert order["last_valid_reading"] == "2024-07-01T01:00:00-07:00"
