from datetime import date, timedelta
from decimal import Decimal
from itertools import pairwise

import pytest

import tallywatt
from rating import Reading
from rating.basics.store import records_of
from rating.engine import PartitionEngine, Policy, RatingContext, Refused, advice_for, plans_for
from rating.events.parse import parse
from tests.support.scenario import CATALOG, Scenario, account, reading, tick
from tests.support.tariff_files import FLAT, catalog_of

# At 10 kWh a day, 365 days cost 360 + 365 on flat, 120 + 474.50 on cheap, and 0 + 365 on club.
CHEAP = FLAT.replace("test/flat", "test/cheap").replace("rate: 30", "rate: 10").replace("0.10", "0.13")
CLUB = FLAT.replace("test/flat", "test/club").replace("rate: 30", "rate: 0")
CLUB = CLUB.replace("name: Flat", "name: Club\n    availability: {condition: an electric car}")


@pytest.fixture
def catalog(tmp_path):
    return catalog_of(tmp_path, FLAT, CHEAP, CLUB)


def months(start, count, kwh=10):
    firsts = [date(start + month // 12, month % 12 + 1, 1) for month in range(count + 1)]
    return [reading(first, [kwh] * (last - first).days, 1440) for first, last in pairwise(firsts)]


def plans(home, catalog):
    return plans_for(RatingContext(catalog, records_of(home.store, "A"), Policy()), "A")


def test_plans_are_ranked_on_the_last_year_with_the_saving_by_month(catalog):
    home = Scenario(account("test/flat", "2022-01-01"), *months(2022, 12, 50), *months(2023, 12), catalog=catalog)
    fee = {"type": "charge", "account_id": "A", "charge_id": "1", "on": "2023-05-05", "amount": 9, "description": "Fee"}
    home.send(fee)
    found = plans(home, catalog)
    assert [(plan["rank"], plan["tariff"], plan["yearly_cost"], plan["yearly_saving"]) for plan in found["plans"]] == [
        (1, "test/cheap", "594.50", "130.50"),
        (2, "test/flat", "725.00", "0.00"),
        (None, "test/club", "365.00", "360.00"),
    ]
    assert found["plans"][0]["saving_by_month"]["2023-02-01"] == "11.60"
    assert (found["baseline"], found["period_start"], found["kwh"]) == ("test/flat", "2023-01-01", "3650")


def test_the_answer_is_that_of_compare_and_the_store_is_left_alone():
    hours = [[0.4 + (hour >= 16) * (1 + day % 5) for hour in range(24)] for day in range(75)]
    readings = [reading(date(2024, 4, 3) + timedelta(day), kwh, 60) for day, kwh in enumerate(hours)]
    home = Scenario(account("srp/E-23", "2024-04-03", cycle_day=10, riders=["srp/economy"]), *readings)
    before = dict(home.store)
    found = plans_for(RatingContext(CATALOG, home.store, Policy()), "A")
    options = {"current": "srp/E-23", "cycle_day": 10, "riders": ["srp/economy"], "customer": "residential"}
    expected = tallywatt.compare(CATALOG, "srp", map(Reading.model_validate, readings), **options)
    assert len(found["plans"]) > 5
    for answer in (found, expected):
        answer |= {"assumptions": len(answer["assumptions"]), "left_out": [x["reason"] for x in answer["left_out"]]}
    assert found == expected
    assert home.store == before


def test_a_better_plan_is_told_after_a_whole_year_and_then_once_a_year(catalog):
    home, told = Scenario(account("test/flat", "2022-01-01"), catalog=catalog), []
    for month in months(2022, 30):
        told += [output["at"][:10] for output in home.send(month) if output.get("kind") == "better_plan"]
    assert told == ["2023-01-01", "2024-01-01"]
    alert = home.alerts("better_plan")[0]
    assert alert["amount"] == "130.50"
    assert "test/cheap" in alert["message"]
    assert alert in home.engine.view("A").recent_alerts()


@pytest.mark.parametrize(("least", "alerts"), [("130.49", 1), ("130.50", 0), ("0", 0)])
def test_the_saving_must_be_above_the_set_amount(catalog, least, alerts):
    policy = Policy(better_plan_saving=Decimal(least))
    home = Scenario(account("test/flat", "2023-01-01"), *months(2023, 12), catalog=catalog, policy=policy)
    assert len(home.alerts("better_plan")) == alerts


def test_a_year_with_a_month_missing_gives_no_alert(catalog):
    year = months(2023, 12)
    home = Scenario(account("test/flat", "2023-01-01"), *year[:5], *year[6:], tick("2024-01-05"), catalog=catalog)
    assert not home.alerts("better_plan")
    home.send(year[5])
    assert len(home.alerts("better_plan")) == 1


def test_a_new_customer_is_advised_on_their_own_use_only(catalog):
    year = months(2023, 12)
    home = Scenario(account("test/flat", "2023-01-01", customer_id="C1"), *year[:10], catalog=catalog)
    home.send(account("test/flat", "2023-11-01", customer_id="C2"))
    with pytest.raises(Refused, match="at least a day"):
        plans(home, catalog)
    home.send(*year[10:])
    assert (plans(home, catalog)["period_start"], plans(home, catalog)["kwh"]) == ("2023-11-01", "610")
    assert not home.alerts("better_plan")


def test_advice_waits_through_a_restart_and_is_dropped_if_the_plan_changes(catalog):
    home = Scenario(account("test/flat", "2023-01-01"), *months(2023, 12)[:11], catalog=catalog)
    PartitionEngine(catalog, home.store).apply(Reading.model_validate(months(2023, 12)[11]))
    engine = PartitionEngine(catalog, home.store)
    assert engine.to_advise == {"A"}
    advice = advice_for(RatingContext(catalog, records_of(home.store, "A"), Policy()), "A")
    assert advice.saving == Decimal("130.50")
    engine.apply(parse(b'{"type":"account","account_id":"A","tariff":"test/cheap","from":"2024-01-01"}'))
    assert (engine.take_advice("A", advice), engine.to_advise) == ([], {"A"})
    advice = advice_for(RatingContext(catalog, records_of(home.store, "A"), Policy()), "A")
    assert (engine.take_advice("A", advice), engine.to_advise) == ([], set())


@pytest.mark.parametrize(("minutes", "alerts"), [(60, 1), (1440, 0)])
def test_daily_data_is_no_ground_for_advising_a_demand_plan(tmp_path, minutes, alerts):
    demand = FLAT.replace("test/flat", "test/demand").replace("charges:", "demands: {peak: {}}\n        charges:")
    demand = demand.replace("fixed, code: service,", "demand, demand: peak, code: demand,").replace("30}", "5}")
    year = reading("2023-01-01", [minutes / 60] * (365 * 1440 // minutes), minutes)
    home = Scenario(account("test/flat", "2023-01-01"), year, catalog=catalog_of(tmp_path, FLAT, demand))
    assert len(home.alerts("better_plan")) == alerts
