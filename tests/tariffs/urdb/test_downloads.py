"""One record gives one tariff, whichever download it came in."""

import csv
import io
import json

import pytest

from tariffs.urdb.record import CannotImport
from tests.support.urdb import SUMMER, energy, flat_demand, imported

NAMES = {"label": "0001", "utility": "Example Power", "name": "GS"}
ENERGY = energy([{"rate": 0.1, "max": 500}, {"rate": 0.2}], [{"rate": 0.3}], weekday=lambda month, hour: int(hour > 15))
DEMAND = flat_demand([{"rate": 10}], [{"rate": 14}], month_period=lambda month: int(month in SUMMER))
REST = {"fixedchargefirstmeter": 12.5, "fixedchargeunits": "$/month", "startdate": "2024-10-01"}
API = NAMES | ENERGY | DEMAND | REST | {"flatdemandunit": "kVA", "demandreactivepowercharge": 0.4}
BULK = {
    "_id": {"$oid": "0001"},
    "utilityName": "Example Power",
    "rateName": "GS",
    "energyRateStrux": [{"energyRateTiers": tiers} for tiers in ENERGY["energyratestructure"]],
    "energyWeekdaySched": ENERGY["energyweekdayschedule"],
    "energyWeekendSched": ENERGY["energyweekendschedule"],
    "flatDemandStrux": [{"flatDemandTiers": tiers} for tiers in DEMAND["flatdemandstructure"]],
    "flatDemandMonths": DEMAND["flatdemandmonths"],
    "flatDemandUnits": "kVA",
    "demandReactPwrCharge": 0.4,
    "serviceMax": 200,
    **REST,
}
MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
ROW = {
    **NAMES,
    **REST,
    "startdate": "2024-09-30 23:00:00",
    "eiaid": 17,
    "flatdemandunit": "kVA",
    "demandreactivepowercharge": 0.4,
    "energyratestructure/period0/tier0rate": 0.1,
    "energyratestructure/period0/tier0max": 500,
    "energyratestructure/period0/tier1rate": 0.2,
    "energyratestructure/period1/tier0rate": 0.3,
    "energyratestructure/period2/tier0rate": "",
    "energyweekdayschedule": ENERGY["energyweekdayschedule"],
    "energyweekendschedule": ENERGY["energyweekendschedule"],
    "flatdemandstructure/period0/tier0rate": 10,
    "flatdemandstructure/period1/tier0rate": 14,
    **{f"flatDemandMonth_{name}": float(month in SUMMER) for month, name in enumerate(MONTHS)},
    **{f"fuelAdjustmentsMonthly_{month}": "" for month in range(1, 13)},
}


def as_csv(*rows):
    csv.writer(text := io.StringIO()).writerows([rows[0], *(row.values() for row in rows)])
    return text.getvalue().encode("utf-8-sig")


FORMS = {
    "bulk": [BULK],
    "a record a line": f"{json.dumps(BULK)}\n{json.dumps(BULK | {'_id': '2'})}\n".encode(),
    "REopt": {"Scenario": {"Site": {"ElectricTariff": {"urdb_label": "0001", "urdb_response": API}}}},
    "REopt, as text": {"ElectricTariff": {"urdb_response": json.dumps({"items": [API]})}},
    "CSV": as_csv(ROW | {"label": "2"}, ROW),
    "CSV under a title": b"Rates\r\n\r\n" + as_csv(ROW)[3:],
}


@pytest.mark.parametrize("form", FORMS)
def test_each_download_gives_the_same_tariff(tmp_path, form):
    text = imported(tmp_path, FORMS[form], label="0001").yaml
    assert text == imported(tmp_path, API).yaml
    assert "unit: kVA" in text


REFUSALS = {
    "flatdemandunit: demand in hp": BULK | {"flatDemandUnits": "hp"},
    "flatdemandunit: demand in kW daily": BULK | {"flatDemandUnits": "kW daily"},
    "demandrateunit: demand in kVA daily": energy([{"rate": 1}], part="demand") | {"demandRateUnits": "kVA daily"},
    "flatdemandunit: given under two spellings": API | {"flatDemandUnits": "kW"},
    "peakunits: an unknown field that gives a unit": API | {"peakUnits": "hp"},
    "download the record 0001": {"ElectricTariff": {"urdb_label": "0001", "urdb_response": {}}},
    "stormcharge: an unknown field with figures": as_csv(ROW | {"stormcharge": 2}),
    "flatdemandmonths[4]": as_csv(ROW | {"flatDemandMonth_may": ""}),
    "energyratestructure[1]: the period has no rate": as_csv(
        ROW | {"energyratestructure/period1/tier0rate": "", "energyratestructure/period2/tier0rate": 1}
    ),
    "more cells than there are headings": as_csv(ROW, ROW | {"extra": 1}),
}


@pytest.mark.parametrize("cause", REFUSALS)
def test_refusal_names_its_cause(tmp_path, cause):
    with pytest.raises(CannotImport) as refusal:
        imported(tmp_path, REFUSALS[cause])
    assert cause in " ".join(refusal.value.args)
