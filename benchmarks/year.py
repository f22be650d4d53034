"""One account's year of 15-minute data, from memory to twelve bills, here and in PySAM."""

import time
from datetime import date, timedelta
from pathlib import Path

from PySAM import Utilityrate5

from rating import Reading, bill_readings
from tallywatt.simulator.fleet import Member, midnight
from tariffs import Catalog

# PySAM's year starts on a Monday and has no holidays.
DAYS = [date(2018, 1, 1) + timedelta(day) for day in range(365)]
TARIFF = Path(__file__).with_name("year.yaml")
_REPEATS = 25
_NO_LIMIT = 1e38


def ours(catalog: Catalog, readings: list[Reading]) -> list[float]:
    return [float(bill["total"]) for bill in bill_readings(catalog, "bench/tou-demand", readings)]


def pysam(kw: list[float]) -> list[float]:
    """The same tariff as year.yaml. Periods 1 and 2 are summer on- and off-peak, 3 and 4 winter."""
    summers = [5 <= month <= 10 for month in range(1, 13)]
    weekdays = [[(1 if summer else 3) + (not 14 <= hour < 20) for hour in range(24)] for summer in summers]
    weekends = [[2 if summer else 4] * 24 for summer in summers]
    model = Utilityrate5.new()
    model.Lifetime.assign({"analysis_period": 1, "inflation_rate": 0, "system_use_lifetime_output": 0})
    model.SystemOutput.assign({"gen": [0.0] * len(kw), "degradation": [0]})
    model.Load.load = kw
    prices = enumerate([0.0798, 0.0588, 0.0604, 0.0564], 1)
    model.ElectricityRates.assign(
        {
            "ur_metering_option": 2,
            "ur_monthly_fixed_charge": 32.44,
            "ur_ec_sched_weekday": weekdays,
            "ur_ec_sched_weekend": weekends,
            "ur_ec_tou_mat": [[period, 1, _NO_LIMIT, 0, price, 0] for period, price in prices],
            "ur_dc_enable": 1,
            "ur_dc_sched_weekday": weekdays,
            "ur_dc_sched_weekend": weekends,
            "ur_dc_tou_mat": [[period, 1, _NO_LIMIT, price] for period, price in enumerate([9.43, 0, 3.49, 0], 1)],
            "ur_dc_flat_mat": [[month, 1, _NO_LIMIT, 0] for month in range(12)],
        }
    )
    model.execute(0)
    return list(model.Outputs.year1_monthly_utility_bill_w_sys)


def rates(runs: int) -> tuple[list[float], list[float]]:
    """Intervals a second in each run: ours, then PySAM's. Each side starts from its own input form, in memory."""
    days = [Member(4).energy(day)["kwh"] for day in DAYS]
    readings = [
        Reading(account_id="A", start=midnight(d), minutes=15, kwh=kwh) for d, kwh in zip(DAYS, days, strict=True)
    ]
    kw, catalog = [4 * kwh for day in days for kwh in day], Catalog([TARIFF])
    for here, there in zip(ours(catalog, readings), pysam(kw), strict=True):
        # PySAM does not round its three priced lines.
        if abs(here - there) > 0.016:
            raise AssertionError(f"a month costs {here} here and {there} in PySAM")
    measured: tuple[list[float], list[float]] = [], []
    for _ in range(runs):
        for rates, bill in zip(measured, (lambda: ours(catalog, readings), lambda: pysam(kw)), strict=True):
            started = time.perf_counter()
            for _ in range(_REPEATS):
                bill()
            rates.append(len(kw) * _REPEATS / (time.perf_counter() - started))
    return measured
