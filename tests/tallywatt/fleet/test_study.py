import csv
import json
import random
from datetime import date, timedelta
from decimal import Decimal
from textwrap import dedent

import pytest

from tests.support.commands import json_lines, run, unwrapped
from tests.support.scenario import account, instant, reading, tick
from tests.support.tariff_files import FLAT
from tests.support.workers import ROOT

pytestmark = pytest.mark.slow

FLEET, DRAFT = ROOT / "examples/fleet.jsonl", ROOT / "examples/draft.yaml"
MARKUP = "=<img src=x onerror=alert(1)>"


def write(path, events):
    path.write_text("".join(json.dumps(event) + "\n" for event in events))
    return path


def study(*arguments, status=0, **environment):
    result = run("study", *arguments, "--json", **environment)
    assert result.exit_code == status, result.stderr
    return json.loads(result.stdout)


def revenue(path, since="", **environment):
    """By `rate`, for each account."""
    result, standing, totals = run("rate", path, **environment), {}, {}
    assert result.exit_code == 0, result.stderr
    for bill in (output for output in json_lines(result) if output["type"] == "bill"):
        standing[bill["account_id"], bill["period_start"]] = bill
    for (who, start), bill in standing.items():
        if bill["status"] == "final" and start >= since:
            totals[who] = totals.get(who, 0) + Decimal(bill["total"])
    return totals


