"""Views agree with what the engine sent, change nothing, and hold up while it has work to do."""

import json
from datetime import date
from decimal import Decimal

import pytest

from rating import Engine, Refused
from rating.basics.policy import Policy
from rating.events.parse import parse
from rating.views.totals import Totals
from tariffs import Catalog
from tests.support.scenario import Scenario, account, reading, steady, tick
from tests.support.served import EVENTS

OWN_TARIFF = """
id: valley/flat
name: Flat
timezone: America/Phoenix
versions:
  - {from: 2024-01-01, source: Test, charges: [{kind: energy, code: energy, description: Energy, rate: 0.10}]}
"""


def totals_of(*engines):
    whole = Totals()
    for engine in engines:
        whole.add(engine.totals().entries())
    return whole


def test_views_give_what_was_sent_and_write_nothing():
    scenario = Scenario(*EVENTS, reading("2024-07-05", [1], account="tou"))
    engine, before = scenario.engine, dict(scenario.store)
    assert len(engine.accounts()) == 25
    for each in engine.accounts():
        view, sent = engine.view(each), scenario.bills(each)
        bills = [engine.view(each).latest_bill(), *view.past_bills()]
        assert bills == [sent[start] for start in sorted(sent, reverse=True)]
        assert view.recent_alerts() == scenario.alerts(account=each)[::-1]
        assert (view.overview()["total"], view.overview()["kwh"]) == (bills[0]["total"], bills[0]["kwh"])
        assert sum(Decimal(day["kwh"]) for day in view.daily_usage()["days"]) == Decimal(bills[0]["kwh"])
    totals_of(engine)
    assert scenario.store == before


def test_usage_has_exports_and_estimates_and_leaves_out_days_without_data():
    scenario = Scenario(
        account("ssvec/R", "2024-07-01"),
        reading("2024-07-01T23:00", [1, 2], 60, kwh_received=[0.5, 0]),
        reading("2024-07-04", [3], 60, quality="estimated"),
    )
    days = scenario.engine.view("A").daily_usage()["days"]
    assert [(day["date"], day["kwh"], day["kwh_received"], day["estimated"]) for day in days] == [
        ("2024-07-01", "1", "0.5", False),
        ("2024-07-02", "2", "0", False),
        ("2024-07-04", "3", "0", True),
    ]


def test_a_sealed_period_keeps_its_bill_and_not_its_usage():
    scenario = Scenario(
        account("ssvec/R", "2024-01-01"),
        *steady("2024-01-01", "2024-07-02", 24, 1440),
        policy=Policy(correction_cycles=3),
    )
    view = scenario.engine.view("A")
    assert [bill["period_start"][5:7] for bill in view.past_bills()] == ["06", "05", "04", "03", "02", "01"]
    assert view.daily_usage(date(2024, 1, 1)) is None
    assert len(view.daily_usage(date(2024, 6, 1))["days"]) == 30


@pytest.mark.parametrize(
    "announcement",
    [
        {"type": "adjustment", "utility": "ssvec", "name": "purchased_power", "from": "2024-07-03", "rate": "0.01"},
        {"type": "adjustment", "utility": "ssvec", "name": "tax", "from": "2024-07-02", "rate": "0.05"},
    ],
)
def test_an_announcement_that_the_engine_has_yet_to_work_on(announcement):
    scenario = Scenario(account("ssvec/RT", "2024-07-01"), *steady("2024-07-01", "2024-07-05", 1))
    engine = scenario.engine
    engine.apply(parse(json.dumps(announcement).encode()))
    assert engine.busy
    early = engine.view("A").latest_bill()
    assert len(engine.view("A").daily_usage()["days"]) == 4
    (worked,) = engine.work(10)
    assert (early["lines"], early["kwh_by_period"]) == (worked["lines"], {"on_peak": "96", "off_peak": "288"})


def test_an_account_whose_tariff_has_gone(tmp_path):
    (tmp_path / "flat.yaml").write_text(OWN_TARIFF)
    events = account("valley/flat", "2024-07-01"), *steady("2024-07-01", "2024-07-03", 1)
    engine = Engine(Catalog(), Scenario(*events, catalog=Catalog([tmp_path])).store)
    with pytest.raises(Refused, match="valley/flat"):
        engine.view("A").latest_bill()
    assert engine.view("A").overview()["total"] == "19.20"
    assert totals_of(engine).entries() == [("unrated", (), 1)]


def test_totals_add_up_and_leave_out_those_who_have_moved_out():
    use = [account("ssvec/RT", "2024-07-01"), *steady("2024-07-01", "2024-07-05", 1)]
    gone = Scenario(*use, {"type": "close", "account_id": "A", "on": "2024-07-05"}, tick("2024-07-06"))
    totals = totals_of(Scenario(*use).engine, Scenario(*use).engine, gone.engine)
    assert totals.of("accounts") == {("ssvec/RT",): 2}
    assert totals.of("kwh") == {("ssvec/RT", "on_peak"): 2 * 96, ("ssvec/RT", "off_peak"): 2 * 288}
    # Schedule RT: 96 x 0.214903, 288 x 0.078273, and $19.50 with REST at its cap and 384 x 0.00027 of DSM.
    by_period = {"on_peak": "20.63", "off_peak": "22.54", "none": "21.60"}
    assert totals.of("billed") == {("ssvec/RT", period): 2 * Decimal(each) for period, each in by_period.items()}
    assert totals.of("rest") == {("ssvec/RT",): 4}
