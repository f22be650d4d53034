"""`publish` with a list of accounts, as an office saves it."""

import json
import re
from datetime import date
from doctest import ELLIPSIS, OutputChecker

import pytest
from openpyxl import Workbook

from rating.events.account import Account
from streams.kafka import topics
from tallywatt.account_list.columns import FIELDS
from tests.support.commands import json_lines, run
from tests.support.workers import ROOT, tallywatt


@pytest.fixture
def dry_run(tmp_path):
    def publish(text, *options, encoding="utf-8"):
        (tmp_path / "list.csv").write_text(text, encoding=encoding)
        return run("publish", tmp_path / "list.csv", "--dry-run", "--json", *options)

    return publish


def stated(result):
    """Each event's fields that are not at their defaults."""
    events = (Account.model_validate(event) for event in json_lines(result))
    return [event.model_dump(mode="json", exclude_defaults=True) for event in events]


def refusals(result):
    lines = (line.removeprefix("refused: line ") for line in result.stderr.splitlines() if line[:8] == "refused:")
    return {int(line.partition(":")[0]): line.partition(": ")[2] for line in lines}


def test_every_field_of_the_event_is_a_column(dry_run):
    row = {
        "account_id": "0042",
        "tariff": "SSVEC/r",
        "from": "Jul 1 2024",
        "cycle_day": "15",
        "cycle": "Reads",
        "riders": "nm-1",
        "attributes": "max_kw=48",
        "area": "Willcox",
        "tax_exempt": "Y",
        "carried": '"bank.all_hours=1,200"',
        "budget": '"$1,250.50"',
        "demand_threshold_kw": "7.5E+00",
        "high_bill_percent": "40",
        "max_kw": "48",
        "meters": "house; barn 2",
        "customer_id": "C9",
        "replaces": "2024-06-30",
    }
    assert set(row) == set(FIELDS)
    assert stated(dry_run(f"{','.join(row)}\n{','.join(row.values())}\n")) == [
        {
            **row,
            "tariff": "ssvec/R",
            "from": "2024-07-01",
            "cycle_day": 15,
            "cycle": "reads",
            "riders": ["ssvec/NM-1"],
            "attributes": {"max_kw": "48"},
            "tax_exempt": True,
            "carried": {"bank.all_hours": "1200"},
            "budget": "1250.5",
            "demand_threshold_kw": "7.5",
            "meters": ["house", "barn 2"],
        }
    ]


def test_a_report_with_a_title_the_offices_own_words_and_a_total(dry_run):
    result = dry_run(
        "Active services;;;\n\n"
        "Acct No.;Name;Rate Code;Start Date;Service Amps;Budget;Member #;Member No\n"
        "1001;Muñoz;E-27;15.06.2024;200;1.250,50;;77\n"
        "Total;1\n",
        "--utility",
        "SRP",
        encoding="cp1252",
    )
    terms = {"attributes": {"service_amps": "200"}, "budget": "1250.5", "customer_id": "77"}
    assert stated(result) == [{"account_id": "1001", "tariff": "srp/E-27", "from": "2024-06-15", **terms}]
    assert result.exit_code == 0
    assert "left out the columns 'Name'" in result.stderr
    assert "left out line 5, which is a total" in result.stderr


def test_a_workbook_with_real_dates_numbers_and_flags(tmp_path):
    book = Workbook()
    book.active.append(["Notes"])
    sheet = book.create_sheet("Accounts")
    sheet.append(["Account", "Tariff", "From", "Riders", "Tax exempt", "Carried: Bank.All Hours"])
    sheet.append([1001, "ssvec/R", date(2024, 7, 1), "ssvec/NM-1", True, 0.1 + 0.2])
    book.save(tmp_path / "list.xlsx")
    terms = {"riders": ["ssvec/NM-1"], "tax_exempt": True, "carried": {"bank.all_hours": "0.3"}}
    result = run("publish", tmp_path / "list.xlsx", "--dry-run", "--json")
    assert stated(result) == [{"account_id": "1001", "tariff": "ssvec/R", "from": "2024-07-01", **terms}]

    book.copy_worksheet(sheet)
    book.save(tmp_path / "list.xlsx")
    result = run("publish", tmp_path / "list.xlsx", "--dry-run", "--json")
    assert (result.exit_code, result.stdout, "several sheets" in result.stderr) == (2, "", True)


