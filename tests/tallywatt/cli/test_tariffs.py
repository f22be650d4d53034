"""The `tariffs` commands."""

import json
from textwrap import dedent

import pytest

from tests.support.commands import json_lines, meter_file, run, unwrapped
from tests.support.scenario import CATALOG
from tests.support.tariff_files import FLAT

OWN_R = dedent(FLAT).replace("test/flat", "ssvec/R")


def test_list_has_one_line_for_each_tariff():
    assert [line.split()[0] for line in run("tariffs", "list").stdout.splitlines()[2:]] == CATALOG.ids()
    assert "ssvec" not in run("tariffs", "list", "--utility", "gcec").stdout


def test_show_has_the_prices_by_season_and_the_hours():
    lines = [line.split() for line in run("tariffs", "show", "srp/E-27").stdout.splitlines()]
    assert ["next", "7", "14.37", "17.51", "5.58"] in lines
    # A cell is half an hour: 2 to 8 pm in summer; 5 to 9 am and pm in winter.
    assert ["Mon-Fri", "." * 28 + "A" * 12 + "." * 8] in lines
    assert ["Mon-Fri", "." * 10 + "A" * 8 + "." * 16 + "A" * 8 + "." * 6] in lines
    assert ["Sat-Sun,", "holidays", "." * 48] in lines


def test_check_passes_the_shipped_files():
    result = run("tariffs", "check")
    assert (result.exit_code, result.stdout) == (0, "")


def test_check_prints_each_fault_and_exits_1(tmp_path):
    (tmp_path / "a.yaml").write_text(dedent(FLAT).replace("rate: 30", "rate: thirty, colour: red"))
    (tmp_path / "b.yml").write_text("id: [")
    result = run("tariffs", "check", tmp_path)
    assert (result.exit_code, result.stderr) == (1, "3 faults in 2 files\n")
    assert f"{tmp_path}/a.yaml: versions[0].charges[service].colour: unknown key\n" in result.stdout


@pytest.mark.parametrize(("name", "cause"), [("nowhere", "does not exist"), ("", "holds no .yaml files")])
def test_checking_nothing_is_no_pass(tmp_path, name, cause):
    result = run("tariffs", "check", tmp_path / name)
    assert result.exit_code == 2
    assert cause in result.stderr


def test_the_operators_file_replaces_the_shipped_one_unless_it_cannot_be_read(tmp_path):
    usage = meter_file(tmp_path, "2024-07-01", "2024-08-01")
    command, setting = ("bill", usage, "--tariff", "ssvec/R", "--json"), {"TALLYWATT_TARIFF_DIR": str(tmp_path)}
    (tmp_path / "R.yaml").write_text(OWN_R)
    assert json_lines(run(*command, **setting))[0]["total"] == "104.40"
    (tmp_path / "R.yaml").write_text(OWN_R + "\t- oops")
    result = run(*command, **setting)
    assert (result.exit_code, result.stdout) == (2, "")
    assert "R.yaml: line" in result.stderr


def test_an_imported_record_can_be_checked_shown_and_billed(tmp_path):
    record = {"name": "Flat", "utility": "Town", "energyratestructure": [[{"rate": 0.1}]], "fixedattrs": [{"Fee": "5"}]}
    (source := tmp_path / "record.json").write_text(json.dumps({"items": [record]}))
    result = run("tariffs", "import-urdb", source, "--timezone", "america/chicago")
    assert result.exit_code == 0
    assert "not billed: fixedattrs" in result.stderr
    (tariff := tmp_path / "flat.yaml").write_text(result.stdout)
    assert "times are America/Chicago" in unwrapped(run("tariffs", "show", tariff).stdout)
    usage = meter_file(tmp_path, "2024-07-01", "2024-08-01")
    assert json_lines(run("bill", usage, "--tariff", tariff, "--json"))[0]["total"] == "74.40"


@pytest.mark.parametrize(("options", "cause"), [((), "the rate is missing"), (("--timezone", "Mars"), "IANA zone")])
def test_a_refused_import_prints_no_tariff(tmp_path, options, cause):
    (source := tmp_path / "record.json").write_text('{"energyratestructure": [[{"unit": "kWh"}]]}')
    result = run("tariffs", "import-urdb", source, *options)
    assert (result.exit_code, result.stdout) == (2, "")
    assert cause in result.stderr
