"""Alerts come once for each condition, and again only after it has cleared."""

from tests.support.scenario import Scenario, account, reading, steady, tick

JULY = "2024-07-01"
E27 = {"attributes": {"service_amps": 200}}


def test_the_monthly_rest_cap():
    home = Scenario(account("ssvec/R", JULY), reading(JULY, [202.4], 1440))  # 202.4 x 0.00988 = 1.9997
    assert (home.alerts(), home.bill(JULY)["rest"]) == ([], {"to_date": "2.00", "cap": "2.00"})
    home.send(reading("2024-07-02", [0.1]), reading("2024-07-02T00:15", [5]))
    assert [(alert["kind"], alert["at"]) for alert in home.alerts()] == [
        ("rest_cap_reached", "2024-07-02T00:15:00-07:00")
    ]


def test_the_daily_rest_cap():
    member = Scenario(account("ssvec/RPS", JULY), reading(JULY, [6.5, 6.6, 7], 1440))  # the cap is at 6.579 kWh
    assert [alert["alert_id"] for alert in member.alerts("rest_cap_reached")] == [
        "A:rest_cap_reached:2024-07-02",
        "A:rest_cap_reached:2024-07-03",
    ]
    assert member.bill(JULY)["rest"] == {"to_date": "0.19", "cap": "0.20"}


def test_demand_entering_a_dearer_block():
    home = Scenario(account("srp/E-27", JULY, **E27), reading(f"{JULY}T14:00", [0.75, 0.75]))
    assert home.alerts("demand_peak") == []
    home.send(reading(f"{JULY}T14:30", [0.8, 0.8]), reading(f"{JULY}T15:00", [2.5, 2.5]))
    assert len(home.alerts("demand_peak")) == 1
    home.send(reading(f"{JULY}T15:30", [2.6, 2.5]))
    assert "passed 10 kW" in home.alerts("demand_peak")[1]["message"]


def test_a_demand_threshold_alerts_again_only_after_a_correction_clears_it():
    home = Scenario(account("srp/E-26", JULY, demand_threshold_kw=8), reading(JULY, [2]))
    assert home.alerts() == []
    home.send(reading(f"{JULY}T00:15", [2.1]), reading(f"{JULY}T00:30", [3]))
    assert len(home.alerts()) == 1
    home.send(reading(f"{JULY}T00:15", [1, 1], version=2), reading(f"{JULY}T00:45", [3]))
    assert len({alert["alert_id"] for alert in home.alerts("demand_peak")}) == len(home.alerts()) == 2


def test_a_budget_follows_the_projection():
    # 10 kWh a day: 18 + 35.21 + 2 + 0.08 for the cycle.
    under, over = (Scenario(account("ssvec/R", JULY, budget=budget)) for budget in ("55.29", "55.28"))
    for home in (under, over):
        home.send(*steady(JULY, "2024-07-05", 10, 1440))
    assert under.bill(JULY)["projected_total"] == "55.29"
    assert (len(under.alerts("budget")), len(over.alerts("budget"))) == (0, 1)


def test_a_gap_alerts_once_until_it_is_filled():
    home = Scenario(
        account("ssvec/R", JULY), reading(JULY, [1]), reading(f"{JULY}T00:30", [1]), reading(f"{JULY}T01:00", [1])
    )
    assert len(home.alerts("gap")) == 1
    home.send(reading(JULY, [1] * 5), reading(f"{JULY}T02:00", [1]))
    assert len(home.alerts("gap")) == 2


def test_a_spike_is_over_ten_times_the_usual_peak_and_is_billed():
    home = Scenario(account("srp/E-26", JULY), *steady(JULY, "2024-07-03", 2))
    spiked = Scenario(account("srp/E-26", JULY), *steady(JULY, "2024-07-03", 2), reading("2024-07-03", [20.1]))
    home.send(reading("2024-07-03", [20]))
    assert (len(home.alerts("spike")), len(spiked.alerts("spike"))) == (0, 1)
    assert spiked.bill(JULY)["kwh"] == "404.1"


def test_a_meter_is_silent_after_seven_days():
    home = Scenario(account("ssvec/R", JULY), *steady(JULY, "2024-07-03", 0), tick("2024-07-09T23:59"))
    assert home.alerts() == []
    home.send(tick("2024-07-10"), tick("2024-07-20"))
    assert [(alert["kind"], alert["at"]) for alert in home.alerts()] == [("silent_meter", "2024-07-10T00:00:00-07:00")]
    home.send(*steady("2024-07-03", "2024-07-20", 0), tick("2024-07-27"))
    assert len(home.alerts("silent_meter")) == 2


def test_a_meter_is_not_silent_after_move_out():
    close = {"type": "close", "account_id": "A", "on": "2024-07-03"}
    assert Scenario(account("ssvec/R", JULY), *steady(JULY, "2024-07-03", 0), close, tick("2024-09-01")).alerts() == []