def test_every_bad_row_is_named(dry_run):
    bad = {
        "A1,ssvec/X,2024-07-01": "ssvec/X",
        "A2,srp/E-27,2024-07-01": "service_amps is required",
        "A3,ssvec/R,2024-07-01,srp/economy": "srp/economy",
        "A4,ssvec/R,2024-02-30": "from: the date cannot be read",
        "A5,ssvec/R,": "from is missing",
        ",ssvec/R,2024-07-01": "account_id is missing",
        "A7,R,2024-07-01": "--utility",
        "A8,ssvec/R,2024-07-01,,32": "cycle_day",
        "A9,ssvec/RPS,2024-07-01,,,yes": "life support",
        "A10,ssvec/RPS,2024-07-01,,,maybe": "life_support: it must be yes or no",
        "1.23457E+11,ssvec/R,2024-07-01": "the spreadsheet has lost this value",
        "A12,ssvec/R,2024-07-01,,1,no,surplus": "more cells than there are headings",
        "A13,ssvec/R,2024-07-01": "lines 14 and 15 give different terms",
        "A13,ssvec/RT,2024-07-01": "lines 14 and 15 give different terms",
        "Total Fitness,ssvec/Y,2024-07-01": "ssvec/Y",
    }
    good = ["B1,ssvec/RT,2024-08-01,None", "B1,ssvec/R,2024-07-01", "B1,ssvec/R,2024-07-01"]
    result = dry_run("\n".join(["account,tariff,from,riders,cycle day,life support", *bad, *good]))
    found = refusals(result)
    assert list(found) == list(range(2, 2 + len(bad)))
    for reason, words in zip(found.values(), bad.values(), strict=True):
        assert words.replace("-", " ") in reason.replace("-", " ")
    assert (result.exit_code, [event["tariff"] for event in json_lines(result)]) == (1, ["ssvec/R", "ssvec/RT"])


def test_what_staff_would_be_asked_to_review_is_a_warning(dry_run):
    result = dry_run("account,tariff,from\nP1,ssvec/CD-Large,2024-07-01")
    assert (result.exit_code, len(stated(result))) == (0, 1)
    assert "warning: line 2: P1:" in result.stderr
    assert "pump_hp" in result.stderr


@pytest.mark.parametrize(
    ("text", "said", "option"),
    [
        ("account,tariff,from\nA,ssvec/R,07/01/2024", "--date-order", ["--date-order", "mdy"]),
        ("account,tariff\nA,ssvec/R", "--start", ["--start", "2024-07-01"]),
        ("account,tariff,from,Average kWh\nA,ssvec/R,2024-07-01,800", "--accounts", ["--accounts"]),
    ],
)
def test_a_doubt_names_the_option_that_settles_it(dry_run, text, said, option):
    result = dry_run(text)
    assert (result.exit_code, result.stdout, said in result.stderr) == (2, "", True)
    assert stated(dry_run(text, *option)) == [{"account_id": "A", "tariff": "ssvec/R", "from": "2024-07-01"}]


@pytest.mark.parametrize(
    ("headings", "said"),
    [("Life Suport", "is close to life_support"), ("deposit,attributes.deposit", "give attributes.deposit")],
)
def test_a_heading_that_would_lose_a_column_stops_the_file(dry_run, headings, said):
    result = dry_run(f"account,tariff,from,{headings}\nA,ssvec/RPS,2024-07-01,1")
    assert (result.exit_code, result.stdout, said in result.stderr) == (2, "", True)


@pytest.mark.parametrize("usage", ["kWh", "Delivered"])
def test_a_meter_file_that_names_the_rate_is_still_a_meter_file(dry_run, usage):
    rows = [f"7,E-26,2024-07-01 {hour:02}:00,1.5" for hour in range(24)]
    (event,) = json_lines(dry_run("\n".join([f"Account,Rate,Start,{usage}", *rows]), "--unit", "kWh"))
    assert (event["type"], len(event["kwh"])) == ("reading", 24)


def test_a_dry_run_of_events_needs_no_broker(dry_run):
    result = dry_run('{"type":"tick","at":"2024-07-01T00:00:00Z"}\n{"type":"tick"}\n')
    assert (result.exit_code, "Would send 1 event" in result.stderr, "line 2" in result.stderr) == (1, True, True)


def test_the_good_rows_reach_kafka(embedded_broker):
    text = "account,tariff,from\nA,ssvec/R,2024-07-01\nB,ssvec/X,2024-07-01\n"
    done = tallywatt("publish", "-", "--accounts", "--json", input=text, broker=embedded_broker.address)
    assert (done.returncode, "refused: line 3: B" in done.stderr) == (1, True)
    (sent,) = embedded_broker.read(topics.ACCOUNT_EVENTS)
    assert (sent, sent["account_id"]) == (json.loads(done.stdout), "A")


def test_the_manuals_example_says_what_the_manual_shows(dry_run):
    page = (ROOT / "docs/account-lists.md").read_text(encoding="utf-8")
    listed, shown = re.search(r"```csv\n(.*?)```.*?--dry-run\n(.*?)```", page, re.DOTALL).groups()
    assert OutputChecker().check_output(shown, dry_run(listed).stderr, ELLIPSIS)


@pytest.mark.parametrize(("utf_8", "stray"), [("Muñoz", "José"), ("Munoz", "José"), ("Muñoz", "Peña-Ibáñez")])
def test_a_row_in_windows_1252_spoils_no_id_of_a_utf_8_list(tmp_path, utf_8, stray):
    rows = f"account,tariff,from,customer_id\n1,ssvec/R,2024-07-01,{utf_8}\n".encode()
    (tmp_path / "list.csv").write_bytes(rows + f"2,ssvec/R,2024-07-01,{stray}\n".encode("cp1252"))
    result = run("publish", tmp_path / "list.csv", "--dry-run", "--json")
    assert [event["customer_id"] for event in stated(result)] == [utf_8, stray]
