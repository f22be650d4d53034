"""The manual's made pages are current, and its examples work."""

import re
from pathlib import Path

import pytest

from rating import Reading, bill_readings
from tallywatt.reports.manual import pages
from tariffs import Catalog
from tests.support.scenario import Scenario

DOCS = Path(__file__).parents[3] / "docs"


def examples(page, language):
    return re.findall(f"```{language}\n(.*?)```", (DOCS / page).read_text(encoding="utf-8"), re.DOTALL)


def test_the_made_pages_are_current():
    stale = [page for page, text in pages().items() if (DOCS / "reference" / page).read_text("utf-8") != text]
    assert not stale, "run: make generated"


@pytest.mark.parametrize("example", examples("python.md", "python"), ids=lambda example: example.split("\n")[0])
def test_the_python_example_prints_what_it_says(example, capsys, monkeypatch):
    monkeypatch.chdir(DOCS.parent)
    exec(example, {})
    assert capsys.readouterr().out == example.rpartition("# ")[2]


def test_the_example_utility_bills(tmp_path):
    for number, example in enumerate(examples("tariff-format.md", "yaml")):
        (tmp_path / f"{number}.yaml").write_text(example)
    catalog = Catalog([tmp_path])
    assert [fault for fault in catalog.faults() if tmp_path in fault.file.parents] == []
    july = Reading(account_id="A", start="2025-07-01T00:00:00-06:00", minutes=60, kwh=[2] * 744)
    (bill,) = bill_readings(catalog, "valley/TOU", [july], riders=["valley/senior"])
    # 22 working days of 4 on-peak hours: 176 kWh, and 1,312 kWh off-peak.
    assert [line["amount"] for line in bill["lines"]] == ["20.00", "44.00", "104.96", "6.00", "-14.90"]


def test_the_example_amendment_prices_the_cycle_that_it_names(tmp_path):
    for number, example in enumerate(examples("tariff-format.md", "yaml")):
        (tmp_path / f"{number}.yaml").write_text(example)
    weekend = Reading(account_id="A", start="2025-12-20T00:00:00-07:00", minutes=1440, kwh=[100])
    (bill,) = bill_readings(Catalog([tmp_path]), "valley/TOU", [weekend], cycle_day=20)
    assert [line["amount"] for line in bill["lines"]][:2] == ["22.00", "8.50"]


def test_the_offices_examples_are_accepted_and_bill_what_the_page_says():
    scenario = Scenario(*(line.encode() for block in examples("office.md", "jsonl") for line in block.splitlines()))
    assert scenario.amounts("2024-07-01", "A1")["economy"] == "-11.87"
    assert scenario.amounts("2024-07-01", "A6")["scl.energy"] == "5.36"
    assert "tax" not in scenario.amounts("2024-07-01", "A3")
