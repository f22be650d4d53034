"""`tallywatt compare`, mostly on a made-up utility with round prices."""

import csv
import io
import json

import pytest

from tests.support.commands import json_lines, meter_file, run, unwrapped

pytestmark = pytest.mark.slow

HOME = {"customers": ["residential"]}
AMPS = {"attributes": {"amps": {"type": "number", "description": "Amperes", "typical": 200}}}
CONTRACT = {"attributes": {"price": {"type": "number", "description": "The contract's price"}}}
PLANS = {
    "low-fixed": (HOME, 10, 0.12, {}),
    "low-energy": (HOME | {"generation": "forbidden"}, 30, 0.08, {}),
    "amps": (HOME, {"by": "amps", "steps": [{"up_to": 200, "value": 25}, {"value": 50}]}, 0.10, AMPS),
    "ev": (HOME | {"condition": "an electric vehicle"}, 10, 0.05, {}),
    "solar": (HOME | {"generation": "required"}, 40, 0.10, {}),
    "old": (HOME | {"closed": "frozen in 2019"}, 5, 0.20, {}),
    "contract": (HOME, 0, {"attribute": "price"}, CONTRACT),
    "market": (HOME, 0, {"adjustment": "index"}, {}),
    "shop": ({"customers": ["business"], "max_kw": 100}, 50, 0.09, {}),
    "plant": ({"customers": ["business"], "min_monthly_kwh": 50000}, 500, 0.05, {}),
}


def write(folder, name, charges, **fields):
    versions = [{"from": "2020-01-01", "source": "test", "charges": charges}]
    tariff = {"id": f"coop/{name}", "name": f"={name}", "timezone": "America/Phoenix", "versions": versions}
    (folder / f"{name}.yaml").write_text(json.dumps(tariff | fields))


@pytest.fixture
def compare(tmp_path):
    (folder := tmp_path / "tariffs").mkdir()
    for name, (availability, fixed, energy, fields) in PLANS.items():
        service = {"kind": "fixed", "code": "service", "description": "Service", "rate": fixed}
        energy = {"kind": "energy", "code": "energy", "description": "Energy", "rate": energy}
        write(folder, name, [service, energy], availability=availability, **fields)
    credit = {"kind": "energy", "code": "export", "description": "Exports", "of": "received"}
    for name, rate, more in (("banked", -0.12, {"closed": "full"}), ("export", -0.04, {})):
        rider = {"kind": "rider", "applies_to": ["coop/low-fixed"], "availability": {"generation": "required"} | more}
        write(folder, name, [credit | {"rate": rate}], **rider)
    return lambda *options: run("compare", *options, "--utility", "coop", TALLYWATT_TARIFF_DIR=str(folder))


@pytest.fixture
def june(tmp_path):
    return meter_file(tmp_path, "2023-06-01", "2023-07-01")


def answer(result):
    (comparison,) = json_lines(result)
    return comparison


def by_plan(comparison, field):
    return {plan["tariff"].removeprefix("coop/"): plan[field] for plan in comparison["plans"]}


def test_a_year_is_ranked_with_savings_and_months(tmp_path, compare):
    # The hour of the next year would otherwise bring a thirteenth monthly charge.
    found = answer(compare(meter_file(tmp_path, "2023-01-01", "2024-01-01T01:00"), "--json"))
    assert [(plan["rank"], plan["tariff"], plan["yearly_cost"], plan["yearly_saving"]) for plan in found["plans"]] == [
        (1, "coop/low-energy", "1060.80", "115.20"),
        (2, "coop/low-fixed", "1171.20", "4.80"),
        (3, "coop/amps", "1176.00", "0.00"),
        (None, "coop/ev", "558.00", "618.00"),
    ]
    months = found["plans"][0]["by_month"]
    assert (len(months), months["2023-02-01"]) == (12, "83.76")


def test_each_plan_left_out_has_its_reason_and_option(compare, june):
    left_out = {each["tariff"].removeprefix("coop/"): each for each in answer(compare(june, "--json"))["left_out"]}
    assert {name: each["option"] for name, each in left_out.items()} == {
        "contract": "--attribute price=VALUE",
        "market": None,
        "old": "--include coop/old",
        "solar": "--include coop/solar",
        "plant": "--customer business",
        "shop": "--customer business",
    }
    assert "frozen in 2019" in left_out["old"]["reason"]
    assert "no adjustment event has given index" in left_out["market"]["reason"]


def test_the_options_bring_plans_in(tmp_path, compare, june):
    index = {"type": "adjustment", "utility": "coop", "name": "index", "from": "2023-01-01", "rate": "0.03"}
    (events := tmp_path / "events.jsonl").write_text(json.dumps(index))
    options = "--attribute price=0.02 --attribute amps=400 --include coop/ev --current coop/old --json --events"
    found = answer(compare(june, *options.split(), events))
    totals = by_plan(found, "total")
    assert [totals[name] for name in ("contract", "market", "amps", "old")] == ["14.40", "21.60", "122.00", "149.00"]
    assert (found["baseline"], by_plan(found, "rank")["ev"]) == ("coop/old", 3)


