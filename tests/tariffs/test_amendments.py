"""Files that add a version, and state only what changes."""

import json
from decimal import Decimal
from textwrap import dedent

import pytest

from tariffs import Catalog, TariffError
from tests.support.scenario import CATALOG, Scenario, account, reading
from tests.support.tariff_files import catalog_of
from tests.tariffs.test_json_schema import VALIDATOR, as_json

pytestmark = pytest.mark.slow

NEXT_YEAR = """
    amends: ssvec/R
    versions:
      - from: 2026-01-01
        source: Decision 1
        charges:
          - {code: energy, rate: 0.12}
"""


def change(tariff, *changes, start="from: 2026-01-01"):
    return f"amends: {tariff}\nversions:\n  - {{{start}, source: Decision 1, {', '.join(changes)}}}\n"


def lines(catalog, start, days, tariff="ssvec/R", kwh=10, **terms):
    opening = account(tariff, start, cycle_day=int(start[-2:]), **terms)
    bill = Scenario(opening, reading(start, [kwh] * days, 1440), catalog=catalog).bill(start)
    return [(line["code"], line["amount"]) for line in bill["lines"]]


def test_a_version_from_a_date_keeps_the_old_prices_and_all_that_it_leaves_out(tmp_path):
    catalog = catalog_of(tmp_path, NEXT_YEAR)
    assert (catalog.faults(), catalog.warnings()) == ([], [])
    assert VALIDATOR.is_valid(json.loads(as_json(tmp_path / "0.yaml")))
    # 170 x 0.113581, then 140 x 0.12.
    energy = [("energy", "19.31"), ("energy", "16.80")]
    assert lines(catalog, "2025-12-15", 31) == [("service", "18.00"), *energy, ("rest", "2.00"), ("dsm", "0.08")]


@pytest.mark.parametrize(
    ("start", "energy"),
    [("2025-12-01", "35.21"), ("2025-12-02", "37.20"), ("2025-12-15", "37.20"), ("2026-01-01", "37.20")],
)
def test_a_version_from_a_cycle_prices_all_of_that_cycle(tmp_path, start, energy):
    catalog = catalog_of(tmp_path, NEXT_YEAR.replace("from: 2026-01-01", "from_cycle: 2026-01"))
    assert lines(catalog, start, 31)[1:3] == [("energy", energy), ("rest", "2.00")]  # 310 x 0.113581, or x 0.12


def test_versions_build_on_one_another_by_date_whichever_file_they_are_in(tmp_path):
    later = change("ssvec/R", "charges: [{code: service, rate: 25}]", "removes: [dsm]", start="from: 2027-01-01")
    catalog = catalog_of(tmp_path, later, NEXT_YEAR)
    assert lines(catalog, "2027-01-01", 31) == [("service", "25.00"), ("energy", "37.20"), ("rest", "2.00")]
    assert lines(catalog, "2026-01-01", 31)[0] == ("service", "18.00")


@pytest.mark.parametrize("start", ["from: 2017-11-01", "from: always"])
def test_a_version_can_be_corrected_in_place(tmp_path, start):
    (tmp_path / "draft.yaml").write_text(change("ssvec/R", "charges: [{code: service, rate: 19}]", start=start))
    catalog = Catalog()
    assert len(catalog.add(tmp_path / "draft.yaml").versions) == 1
    assert lines(catalog, "2024-07-01", 31)[0] == ("service", "19.00")


def test_one_season_of_one_block_of_one_of_two_charges_can_change(tmp_path):
    price = "{total: 0.1433, components: {generation: 0.0562}}"
    blocks = f"[{{rate: {{by_season: {{summer_peak: {price}}}}}}}, {{}}]"
    stated = f"{{code: energy, when: {{seasons: [summer, summer_peak]}}, blocks: {blocks}}}"
    catalog = catalog_of(tmp_path, change("srp/E-23", f"charges: [{stated}]"))
    assert catalog.faults() == []
    # 2000 x 0.1433, and 1100 x 0.1446; in June 2000 x 0.1267.
    assert [amount for _, amount in lines(catalog, "2026-07-01", 31, "srp/E-23", 100)] == ["20.00", "286.60", "159.06"]
    assert lines(catalog, "2026-06-01", 30, "srp/E-23", 100)[1] == ("energy.block_1", "253.40")


def test_a_new_charge_and_blocks_in_place_of_a_rate_for_several_tariffs(tmp_path):
    levy = "{kind: fixed, code: levy, description: Levy, rate: 1}"
    blocks = "{code: energy, blocks: [{size: 100, rate: 0.1}, {rate: 0.2}]}"
    catalog = catalog_of(tmp_path, change("[ssvec/R, ssvec/R-DG]", f"charges: [{levy}, {blocks}]"))
    assert lines(catalog, "2026-01-01", 31)[1:4] == [
        ("energy.block_1", "10.00"),
        ("energy.block_2", "42.00"),
        ("levy", "1.00"),
    ]
    assert catalog.get("ssvec/R-DG").versions[1].charges[-1].code == "levy"


