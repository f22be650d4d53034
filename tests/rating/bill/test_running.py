"""Changing the determinants by difference gives what measuring the period again from the ledger does."""

import random
from datetime import timedelta
from decimal import Decimal

import pytest

from rating.engine import meter_events, steps
from tests.rating.determinants.test_tallies import CLAUSES
from tests.support.meters import read, review, to_review
from tests.support.prepaid import payment
from tests.support.scenario import Scenario, account, instant, reading
from tests.support.tariff_files import FLAT, catalog_of
from tests.support.traffic import KINDS, START, traffic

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
    text = FLAT.replace("test/flat", "test/tallies\n    validation: {zero_days: 2}") + CLAUSES
    reactive = "demands: {reactive: {unit: kvar}}\n        charges:"
    return catalog_of(tmp_path_factory.mktemp("tariffs"), text.replace("charges:", reactive))


def never_rated_again(scenario, monkeypatch):
    for module in (steps, meter_events):
        monkeypatch.delattr(module, "rerate")
    return scenario


def decisions(scenario, decision):
    """On the first open item, if there is one."""
    ids = sorted(alert["alert_id"] for alert in scenario.engine.view("A").open_reviews())
    return [{"type": "review", "account_id": "A", "alert_id": each, "decision": decision} for each in ids[:1]]


def seen_after_each(events, catalog):
    scenario, bills, wallet, alerts = Scenario(catalog=catalog), {}, None, set()
    for event in events:
        for output in scenario.send(*(decisions(scenario, event) if isinstance(event, str) else [event])):
            if output["type"] == "bill":
                bills[output["period_start"]] = {
                    name: value for name, value in output.items() if name != "revision" and "projected" not in name
                } | {"replaces": None}
            elif output["type"] == "balance":
                wallet = output["balance"], output["state"]
            # The average behind a low_balance alert is renewed daily, and also whenever the account is rated again.
            elif output["kind"] != "low_balance":
                alerts.add(output["alert_id"])
        yield dict(bills), to_review(scenario), wallet, set(alerts)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(("tariff", "attributes"), PLANS)
@pytest.mark.slow
def test_after_every_event(tariff, attributes, kind, catalog, monkeypatch, seed=0):
    terms = {"attributes": attributes} | ({"meters": ["house", "barn"]} if "two meters" in kind else {})
    rng = random.Random(f"{seed} {tariff} {kind}")
    opening = [account(tariff, START, **terms)]
    if tariff == "ssvec/RPS":
        opening.append(payment(rng.choice([55, 300, 10**6]), START))
    if tariff == "test/tallies":
        prices = {"name": "hourly", "start": instant(START).isoformat(), "prices": [0.03, 0.05, 0.11] * 80}
        opening.append({"type": "market_prices", "utility": "test", **prices})
    events = [*opening, *traffic(rng, kind)]
    for decision in ("accept", "accept", "reject"):
        events.insert(rng.randrange(len(opening), len(events)), decision)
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
    assert never_rated_again(scenario, monkeypatch).send(*events)[-1]["type"] in ("bill", "alert")


