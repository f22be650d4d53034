"""What the worked bills do not show of these kinds: each way to measure power factor, notices and corrections."""

import pytest

from tests.support.scenario import Scenario, account, reading, tick
from tests.support.tariff_files import catalog_of

START = "2024-09-01"
TARIFF = """
    id: test/quality
    name: Quality
    timezone: America/Phoenix
    versions:
      - from: 2020-01-01
        source: Sheet 1
        demands: {{billing: {{}}}}
        charges:
          - {{kind: demand, code: demand, description: Demand, demand: billing, rate: 10}}
          - {{kind: energy, code: energy, description: Energy, of: net, rate: 1}}
          - {{code: clause, description: Clause, {clause}}}
"""
NEW_VERSION = """
      - from: 2024-09-16
        source: Sheet 2
        demands: {billing: {}}
        charges:
          - {kind: demand, code: demand, description: Demand, demand: billing, rate: 10}
          - {kind: power_factor, code: clause, description: Clause, target: 0.96}
"""
IMBALANCE = "kind: phase_imbalance, measurement: imbalance, above_percent: 5"

# In kW, kvar and kVA: 120, 90 and 150 (80%); 28, 96 and 100 (28%); 96, -128 and 160 (60%, leading); and no load.
MIXED = reading(START, [30, 7, 24, 0], kvarh=[22.5, 24, -32, 50])
AT_80_PERCENT = reading(START, [30], kvarh=[22.5])


@pytest.fixture
def with_clause(tmp_path):
    def scenario(clause, *events, later=""):
        catalog = catalog_of(tmp_path, TARIFF.format(clause=clause) + later)
        return Scenario(account("test/quality", START), *events, catalog=catalog)

    return scenario


def measurement(name, value):
    return {"type": "measurement", "account_id": "A", "name": name, "on": "2024-09-10", "value": value}


@pytest.mark.parametrize(
    ("options", "demand", "energy"),
    [
        ("target: 0.9", "1440.00", "61.00"),  # 0.9 x 160 kVA
        ("target: 0.75", "1200.00", "61.00"),  # 120 / 160 is exactly the target
        ("target: 0.9, lagging_only: true", "1350.00", "61.00"),  # 0.9 x 150 kVA
        ("target: 0.9, method: points", "1380.00", "61.00"),  # 15 points short
        ("target: 0.9, method: points, measure: lowest", "1944.00", "61.00"),  # 62 points short
        ("target: 0.9, from_kw: 120", "1440.00", "61.00"),
        ("target: 0.9, from_kw: 120.01", "1200.00", "61.00"),
        ("target: 0.9, adjusts: energy, measure: average", "1200.00", "92.25"),  # 0.9 x (150 + 100 + 160) / 4
    ],
)
def test_power_factor_options(with_clause, options, demand, energy):
    scenario = with_clause(f"kind: power_factor, {options}", MIXED)
    assert scenario.amounts(START) == {"demand": demand, "energy": energy}


def test_the_bill_explains_an_adjustment_and_keeps_the_metered_figures(with_clause):
    bill = with_clause("kind: power_factor, target: 0.9, adjusts: energy", AT_80_PERCENT).bill(START)
    assert bill["notices"] == ["Clause: 80% is under 90%, so billed energy is raised by 12.5%. Sheet 1."]
    assert (bill["kwh"], bill["lines"][1]["quantity"]) == ("30", "33.75")


def test_data_without_kvarh_is_not_adjusted_and_the_bill_says_so(with_clause):
    scenario = with_clause("kind: power_factor, target: 0.9", reading(START, [30]))
    assert scenario.amounts(START)["demand"] == "1200.00"
    assert "no kvarh" in scenario.bill(START)["notices"][0]


def test_reactive_energy_without_load_is_not_billed(with_clause):
    assert with_clause("kind: power_factor, target: 0.9", reading(START, [0], kvarh=[5])).amounts(START) == {}


def test_short_intervals_are_added_up_to_a_window_first(with_clause):
    # Two of the three are far under the target, but the window is 120 kW and 90 kvar.
    intervals = reading(START, [28, 1, 1], minutes=5, kvarh=[0, 11.25, 11.25])
    scenario = with_clause("kind: power_factor, target: 0.9, measure: lowest", intervals)
    assert scenario.amounts(START)["demand"] == "1350.00"


def test_a_correction_takes_an_adjustment_back(with_clause):
    scenario = with_clause("kind: power_factor, target: 0.9", AT_80_PERCENT)
    assert scenario.amounts(START)["demand"] == "1350.00"
    scenario.send(reading(START, [30], kvarh=[0], version=2))
    assert scenario.amounts(START)["demand"] == "1200.00"


def test_a_target_that_changes_in_a_cycle_raises_demand_once(with_clause):
    scenario = with_clause("kind: power_factor, target: 0.9", AT_80_PERCENT, later=NEW_VERSION)
    assert scenario.amounts(START)["demand"] == "1440.00"  # 0.96 x 150 kVA


def test_a_tested_power_factor_replaces_the_meters(with_clause):
    scenario = with_clause("kind: power_factor, target: 0.9, measurement: pf", AT_80_PERCENT, measurement("pf", 0.6))
    assert scenario.amounts(START)["demand"] == "1800.00"


@pytest.mark.parametrize("impossible", [0, 82])
def test_an_impossible_power_factor_holds_the_bill_until_it_is_put_right(with_clause, impossible):
    events = AT_80_PERCENT, measurement("pf", impossible), tick("2024-10-10")
    scenario = with_clause("kind: power_factor, target: 0.9, measurement: pf", *events)
    assert scenario.bill(START)["status"] == "to_date"
    assert f"The measurement pf is {impossible}: it must be above 0 and at most 1." in scenario.bill(START)["notices"]
    scenario.send(measurement("pf", 0.9))
    assert (scenario.bill(START)["status"], scenario.amounts(START)["demand"]) == ("final", "1200.00")


def test_a_phase_imbalance_counts_only_in_its_own_cycle(with_clause):
    scenario = with_clause(IMBALANCE, measurement("imbalance", 10), reading(START, [30]), reading("2024-10-01", [30]))
    assert scenario.amounts(START)["clause"] == "123.00"
    assert scenario.amounts("2024-10-01") == {"demand": "1200.00", "energy": "30.00"}


def test_a_phase_imbalance_does_not_enlarge_a_credit(with_clause):
    scenario = with_clause(IMBALANCE, measurement("imbalance", 10), reading(START, [0], kwh_received=[30]))
    assert scenario.amounts(START) == {"energy": "-30.00"}
