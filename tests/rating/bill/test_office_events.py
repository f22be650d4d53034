"""Tax by area, the office's own charges, figures from another system, and a security light on the house bill."""

import pytest

from tests.support.office import adjustment, charge, dial
from tests.support.prepaid import Member, close, july
from tests.support.scenario import Scenario, account, reading, tick

JUNE, MID_JUNE, JULY, AUGUST = "2024-06-01", "2024-06-16", "2024-07-01", "2024-08-01"
USE = dial(JUNE, 0), dial(JULY, 900)
"""On Schedule R: 18.00 + 102.22 + 2.00 REST + 0.24 DSM = 122.46."""
TAX = adjustment("tax", "2024-01-01", "0.061")
TOWN_TAX = adjustment("tax", "2024-01-01", "0.091", area="Willcox")


@pytest.mark.parametrize(
    ("area", "tax"), [(None, "7.47"), ("rural", "7.47"), ("willcox", "11.14"), ("WILLCOX ", "11.14")]
)
@pytest.mark.parametrize("order", [1, -1])
def test_an_areas_tax_takes_the_place_of_the_general_one(area, tax, order):
    scenario = Scenario(*[TAX, TOWN_TAX, account("ssvec/R", JUNE, area=area), *USE][::order])
    assert scenario.amounts(JUNE)["tax"] == tax


def test_the_general_rate_holds_until_an_areas_first_and_not_after_it():
    town, later = adjustment("tax", MID_JUNE, "0.091", area="willcox"), adjustment("tax", "2024-06-21", "0.07")
    scenario = Scenario(TAX, town, later, account("ssvec/R", JUNE, area="willcox"), *USE)
    # Half of 122.46 at each rate.
    assert [line["amount"] for line in scenario.bill(JUNE)["lines"] if line["code"] == "tax"] == ["3.74", "5.57"]


def test_a_move_into_an_area_or_an_exemption_is_shared_by_days():
    scenario = Scenario(TAX, TOWN_TAX, account("ssvec/R", JUNE), account("ssvec/R", MID_JUNE, area="willcox"), *USE)
    assert scenario.amounts(JUNE)["tax"] == "9.31"
    scenario.send(account("ssvec/R", MID_JUNE, tax_exempt=True))
    assert (scenario.amounts(JUNE)["tax"], list(scenario.bills())) == ("3.74", [JUNE])


@pytest.mark.parametrize("terms", [{"tax_exempt": True}, {"attributes": {"tax_exempt": True}}])
def test_an_exempt_account_has_no_tax_and_no_notice_of_it(terms):
    scenario = Scenario(account("ssvec/R", JUNE, **terms), *USE)
    assert not any("tax" in notice for notice in scenario.bill(JUNE)["notices"])
    scenario.send(TAX)
    assert scenario.bill(JUNE)["total"] == "122.46"


def test_accounts_in_areas_without_rates_of_their_own_share_a_compiled_tariff():
    scenario = Scenario(TOWN_TAX, *(account("ssvec/R", JUNE, area, area=area) for area in ("a", "b", "willcox")))
    context = scenario.engine._context
    first, second, town = (
        context.compiled(scenario.engine._open(name, False).running.current.scope) for name in ("a", "b", "willcox")
    )
    assert first is second is not town


@pytest.mark.parametrize("rate", ["1", "6.1"])
def test_a_tax_rate_of_one_or_more_is_refused(rate):
    scenario = Scenario(account("ssvec/R", JUNE), *USE)
    assert "fraction under 1" in scenario.refusal(adjustment("tax", JUNE, rate, area="willcox"))["reason"]
    assert "send 0.061" in scenario.refusal(adjustment("tax", JUNE, "6.1"))["reason"]
    assert scenario.bill(JUNE)["total"] == "122.46"


def test_a_charge_of_either_sign_comes_before_tax_and_counts_toward_no_minimum():
    scenario = Scenario(TAX, account("ssvec/R", JUNE, attributes={"contract_minimum": 110}), *USE)
    scenario.send(charge("-20.00", "2024-06-06"), charge(5, "2024-06-07", "C2", "Pole rent"))
    lines = [(line["description"], line["amount"]) for line in scenario.bill(JUNE)["lines"][-3:]]
    # 107.46 x 0.061.
    assert lines == [("Outage credit, 2024-06-06", "-20.00"), ("Pole rent, 2024-06-07", "5.00"), ("Tax", "6.56")]
    assert scenario.bill(JUNE)["total"] == "114.02"


def test_a_charge_counts_once_and_can_be_changed_moved_or_withdrawn():
    scenario = Scenario(charge("-20.00", "2024-06-06"), account("ssvec/R", JUNE), *USE, tick("2024-07-02"))
    assert scenario.send(charge("-20.00", "2024-06-06")) == []
    scenario.send(charge("-25.00", "2024-07-01"))
    assert (scenario.bill(JUNE)["total"], scenario.amounts(JULY)["charge"]) == ("122.46", "-25.00")
    scenario.send(charge(0, "2024-07-01"))
    assert "charge" not in scenario.amounts(JULY)
    assert "decimal places" in scenario.refusal(charge("1.005", JULY))["reason"]


