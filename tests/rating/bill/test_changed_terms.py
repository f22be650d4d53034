"""A change of rider or attribute leaves a cycle one bill, with one peak, one set of blocks and one netting."""

from itertools import permutations

import pytest

from tests.support.office import adjustment, dial, episode, measurement
from tests.support.scenario import Scenario, account, reading, steady, tick

JUNE, MID_JUNE, JULY = "2024-06-01", "2024-06-16", "2024-07-01"
NET_METERING = {"riders": ["ssvec/NM-1"]}


def halves(first, second, exported=(0, 0)):
    """June, with each half's energy spread over its 15 days."""
    return [
        reading(start, [kwh / 15] * 15, 1440, kwh_received=[received / 15] * 15)
        for start, kwh, received in zip((JUNE, MID_JUNE), (first, second), exported, strict=True)
    ]


@pytest.mark.parametrize("order", list(permutations(range(3))))
def test_a_new_rider_leaves_one_peak_in_any_order_of_arrival(order):
    use = [1] * 744
    use[15] = 12
    amps = {"attributes": {"service_amps": 200}}
    events = [
        account("srp/E-27", JULY, **amps),
        account("srp/E-27", "2024-07-16", riders=["srp/economy"], **amps),
        reading(JULY, use, 60),
    ]
    scenario = Scenario(*(events[index] for index in order))
    assert scenario.amounts(JULY) == {
        "service": "32.44",
        "demand.block_1": "28.29",  # 3 x 9.43
        "demand.block_2": "122.57",  # 7 x 17.51
        "demand.block_3": "67.18",  # 2 x 33.59
        "energy.on_peak": "11.41",  # 143 x 0.0798
        "energy.off_peak": "35.99",  # 612 x 0.0588
        "economy": "-11.87",  # -23 x 16 / 31
    }
    assert len(scenario.bill(JULY)["lines"]) == 7
    assert [bill["total"] for bill in scenario.bills().values() if bill["lines"]] == ["286.01"]


def test_a_rider_that_changes_the_price_leaves_one_set_of_blocks():
    scenario = Scenario(
        adjustment("energy_index", JUNE, "0.05", "srp"),
        account("srp/E-23", JUNE),
        account("srp/E-23", MID_JUNE, riders=["srp/monthly-energy-index"]),
        *halves(1500, 300),
    )
    lines = [(line["code"], line["amount"]) for line in scenario.bill(JUNE)["lines"] if line["code"] != "energy.index"]
    # All 1,800 kWh are in the first 2,000: 1500 x 0.1267, and 300 x (0.1267 - 0.0424 - 0.0436).
    assert lines == [("service", "20.00"), ("energy.block_1", "190.05"), ("energy.block_1", "12.21")]
    scenario.send(reading(MID_JUNE, [100] * 15, 1440, version=2))
    # Each half has half of 2,000 and of 1,000 kWh: 500 x 0.1310 + 500 x (0.1310 - 0.0431 - 0.0436).
    assert scenario.amounts(JUNE)["energy.block_2"] == "87.65"


def test_a_new_attribute_leaves_one_netting():
    scenario = Scenario(
        account("ssvec/R", JUNE, **NET_METERING),
        account("ssvec/R", MID_JUNE, attributes={"contract_minimum": 20}, **NET_METERING),
        *halves(600, 0, exported=(0, 450)),
    )
    # 150 x 0.113581, and 150 x 0.00027.
    assert scenario.amounts(JUNE) == {
        "service": "18.00",
        "energy": "17.04",
        "meter": "2.70",
        "rest": "2.00",
        "dsm": "0.04",
    }


def test_exports_count_from_the_day_of_net_metering_and_offset_the_whole_cycle():
    scenario = Scenario(
        account("ssvec/R", JUNE), account("ssvec/R", MID_JUNE, **NET_METERING), *halves(600, 0, exported=(75, 450))
    )
    assert [scenario.amounts(JUNE)[code] for code in ("energy", "meter")] == ["17.04", "1.35"]