def test_the_page_says_what_was_assumed(compare, june):
    text = unwrapped(compare(june).stdout)
    # 87.60 x 365 / 30
    assert "Cheapest: coop/low-energy =low-energy, at $1,065.80 a year" in text
    for said in ("is residential", "amps=200 on coop/amps", "like these 30 days", "needs an electric vehicle"):
        assert said in text


def test_part_cycles_are_prorated_at_both_ends(tmp_path, compare):
    found = answer(compare(meter_file(tmp_path, "2023-04-21", "2023-06-11"), "--json"))
    assert by_plan(found, "by_month")["low-energy"] == {
        "2023-04-21": "29.20",
        "2023-05-01": "89.52",
        "2023-06-01": "29.20",
    }


def test_the_end_of_the_file_does_not_settle_an_annual_minimum(tmp_path, compare):
    minimum = {"kind": "annual_minimum", "code": "minimum", "description": "Minimum", "amount": 900}
    write(tmp_path / "tariffs", "pump", [{"kind": "energy", "code": "kwh", "description": "kWh", "rate": 1}, minimum])
    assert (
        by_plan(answer(compare(meter_file(tmp_path, "2023-06-01", "2023-06-11"), "--json")), "total")["pump"]
        == "240.00"
    )


def test_an_event_cannot_change_the_plan(tmp_path, compare, june):
    event = {"type": "account", "account_id": "A", "tariff": "coop/ev", "from": "2023-06-02"}
    (events := tmp_path / "events.jsonl").write_text(json.dumps(event))
    assert "cannot set or close the account" in compare(june, "--events", events).stderr


def test_a_file_split_by_period_is_told_apart(tmp_path, compare):
    (path := tmp_path / "daily.csv").write_text("Date,Off-peak kWh,On-peak kWh\n2023-06-01,20,4\n2023-06-02,20,4")
    assert "plans have different hours" in " ".join(answer(compare(path, "--json"))["assumptions"])


def test_days_missing_from_a_file_split_by_period_are_a_gap(tmp_path, compare):
    rows = "".join(f"2023-06-{day:02},20,4\n" for day in (*range(1, 11), *range(21, 31)))
    (path := tmp_path / "daily.csv").write_text(f"Date,Off-peak kWh,On-peak kWh\n{rows}")
    found = answer(compare(path, "--json"))
    assert (found["days_with_data"], by_plan(found, "total")["low-energy"]) == (20, "87.60")


def test_only_the_latest_year_counts(tmp_path, compare):
    found = answer(compare(meter_file(tmp_path, "2022-11-01", "2024-01-01", lambda hour: hour.year - 2021), "--json"))
    assert (found["period_start"], found["kwh"]) == ("2023-01-01", "17520")
    assert by_plan(found, "yearly_cost")["low-energy"] == "1761.60"


def test_exports_bring_the_open_rider_and_change_the_plans(tmp_path, compare):
    usage = meter_file(tmp_path, "2023-06-01", "2023-07-01", exported=lambda hour: 0.5)
    found = answer(compare(usage, "--json"))
    assert by_plan(found, "riders") == {"low-fixed": ["coop/export"], "amps": [], "solar": [], "ev": []}
    assert by_plan(found, "total")["low-fixed"] == "82.00"
    assert by_plan(answer(compare(usage, "--json", "--rider", "coop/banked")), "total")["low-fixed"] == "53.20"


@pytest.mark.parametrize(("kw", "plans"), [(40, ["shop"]), (80, ["plant", "shop"]), (101, ["plant"])])
def test_a_large_load_is_a_business_and_its_size_limits_the_plans(tmp_path, compare, kw, plans):
    found = answer(compare(meter_file(tmp_path, "2023-06-01", "2023-07-01", lambda hour: kw), "--json"))
    assert (found["customer"], list(by_plan(found, "rank"))) == ("business", plans)


def test_two_days_a_year_apart_are_two_days(tmp_path, compare):
    usage = meter_file(tmp_path, "2023-01-01", "2024-01-01", lambda hour: 2 if f"{hour:%j}" in ("001", "365") else None)
    found = answer(compare(usage, "--json"))
    # 30 + 31 x 48 x 0.08 in January and in December, times 365 / 62.
    assert by_plan(found, "by_month")["low-energy"] == {"2023-01-01": "149.04", "2023-12-01": "149.04"}
    assert (found["days_with_data"], found["kwh"], by_plan(found, "yearly_cost")["low-energy"]) == (2, "96", "1754.83")
    assert "$1,754.83 a year, judged from only 2 days of data" in unwrapped(compare(usage).stdout)


