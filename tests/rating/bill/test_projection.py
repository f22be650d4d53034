from datetime import date
from decimal import Decimal

import pytest

from benchmarks.faults import homes_in
from benchmarks.projection import PLANS, errors
from tests.support.scenario import Scenario, account, reading, steady, tick
from tests.support.tariff_files import FLAT, catalog_of
from tests.support.workers import ROOT

HOMES = ROOT.parent / "shared/samples/load-profiles/fontana-17-homes.csv"
MAY, JUNE = "2024-05-01", "2024-06-01"
TOU = """
    id: test/tou
    name: Time of use
    timezone: America/Phoenix
    versions:
      - from: 2020-01-01
        source: test
        demand_minutes: 60
        calendar:
          periods: {on_peak: [{days: [mon, tue, wed, thu, fri], hours: [14:00-20:00]}], off_peak: otherwise}
        demands: {on_peak: {periods: [on_peak]}}
        charges:
          - {kind: energy, code: energy.on_peak, description: On-peak, periods: [on_peak], rate: 1}
          - {kind: demand, code: demand, description: Demand, demand: on_peak, rate: 10}
          - {kind: energy, code: exports, description: Exports, of: received, rate: -0.25}
"""


@pytest.fixture
def catalog(tmp_path):
    return catalog_of(tmp_path, FLAT, TOU)


def projection(home, start=JUNE):
    return [home.bill(start)[f"projected_{name}"] for name in ("low", "total", "high")]


def test_last_month_weighs_as_two_days_at_first_and_as_nothing_from_day_15(catalog):
    home = Scenario(account("test/flat", MAY), *steady(MAY, JUNE, 10, 1440), reading(JUNE, [40], 1440), catalog=catalog)
    # 29 days to come at (40 + 2 x 10) / 3 kWh are $58, of which the range takes 27% off and adds 40%.
    assert projection(home) == ["76.34", "92.00", "115.20"]
    home.send(*steady("2024-06-02", "2024-06-16", 40, 1440))
    assert projection(home)[1] == "150.00"


def test_a_cycle_with_no_data_yet_is_projected_from_history_alone(catalog):
    home = Scenario(account("test/flat", MAY), *steady(MAY, JUNE, 10, 1440), tick("2024-06-09"), catalog=catalog)
    assert (home.bill(JUNE)["total"], projection(home)) == ("30.00", ["51.90", "60.00", "72.00"])


def test_a_high_bill_that_comes_all_at_once_is_told_too(catalog):
    home = Scenario(account("test/flat", "2023-06-01", high_bill_percent=25), catalog=catalog)
    home.send(reading("2023-06-01", [10] * 366, 1440), reading(JUNE, [20] * 30, 1440))
    (alert,) = home.alerts("high_bill")
    assert alert["message"] == "This cycle has cost $90.00. The same one a year before cost $60.00."


def test_a_new_customer_is_not_projected_from_the_last_one(catalog):
    home = Scenario(account("test/flat", MAY, customer_id="C1"), *steady(MAY, JUNE, 10, 1440), catalog=catalog)
    home.send(account("test/flat", JUNE, customer_id="C2"), reading(JUNE, [40], 1440))
    assert projection(home)[1] == "150.00"


def test_the_same_cycle_a_year_before_counts_as_much_as_the_last(catalog):
    home = Scenario(account("test/flat", "2023-06-01"), catalog=catalog)
    home.send(reading("2023-06-01", [71] * 30 + [10] * 336, 1440), reading(JUNE, [40], 1440))
    # (71 x 30 + 10 x 31) / 61 is 40 kWh a day too.
    assert projection(home)[1] == "150.00"


def test_a_cycle_that_starts_on_a_weekend_expects_on_peak_energy_and_demand(catalog):
    home = Scenario(account("test/tou", MAY), *steady(MAY, "2024-06-03", 1, 60), catalog=catalog)
    # June has 120 on-peak hours, and May's 138 are 133.5 at June's length. The peak is 1 kW.
    assert home.bill(JUNE)["total"] == "0.00"
    assert 130 <= Decimal(projection(home)[1]) <= 144


def test_a_steady_customer_gets_a_narrower_range(catalog):
    def width(months):
        days = [kwh for kwh, length in zip(months, (31, 29, 31, 30, 31), strict=True) for _ in range(length)]
        home = Scenario(account("test/flat", "2024-01-01"), reading("2024-01-01", [*days, 20], 1440), catalog=catalog)
        low, total, high = map(Decimal, projection(home))
        assert low < total == 90 < high
        return high - low

    assert width([20] * 5) * 4 < width([20, 40, 20, 40, 20])


def test_exports_that_cancel_the_cost_do_not_close_the_range(catalog):
    home = Scenario(account("test/tou", JUNE), catalog=catalog)
    home.send(*steady(JUNE, "2024-06-08", 1.2, 60, kwh_received=[0.8] * 24))
    low, total, high = map(Decimal, projection(home))
    assert total == 12
    assert high - low > 50


@pytest.mark.parametrize(("percent", "kwh", "alerts"), [(25, 15, 0), (25, 15.1, 1), (None, 40, 0)])
def test_a_high_bill_is_one_over_the_same_cycle_a_year_before(catalog, percent, kwh, alerts):
    home = Scenario(account("test/flat", "2023-06-01", high_bill_percent=percent), catalog=catalog)
    home.send(reading("2023-06-01", [10] * 30 + [kwh] * 336, 1440), *steady(JUNE, "2024-06-07", kwh, 1440))
    assert not home.alerts("high_bill")
    home.send(*steady("2024-06-07", "2024-06-20", kwh, 1440), *steady("2024-06-20", "2024-06-25", 1, 1440))
    home.send(*steady("2024-06-25", "2024-07-01", round(1.7 * kwh, 2), 1440))
    assert len(home.alerts("high_bill")) == alerts
    assert all("a year before cost $60.00" in alert["message"] for alert in home.alerts("high_bill"))


@pytest.mark.skipif(not HOMES.exists(), reason="the sample homes are not at hand")
@pytest.mark.slow
def test_the_errors_on_real_homes():
    flat, demand = (errors(homes_in(HOMES), plan, date(2022, 8, 1), attributes=given) for plan, given in PLANS.items())
    assert flat[1].error <= 16
    assert flat[7].error <= 8.9
    assert flat[14].error <= 7.8
    assert abs(demand[3].bias) <= 3
    assert all(75 <= day.within <= 90 for day in (*flat.values(), *demand.values()))
