"""Protection by weather, season and hour, and holds. Fifteen days use up $50, at the start of Tuesday, July 16."""

import re
from decimal import Decimal
from pathlib import Path

import pytest

from tariffs import Catalog
from tests.support.prepaid import START, Member, assert_on_until, cut_off, days, fee, hold, july, payment, returned
from tests.support.scenario import Scenario, account, reading, tick

MANUAL = (Path(__file__).parents[3] / "docs/disconnection.md").read_text(encoding="utf-8")


def forecast(on, high, **fields):
    return {"type": "forecast", "utility": "ssvec", "on": on, "high_f": high, **fields}


def account_hold(start, until):
    return hold(start, until) | {"type": "account_hold", "account_id": "A"}


def with_protections(folder, text):
    (folder / "protections.yaml").write_text(f"utility: ssvec\nprotections: {text}")
    return Catalog([folder])


def run_out(*events, **terms):
    member = Member(**terms)
    member.send(*events, *days(1, 15))
    return member


def notices(member):
    return [(alert["deadline"][:16], alert["amount"]) for alert in member.alerts("disconnect_notice")]


@pytest.mark.parametrize(("on", "end"), [("2024-07-16", "2024-07-17"), ("2024-07-17", "2024-07-18")])
def test_a_freezing_day_and_the_day_before_are_protected(on, end):
    member = run_out(forecast(on, 32))
    assert (member.balance()["protection"], notices(member)) == ("weather", [(f"{end}T00:00", "0.86")])
    assert_on_until(member, end)


@pytest.mark.parametrize(
    "events",
    [
        [forecast("2024-07-17", "32.1")],
        [forecast("2024-07-18", 20)],
        [forecast("2024-07-15", 20)],
        [forecast("2024-07-17", 120)],
        [forecast("2024-07-17", 20, area="south")],
        [forecast("2024-07-17", 20, utility="srp")],
        [forecast("2024-07-17", 20, area="north"), forecast("2024-07-17", 40, area="NORTH")],
    ],
)
def test_other_forecasts_are_not(events):
    assert run_out(*events, area="north").state == "disconnected"


@pytest.mark.parametrize(
    "event", [forecast("2024-07-17", 20, area="WILLCOX"), hold(START, "2024-07-18", area="willcox")]
)
def test_areas_ignore_letter_case(event):
    assert_on_until(run_out(event, area="Willcox"), "2024-07-18")


def test_a_longer_freeze_moves_the_deadline_and_a_thaw_does_not():
    member = run_out(forecast("2024-07-17", 30))
    member.send(forecast("2024-07-17", 25), forecast("2024-07-19", 30), forecast("2024-07-19", 50))
    assert [deadline for deadline, _ in notices(member)] == ["2024-07-18T00:00", "2024-07-20T00:00"]
    assert_on_until(member, "2024-07-20")


def test_a_forecast_that_comes_late_reconnects_also_after_a_restart():
    restarted = Scenario(forecast("2024-07-17", 30), store=run_out().store)
    assert [alert["kind"] for alert in restarted.alerts()] == ["reconnect", "disconnect_notice", "low_balance"]


def test_a_forecast_or_a_hold_has_no_account_with_credit_rated_again():
    member = Member()
    before = member.store[b"aA"]
    assert member.send(forecast("2024-07-02", 20), hold(START, "2024-08-01")) == []
    assert member.store[b"aA"] is before


def test_heat_is_added_to_the_cold_that_ships(tmp_path):
    catalog = with_protections(tmp_path, "{heat_f: 95}")
    states = [run_out(forecast("2024-07-17", high), catalog=catalog).state for high in (32, 94, 95)]
    assert states == ["active", "disconnected", "active"]


@pytest.mark.parametrize(
    ("text", "protection", "end"),
    [
        ("{seasons: [06-01..10-15]}", "season", "2024-10-16T00:00"),
        ("{seasons: [07-16..02-29]}", "season", "2025-03-01T00:00"),
        ("{hours: [{hours: [17:00-08:00]}]}", "hours", "2024-07-16T08:00"),
        # The season ends on a Friday.
        ("{seasons: [07-01..07-19], hours: [{days: [sat, sun]}]}", "season", "2024-07-22T00:00"),
        ("{hours: [{days: [holiday]}], holidays: [{name: Fair, month: 7, day: 16}]}", "hours", "2024-07-17T00:00"),
    ],
)
def test_the_member_is_told_once_when_the_protection_ends(tmp_path, text, protection, end):
    member = run_out(catalog=with_protections(tmp_path, text))
    assert member.balance()["protection"] == protection
    assert_on_until(member, end)
    assert notices(member) == [(end, "0.86")]


def test_a_protection_without_end_sends_one_notice(tmp_path):
    member = run_out(catalog=with_protections(tmp_path, "{seasons: [01-01..12-31]}"))
    member.send(*days(16, 20))
    assert (len(notices(member)), member.state) == (1, "active")


