"""The quick way in takes only what `parse` takes, and reads it the same."""

import json

from hypothesis import given, settings
from hypothesis import strategies as st

from rating.basics.refusal import Refused
from rating.events.blocks import block_of
from rating.events.meter import Register
from rating.events.parse import parse
from rating.events.plain import PlainRegister, plain_event
from rating.events.reads import Read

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
REGISTER = {"type": "register", "account_id": "A", "at": "2024-07-01T14:00:00-07:00", "kwh": 60024.5}
DIALS = [0, -0.0, -1, 99999, 100000, 999999999.999999, 1e9, 1e11 + 1, 1e-6, 1e-13, True, None]
DIALS += ["7.50", " 7", "1_0", "1e3", "", "NaN", "sNaN", "Infinity", "-0", "0.0000000000001", "\u0667"]
REGISTER_CHANGES = [
    *((name, value) for name in ("account_id", "meter_id") for value in IDS),
    *(("at", value) for value in OTHERS["start"]),
    *((name, value) for name in ("kwh", "kwh_received") for value in DIALS),
    *(("digits", value) for value in (0, 1, 5, 12, 13, 5.0, "5", None)),
]
CHANGES = [(name, value) for name, values in OTHERS.items() for value in values]


def outcome(read, raw):
    try:
        event = read(raw)
        return event.account_id, Read.of(event) if isinstance(event, Register | PlainRegister) else block_of(event)
    except Refused:
        return "refused"


def agree(changes, good=GOOD):
    raw = json.dumps(good | dict(changes)).encode()
    return plain_event(raw) is None or outcome(plain_event, raw) == outcome(parse, raw)


def test_an_ordinary_reading_takes_the_quick_way():
    assert plain_event(json.dumps(GOOD).encode()).kwh == [0.42]


def test_a_register_is_read_the_same_both_ways():
    assert str(plain_event(json.dumps(REGISTER).encode()).kwh) == "60024.5"
    pairs = [[change, more] for change in REGISTER_CHANGES for more in (change, ("digits", 5))]
    assert [changes for changes in pairs if not agree(changes, REGISTER)] == []


def test_on_both_sides_of_each_limit():
    assert [change for change in CHANGES if not agree([change])] == []


@settings(derandomize=True, database=None, deadline=None)
@given(st.lists(st.sampled_from(CHANGES), max_size=3), st.lists(st.floats(0, 1e7), min_size=1, max_size=30))
def test_together_and_with_any_energy(changes, kwh):
    assert agree([("kwh", kwh), *changes])