def test_a_bank_is_paid_out_when_its_rider_ends_inside_a_cycle():
    scenario = Scenario(
        account("ssvec/R", JUNE, **NET_METERING), account("ssvec/R", MID_JUNE), *halves(0, 150, exported=(450, 0))
    )
    assert scenario.amounts(JUNE)["true_up"] == "-7.68"  # 300 x 0.0256
    assert "carried" not in scenario.bill(JUNE)


def test_a_change_to_kva_prices_the_one_peak_in_each_unit_by_days():
    scenario = Scenario(
        account("ssvec/GS", JUNE),
        account("ssvec/GS", MID_JUNE, attributes={"kva_billing": True}),
        reading(JUNE, [10], kvarh=[7.5]),
    )
    assert scenario.amounts(JUNE)["demand.block_2"] == "378.00"  # (37 kW + 47 kVA) / 2 x 9.00


def test_a_new_contract_minimum_is_prorated_and_a_demand_register_counts_once():
    scenario = Scenario(
        account("ssvec/GS", JUNE),
        account("ssvec/GS", MID_JUNE, attributes={"contract_minimum": 2000}),
        dial(JUNE, 0),
        dial(JULY, 3600, kw=40),
    )
    # 1,000 less 23.00, 7.50, 37 x 9.00 and 3600 x 0.100991.
    assert [scenario.amounts(JUNE)[code] for code in ("demand.block_2", "minimum")] == ["333.00", "272.93"]


def test_a_riders_measurement_counts_whole_whichever_day_it_bears():
    terms = {"riders": ["srp/renewable-energy-services"], "attributes": {"renewable_price": "0.055"}}
    scenario = Scenario(account("srp/E-23", JUNE), account("srp/E-23", MID_JUNE, **terms), *halves(450, 450))
    scenario.send(measurement("renewable_kwh", JUNE, 300))
    # 300 x 0.055, and -300 x 0.0436.
    assert [scenario.amounts(JUNE)[f"renewable.{code}"] for code in ("energy", "fuel_credit")] == ["16.50", "-13.08"]
    assert scenario.bill(JUNE)["status"] == "final"


def test_an_override_before_a_change_forfeits_the_whole_discount_and_is_charged_once():
    scenario = Scenario(
        account("ssvec/CD", JUNE),
        account("ssvec/CD", MID_JUNE, attributes={"contract_minimum": 50}),
        episode("override", "2024-06-05T14:00", "2024-06-05T15:00"),
        *steady(JUNE, JULY, 10),
    )
    assert scenario.amounts(JUNE)["override"] == "800.00"  # 40 kW x 20.00
    assert "control_discount" not in scenario.amounts(JUNE)


def test_a_power_factor_clause_that_starts_in_a_cycle_raises_demand_for_its_days():
    terms = {"transformer_kva": 75}
    scenario = Scenario(
        account("irrigation-no4/standard", JUNE, attributes=terms),
        account("irrigation-no4/standard", MID_JUNE, attributes=terms | {"power_factor_adjustment": True}),
        reading(JUNE, [10], kvarh=[7.5]),
    )
    assert scenario.amounts(JUNE)["demand"] == "232.26"  # 40 kW x (1 + 10% x 15 / 30) x 5.53


def test_only_the_fixtures_whose_count_changes_are_prorated():
    scenario = Scenario(
        account("gcec/SCL", JUNE, attributes={"fixtures": {"hps_250": 1}}),
        account("gcec/SCL", MID_JUNE, attributes={"fixtures": {"hps_250": 1, "hps_100": 2}}),
    )
    lines = [(line["code"], line["amount"]) for line in scenario.bill(JUNE)["lines"]]
    # (175 + 70) kWh x 0.07651.
    assert lines == [("lighting.hps_100", "6.00"), ("lighting.hps_250", "7.34"), ("energy", "18.74")]


def test_a_change_of_schedule_or_of_metering_still_ends_a_period():
    attributes = {"meter_type": "non_demand", "estimated_kwh": 100}
    scenario = Scenario(
        account("srp/E-36", JUNE, attributes=attributes),
        account("srp/E-36", MID_JUNE, riders=["srp/unmetered-credit"], attributes=attributes),
        tick(JULY),
    )
    assert sorted(scenario.bills()) == [JUNE, MID_JUNE]