def test_a_charge_after_move_out_goes_on_the_last_bill():
    scenario = Scenario(account("ssvec/R", JUNE), *USE, close(JULY), charge("-20.00", "2024-07-20"))
    assert scenario.bill(JUNE)["total"] == "102.46"


def test_a_charge_on_a_prepaid_plan_moves_the_balance_as_a_correction_with_notice():
    member = Member()
    member.send(july(1, 10), tick("2024-07-02"))
    before = member.credit
    member.send(charge("-10.00", JULY))
    assert member.credit == before + 10
    member.send(charge("200.00", JULY, "C2", "Damaged meter"))
    assert member.balance()["changes"] == [{"cause": "correction", "amount": "-200.00", "reference": JULY}]
    assert (member.switches(), len(member.alerts("disconnect_notice"))) == (["activated"], 1)


def solar(start=JUNE, **terms):
    return account("ssvec/R", start, riders=["ssvec/NM-1"], **terms)


def test_an_opening_bank_is_drawn_on_once_though_later_terms_repeat_it():
    bank = {"carried": {"bank.all_hours": 1200}}
    scenario = Scenario(solar(**bank), solar(JULY, budget=90, **bank), *USE, dial(AUGUST, 1800))
    assert (scenario.bill(JUNE)["total"], scenario.bill(JUNE)["carried"]) == ("22.70", {"bank.all_hours": "300"})
    assert scenario.amounts(JULY)["energy"] == "68.15"  # 600 x 0.113581
    scenario.send(solar(carried={"bank.all_hours": 1000}), solar(JULY, budget=90))
    assert scenario.amounts(JULY)["energy"] == "90.86"  # 800 x 0.113581


@pytest.mark.parametrize(
    ("name", "facilities"),
    [
        ("ratchet.facilities", ["1335.00", "1335.00"]),  # 500 kW x 2.67
        ("ratchet.facilities.2023-03", ["1335.00", "267.00"]),  # Fifteen cycles before June, and sixteen before July
        ("ratchet.facilities.24278", ["1335.00", "267.00"]),
    ],
)
def test_an_opening_ratchet_ages_from_its_own_cycle(name, facilities):
    scenario = Scenario(account("srp/E-61", JUNE, carried={name: 500}), reading(JUNE, [2400] * 61, 1440))
    assert [scenario.amounts(start)["facilities"] for start in (JUNE, JULY)] == facilities


def test_what_one_bill_carries_opens_another_account():
    first = Scenario(account("ssvec/IS", JUNE), reading(JUNE, [2400] * 61, 1440))
    second = Scenario(account("ssvec/IS", JULY, carried=first.bill(JUNE)["carried"]), reading(JULY, [2400] * 31, 1440))
    assert second.bill(JULY)["carried"] == first.bill(JULY)["carried"]
    assert second.bill(JULY)["carried"]["annual_minimum.cycles"] == "2"


@pytest.mark.parametrize(
    ("event", "reason"),
    [
        (solar(carried={"bank.on_peak": 5}), "known: bank.all_hours"),
        (account("ssvec/R", JUNE, carried={"bank.all_hours": 5}), "known: none"),
        (account("srp/E-61", JUNE, carried={"ratchet.facilities.2025-01": 5}), "past cycle"),
        (solar(carried={"bank.all_hours": -5}), "greater than or equal to 0"),
    ],
)
def test_a_carried_figure_that_nothing_would_use_is_refused(event, reason):
    assert reason in Scenario().refusal(event)["reason"]


def lit(start=JUNE, riders=(), **attributes):
    return account("gcec/A", start, riders=["gcec/SCL", *riders], attributes={"fixtures": {"hps_100": 1}, **attributes})


def test_a_security_light_is_a_separate_charge_on_the_house_bill():
    rates = adjustment("tax", JUNE, "0.05", "gcec"), adjustment("purchased_power", JUNE, "0.01", "gcec")
    scenario = Scenario(*rates, lit(contract_minimum=500), *USE)
    assert scenario.amounts(JUNE) == {
        "service": "11.25",
        "energy": "99.34",  # 900 x 0.11038
        "purchased_power": "9.00",
        "scl.lighting.hps_100": "6.00",
        "scl.energy": "5.36",  # 70 x 0.07651
        "scl.purchased_power": "0.70",
        "tax": "6.58",  # 131.65 x 0.05
    }
    bill = scenario.bill(JUNE)
    assert (bill["status"], bill["kwh"], bill["tariff_versions"][1]) == ("final", "900", "gcec/SCL@2018-05-01")


def test_a_light_that_is_put_up_in_a_cycle_is_prorated_and_can_be_unbundled():
    scenario = Scenario(account("gcec/A", JUNE, riders=["gcec/unbundled"]), lit(MID_JUNE, ["gcec/unbundled"]), *USE)
    # 35 kWh x 0.01649.
    assert [scenario.amounts(JUNE)[code] for code in ("scl.lighting.hps_100", "scl.energy")] == ["3.00", "0.58"]


def test_a_light_needs_its_fixtures_and_a_schedule_that_takes_it():
    assert "fixtures is required" in Scenario().refusal(account("gcec/A", JUNE, riders=["gcec/SCL"]))["reason"]
    assert "not a rider" in Scenario().refusal(account("ssvec/R", JUNE, riders=["gcec/SCL"]))["reason"]
