"""SSVEC Schedule EM. The numbers in the test names are its procedures."""

import pytest

from tests.support.scenario import Scenario, account, instant, reading, steady, tick


def monthly(*reads):
    return [{"type": "register", "account_id": "A", "at": instant(at).isoformat(), "kwh": kwh} for at, kwh in reads]


def fault(name, start, end, **fields):
    times = {"from": instant(start).isoformat(), "until": instant(end).isoformat()}
    return {"type": "episode", "account_id": "A", "name": name, **times, **fields}


def a_year(tariff):
    """October 2023 has 900 kWh, and the months after it 20 kWh a day."""
    october = monthly(("2023-10-01", 0), ("2023-11-01", 900))
    return Scenario(account(tariff, "2023-10-01"), *october, *steady("2023-11-01", "2024-10-01", 20, 1440))


def test_1_a_missing_cycle_takes_the_same_month_a_year_before_and_is_trued_up():
    home = a_year("ssvec/R")
    home.send(tick("2024-11-04"))
    bill = home.bill("2024-10-01")
    assert (bill["kwh"], bill["status"], bill["estimated"]) == ("900", "final", True)
    assert "no valid reading" in bill["notices"][-1]
    assert "2023-10-01 to 2023-11-01" in bill["notices"][-1]
    home.send(*steady("2024-10-01", "2024-11-01", 10, 1440))
    assert (home.bill("2024-10-01")["kwh"], home.bill("2024-10-01")["estimated"]) == ("310", False)


def test_2_with_less_than_a_year_it_takes_the_month_before():
    home = Scenario(
        account("ssvec/R", "2024-05-01"), *monthly(("2024-05-01", 0), ("2024-06-01", 100), ("2024-07-01", 700))
    )
    home.send(tick("2024-08-03"))
    assert home.bill("2024-07-01")["kwh"] == "0"
    home.send(tick("2024-08-04"))
    assert home.bill("2024-07-01")["kwh"] == "600"


def test_2_missing_days_are_prorated_at_the_daily_average():
    home = Scenario(account("ssvec/R", "2024-06-01"), *steady("2024-06-01", "2024-07-01", 20, 1440))
    home.send(*steady("2024-07-01", "2024-07-29", 10, 1440), tick("2024-08-04"))
    assert home.bill("2024-07-01")["kwh"] == "340"


def test_3_a_new_customer_has_the_history_of_the_premises_but_no_estimated_first_bill():
    home = Scenario(account("ssvec/R", "2024-05-01"), *steady("2024-05-01", "2024-06-01", 20, 1440))
    home.send({"type": "close", "account_id": "A", "on": "2024-06-01"}, account("ssvec/R", "2024-06-20"))
    home.send(tick("2024-08-04"))
    assert [home.bill(start)["kwh"] for start in ("2024-06-20", "2024-07-01")] == ["0", "620"]


def test_4_and_12_with_no_history_only_fixed_charges_are_billed_until_a_read():
    home = Scenario(account("ssvec/RT", "2024-06-01"), *monthly(("2024-06-01", 0)), tick("2024-08-04"))
    assert [(bill["status"], bill["total"]) for bill in home.bills().values()][:2] == [("final", "19.50")] * 2
    assert "no history" in " ".join(home.bill("2024-07-01")["notices"])
    home.send(*monthly(("2024-08-01", 610)))
    assert [home.bill(start)["kwh"] for start in ("2024-06-01", "2024-07-01")] == ["300", "310"]


@pytest.mark.parametrize(("first", "missing"), [("2024-06-01", "2024-07-01"), ("2023-07-01", "2024-07-01")])
def test_5_to_7_demand_comes_from_the_same_cycle_as_energy(first, missing):
    shop = Scenario(account("ssvec/GS", first), reading(first, [5] + [1] * 95))
    shop.send(*steady(f"{first[:8]}02", missing, 1), tick("2024-08-04"))
    assert shop.bill(missing)["peak"]["kw"] == "20"
    assert shop.amounts(missing)["demand.block_2"] == "153.00"  # 17 x 9


def test_5_a_short_gap_does_not_bring_in_an_old_peak():
    shop = Scenario(account("ssvec/GS", "2024-06-01"), reading("2024-06-01", [50] + [1] * 95))
    shop.send(*steady("2024-06-02", "2024-07-31", 2), tick("2024-08-04"))
    assert shop.bill("2024-07-01")["peak"]["kw"] == "8"


def test_8_demand_with_no_history_is_not_estimated_and_asks_for_a_visit():
    shop = Scenario(account("ssvec/GS", "2024-06-01"), tick("2024-07-04"))
    assert "peak" not in shop.bill("2024-06-01")
    assert len(shop.alerts("service_order")) == 1