def load(who, start, days, size, exports=0):
    chance = random.Random(who)

    def hours(most):
        return [round(chance.uniform(0, most) * (1 + day % 97 // 30), 3) for day in range(days) for _ in range(24)]

    kwh, received = hours(size), hours(exports)
    parts = ((date.fromisoformat(start) + timedelta(at // 24), slice(at, at + 720)) for at in range(0, len(kwh), 720))
    return [
        reading(day, kwh[part], 60, who, **({"kwh_received": received[part]} if exports else {})) for day, part in parts
    ]


def mixed_fleet(home, shop, solar_rider):
    """Banks, ratchets, riders, a correction, a gap, a move, a register, a fee, and more than twelve cycles."""
    gappy = load("gap", "2023-06-01", 150, 2)
    dial = [
        {"type": "register", "account_id": "dial", "meter_id": "M", "at": instant(day).isoformat(), "kwh": kwh}
        for day, kwh in (("2023-06-01", 0), ("2023-07-02", 900), ("2023-08-01", 2100))
    ]
    return [
        {"type": "adjustment", "utility": "ssvec", "name": "tax", "from": "2023-07-20", "rate": "0.061"},
        account(home, "2023-01-01", "solar", riders=[solar_rider]),
        *load("solar", "2023-01-01", 456, 1, exports=1.1),
        account(shop, "2023-01-01", "shop"),
        *load("shop", "2023-01-01", 456, 30),
        account(home, "2023-06-01", "gap", cycle_day=12),
        *gappy[:2],
        *gappy[3:],
        reading("2023-06-20T14:00", [9], 60, "gap", version=2),
        {"type": "close", "account_id": "gap", "on": "2023-10-20"},
        account("ssvec/RT", "2023-06-01", "moves", customer_id="C1"),
        *load("moves", "2023-06-01", 120, 2),
        account(home, "2023-07-11", "moves"),
        account(home, "2023-08-21", "moves", customer_id="C2"),
        {"type": "close", "account_id": "moves", "on": "2023-09-29"},
        account(home, "2023-06-01", "dial"),
        *dial,
        {"type": "charge", "account_id": "dial", "charge_id": "1", "on": "2023-06-05", "amount": 5, "description": "x"},
        {"type": "close", "account_id": "dial", "on": "2023-08-01"},
        tick("2024-04-01"),
    ]


def after_by_account(*arguments):
    result = run("study", *arguments, "--csv")
    assert result.exit_code == 0, result.stderr
    return {row["account_id"]: Decimal(row["after"]) for row in csv.DictReader(result.stdout.splitlines())}


def test_other_plans_and_riders_equal_rate_on_the_changed_events(tmp_path):
    events = write(tmp_path / "events", mixed_fleet("ssvec/R", "ssvec/GS", "ssvec/NM-1"))
    changed = write(tmp_path / "changed", mixed_fleet("ssvec/RT", "ssvec/P", "ssvec/NM-1"))
    options = "--replace", "ssvec/R=ssvec/RT", "--replace", "ssvec/GS=ssvec/P"
    before, after = revenue(events, "2023-04-01"), revenue(changed, "2023-04-01")
    assert all(before[who] != after[who] for who in before)
    assert after_by_account(events, *options) == after
    found = study(events, *options)
    assert (found["accounts"], found["accounts_repriced"]) == (5, 5)
    for side, totals in (("before", before), ("after", after)):
        assert Decimal(found[f"revenue_{side}"]) == sum(totals.values())
        for grouping in ("by_class", "by_plan", "by_charge"):
            assert sum(Decimal(group[side]) for group in found[grouping].values()) == sum(totals.values())


@pytest.mark.parametrize(
    ("old", "change"),
    [
        ("ssvec/R", "charges: [{code: energy, rate: 0.15}]"),
        ("ssvec/P", "demands: {billing: {ratchet: {cycles: 11, share: 1}}}"),
        ("ssvec/RT", "calendar: {periods: {on_peak: [{hours: [09:00-11:00]}], off_peak: otherwise}}"),
    ],
)
def test_a_draft_equals_rate_with_that_file(tmp_path, old, change):
    events = write(tmp_path / "events", mixed_fleet("ssvec/R", "ssvec/P", "ssvec/NM-1"))
    (folder := tmp_path / "tariffs").mkdir()
    (draft := folder / "draft.yaml").write_text(f"amends: {old}\nversions: [{{from: always, source: D, {change}}}]")
    after = after_by_account(events, "--replace", f"{old}={draft}", "--cycles", 99)
    assert after == revenue(events, TALLYWATT_TARIFF_DIR=str(folder)) != revenue(events)


@pytest.fixture
def flat(tmp_path):
    """June on $30 and 10 cents, for 300, 600 and 3,000 kWh: $60, $90 and $330. The draft has $42 and 8 cents."""
    (folder := tmp_path / "tariffs").mkdir()
    (folder / "flat.yaml").write_text(dedent(FLAT))
    (draft := tmp_path / "draft.yaml").write_text(dedent(FLAT).replace("rate: 30", "rate: 42").replace("0.10", "0.08"))
    events = [
        event
        for who, kwh in ((MARKUP, 10), ("B", 20), ("C", 100))
        for event in (account("test/flat", "2024-06-01", who), reading("2024-06-01", [kwh] * 33, 1440, who))
    ]
    arguments = write(tmp_path / "events", events), "--replace", f"test/flat={draft}"
    return arguments, {"TALLYWATT_TARIFF_DIR": str(folder)}


def test_the_spread_the_largest_changes_and_typical_bills(flat):
    found = study(*flat[0], **flat[1])
    assert (found["revenue_before"], found["revenue_after"]) == ("480.00", "438.00")
    assert {band for band, count in found["spread"].items() if count} == {"5 to 10% more", "the same", "10 to 20% less"}
    assert [[(x["account_id"], x["after"]) for x in found[side]] for side in ("winners", "losers")] == [
        [("C", "282.00")],
        [(MARKUP, "66.00")],
    ]
    typical = found["typical_bills"]["test/flat"]
    assert {level: x["after"] for level, x in typical.items()} == {"250": "66.00", "500": "90.00", "3000": "282.00"}


def test_an_id_stays_text_in_the_report_and_the_spreadsheet(flat, tmp_path):
    result = run("study", *flat[0], "--csv", "--html", tmp_path / "report.html", **flat[1])
    assert f"'{MARKUP},other,test/flat,1,300,60.00,66.00,6.00,10.0," in result.stdout
    page = (tmp_path / "report.html").read_text()
    assert "&lt;img src=x" in page
    assert not any(mark in page for mark in ("<img", "<script", "http"))


@pytest.mark.parametrize(("charge", "target", "rate"), [("energy", "$516", "0.1"), ("service", "480.00", "56")])
def test_solving_meets_the_target(flat, charge, target, rate):
    found = study(*flat[0], "--solve", charge, "--revenue", target, **flat[1])
    assert Decimal(found["solved"]["rate"]) == Decimal(rate)
    assert Decimal(found["revenue_after"]) == Decimal(target.lstrip("$"))


def test_a_solved_rate_gives_that_revenue_as_a_draft(tmp_path):
    found = study(FLEET, "--replace", f"ssvec/R={DRAFT}", "--solve", "energy", "--revenue", "27,362.94")
    assert abs(Decimal(found["revenue_after"]) - Decimal("27362.94")) <= Decimal("0.10")
    (draft := tmp_path / "draft.yaml").write_text(DRAFT.read_text().replace("0.108", found["solved"]["rate"]))
    assert study(FLEET, "--replace", f"ssvec/R={draft}")["revenue_after"] == found["revenue_after"]


def test_a_charge_with_several_prices_moves_them_in_proportion(tmp_path):
    events = write(tmp_path / "events", [account("srp/E-23", "2024-01-01"), reading("2024-01-01", [10] * 31, 1440)])
    # January is $20 and 310 kWh at 0.0976.
    solved = study(events, "--replace", "srp/E-23=srp/E-23", "--solve", "energy", "--revenue", "80.51")["solved"]
    assert solved["rate"] is None
    assert {round(Decimal(price["rate"]) / Decimal(price["was"]), 3) for price in solved["prices"]} == {2}


def test_shares_of_a_fleet_merge_to_the_whole(tmp_path):
    options = FLEET, "--replace", f"ssvec/R={DRAFT}"
    shares = [write(tmp_path / each, [study(*options, "--partitions", each)]) for each in ("0,3", "1-2")]
    assert study("--merge", shares[0], "--merge", shares[1]) == study(*options)
    assert "covers 2 of 4 partitions" in run("study", "--merge", shares[0]).stdout
    assert "in an earlier file too" in run("study", "--merge", shares[0], "--merge", shares[0]).stderr
    other = write(tmp_path / "other", [study(*options, "--partitions", "1-2", "--cycles", 3)])
    assert "different tariffs" in run("study", "--merge", shares[0], "--merge", other).stderr


def test_an_account_that_cannot_be_priced_is_named_and_counts_as_billed(tmp_path):
    events = write(tmp_path / "events", [account("srp/E-23", "2024-01-01"), reading("2024-01-01", [10] * 31, 1440)])
    found = study(events, "--replace", "srp/E-23=srp/E-27", status=1)
    ((reason, accounts),) = found["not_priced"].items()
    assert ("service_amps" in reason, accounts["examples"], found["revenue_after"]) == (True, ["A"], "50.26")
    assert study(events, "--replace", "srp/E-23=srp/E-27", "--attribute", "service_amps=200")["accounts_repriced"] == 1


def test_a_bank_that_the_new_plan_has_no_place_for_is_not_dropped_in_silence(tmp_path):
    opening = account("ssvec/R", "2024-01-01", riders=["ssvec/NM-1"], carried={"bank.all_hours": 1200})
    events = write(tmp_path / "events", [opening, reading("2024-01-01", [10] * 31, 1440)])
    (reason,) = study(events, "--replace", "ssvec/R=ssvec/RT", status=1)["not_priced"]
    assert "bank.all_hours" in reason


def test_a_draft_dated_next_year_is_pointed_out_and_a_bad_line_is_refused_once(tmp_path):
    (draft := tmp_path / "draft.yaml").write_text(DRAFT.read_text().replace("always", "2026-01-01"))
    (events := tmp_path / "events").write_text(FLEET.read_text() + '{"type":"tick"}\n')
    result = run("study", events, "--replace", f"ssvec/R={draft}")
    assert "No bill has the prices of ssvec/R from 2026-01-01" in unwrapped(result.stdout)
    assert (result.exit_code, result.stderr.count("refused:")) == (1, 1)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("--replace ssvec/R", "OLD=NEW"),
        ("--replace ssvec/R=ssvec/NM-1", "is a rider"),
        ("--replace R=ssvec/RT", "did you mean ssvec/R"),
        ("--replace ssvec/R=none.yaml", "none.yaml"),
        ("--replace ssvec/R=ssvec/R --partitions 4", "they are 0 to 3"),
        ("--replace ssvec/R=ssvec/R --partitions 3-1", "numbers and ranges"),
        ("--replace ssvec/R=ssvec/R --solve energy", "go together"),
        ("--replace ssvec/R=ssvec/R --solve enrgy --revenue 1", "these do: "),
        ("--replace ssvec/R=ssvec/R --solve energy --revenue 1e6", "takes dollars"),
        ("--replace ssvec/R=ssvec/R --solve energy --revenue 100", "even at a price of 0"),
        ("--replace ssvec/RT=ssvec/RT --solve energy --revenue 100", "nothing to solve"),
    ],
)
def test_what_cannot_run_says_why(options, message):
    result = run("study", FLEET, *options.split())
    assert (result.exit_code, result.stdout) == (2, "")
    assert message in result.stderr
