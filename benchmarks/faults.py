"""How often validation cries wolf on real homes, and how many planted faults it catches.

`python -m benchmarks.faults HOMES.csv` takes a year of hourly kWh with a column for each home.
"""

import csv
import json
import random
import sys
from collections import Counter
from collections.abc import Callable, Iterator
from datetime import datetime, timedelta
from decimal import Decimal
from itertools import accumulate
from pathlib import Path

from rating import Engine
from tariffs import Catalog

Event = dict[str, object]
START = datetime.fromisoformat("2022-08-01T00:00:00-07:00")
_DAYS, _TRIALS = 70, 6
"""Each fault is planted this many times in each home, after a week of a stretch of this many days."""


def _reading(day: int, kwh: list[float], **fields: object) -> Event:
    return {"type": "reading", "start": (START + timedelta(day)).isoformat(), "minutes": 60, "kwh": kwh, **fields}


def _register(day: int, kwh: float, **fields: object) -> Event:
    return {"type": "register", "at": (START + timedelta(day)).isoformat(), "kwh": f"{kwh:.3f}", **fields}


def _outputs(catalog: Catalog, first_day: int, events: list[Event]) -> list[dict[str, object]]:
    engine, opening = (
        Engine(catalog),
        {"type": "account", "tariff": "srp/E-23", "from": f"{START + timedelta(first_day):%F}"},
    )
    return [dict(out) for each in (opening, *events) for out in engine.feed(json.dumps({"account_id": "A", **each}))]


def _reviews(outputs: list[dict[str, object]]) -> list[dict[str, object]]:
    return [each for each in outputs if each.get("kind") == "needs_review"]


class _Stretch:
    """Some days of one home, as intervals or as a daily register, with a fault on one of them."""

    def __init__(self, hours: list[float], rng: random.Random) -> None:
        self.first = rng.randrange(len(hours) // 24 - _DAYS)
        self.days = {day: hours[day * 24 : day * 24 + 24] for day in range(self.first, self.first + _DAYS)}
        self.dials = dict(enumerate(accumulate(map(sum, self.days.values()), initial=40_000), self.first))
        self.day, self.hour = self.first + rng.randrange(7, _DAYS - 31), rng.randrange(24)

    def intervals(self, change: Callable[[float], float] = float, hours: int = 0) -> list[Event]:
        bad = range(start := self.day * 24 + self.hour, start + hours)
        return [
            _reading(day, [change(kwh) if day * 24 + hour in bad else kwh for hour, kwh in enumerate(values)])
            for day, values in self.days.items()
        ]

    def registers(self, change: Callable[[float], float] = float) -> list[Event]:
        return [_register(day, change(dial) if day == self.day else dial) for day, dial in self.dials.items()]

    def multiplier(self, times: int) -> list[Event]:
        return [_register(day, dial, multiplier=times if day >= self.day else 1) for day, dial in self.dials.items()]


FAULTS: dict[str, Callable[[_Stretch], list[Event]]] = {
    "an hour of 900 kWh": lambda home: home.intervals(lambda _: 900, 1),
    "an hour times 1,000": lambda home: home.intervals(lambda kwh: kwh * 1000, 1),
    "an hour times 100": lambda home: home.intervals(lambda kwh: kwh * 100, 1),
    "an hour times 10": lambda home: home.intervals(lambda kwh: kwh * 10, 1),
    "an hour times 10, with a daily register": lambda home: home.intervals(lambda kwh: kwh * 10, 1) + home.registers(),
    "a week times 10": lambda home: home.intervals(lambda kwh: kwh * 10, 7 * 24),
    "a week at half, with a daily register": lambda home: (
        home.intervals(lambda kwh: kwh / 2, 7 * 24) + home.registers()
    ),
    "30 days of zero": lambda home: home.intervals(lambda _: 0, 30 * 24),
    "a register read of zero": lambda home: home.registers(lambda _: 0),
    "a register read 900 kWh high": lambda home: home.registers(lambda dial: dial + 900),
    "a register read 100 kWh high": lambda home: home.registers(lambda dial: dial + 100),
    "a multiplier that doubles": lambda home: home.multiplier(2),
}


def homes_in(file: Path) -> list[list[float]]:
    with file.open() as rows:
        return [list(map(float, column[1:])) for column in zip(*csv.reader(rows), strict=True)]


def false_alarms(homes: list[list[float]]) -> Iterator[tuple[list[dict[str, object]], Decimal]]:
    """For each home as it is: its alerts, and the energy on its bills."""
    catalog = Catalog()
    for hours in homes:
        outputs = _outputs(catalog, 0, [_reading(at // 24, hours[at : at + 24]) for at in range(0, len(hours), 24)])
        bills = {each["period_start"]: Decimal(str(each["kwh"])) for each in outputs if each["type"] == "bill"}
        yield _reviews(outputs), sum(bills.values(), Decimal(0))


def caught(homes: list[list[float]]) -> dict[str, str]:
    """A fault counts as caught if it raises an alert that the same days without it do not."""
    catalog, rng, count = Catalog(), random.Random(1), Counter[str]()
    for home in (_Stretch(hours, rng) for hours in homes for _ in range(_TRIALS)):
        clean = {each["alert_id"] for each in _reviews(_outputs(catalog, home.first, home.intervals()))}
        for name, plant in FAULTS.items():
            count[name] += any(
                each["alert_id"] not in clean for each in _reviews(_outputs(catalog, home.first, plant(home)))
            )
    return {name: f"{count[name]} of {len(homes) * _TRIALS}" for name in FAULTS}


if __name__ == "__main__":
    loads = homes_in(Path(sys.argv[1]))
    alarms = Counter(str(alert["check"]) for alerts, _ in false_alarms(loads) for alert in alerts)
    print(json.dumps({"false_alarms": alarms, "caught": caught(loads)}, indent=1))
