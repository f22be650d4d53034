"""The quick way in takes only what `parse` takes, and reads it the same."""

import json

from hypothesis import given, settings
from hypothesis import strategies as st

from rating.basics.refusal import Refused
from rating.events.blocks import block_of
from rating.events.parse import parse
from rating.events.plain import plain_reading

GOOD = {"type": "reading", "account_id": "A", "start": "2024-07-01T14:00:00-07:00", "minutes": 15, "kwh": [0.42]}
ENERGIES = [[0], [1.0000005], [2000], [1e7], [1e7 + 1], [-0.001], [-1e7 - 1], ["1"], [True], [], [0] * 10_001, None]
IDS = ["B", "é" * 128, "é" * 129, "", "a\0", "a\x7f", "a\n", 7, None]
OTHERS = {
    "type": ["register", None],
    "account_id": IDS,
    "meter_id": IDS,
    "start": [
        *(f"2024-07-01{rest}" for rest in ("T14:00:00Z", " 14:00:00+05:30", "t14:00:00z", "T14:00:00-0700", "T14:00Z")),
        *(f"2024-07-01{rest}" for rest in ("T14:00:00", "T14:00:01Z", "T14:00:00.0000001Z", "T24:00:00Z", "")),
        *("1989-12-31T23:00:00-07:00", "2201-01-01T00:00:00Z", 1719867600),
    ],
    "minutes": [0, 1, 1500, 1501, 15.0, 15.5, "15", True],
    "kwh": ENERGIES,
    "kwh_received": ENERGIES,
    "kvarh": ENERGIES,
    "quality": ["estimated", "Actual", None],
    "version": [-1, 0, 1_000_000, 1_000_001],
    "kwh_recieved": [[1]],
}
CHANGES = [(name, value) for name, values in OTHERS.items() for value in values]


def outcome(read, raw):
    try:
        reading = read(raw)
        return reading.account_id, block_of(reading)
    except Refused:
        return "refused"


def agree(changes):
    raw = json.dumps(GOOD | dict(changes)).encode()
    return plain_reading(raw) is None or outcome(plain_reading, raw) == outcome(parse, raw)


def test_an_ordinary_reading_takes_the_quick_way():
    assert plain_reading(json.dumps(GOOD).encode()).kwh == [0.42]


def test_on_both_sides_of_each_limit():
    assert [change for change in CHANGES if not agree([change])] == []


@settings(derandomize=True, database=None, deadline=None)
@given(st.lists(st.sampled_from(CHANGES), max_size=3), st.lists(st.floats(0, 1e7), min_size=1, max_size=30))
def test_together_and_with_any_energy(changes, kwh):
    assert agree([("kwh", kwh), *changes])
