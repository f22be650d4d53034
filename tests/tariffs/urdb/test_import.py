"""What PySAM cannot check, with model-worked figures; the forms of a file; and what is refused."""

import json

import pytest

from rating import Reading
from tariffs.urdb.record import CannotImport
from tests.support.urdb import FLAT, bills_on, energy, flat_demand, imported

NO_ENERGY = energy([{"rate": 0}])
DEMAND = NO_ENERGY | flat_demand([{"rate": 10}])


def hours(kwh, start="2018-01-01T00:00:00-07:00", minutes=60, **channels):
    return [Reading(account_id="A", start=start, minutes=minutes, kwh=kwh, **channels)]


def totals(folder, record, readings, **terms):
    return [bill["total"] for bill in bills_on(folder, record, readings, **terms)]


@pytest.mark.parametrize(
    ("record", "expected"),
    [
        (FLAT | {"fixedchargefirstmeter": 0.5, "fixedchargeunits": "$/day"}, ["89.90", "81.20"]),
        (FLAT | {"mincharge": 3, "minchargeunits": "$/day"}, ["93.00", "84.00"]),
        (FLAT | {"fixedmonthlycharge": 5, "minmonthlycharge": 75}, ["79.40", "75.00"]),
        (FLAT | {"fueladjustmentsmonthly": [0.01, -0.02] + [0] * 10}, ["81.84", "53.76"]),
        (energy([{"rate": 0.1, "max": 10, "unit": "kWh/kW daily"}, {"rate": 0.2}]), ["117.80", "106.40"]),
        (energy([{"rate": 0.1, "max": 500}, {"rate": 0, "adj": 0.2, "max": 600}]), ["98.80", "84.40"]),
        (energy([{"rate": 0.1, "max": 1e38}]), ["74.40", "67.20"]),
    ],
)
def test_january_and_february_at_one_kw(tmp_path, record, expected):
    assert totals(tmp_path, record, hours([1] * (744 + 672))) == expected


def test_additional_meters_are_an_attribute(tmp_path):
    record = {"fixedchargefirstmeter": 10, "fixedchargeeaaddl": 4, "fixedchargeunits": "$/month"}
    assert totals(tmp_path, record, hours([1])) == ["10.00"]
    assert totals(tmp_path, record, hours([1]), attributes={"additional_meters": 2}) == ["18.00"]


def test_the_ratchet_percentage_is_that_of_the_billed_month(tmp_path):
    record = DEMAND | {"demandratchetpercentage": [0, 50, 0, 0.75] + [0] * 8}
    assert totals(tmp_path, record, hours([20] + [1] * 2879)) == ["200.00", "100.00", "10.00", "150.00"]


def test_a_ratchet_on_time_of_use_demand_waits_for_the_periods_months(tmp_path):
    demand = energy([{"rate": 0}], [{"rate": 10}], weekday=lambda month, hour: int(month != 1), part="demand")
    record = demand | {"lookbackPercent": 0.5, "lookbackRange": 11}
    assert totals(tmp_path, record, hours([20] + [1] * 2159)) == ["200.00", "0.00", "100.00"]


def test_kva_reactive_demand_and_the_window(tmp_path):
    record = DEMAND | {"flatdemandunit": "kVA", "demandreactivepowercharge": 2, "demandwindow": 30}
    # The first window is 6 kW and 8 kvar, or 10 kVA. The second has 9 kvar, and the third leads.
    readings = hours([1, 2, 0, 0, 0, 0], minutes=15, kvarh=[2, 2, 4, 0.5, -4.75, 0])
    assert totals(tmp_path, record, readings) == ["118.00"]
    (bill,) = bills_on(tmp_path, record, hours([1, 2], minutes=15))
    assert "no kvarh" in " ".join(notice for notice in bill["notices"] if "reactive" in notice)


def test_hours_follow_the_clock_through_daylight_saving(tmp_path):
    record = energy([{"rate": 0}], [{"rate": 1}], weekday=lambda month, hour: int(hour in (1, 16)))
    # 16:00 in Chicago is 22:00 UTC on March 10 and 21:00 UTC on March 11. November 4 has 01:00 twice.
    march = hours([1, 2] + [0] * 22 + [4, 8], "2018-03-10T21:00:00Z")
    assert totals(tmp_path, record, march, zone="America/Chicago") == ["6.00"]
    assert totals(tmp_path, record, hours([1, 2, 4, 8], "2018-11-04T05:00:00Z"), zone="America/Chicago") == ["6.00"]


@pytest.mark.parametrize(
    ("rule", "expected"),
    [("Net Billing Instantaneous", "0.10"), ("Net Billing Hourly", "-0.02"), ("Net Metering", "0.00"), ("", "0.10")],
)
def test_exports_within_the_hour(tmp_path, rule, expected):
    record = energy([{"rate": 0.1, "sell": 0.04}]) | {"dgrules": rule}
    # The first hour takes 3 kWh and gives 2, and the second gives 3. Net metering carries its $0.08 forward.
    assert totals(tmp_path, record, hours([3, 0, 0, 0], minutes=30, kwh_received=[0, 2, 3, 0])) == [expected]


def test_net_metering_credit_is_carried_at_the_sell_rate(tmp_path):
    record = energy([{"rate": 0.1, "sell": 0.04}]) | {"dgrules": "Net Metering"}
    readings = hours([1] * (744 + 672), kwh_received=[2] * 744 + [0] * 672)
    # 672 x 0.10, less January's 744 x 0.04
    assert totals(tmp_path, record, readings) == ["0.00", "37.44"]