@pytest.mark.parametrize(
    ("used", "total"),
    [
        # Eight weekend days of 72 kWh and 22 others of 24, of which a week is missing.
        (lambda hour: None if 12 <= hour.day <= 18 else 3 if hour.weekday() > 4 else 1, "118.32"),
        # No day has the missing hours, so they take the average.
        (lambda hour: None if 2 <= hour.hour < 5 else 1, "87.60"),
    ],
)
def test_a_gap_is_not_a_time_of_no_use(tmp_path, compare, used, total):
    found = answer(compare(meter_file(tmp_path, "2023-06-01", "2023-07-01", used), "--json"))
    assert by_plan(found, "total")["low-energy"] == total


def test_a_gap_between_the_reads_of_two_meters(tmp_path, compare):
    reads = [("A", "06-01", 0), ("A", "06-11", 240), ("B", "06-21", 0), ("B", "07-01", 240)]
    lines = [
        json.dumps({"type": "register", "account_id": "A", "meter_id": meter, "at": f"2023-{on}T07:00:00Z", "kwh": kwh})
        for meter, on, kwh in reads
    ]
    (path := tmp_path / "reads.jsonl").write_text("\n".join(lines))
    assert by_plan(answer(compare(path, "--json")), "total")["low-energy"] == "87.60"


@pytest.mark.parametrize(("months", "offered"), [((1, 2, 4, 5), False), ((2, 3, 4), True)])
def test_e61_takes_three_consecutive_months_above_300000_kwh(tmp_path, months, offered):
    usage = meter_file(tmp_path, "2024-01-01", "2024-06-01", lambda hour: 500 if hour.month in months else 300)
    found = answer(run("compare", usage, "--utility", "srp", "--json"))
    reasons = {each["tariff"]: each["reason"] for each in found["left_out"]}
    for plan in ("srp/E-61", "srp/E-63"):
        assert (plan in by_plan(found, "rank")) == offered
        assert offered or reasons[plan] == "for 3 consecutive months above 300,000 kWh, and this load shows 2"


def test_e67_takes_a_load_factor_of_90_percent(tmp_path):
    usage = meter_file(tmp_path, "2024-01-01", "2024-01-03", lambda hour: 30_000 if hour.hour < 12 else 15_000)
    left_out = answer(run("compare", usage, "--utility", "srp", "--json"))["left_out"]
    reasons = {each["tariff"]: each["reason"] for each in left_out}
    assert reasons["srp/E-67"] == "for a load factor of at least 90%, and this load's is 75.0%"


def test_registers_are_compared_too(tmp_path, compare):
    reads = [("2023-06-01", 100), ("2023-07-01", 820)]
    lines = [
        json.dumps({"type": "register", "account_id": "A", "at": f"{on}T00:00:00-07:00", "kwh": kwh})
        for on, kwh in reads
    ]
    (path := tmp_path / "reads.jsonl").write_text("\n".join(lines))
    found = answer(compare(path, "--json"))
    assert (found["kwh"], by_plan(found, "total")["low-energy"]) == ("720", "87.60")


def test_csv_has_a_row_for_each_plan_and_keeps_text_as_text(compare, june):
    result = compare(june, "--csv")
    first = next(csv.DictReader(io.StringIO(result.stdout)))
    assert (first["rank"], first["name"], first["2023-06-01"]) == ("1", "'=low-energy", "87.60")
    assert "left out: coop/old" in result.stderr


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("--customer lighting", "no plan can be ranked"),
        ("--attribute ampz=1", "unknown attribute 'ampz'"),
        ("--current coop/contract", "coop/contract cannot be priced"),
        ("--include coop/export", "is a rider"),
    ],
)
def test_a_question_without_an_answer_names_its_cause(compare, june, options, cause):
    result = compare(june, *options.split())
    assert (result.exit_code, result.stdout) == (2, "")
    assert cause in result.stderr


def test_a_few_hours_are_too_few(tmp_path, compare):
    assert "at least a day" in compare(meter_file(tmp_path, "2023-06-01", "2023-06-01T05:00")).stderr


def test_an_unknown_utility_lists_the_known(june):
    assert "srp, ssvec" in run("compare", june, "--utility", "aps").stderr


def test_srp_needs_no_other_option(june):
    plans = by_plan(answer(run("compare", june, "--utility", "SRP", "--json")), "rank")
    assert {plan for plan, rank in plans.items() if rank} == {f"srp/E-{n}" for n in (21, 22, 23, 24, 26)}


def test_a_solar_home_at_ssvec_gets_the_export_rider(tmp_path):
    usage = meter_file(tmp_path, "2023-06-01", "2023-07-01", exported=lambda hour: 9)
    found = answer(run("compare", usage, "--utility", "ssvec", "--json"))
    assert any(notice.startswith("Credit that is still carried") for notice in found["notices"])
    riders = by_plan(found, "riders")
    assert riders["ssvec/R-DG"] == ["ssvec/DG"]
    assert not riders.keys() & {"ssvec/R", "ssvec/RPS"}
