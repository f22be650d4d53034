"""`tallywatt bill`. Schedule R is $18.00 a month, $0.113581 a kWh, REST up to $2.00 and DSM at $0.00027."""

import csv
import io
import json
import subprocess
import sys
from decimal import Decimal
from textwrap import dedent

import pytest

from tests.support.commands import json_lines, meter_file, run, unwrapped
from tests.support.tariff_files import FLAT


@pytest.fixture
def july(tmp_path):
    return meter_file(tmp_path, "2024-07-01", "2024-08-01")


@pytest.fixture
def flat(tmp_path):
    (path := tmp_path / "flat.yaml").write_text(dedent(FLAT))
    return path


def events_file(folder, *events):
    (path := folder / "events.jsonl").write_text("\n".join(map(json.dumps, events)))
    return path


def test_the_statement_shows_each_line_the_total_and_what_is_not_billed(july):
    result = run("bill", july, "--tariff", "ssvec/R")
    text = unwrapped(result.stdout)
    assert result.exit_code == 0
    assert "Jul 1, 2024 to Jul 31, 2024 Energy used: 744 kWh" in text
    assert "744 kWh $0.113581 $84.50" in text
    assert "Total $104.70" in text
    assert "Tax is not billed" in text
    assert "Part cycle" not in text


def test_part_cycles_are_prorated_at_the_start_and_open_at_the_end(tmp_path, flat):
    usage = meter_file(tmp_path, "2024-06-21", "2024-08-03")
    result = run("bill", usage, "--tariff", flat, "--json")
    assert [(bill["period_start"], bill["status"], bill["total"]) for bill in json_lines(result)] == [
        ("2024-06-21", "final", "34.00"),
        ("2024-07-01", "final", "104.40"),
        ("2024-08-01", "to_date", "34.80"),
    ]
    for text in (result.stderr, run("bill", usage, "--tariff", flat).stdout):
        assert "prorated for 10 of the cycle's 30 days" in unwrapped(text)
        assert "the meter data ends on Aug 3, 2024 at 00:00" in unwrapped(text)


def test_a_gap_is_told(tmp_path, flat):
    usage = meter_file(tmp_path, "2024-07-01", "2024-08-01", lambda hour: None if hour.day == 9 else 1)
    text = unwrapped(run("bill", usage, "--tariff", flat).stdout)
    assert "Total so far $102.00" in text
    assert "no data for 24 h" in text


def test_the_cycle_day_moves_the_cycles(tmp_path, flat):
    usage = meter_file(tmp_path, "2024-06-15", "2024-07-15")
    (bill,) = json_lines(run("bill", usage, "--tariff", flat, "--cycle-day", 15, "--json"))
    assert (bill["period_end"], bill["total"]) == ("2024-07-15", "102.00")


def test_attributes_and_events_reach_the_bill(tmp_path, july):
    tax = {"type": "adjustment", "utility": "ssvec", "name": "tax", "from": "2024-01-01", "rate": "0.1"}
    options = "--attribute", "contract_minimum=200.50", "--events", events_file(tmp_path, tax)
    (bill,) = json_lines(run("bill", july, "--tariff", "ssvec/R", "--json", *options))
    # (200.50 + 2.00 + 0.20) x 1.1
    assert bill["total"] == "222.97"


def test_an_event_is_taken_for_the_meters_account_and_never_lost(tmp_path, july, flat):
    close = {"type": "close", "account_id": "my account", "on": "2024-07-11"}
    (bill,) = json_lines(run("bill", july, "--tariff", flat, "--json", "--events", events_file(tmp_path, close)))
    assert (bill["period_end"], bill["total"]) == ("2024-07-11", "33.68")
    early = run("bill", july, "--tariff", flat, "--events", events_file(tmp_path, close | {"on": "2020-01-01"}))
    assert (early.exit_code, early.stdout) == (2, "")
    assert "before service starts" in early.stderr


def test_a_rider_reaches_the_bill(tmp_path):
    usage = meter_file(tmp_path, "2024-07-01", "2024-08-01", exported=lambda hour: 0.25)
    (bill,) = json_lines(run("bill", usage, "--tariff", "ssvec/R", "--rider", "ssvec/NM-1", "--json"))
    assert [line["quantity"] for line in bill["lines"] if line["code"] == "energy"] == ["558"]


def test_csv_rows_add_up_and_have_a_column_for_each_component(july):
    rows = list(csv.DictReader(io.StringIO(run("bill", july, "--tariff", "ssvec/R", "--csv", "--components").stdout)))
    assert sum(Decimal(row["amount"]) for row in rows) == Decimal("104.70")
    assert [row["rate.power_supply"] for row in rows if row["code"] == "energy"] == ["0.071165"]


def test_text_stays_text_in_a_spreadsheet_and_on_a_terminal(july, flat):
    text = flat.read_text().replace("description: Service, rate: 30", 'description: "=1+1 [red]\\e[2J", rate: -30')
    flat.write_text(text)
    first = next(csv.DictReader(io.StringIO(run("bill", july, "--tariff", flat, "--csv").stdout)))
    assert (first["description"][:5], first["amount"]) == ("'=1+1", "-30.00")
    assert "=1+1 [red]?[2J" in run("bill", july, "--tariff", flat).stdout


def test_refused_rows_give_status_1_and_the_rest_is_billed(tmp_path, flat):
    usage = meter_file(tmp_path, "2024-07-01", "2024-08-01", lambda at: "oops" if (at.day, at.hour) == (9, 9) else 1)
    result = run("bill", usage, "--tariff", flat, "--json")
    assert (result.exit_code, json_lines(result)[0]["total"]) == (1, "104.30")


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("--tariff E-26", "did you mean srp/E-26?"),
        ("--tariff missing.yaml", "missing.yaml: cannot be read"),
        ("--tariff srp/economy", "is a rider"),
        ("--tariff ssvec/R --rider srp/economy", "does not apply to ssvec/R"),
        ("--tariff srp/E-27", "attribute service_amps is required"),
        ("--tariff srp/E-27 --attribute service_amps", "NAME=VALUE"),
        ("--tariff srp/E-27 --attribute service_amps=many", "must be a number"),
        ("--tariff srp/E-27 --attribute service_amps={2", "JSON object"),
        ("--tariff ssvec/R --attribute contract_minimun=5", "did you mean contract_minimum?"),
        (f"--tariff ssvec/R --attribute {'x' * 200}=5", "attributes: String should have at most"),
        ("--tariff ssvec/R --events missing.jsonl", "cannot read missing.jsonl"),
        ("--tariff ssvec/R --json --csv", "not both"),
    ],
)
def test_what_cannot_be_billed_names_its_cause(july, options, cause):
    result = run("bill", july, *options.split())
    assert (result.exit_code, result.stdout) == (2, "")
    assert cause in result.stderr


def test_one_bad_event_stops_the_command(tmp_path, july):
    result = run("bill", july, "--tariff", "ssvec/R", "--events", events_file(tmp_path, {"type": "adjustment"}))
    assert (result.exit_code, result.stdout) == (2, "")
    assert "line 1: utility is missing" in result.stderr


def test_billing_a_file_loads_no_kafka_client(july):
    command = [sys.executable, "-X", "importtime", "-c", "from tallywatt.cli.app import main; main()"]
    done = subprocess.run([*command, "bill", july, "--tariff", "ssvec/R"], capture_output=True, text=True, check=True)
    imported = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert imported & {"rating", "faust", "aiokafka"} == {"rating"}