def test_dates_and_limits_are_kept(tmp_path):
    record = FLAT | {"startdate": 1556690400, "enddate": 1561874400, "sector": "Industrial", "peakkwcapacitymin": 500}
    tariff = imported(tmp_path, record).tariff
    assert (str(tariff.versions[0].from_), str(tariff.versions[0].until)) == ("2019-05-01", "2019-07-01")
    assert (tariff.availability.customers, tariff.availability.min_kw) == (("business",), 500)


def test_every_form_of_a_record_gives_the_same_file(tmp_path):
    record = FLAT | {"label": "ab12", "name": "Café", "utility": "Town", "startdate": 1704067200}
    bulk = {
        "_id": {"$oid": "ab12"},
        "rateName": "Café",
        "utilityName": "Town",
        "effectiveDate": {"$date": "2024-01-01T00:00:00Z"},
        "endDate": None,
        "energyRateStrux": [{"energyRateTiers": [{"rate": "0.10"}]}],
        "energyWeekdaySched": FLAT["energyweekdayschedule"],
    }
    windows = json.dumps(record, indent=1, ensure_ascii=False).replace("\n", "\r\n")
    forms = [{"items": [record]}, [record], bulk, *(windows.encode(name) for name in ("utf-8-sig", "utf-16", "cp1252"))]
    expected = imported(tmp_path, record).yaml
    assert {imported(tmp_path, form).yaml for form in forms} == {expected}
    assert imported(tmp_path, {"items": [FLAT, record]}, label="ab12").yaml == expected


REFUSALS = {
    "coincidentratestructure": FLAT | {"coincidentratestructure": [[{"rate": 1}]]},
    "flatdemandunit: demand in hp": DEMAND | {"flatdemandunit": "hp"},
    "demandrateunit: demand in kW daily": energy([{"rate": 1}], part="demand") | {"demandrateunit": "kW daily"},
    "tiers in kWh/hp": energy([{"rate": 1, "max": 5, "unit": "kWh/hp"}, {"rate": 2}]),
    "different units": energy(
        [{"rate": 1, "max": 5, "unit": "kWh/kW"}, {"rate": 1, "max": 9, "unit": "kWh"}, {"rate": 2}]
    ),
    "energyratestructure[0][0]: the rate is missing": energy([{"unit": "kWh"}]),
    "flatdemandstructure[0][0]: the rate is missing": flat_demand([{"rate": None, "adj": 2}]),
    "demandratestructure[0][0]: the rate is missing": FLAT | energy([{"max": 5}], part="demand"),
    "energyratestructure[0]: the period has no rate": energy([]),
    "needs a max above": energy([{"rate": 1, "max": 5}, {"rate": 1, "max": 5}, {"rate": 2}]),
    "energyratestructure[0][0].bonus": energy([{"rate": 1, "bonus": 2}]),
    "energyratestructure[0][0].rate": energy([{"rate": float("nan")}]),
    "energyweekdayschedule is missing": {"energyratestructure": [[{"rate": 1}], [{"rate": 2}]]},
    "names the period 1, which energyratestructure lacks": energy([{"rate": 1}], weekday=lambda month, hour: 1),
    "energyweekendschedule[0]": FLAT | {"energyweekendschedule": [[0] * 23] * 12},
    "flatdemandmonths names the period 2": DEMAND | {"flatdemandmonths": [2] * 12},
    "a sell rate on demand": flat_demand([{"rate": 1, "sell": 1}]),
    "demandwindow: 45": DEMAND | {"demandwindow": 45},
    "dgrules: Barter": FLAT | {"dgrules": "Barter"},
    "minchargeunits: a charge in $/kW": FLAT | {"mincharge": 1, "minchargeunits": "$/kW"},
    "two fixed charges": FLAT | {"fixedchargefirstmeter": 1, "fixedmonthlycharge": 2},
    "two ratchets": DEMAND | {"lookbackpercent": 0.5, "demandratchetpercentage": [0.8] * 12},
    "stormsurcharge: an unknown field": FLAT | {"stormsurcharge": [{"rate": 0.01}]},
    "no energyratestructure, demand charge or fixed charge": {"name": "Empty"},
    "2 records; choose one with --label: a (A), b (B)": [{"label": "a", "name": "A"}, {"label": "b", "name": "B"}],
    "no URDB record": {"items": []},
    "API's error message": {"error": {"code": "API_KEY_MISSING"}},
    "not JSON": b"label,name\n",
    "nested deeper": b"[" * 100_000,
    "32 levels": b"[" * 40 + b"]" * 40,
    "larger than the limit": b" " * 3_000_000,
}


@pytest.mark.parametrize("cause", REFUSALS)
def test_refusal_names_its_cause(tmp_path, cause):
    with pytest.raises(CannotImport) as refusal:
        imported(tmp_path, REFUSALS[cause])
    assert cause in " ".join(refusal.value.args)


def test_every_cause_is_named_at_once(tmp_path):
    with pytest.raises(CannotImport) as refusal:
        imported(tmp_path, DEMAND | {"flatdemandunit": "hp", "demandwindow": 45, "dgrules": "Barter"})
    assert len(refusal.value.args) == 3
