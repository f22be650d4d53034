"""Imported records against NREL's PySAM. Its year starts on a Monday and has no daylight saving: 2018 in Phoenix."""

from copy import deepcopy

import numpy as np
import pytest
from PySAM import Utilityrate5
from PySAM.UtilityRateTools import URDBv8_to_ElectricityRates

from rating import Reading
from tests.support.urdb import FLAT, SUMMER, bills_on, energy, flat_demand

HOURS = np.arange(8760)
SEASON = 1.5 - np.cos((HOURS - 700) / 8760 * 2 * np.pi)
LOAD = (
    SEASON * (3 + 2 * np.sin((HOURS % 24 - 10) / 24 * 2 * np.pi)) * np.random.default_rng(7).uniform(0.5, 1.5, 8760)
).round(3)
SOLAR = (14 * np.sin((HOURS % 24 - 6) / 12 * np.pi).clip(0)).round(3)


def time_of_use(month, hour):
    return (2 if month in SUMMER else 1) if 15 <= hour < 20 else 0


def tiers(unit, first, second, more=0):
    bounds = [{"max": first}, {"max": second}, {}]
    return [
        bound | {"rate": rate + more, "unit": unit} for bound, rate in zip(bounds, (0.125, 0.0625, 0.25), strict=True)
    ]


TOU = energy(
    [{"rate": 0.07, "adj": 0.004, "sell": 0.03}],
    [{"rate": 0.12, "adj": -0.01, "sell": 0.05}],
    [{"rate": 0.31, "sell": 0.09}],
    weekday=time_of_use,
    weekend=lambda month, hour: 0,
)
TOU_DEMAND = energy(
    [{"rate": 0, "max": 10}, {"rate": 0}],
    [{"rate": 4.5, "adj": 0.25, "max": 10}, {"rate": 2}],
    [{"rate": 9, "max": 10}, {"rate": 14}],
    weekday=lambda month, hour: time_of_use(month, hour + 2),
    weekend=lambda month, hour: int(hour > 21),
    part="demand",
)
SEASONAL_DEMAND = flat_demand(
    [{"rate": 3}], [{"rate": 0, "max": 5}, {"rate": 8.5}], month_period=lambda m: int(m in SUMMER)
)
RATCHET = FLAT | flat_demand([{"rate": 10}]) | {"lookbackpercent": 0.8, "lookbackrange": 4}

RECORDS = {
    "tiers": energy(tiers("kWh", 1500, 4000)) | {"fixedchargefirstmeter": 12.5, "fixedchargeunits": "$/month"},
    "daily tiers by season": energy(
        tiers("kWh daily", 40, 70), tiers("kWh daily", 90, 200, 0.5), weekday=lambda month, hour: int(month in SUMMER)
    ),
    "tiers per kW": energy(tiers("kWh/kW", 100, 300)) | flat_demand([{"rate": 2}]),
    "tiers with time of use": energy(*(tiers("kWh", 1500, 4000, more) for more in (0, 0.25, 0.5)), weekday=time_of_use),
    "time of use with both demands": TOU | TOU_DEMAND | SEASONAL_DEMAND,
    "monthly minimum": FLAT | {"mincharge": 300, "minchargeunits": "$/month"},
    "yearly charges": FLAT
    | {"mincharge": 9000, "minchargeunits": "$/year", "fixedchargefirstmeter": 120, "fixedchargeunits": "$/year"},
    "ratchet": RATCHET,
    "ratchet of some months": RATCHET | {"lookbackrange": 11, "lookbackmonths": [month == 5 for month in range(12)]},
    "ratchet on tiers per kW": RATCHET | energy(tiers("kWh/kW", 100, 300)),
}
SOLAR_RECORDS = {
    "net billing": TOU | TOU_DEMAND | {"dgrules": "Net Billing Instantaneous"},
    "hourly net billing": TOU | {"dgrules": "Net Billing Hourly"},
    "net metering": energy(tiers("kWh", 500, 1500)) | {"dgrules": "Net Metering"},
    "buy all, sell all": TOU | {"dgrules": "Buy All Sell All"},
}


def pysam_bills(record, generation):
    rates = URDBv8_to_ElectricityRates(deepcopy(record))
    if "lookbackpercent" in record:
        # Its converter takes the percentage of the month's own peak too, and of every month.
        months = record.get("lookbackmonths", [True] * 12)
        rates["ur_billing_demand_lookback_percentages"] = [[record["lookbackpercent"] * 100 * on, 1] for on in months]
    if record.get("dgrules") == "Net Billing Hourly":
        # Its converter puts each month's credit on the next month's bill.
        rates["ur_metering_option"] = 2
    model = Utilityrate5.new()
    model.ElectricityRates.assign({"rate_escalation": [0], "ur_yearzero_usage_peaks": [0] * 12, **rates})
    model.Lifetime.assign({"analysis_period": 1, "inflation_rate": 0, "system_use_lifetime_output": 0})
    model.SystemOutput.assign({"gen": generation.tolist(), "degradation": [0]})
    model.Load.load = LOAD.tolist()
    model.execute()
    return model.Outputs.year1_monthly_utility_bill_w_sys


@pytest.mark.parametrize("name", RECORDS | SOLAR_RECORDS)
def test_each_month_agrees_within_line_rounding(tmp_path, name):
    record, generation = (RECORDS | SOLAR_RECORDS)[name], SOLAR * (name in SOLAR_RECORDS)
    # These two are given both flows whole, and one of them has to net them.
    used_on_site = 0 if name in ("hourly net billing", "buy all, sell all") else np.minimum(LOAD, generation)
    channels = {"kwh": (LOAD - used_on_site).tolist(), "kwh_received": (generation - used_on_site).tolist()}
    year = Reading(account_id="A", start="2018-01-01T00:00:00-07:00", minutes=60, **channels)
    for bill, expected in zip(bills_on(tmp_path, record, [year]), pysam_bills(record, generation), strict=True):
        # A yearly minimum makes up for the rounding of the other eleven months.
        lines = len(bill["lines"]) + 11 * any(line["code"] == "annual_minimum" for line in bill["lines"])
        assert float(bill["total"]) == pytest.approx(expected, abs=0.005 * lines + 1e-9), bill["period_start"]
