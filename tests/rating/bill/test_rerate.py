"""Changed tariff files, the `rerate` event, and what a revised final bill says."""

import pytest

from rating.analysis.rerate import effect_of
from rating.basics.policy import Policy
from rating.events.utility import Rerate
from tests.rating.test_stored_state import FOLDER, opened
from tests.support.office import adjustment, charge, rerate
from tests.support.prepaid import Member, july
from tests.support.scenario import Scenario, account, reading, tick
from tests.support.tariff_files import catalog_of

MAY, JUNE, JULY = "2024-05-01", "2024-06-01", "2024-07-01"
DEARER = """
    amends: [ssvec/R, ssvec/RPS]
    versions:
      - {from: always, source: Decision 1, charges: [{code: energy, rate: 0.20}]}
"""


def restarted(store, folder, text=DEARER):
    scenario = Scenario(catalog=catalog_of(folder, text), store=store)
    scenario.send(tick("2024-07-02"))
    return scenario


@pytest.fixture
def home():
    """May, June and a day of July at 10 kWh a day. June is 18.00 + 34.07 + 2.00 REST + 0.08 DSM = 54.15."""
    return Scenario(account("ssvec/R", MAY, budget=50), reading(MAY, [10] * 62, 1440), tick("2024-07-02"))


def test_a_changed_file_reaches_open_periods_at_once_and_final_ones_when_asked(home, tmp_path):
    scenario = restarted(home.store, tmp_path)
    assert (list(scenario.bills()), scenario.amounts(JULY)["energy"]) == ([JULY], "2.00")
    scenario.send(adjustment("purchased_power", JULY, "0.01"), reading("2024-07-02", [10], 1440), tick("2024-07-20"))
    assert list(scenario.bills()) == [JULY]

    (revised,) = scenario.send(rerate("ssvec/R", "2024-06-30", reason="Misprinted energy rate"))
    assert (revised["period_start"], revised["status"], revised["total"]) == (JUNE, "final", "80.08")
    assert revised["revision"] > home.bill(JUNE)["revision"]
    assert revised["replaces"] == {
        "revision": home.bill(JUNE)["revision"],
        "total": "54.15",
        "reason": "The tariff was corrected: Misprinted energy rate",
    }
    assert (
        scenario.send(rerate("ssvec/R", "2024-06-30", reason="Misprinted energy rate"), rerate("ssvec/R", JUNE)) == []
    )
    assert restarted(home.store, tmp_path, DEARER.replace("0.20", "0.30")).bills().keys() == {JULY}


def test_a_version_that_cuts_a_final_period_leaves_it_until_asked(home, tmp_path):
    scenario = restarted(home.store, tmp_path, DEARER.replace("always", "2024-06-21"))
    assert list(scenario.bills()) == [JULY]
    scenario.send(rerate("ssvec/R", MAY))
    # 200 x 0.113581 + 100 x 0.20. May is as it was, and is not sent again.
    assert (sorted(scenario.bills()), scenario.amounts(JUNE)["energy"]) == ([JUNE, JULY], "42.72")


def test_a_request_waits_for_the_files_that_it_names(home, tmp_path):
    digest = catalog_of(tmp_path, DEARER).get("ssvec/R").digest
    assert [output for output in home.send(rerate("ssvec/R", JUNE, digest=digest)) if output["status"] == "final"] == []
    assert restarted(home.store, tmp_path).bill(JUNE)["total"] == "80.08"
    assert "did you mean" in home.refusal(rerate("ssvec/r", JUNE))["reason"]


def test_late_data_under_a_changed_file_gives_both_reasons(home, tmp_path):
    scenario = restarted(home.store, tmp_path)
    scenario.send(reading(JUNE, [20], 1440, version=2))
    reason = scenario.bill(JUNE)["replaces"]["reason"]
    assert reason == "Meter data arrived late or was corrected. The tariff was corrected."


@pytest.mark.parametrize(
    ("event", "reason"),
    [
        (reading(JUNE, [20], 1440, version=2), "Meter data"),
        (adjustment("tax", JUNE, "0.05"), "The utility gave"),
        (charge(5, JUNE), "a charge"),
        (account("ssvec/R", "2024-06-16", riders=["ssvec/NM-1"]), "terms changed"),
    ],
)
def test_a_revised_final_bill_says_what_it_replaces_and_why(home, event, reason):
    assert "replaces" not in home.bill(JUNE)
    home.send(event)
    assert (home.bill(JUNE)["replaces"]["total"], "replaces" in home.bill(JULY)) == ("54.15", False)
    assert reason in home.bill(JUNE)["replaces"]["reason"]


