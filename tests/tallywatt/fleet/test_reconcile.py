import json
from datetime import date

import pytest
from openpyxl import Workbook

from tests.support.commands import run
from tests.support.scenario import account, reading
from tests.support.workers import ROOT

pytestmark = pytest.mark.slow

EXAMPLE = ROOT / "examples/old-bills.csv", ROOT / "examples/fleet.jsonl"
# By Schedule R at 10 kWh a day: June is 18 + 34.07 + 2 + 0.08 = 54.15, and July 18 + 35.21 + 2 + 0.08 = 55.29.
JULY = "0042,2024-07-01,55.29"


@pytest.fixture
def reconcile(tmp_path):
    events = tmp_path / "events.jsonl"
    fleet = account("ssvec/R", "2024-06-01", "0042"), reading("2024-06-01", [10] * 64, 1440, "0042")
    events.write_text("\n".join(map(json.dumps, fleet)))

    def run_on(theirs, *options):
        if isinstance(theirs, str):
            (tmp_path / "theirs.csv").write_text(theirs)
            theirs = tmp_path / "theirs.csv"
        return run("reconcile", theirs, events, "--json", *options)

    return run_on


def outcome(result):
    found = json.loads(result.stdout)
    return result.exit_code, found["matched"], [(each["cause"], each["difference"]) for each in found["differences"]]


def test_planted_differences_are_found_and_explained_largest_first():
    result = run("reconcile", *EXAMPLE, "--json")
    found = json.loads(result.stdout)
    assert (result.exit_code, found["matched"], found["bills"], found["percent_matched"]) == (1, 39, 45, "86.66")
    assert [(each["account_id"], each["cause"]) for each in found["differences"]] == [
        ("1011", "only_ours"),
        ("2001", "demand"),
        ("1009", "energy"),
        ("1004", "one_line"),
        ("1002", "period_dates"),
        ("1006", "rounding"),
    ]
    assert "25 kW there and 21 here" in run("reconcile", *EXAMPLE).stdout
    assert "1004,2024-06-01,one_line," in run("reconcile", *EXAMPLE, "--csv").stdout


@pytest.mark.parametrize(
    "theirs",
    [
        f"account,period_start,total\n0042,2024-06-01,54.15\n{JULY}",
        "Bill register\n\nAcct #,Start Date,Current Charges,Amount Due\n"
        "42,6/1/2024,$54.15,99\n42,7/1/2024,$55.29,99\nTotal,,109.44",
        "Account;From;To;Total\n0042;01.06.2024;30.06.2024;54,15\n0042;01.07.2024;31.07.2024;55,29",
        "Account,From,Amount\n42.0,01/06/2024,54.15\n42.0,01/07/2024,55.29",
        "Account,Billing period,Total\n0042,06/01/2024 - 06/30/2024,54.15\n0042,07/01/2024 - 07/31/2024,55.29",
        f"account,start,total\n0042,2024-06-01,60.00\n0042,2024-06-01,(60.00)\n0042,2024-06-01,54.15\n{JULY}",
        "account,start,line,amount\n0042,2024-06-01,Service,18\n0042,2024-06-01,Other,36.15\n"
        "0042,2024-07-01,Service,18\n0042,2024-07-01,Total,55.29",
    ],
)
def test_an_export_is_read_as_people_save_it(reconcile, theirs):
    assert outcome(reconcile(theirs)) == (0, 2, [])


def test_a_workbook(reconcile, tmp_path):
    book = Workbook()
    for row in (
        ["Account", "Period Start", "Total"],
        [42, date(2024, 6, 1), 54.15],
        [42, date(2024, 7, 1), 0.1 + 55.19],
    ):
        book.active.append(row)
    book.save(tmp_path / "theirs.xlsx")
    assert outcome(reconcile(tmp_path / "theirs.xlsx")) == (0, 2, [])


@pytest.mark.parametrize(
    ("headings", "cells", "cause", "detail"),
    [
        ("total,kwh", "65.29,398", "energy", "398 kWh there and 310 here"),
        ("total,energy", "65.29,45.21", "energy", "energy is $45.21 there and $35.21 here"),
        ("total,kwh,energy", "65.29,310,45.21", "one_line", "energy is $45.21"),
        ("total,kwh,REST", "56.29,310,3.00", "one_line", "REST is $3.00 there and $2.00 here"),
        ("total,meter no,late fee", "60.29,778,5", "one_line", "late fee is $5.00 there and $0.00 here"),
        ("total,service,taxes", "58.59,21,0.30", "one_line", "service is $21.00"),
        ("total,kwh,service,rest", "59.29,310,21,3", "other", "service is $21.00 there and $18.00 here; rest"),
        ("total,service", '$58.29,"21,00"', "one_line", "service is $21.00"),
        ("total", "53.29", "one_line", "theirs lacks Renewable"),
        ("total,kwh", "55.30,310", "rounding", "a cent a line"),
        ("total,end", "55.29,2024-08-03", "period_dates", "theirs ends on 2024-08-03"),
        ("total", "77.77", "other", "would tell more"),
    ],
)
def test_the_likely_cause(reconcile, headings, cells, cause, detail):
    (found,) = json.loads(reconcile(f"account,start,{headings}\n0042,2024-07-01,{cells}").stdout)["differences"]
    assert found["cause"] == cause
    assert detail in found["detail"]


def test_bills_missing_on_either_side_sent_twice_or_not_yet_final(reconcile):
    theirs = "account,start,total\n0042,2024-06-01,54.15\n0042,2024-06-01,54.15\n0042,2024-08-01,60\n7,2024-06-01,5"
    causes = [("only_theirs", "54.15"), ("only_theirs", "5.00"), ("only_ours", "-55.29"), ("not_final", "38.28")]
    assert outcome(reconcile(theirs)) == (1, 1, causes)


def test_dates_a_day_later_are_a_difference_until_allowed(reconcile):
    theirs = "account,start,total\n0042,2024-06-02,54.15\n0042,2024-07-02,55.29"
    assert outcome(result := reconcile(theirs)) == (1, 0, [("period_dates", "0.00")] * 2)
    assert "--days-apart 1" in result.stderr
    assert outcome(reconcile(theirs, "--days-apart", 1)) == (0, 2, [])


def test_a_bad_row_is_named_and_the_rest_are_compared(reconcile):
    result = reconcile(f"account,start,total\n{JULY}\n9,2024-07-01,n/a\n9,2024-13-45,1\n,2024-07-01,1")
    assert outcome(result) == (1, 1, [])
    assert all(f"line {number}" in result.stderr for number in (3, 4, 5))


@pytest.mark.parametrize(
    ("theirs", "message"),
    [
        ("account,total\n0042,1", "no column is headed 'period start'"),
        ("account,start,total\n", "holds no bills"),
        ("account,start,total\n7,02/03/2020,1", "--date-order"),
    ],
)
def test_what_cannot_be_read_says_why(reconcile, theirs, message):
    result = reconcile(theirs)
    assert (result.exit_code, message in result.stderr) == (2, True)


def test_shares_of_a_fleet_merge_to_the_whole(tmp_path):
    for each in ("0-1", "2-3"):
        (tmp_path / each).write_text(run("reconcile", *EXAMPLE, "--json", "--partitions", each).stdout)
    merged = run("reconcile", "--merge", tmp_path / "0-1", "--merge", tmp_path / "2-3", "--json")
    assert (merged.exit_code, merged.stdout) == (1, run("reconcile", *EXAMPLE, "--json").stdout)