def test_a_notice_does_not_end_in_protected_hours(tmp_path):
    catalog = with_protections(tmp_path, "{hours: [{hours: [17:00-08:00]}, {days: [sat, sun]}]}")
    member = Member(catalog=catalog)
    # Five business days from Friday the 12th end on Friday night.
    member.send(*days(1, 11), fee("2024-07-12"))
    assert_on_until(member, "2024-07-22T08:00")
    assert len(notices(member)) == 1


def test_a_long_hold_that_is_cut_short_leaves_five_business_days():
    member = run_out(hold(START, "2024-10-16"))
    member.send(hold(START, "2024-07-16"))
    assert [deadline for deadline, _ in notices(member)] == ["2024-10-16T00:00", "2024-07-24T00:00"]
    assert_on_until(member, "2024-07-24")


def test_a_reading_stamped_ahead_ends_no_hold():
    member = Member()
    member.send(hold(START, "2024-07-04"), july(1, 500), reading("2024-07-02", [1] * 5, 1440))
    assert_on_until(member, "2024-07-04")


def test_the_manuals_file_makes_a_debt_of_the_summers_arrears(tmp_path):
    (tmp_path / "protections.yaml").write_text(re.search(r"```yaml\n(.*?)```", MANUAL, re.S)[1])
    member = run_out(catalog=Catalog([tmp_path]))
    member.send(tick("2024-10-16"), reading("2024-07-16", [24] * 92, 1440), *days(108, 112), tick("2024-10-21T08:00"))
    owed = Decimal(member.balance()["debt"])
    billed = sum(Decimal(bill["total"]) for bill in member.bills().values())
    assert (member.credit, owed, member.state) == (0, billed - 50, "active")
    assert notices(member)[-1] == ("2024-10-29T08:00", "0.01")
    member.send(payment(40, "2024-10-21T09:00", "P"))
    assert (member.credit, Decimal(member.balance()["debt"])) == (30, owed - 10)
    member.send(returned("P", "2024-10-21T10:00"))
    assert (member.credit, Decimal(member.balance()["debt"])) == (0, owed)


def test_a_night_makes_no_debt(tmp_path):
    member = run_out(catalog=with_protections(tmp_path, "{hours: [{hours: [17:00-08:00]}], arrears: {percent: 25}}"))
    assert_on_until(member, "2024-07-16T08:00")
    assert member.balance()["debt"] == "0.00"


@pytest.mark.parametrize(
    ("text", "fault"),
    [
        ("{heat_f: 30}", "cold_f must be under heat_f"),
        ("{seasons: [June 1 to October 15]}", "seasons"),
        ("{season: [06-01..10-15]}", "unknown key"),
        ("{holidays: federal}", "not among the utility's shared holidays"),
    ],
)
def test_a_slip_in_the_file_is_named(tmp_path, text, fault):
    assert fault in Scenario(catalog=with_protections(tmp_path, text)).refusal(account("ssvec/RPS", START))["reason"]


def test_a_hold_for_one_account_protects_it_alone():
    member = run_out(account_hold("2024-07-10", "2024-07-19"))
    assert (member.balance()["protection"], notices(member)) == ("hold", [("2024-07-19T00:00", "0.86")])
    assert member.send(account_hold("2024-07-10", "2024-07-19")) == []
    assert_on_until(member, "2024-07-19")


def test_it_reconnects_and_stops_a_closing():
    member = cut_off()
    member.send(tick("2024-07-05"), account_hold("2024-07-05", "2024-08-01"), tick("2024-07-20"))
    assert (member.switches(), member.state) == (["activated", "disconnect", "reconnect"], "active")


def test_a_utilitys_hold_that_names_an_account_is_refused_and_not_taken_for_all():
    assert "account_hold" in Member().refusal(hold(START, "2024-08-01", account_id="A"))["reason"]


@pytest.mark.parametrize("protection", [hold("2024-07-10", "2024-07-14"), forecast("2024-07-13", 30)])
def test_a_protection_puts_off_a_closing(protection):
    member = cut_off()
    member.send(protection, tick("2024-07-12"), tick("2024-07-13T23:59"))
    assert member.state == "disconnected"
    member.send(tick("2024-07-14"))
    assert (member.state, member.bill(START)["period_end"]) == ("closed", "2024-07-14")


def test_a_closing_follows_a_hold_that_is_cut_short():
    member = cut_off()
    member.send(hold("2024-07-10", "2024-09-01"), tick("2024-07-15"), hold("2024-07-10", "2024-07-15"))
    assert (member.state, member.bill(START)["period_end"]) == ("closed", "2024-07-15")


def test_a_payment_during_the_protection_is_in_time_however_late_it_is_reported():
    member = cut_off()
    member.send(hold("2024-07-10", "2024-07-14"), tick("2024-07-20"), payment(50, "2024-07-13"))
    assert member.state == "active"


def test_a_notice_is_dated_before_its_deadline_when_readings_are_ahead_of_the_ticks():
    member = Member()
    member.send(hold(START, "2024-07-01T18:00"), tick("2024-07-01T06:00"), july(1, 500))
    (notice,) = member.alerts("disconnect_notice")
    assert (notice["at"][:16], notice["deadline"][:16]) == ("2024-07-01T06:00", "2024-07-01T18:00")
    assert_on_until(member, "2024-07-01T18:00")