def test_intervals_of_meters_that_add_up_do_not_rate_the_account_again(monkeypatch):
    first = [reading("2024-07-01", [1], meter_id=meter) for meter in ("house", "barn")]
    scenario = Scenario(account("ssvec/R", "2024-07-01", meters=["house", "barn"]), *first)
    never_rated_again(scenario, monkeypatch).send(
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
    never_rated_again(scenario, monkeypatch).send(*map(dials, range(2, 24)))
    assert scenario.bill("2024-07-01")["kwh_by_period"] == {"on_peak": "6", "off_peak": "17"}


def test_the_last_valid_reading_of_prepaid_meters_that_add_up_is_the_last_that_all_have_sent():
    def hourly(meter, hour, kwh):
        return reading(f"2024-07-01T{hour:02}:00", [kwh], 60, meter_id=meter)

    scenario = Scenario(account("ssvec/RPS", "2024-07-01", meters=["house", "barn"]), payment(50, "2024-07-01"))
    outputs = scenario.send(hourly("barn", 0, 1), *(hourly("house", hour, 24) for hour in range(23)))
    (order,) = (output for output in outputs if output.get("kind") == "disconnect")
    assert order["last_valid_reading"] == "2024-07-01T01:00:00-07:00"


def test_a_block_that_fills_a_gap_and_goes_on_counts_each_interval_of_its_last_window_once():
    scenario = Scenario(account("srp/E-27", "2024-07-01", attributes={"service_amps": 200}))
    scenario.send(reading("2024-07-01", [0.1], 5), reading("2024-07-01T00:10", [0.5], 5))
    scenario.send(reading("2024-07-01T00:05", [0.25, 0.5, 1], 5))
    # 1.85 kWh in a window of 30 minutes.
    assert scenario.bill("2024-07-01")["peak"]["kw"] == "3.7"


def test_daily_reads_of_time_of_use_dials_do_not_rate_the_account_again(monkeypatch):
    def dials(day):
        return read(day, 30 * day, kwh_by_period={"on_peak": 12 * day, "off_peak": 18 * day})

    scenario = never_rated_again(Scenario(account("srp/E-26", "2024-07-01"), dials(1), dials(2)), monkeypatch)
    scenario.send(dials(3), dials(4))
    assert scenario.bill("2024-07-01")["kwh_by_period"] == {"on_peak": "36", "off_peak": "54"}


def test_registers_of_meters_that_add_up_do_not_rate_the_account_again(monkeypatch):
    def reads(day):
        return read(day, 20 * day, meter_id="house"), read(f"2024-07-{day:02}T06:00", 4 * day, meter_id="barn")

    scenario = Scenario(account("ssvec/R", "2024-07-01", meters=["house", "barn"]), *reads(1), *reads(2), *reads(3))
    never_rated_again(scenario, monkeypatch).send(*reads(4), *reads(5))
    assert scenario.bill("2024-07-01")["kwh"] == "96"


def test_intervals_of_prepaid_meters_that_add_up_do_not_rate_the_account_again(monkeypatch):
    def hour(number):
        return [reading(f"2024-07-01T{number:02}:00", [1.5], 60, meter_id=meter) for meter in ("house", "barn")]

    scenario = Scenario(
        account("ssvec/RPS", "2024-07-01", meters=["house", "barn"]), payment(50, "2024-07-01"), *hour(0)
    )
    never_rated_again(scenario, monkeypatch).send(*hour(1), *hour(2))
    assert scenario.bill("2024-07-01")["kwh"] == "9"


@pytest.mark.parametrize("fault", [{"quality": "suspect"}, {"quality": "estimated"}, {"kwh": [9000]}], ids=str)
def test_a_fault_does_not_have_the_rest_of_its_cycle_rated_again(fault, monkeypatch):
    scenario = Scenario(account("ssvec/R", "2024-07-01"), reading("2024-07-01", [1]) | fault)
    scenario.send(reading("2024-07-01T00:15", [1] + [0.25] * 94), read(2, 100), read(3, 124))
    before = Decimal(scenario.bill("2024-07-01")["kwh"])
    never_rated_again(scenario, monkeypatch).send(read(4, 150), reading("2024-07-03T05:00", [2]), read(5, 160))
    assert Decimal(scenario.bill("2024-07-01")["kwh"]) - before == 36


def test_the_reads_of_a_new_meter_do_not_rate_the_account_again(monkeypatch):
    scenario = Scenario(account("ssvec/R", "2024-07-01"), read(1, 500), read(2, 520), read(2, 0, meter_id="M2"))
    scenario.send(read(3, 10, meter_id="M2"))
    never_rated_again(scenario, monkeypatch).send(read(4, 25, meter_id="M2"))
    assert scenario.bill("2024-07-01")["kwh"] == "45"


def vacant_days(first, last):
    return [reading(f"2024-07-{day:02}", [0] * 24, 60) for day in range(first, last + 1)]


def test_a_vacant_home_is_rated_again_only_on_the_day_that_it_is_found(monkeypatch):
    scenario = Scenario(account("ssvec/R", "2024-07-01"), reading("2024-07-01", [1] * 24, 60), *vacant_days(2, 2))
    with monkeypatch.context() as patch:
        never_rated_again(scenario, patch).send(*vacant_days(3, 21))
    assert to_review(scenario) == []
    scenario.send(*vacant_days(22, 22))
    assert to_review(scenario) == ["zero_use"]
    never_rated_again(scenario, monkeypatch).send(*vacant_days(23, 30))


def test_rejecting_weeks_of_zero_covers_the_days_since_they_were_found():
    scenario = Scenario(account("ssvec/R", "2024-07-01"), reading("2024-07-01", [1] * 24, 60), *vacant_days(2, 28))
    review(scenario, "reject")
    scenario.send(reading("2024-07-29", [1] * 72, 60))
    # July 2 to 28.
    assert scenario.alerts("gap")[-1]["message"].startswith(f"{27 * 1440} minutes")


def test_a_dial_that_is_stuck_on_a_wrong_figure_for_months_is_billed_by_the_reads_around_it():
    def at(hour):
        return (instant("2024-07-01") + timedelta(hours=hour)).isoformat()

    stuck = range(60, 1800)
    scenario = Scenario(account("ssvec/R", "2024-07-01"))
    scenario.send(*(read(at(hour), 0 if hour in stuck else 5000 + hour) for hour in range(0, 92 * 24 + 1, 12)))
    assert [scenario.bill(f"2024-{month:02}-01")["kwh"] for month in (7, 8, 9)] == ["744", "744", "720"]


def test_an_interval_after_a_bad_read_at_the_turn_of_the_cycle_is_set_against_the_reads_that_stand():
    dials = {"06-29": 100, "06-30": 124, "07-01": 3, "07-02": 172}
    scenario = Scenario(account("ssvec/R", "2024-06-29"), *(read(f"2024-{day}", kwh) for day, kwh in dials.items()))
    scenario.send(reading("2024-07-01T08:00", [2] * 8, 60))
    # The other 32 of the two days' 48 kWh are spread over 40 hours, 24 of them in June.
    assert [scenario.bill(start)["kwh"] for start in ("2024-06-29", "2024-07-01")] == ["43.2", "28.8"]


def test_demand_registers_count_once_any_interval_is_longer_than_the_window():
    scenario = Scenario(account("ssvec/GS", "2024-07-01"), read(1, 0), reading("2024-07-01", [0.25] * 96))
    scenario.send(read(2, 24, kw=5))
    assert scenario.bill("2024-07-01")["peak"]["kw"] == "1"
    scenario.send(reading("2024-07-02", [1], 60))
    assert scenario.bill("2024-07-01")["peak"]["kw"] == "5"


@pytest.mark.parametrize("order", [1, -1], ids=["by difference", "measured again"])
def test_each_local_day_has_its_own_highest_demand_register(order):
    demands = {"01T16": 0, "01T17": 0, "01T18": 7, "02T14": 0, "02T15": 4}
    reads = [read(f"2024-07-{at}:00", 100, kw_by_period={"on_peak": kw}) for at, kw in demands.items()]
    scenario = Scenario(account("srp/E-15", "2024-07-01", attributes={"service_amps": 200}), *reads[::order])
    scenario.send(read("2024-08-01", 100))
    # 7 kW on July 1 and 4 kW on July 2, over the 22 days with on-peak hours.
    assert [line["quantity"] for line in scenario.bill("2024-07-01")["lines"] if line["code"] == "demand"] == ["0.5"]


def test_a_daily_read_on_the_cycle_day_ends_a_cycle_that_runs_from_read_to_read():
    reads = [read(f"2024-06-{day:02}T06:00", 10 * day) for day in range(1, 31)]
    scenario = Scenario(account("ssvec/R", "2024-06-01", cycle="reads"), *reads, reading("2024-07-01", [1] * 3, 60))
    scenario.send(read("2024-07-01T06:00", 310))
    assert [scenario.bill("2024-06-01")[name] for name in ("period_end", "status")] == ["2024-07-01", "final"]