def test_9_to_11_time_of_use_is_estimated_by_period():
    dials = [{"on_peak": 0, "off_peak": 0}, {"on_peak": 400, "off_peak": 200}]
    reads = [
        read | {"kwh_by_period": by}
        for read, by in zip(monthly(("2024-06-01", 0), ("2024-07-01", 600)), dials, strict=True)
    ]
    home = Scenario(account("ssvec/RT", "2024-06-01"), *reads, tick("2024-08-04"))
    assert home.bill("2024-07-01")["kwh_by_period"] == {"on_peak": "400", "off_peak": "200"}


def test_the_books_tampering_example_gives_435_kwh():
    home = a_year("ssvec/R")
    home.send(*steady("2024-10-01", "2024-10-16", 0, 1440), fault("tampering", "2024-10-01", "2024-10-16"))
    assert home.bill("2024-10-01")["kwh"] == "435"
    assert "tampering" in home.bill("2024-10-01")["notices"][-1]
    home.send(fault("tampering", "2024-10-01", "2024-10-16", cancelled=True))
    assert home.bill("2024-10-01")["kwh"] == "0"


def test_tampering_without_a_year_takes_the_average_of_three_months():
    reads = monthly(
        ("2024-03-01", 0), ("2024-04-01", 5000), ("2024-05-01", 5300), ("2024-06-01", 5900), ("2024-07-01", 6820)
    )
    home = Scenario(
        account("ssvec/R", "2024-03-01"), *reads, fault("tampering", "2024-07-01", "2024-07-11"), tick("2024-07-11")
    )
    assert home.bill("2024-07-01")["kwh"] == "200"  # 1,820 kWh in 91 days


@pytest.mark.parametrize(("tariff", "april"), [("ssvec/R", "300"), ("ssvec/GS", "400")])
def test_a_partly_failed_meter_is_made_up_for_three_or_six_months(tariff, april):
    scenario = Scenario(account(tariff, "2024-04-01"), *steady("2024-04-01", "2024-07-31", 10, 1440))
    scenario.send(fault("meter_failure", "2024-04-01", "2024-08-01", value="0.25"))
    assert [round(float(scenario.bill(start)["kwh"])) for start in ("2024-04-01", "2024-06-01")] == [int(april), 400]


def test_a_final_bill_waits_for_a_valid_read():
    home = Scenario(account("ssvec/R", "2024-06-01"), *monthly(("2024-06-01", 0), ("2024-07-01", 600)))
    home.send({"type": "close", "account_id": "A", "on": "2024-07-11"}, tick("2024-08-01"))
    assert (home.bill("2024-07-01")["status"], len(home.alerts("service_order"))) == ("to_date", 1)
    home.send(*monthly(("2024-07-11", 700)))
    assert (home.bill("2024-07-01")["status"], home.bill("2024-07-01")["kwh"]) == ("final", "100")


def test_a_utility_with_no_estimation_rules_bills_only_what_was_read():
    home = Scenario(account("srp/E-26", "2024-06-01"), *steady("2024-06-01", "2024-07-02", 1, 60), tick("2024-08-04"))
    assert (home.bill("2024-07-01")["kwh"], home.bill("2024-07-01")["estimated"]) == ("24", False)


def prepaid(*events):
    payment = {
        "type": "payment",
        "account_id": "A",
        "payment_id": "1",
        "at": "2024-06-01T00:00:00-07:00",
        "amount": "900",
    }
    return Scenario(account("ssvec/RPS", "2024-06-01"), payment, *events)


def test_h_a_silent_prepaid_meter_takes_its_last_five_days_after_seven():
    member = prepaid(reading("2024-06-01", [90] * 21 + [8, 9, 10, 11, 12], 1440), tick("2024-07-03T23:59"))
    assert [bill["kwh"] for bill in member.bills().values()] == ["1940", "0"]
    member.send(tick("2024-07-04"))
    assert [(member.bill(start)["kwh"], member.bill(start)["estimated"]) for start in ("2024-06-01", "2024-07-01")] == [
        ("1980", True),
        ("30", True),
    ]
    member.send(reading("2024-06-27", [1] * 7, 1440))
    assert [member.bill(start)["kwh"] for start in ("2024-06-01", "2024-07-01")] == ["1944", "3"]


def test_h_with_no_history_only_daily_charges_are_billed():
    assert prepaid(tick("2024-06-11")).amounts("2024-06-01") == {"service": "5.92"}
