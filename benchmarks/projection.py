"""How far the projection is from the final bill, on hourly loads: `python -m benchmarks.projection HOMES.csv`."""

import json
import sys
from collections import defaultdict
from collections.abc import Iterable, Sequence
from datetime import date, timedelta
from pathlib import Path
from statistics import fmean
from typing import NamedTuple

from benchmarks.faults import homes_in
from rating import Engine
from tariffs import Catalog

DAYS = (1, 3, 7, 14, 21)
PLANS = {"srp/E-23": {}, "srp/E-27P": {"service_amps": 200}}


class Errors(NamedTuple):
    """In percent, over all cycles: the mean size of the error, its mean, and the final bills within the range."""

    error: float
    bias: float
    within: float


def errors(homes: Iterable[Sequence[float]], tariff: str, start: date, **terms: object) -> dict[int, Errors]:
    """By the day of the cycle. Each home's first cycle, and a last one that is not whole, are left out."""
    catalog, cases = Catalog(), defaultdict(list)
    for hours in homes:
        engine, bills = Engine(catalog), defaultdict(list)
        engine.feed(json.dumps({"type": "account", "account_id": "A", "tariff": tariff, "from": str(start), **terms}))
        for day in range(len(hours) // 24):
            when, kwh = f"{start + timedelta(day)}T00:00:00-07:00", list(hours[day * 24 : day * 24 + 24])
            reading = {"type": "reading", "account_id": "A", "start": when, "minutes": 60, "kwh": kwh}
            bill = [each for each in engine.feed(json.dumps(reading)) if each["type"] == "bill"][-1]
            bills[bill["period_start"]].append(bill)
        for cycle in (cycle for cycle in list(bills.values())[1:] if cycle[-1]["status"] == "final"):
            final = float(cycle[-1]["total"])
            for day in DAYS:
                low, middle, high = (float(cycle[day - 1][f"projected_{name}"]) for name in ("low", "total", "high"))
                cases[day].append((abs(middle / final - 1), middle / final - 1, low <= final <= high))
    return {day: Errors(*(100 * fmean(each) for each in zip(*rows, strict=True))) for day, rows in cases.items()}


def main(path: str, start: str = "2022-08-01") -> None:
    print("| Plan | Day | Error | Bias | Within the range |\n|---|---|---|---|---|")
    for tariff, attributes in PLANS.items():
        for day, found in errors(
            homes_in(Path(path)), tariff, date.fromisoformat(start), attributes=attributes
        ).items():
            print(f"| {tariff} | {day} | {found.error:.1f}% | {found.bias:+.1f}% | {found.within:.0f}% |")


if __name__ == "__main__":
    main(*sys.argv[1:])
