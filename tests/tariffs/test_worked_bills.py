"""Bills worked out from the books, as data in `worked/`. The figures are model-worked, never the engine's output.

- name: what the case shows
  tariff: ssvec/R
  from: 2024-07-01        # also the cycle day
  until: 2024-08-01       # readings run to here, and a tick then closes the cycles
  riders: [...]           # optional, as are attributes, events and load
  load:                   # 15-minute intervals; each rule overwrites the ones before it, on a load of zero
    - {kw: 2}             # also kw_received and kvar
    - {kw: 8, from: 2024-07-02T15:00, until: 2024-07-02T15:30}
    - {kw: 4, hours: [14, 20]}
  events: [...]           # input events; account_id is filled in
  bills:
    2024-07-01:
      lines: {service: 18.00, energy: 169.01}    # every line; a list where a code has several
      total: 187.01
      status: to_date     # optional; final if left out
"""

from datetime import timedelta
from decimal import Decimal
from pathlib import Path

import pytest

from tariffs.yaml_file import read_yaml
from tests.support.scenario import CATALOG, Scenario, account, instant, reading, tick

FOLDER = Path(__file__).parent / "worked"
CASES = [case for file in sorted(FOLDER.rglob("*.yaml")) for case in read_yaml(file)]
CHANNELS = {"kw": "kwh", "kw_received": "kwh_received", "kvar": "kvarh"}


def readings(case):
    start = instant(case["from"])
    times = [start + timedelta(minutes=15 * n) for n in range((instant(case["until"]) - start).days * 96)]
    channels = {"kwh": [0] * len(times)}
    for rule in case["load"]:
        first, last = instant(rule.get("from", case["from"])), instant(rule.get("until", case["until"]))
        hours = range(*rule.get("hours", (0, 24)))
        for power in CHANNELS.keys() & rule.keys():
            values = channels.setdefault(CHANNELS[power], [0] * len(times))
            for index in (n for n, time in enumerate(times) if first <= time < last and time.hour in hours):
                values[index] = Decimal(rule[power]) / 4
    size = 15 * 96
    return [
        reading(times[index], **{name: values[index : index + size] for name, values in channels.items()})
        for index in range(0, len(times), size)
    ]


def name_of(case):
    return f"{case['tariff']}: {case['name']}"


@pytest.mark.parametrize("case", CASES, ids=name_of)
def test_worked_bill(case):
    check(case)


@pytest.mark.parametrize("case", [case for case in CASES if case.get("riders")][::2], ids=name_of)
def test_a_change_that_no_charge_depends_on_moves_no_cent(case):
    attributes = case.get("attributes", {}) | {"budget_billing": False}
    check(case, account(case["tariff"], case["from"] + timedelta(1), riders=case["riders"], attributes=attributes))


def check(case, *changes):
    terms = {name: case[name] for name in ("riders", "attributes") if name in case}
    scenario = Scenario(account(case["tariff"], case["from"], cycle_day=case["from"].day, **terms), *changes)
    scenario.send(*({"account_id": "A", **event} for event in case.get("events", ())))
    scenario.send(*(readings(case) if "load" in case else ()), tick(case["until"] + timedelta(4)))
    assert case["bills"]
    for start, expected in case["bills"].items():
        bill, amounts = scenario.bill(start), {}
        for line in bill["lines"]:
            amounts.setdefault(line["code"], []).append(Decimal(line["amount"]))
        assert {code: each[0] if len(each) == 1 else each for code, each in amounts.items()} == expected["lines"]
        assert (Decimal(bill["total"]), bill["status"]) == (expected["total"], expected.get("status", "final"))


def test_every_tariff_has_a_worked_bill():
    covered = {tariff for case in CASES for tariff in (case["tariff"], *case.get("riders", ()))}
    assert [tariff.id for tariff in CATALOG if not tariff.withdrawn and tariff.id not in covered] == []
