"""`import tallywatt`."""

import inspect
import subprocess
import sys
from dataclasses import fields
from zoneinfo import ZoneInfo

import pytest
from pydantic import TypeAdapter

import tallywatt
from tallywatt import Catalog, Comparison, Refused, TariffError, Unreadable, bill_readings, compare, read_meter_file
from tallywatt.api.meter_data import FileOptions
from tallywatt.cli import files
from tallywatt.meter_files import Options
from tests.support.commands import json_lines, meter_file, run


@pytest.fixture
def july(tmp_path):
    return meter_file(tmp_path, "2024-07-01", "2024-08-01")


def test_every_name_is_there_and_documented():
    assert [name for name in tallywatt.__all__ if not getattr(tallywatt, name).__doc__] == []
    assert set(tallywatt.__all__) <= set(dir(tallywatt))
    assert not hasattr(tallywatt, "parse")


def test_the_api_loads_no_kafka_client():
    code = "from tallywatt import *; import sys; print(*{'rating', 'faust', 'aiokafka'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "rating\n"


def test_a_file_is_billed_as_the_command_bills_it(july):
    bills = bill_readings(Catalog(), "ssvec/R", read_meter_file(july))
    # 18.00 + 744 x 0.113581 + 2.00 + 744 x 0.00027 = 18.00 + 84.50 + 2.00 + 0.20
    assert [bill["total"] for bill in bills] == ["104.70"]
    assert bills == json_lines(run("bill", july, "--tariff", "ssvec/R", "--json"))


@pytest.mark.parametrize("zone", ["america/denver", ZoneInfo("America/Denver"), "UTC-06:00"])
def test_the_zone_and_account_are_the_callers(july, zone):
    first = read_meter_file(str(july), timezone=zone, account="A1")[0]
    assert (first.account_id, first.start.isoformat()) == ("A1", "2024-07-01T00:00:00-06:00")


def test_every_option_of_the_commands_is_taken():
    flags = set(inspect.signature(files.convert).parameters) & {field.name for field in fields(Options)}
    assert flags - set(FileOptions.__annotations__) == {"timezone"}


@pytest.mark.parametrize("wrong", [{"timezone": "Mars"}, {"unit": "therm"}, {"dateorder": "dmy"}, {"minutes": 0}])
def test_a_wrong_option_is_named(july, wrong):
    with pytest.raises(ValueError, match=next(iter(wrong))):
        read_meter_file(july, **wrong)


def test_rows_are_not_left_out_in_silence(july):
    july.write_text(july.read_text().replace("2024-07-10 05:00,1,", "2024-07-10 05:00,lots,"))
    with pytest.warns(UserWarning, match="line 223"):
        data = read_meter_file(july)
    assert (len(data.refused), sum(sum(reading.kwh) for reading in data)) == (1, 743)
    assert any("America/Phoenix" in note for note in data.notes)


def test_a_missing_file_is_unreadable(tmp_path):
    with pytest.raises(Unreadable, match="no such file"):
        read_meter_file(tmp_path / "absent.csv")


def test_a_comparison_is_what_the_command_prints_and_fits_its_type(july):
    comparison = compare(Catalog(), "SSVEC", iter(read_meter_file(july)), current="ssvec/R")
    assert [comparison] == json_lines(run("compare", july, "--utility", "ssvec", "--current", "ssvec/R", "--json"))
    assert TypeAdapter(Comparison).validate_python(comparison, strict=True) == comparison
    assert {plan["tariff"]: plan["total"] for plan in comparison["plans"]}["ssvec/R"] == "104.70"


@pytest.mark.parametrize(
    ("wrong", "error", "words"),
    [
        ({"utility": "aps"}, TariffError, "unknown utility"),
        ({"current": "ssvec/X"}, TariffError, "ssvec/X"),
        ({"current": "ssvec/SL"}, Refused, "ssvec/SL cannot be priced"),
        ({"customer": "farm"}, Refused, "residential"),
        ({"cycle_day": 0}, Refused, "cycle_day"),
        ({"readings": []}, Refused, "data"),
    ],
)
def test_a_comparison_that_cannot_be_made_says_why(july, wrong, error, words):
    with pytest.raises(error, match=words):
        compare(Catalog(), **{"utility": "ssvec", "readings": read_meter_file(july), **wrong})