def test_a_rider_keeps_its_last_day_and_a_prepaid_plan_its_other_rules(tmp_path):
    catalog = catalog_of(
        tmp_path,
        change("ssvec/NM-1", "charges: [{code: true_up, rate: 0.03}]"),
        change("ssvec/RPS", "prepaid: {activation_credit: 60}"),
    )
    old, new = catalog.get("ssvec/NM-1").versions
    assert (old.until, str(new.until)) == (None, "2037-11-17")
    assert [each.rate for each in new.charges if each.code == "true_up"] == [Decimal("0.03")] * 2
    rules = catalog.get("ssvec/RPS").versions[1].prepaid
    assert (rules.activation_credit, rules.reconnection_credit) == (60, 20)


@pytest.mark.parametrize(
    ("right", "wrong", "fault"),
    [
        ("ssvec/R", "ssvec/r", "amends: unknown tariff 'ssvec/r'; did you mean ssvec/R?"),
        ("ssvec/R", "", "amends: unknown tariff"),
        ("code: energy", "code: enrgy", "versions[0].charges[enrgy]: no charge matches enrgy (known: service, energy,"),
        ("code: energy, ", "", "versions[0]: charges must be a list, and each needs the code"),
        ("rate: 0.12", "rate: $0.12", "versions[0].charges[energy].rate: must be a plain number"),
        ("rate: 0.12", "rates: 0.12", "versions[0].charges[energy].rates: unknown key; did you mean rate?"),
        ("rate: 0.12", "rate: {total: 0.12}", "versions[0].charges[energy].rate: the components add up to 0.113581"),
        ("from: 2026-01-01", "until: 2026-01-01", "versions[0]: needs either from"),
        ("from: 2026-01-01", "from: 1/1/2026", "versions[0]: from must be a date"),
        ("from: 2026-01-01", "from_cycle: January", "versions[0]: from_cycle must be a month"),
        ("from: 2026-01-01", "from: 2016-01-01", "versions[0]: is before the first version"),
        ("source: Decision 1", "removes: [dsm]", "versions[0]: needs a source"),
        ("source: Decision 1", "source: D\n        removes: [levy]", "versions[0].removes: no charge matches levy"),
        ("source: Decision 1", "source: D\n        calendar: nights", "versions[0].calendar: nights is not among"),
        ("versions:", "id: ssvec/R\n    versions:", "id: unknown key"),
        ("      - from", "        from", "versions: must be a list"),
    ],
)
def test_a_slip_is_one_fault_in_the_amendments_own_file_and_prices_nothing(tmp_path, right, wrong, fault):
    catalog = catalog_of(tmp_path, NEXT_YEAR.replace(right, wrong))
    assert [(each.file.name, f"{each.key}: {each.cause}"[: len(fault)]) for each in catalog.faults()] == [
        ("0.yaml", fault)
    ]
    with pytest.raises(TariffError, match=r"0\.yaml"):
        catalog.get("ssvec/R")


def test_charges_that_share_a_code_and_differ_must_be_told_apart(tmp_path):
    (fault,) = catalog_of(tmp_path, change("srp/E-23", "charges: [{code: energy, rate: 0.1}]")).faults()
    assert "repeat the when" in fault.cause


def test_a_file_with_an_id_still_replaces_and_is_warned_of_if_it_drops_prices(tmp_path):
    catalog = catalog_of(tmp_path, CATALOG.file_of("ssvec/R").read_text().replace("2017-11-01", "2026-01-01"))
    assert (len(catalog.get("ssvec/R").versions), catalog.faults()) == (1, [])
    assert ["amends: ssvec/R" in each.cause for each in catalog.warnings()] == [True]


def test_a_version_that_loses_a_riders_demand_is_warned_of_and_refuses_that_rider(tmp_path):
    renamed = "demands: {on_peak: null, peak: {periods: [on_peak]}}, charges: [{code: demand, demand: peak}]"
    catalog = catalog_of(tmp_path, change("srp/E-61", renamed))
    assert any("srp/standby does not fit srp/E-61 from 2026-01-01" in each.cause for each in catalog.warnings())
    opening = account("srp/E-61", "2025-01-01", riders=["srp/standby"], attributes={"reserved_kw": 3000})
    assert "unknown demand on_peak" in Scenario(catalog=catalog).refusal(opening)["reason"]


def test_the_digest_follows_what_the_files_say_and_not_where_they_are(tmp_path):
    digests = []
    for name, text in (
        ("a", NEXT_YEAR),
        ("b", f"# A note\n{dedent(NEXT_YEAR)}"),
        ("c", NEXT_YEAR.replace("0.12", "0.13")),
    ):
        (tmp_path / name).mkdir()
        digests.append(catalog_of(tmp_path / name, text).digest())
    assert digests[0] == digests[1] not in (digests[2], CATALOG.digest())