def test_a_void_bill_and_one_changed_by_a_bank_say_so_too():
    solar = {"riders": ["ssvec/NM-1"]}
    scenario = Scenario(account("ssvec/R", MAY, **solar), reading(MAY, [10] * 61, 1440))
    scenario.send(reading(MAY, [0], 1440, kwh_received=[400], version=2))
    assert "earlier bills" in scenario.bill(JUNE)["replaces"]["reason"]
    scenario.send(account("ssvec/RT", "2024-06-16", **solar))
    total = scenario.bill("2024-06-16")["total"]
    scenario.send(account("ssvec/R", "2024-06-16", **solar))
    assert (scenario.bill("2024-06-16")["total"], scenario.bill("2024-06-16")["replaces"]["total"]) == ("0.00", total)


def test_a_dearer_tariff_reaches_a_prepaid_balance_as_a_correction_with_notice(tmp_path):
    member = Member()
    member.send(july(1, 100), tick("2024-07-02"))
    scenario = restarted(member.store, tmp_path, DEARER.replace("0.20", "0.60"))
    # 100 x (0.60 - 0.113581).
    assert scenario.balance()["changes"] == [{"cause": "correction", "amount": "-48.64", "reference": JULY}]
    assert (len(scenario.alerts("disconnect_notice")), scenario.alerts("disconnect")) == (1, [])


def test_an_upgrade_joins_cycles_that_were_cut_in_two_and_leaves_other_final_bills_until_asked():
    _, store = opened(FOLDER / "cut-cycles.json")
    scenario = Scenario(reading("2024-07-11", [10], 1440), store=store)
    # The bill is worked in test_changed_terms.py.
    revised = {start: (bill["total"], bill["replaces"]["total"]) for start, bill in scenario.bills("home").items()}
    assert revised == {JULY: ("286.01", "144.52"), "2024-07-16": ("0.00", "33.84")}
    # 100.00, less 11 days at 0.591781 and 0.065 REST, and 110 kWh at 0.113581 and 0.00027.
    assert (scenario.balance()["balance"], [alert["alert_id"] for alert in scenario.alerts()]) == (
        "80.25",
        ["A:rest_cap_reached:2024-07-11"],
    )
    assert JULY not in scenario.bills("pump")
    scenario.send(rerate("srp/renewable-net-metering", JULY))
    assert (scenario.bill(JULY, "pump")["total"], scenario.bill(JULY, "pump")["replaces"]["total"]) == (
        "2447.02",
        "4048.11",
    )


def test_a_rerate_of_a_final_prepaid_bill_gives_notice_once_and_repeats_no_alert(tmp_path):
    member = Member("100.00")
    member.send(reading(JULY, [10] * 32, 1440), tick("2024-08-02"))
    scenario = restarted(member.store, tmp_path, DEARER.replace("0.20", "0.40"))
    assert scenario.alerts() == []
    scenario.send(rerate("ssvec/RPS", JULY), rerate("ssvec/RPS", JUNE))
    # 310 x 0.40, less 310 x 0.113581.
    assert scenario.balance()["changes"] == [{"cause": "correction", "amount": "-88.79", "reference": JULY}]
    assert [alert["kind"] for alert in scenario.alerts()] == ["disconnect_notice", "low_balance"]


def test_a_dry_run_changes_nothing_and_names_what_is_out_of_reach(tmp_path):
    policy = Policy(correction_cycles=1)
    scenario = Scenario(
        account("ssvec/R", MAY), reading(MAY, [10] * 62, 1440), account("ssvec/RT", MAY, "B"), policy=policy
    )
    before = dict(scenario.store)
    event = Rerate.model_validate(rerate("ssvec/R", MAY))
    effect = effect_of(event, catalog_of(tmp_path, DEARER), policy, scenario.store)
    # June's 300 kWh and July's 10, at 0.20 for 0.113581.
    assert [(str(bill.period_start), str(bill.after - bill.before)) for bill in effect.bills] == [
        (JUNE, "25.93"),
        (JULY, "0.86"),
    ]
    assert (effect.accounts, effect.out_of_reach, effect.on_other_files) == (1, ["A"], 1)
    assert scenario.store == before


def test_a_rerate_and_an_areas_tax_reach_a_year_back_and_no_further_than_their_dates(tmp_path):
    starts = [f"2023-{month:02}-01" for month in range(7, 13)] + [f"2024-{month:02}-01" for month in range(1, 7)]
    year = Scenario(account("ssvec/R", starts[0], area="willcox"), reading(starts[0], [10] * 367, 1440))
    scenario = restarted(year.store, tmp_path)

    def revised(event):
        return [bill["period_start"] for bill in scenario.send(event) if bill.get("status") == "final"]

    assert revised(adjustment("tax", JULY, "0.09", area="willcox")) == []
    event = Rerate.model_validate(rerate("ssvec/R", "2023-08-15"))
    assert len(effect_of(event, catalog_of(tmp_path, DEARER), Policy(), scenario.store).bills) == 11
    assert revised(rerate("ssvec/R", "2023-08-15")) == starts[1:]
    assert revised(adjustment("tax", starts[2], "0.08", area="willcox")) == starts[2:]
