"""Bad input is refused with its cause, keeps its original, and changes nothing."""

import json
from base64 import b64decode

import pytest

from rating.basics.policy import Policy
from rating.basics.store import MemoryStore
from tests.support.scenario import Scenario, account, instant, reading, tick

NOW = int(instant("2024-07-10").timestamp())
GOOD = reading("2024-07-02", [1])


@pytest.mark.parametrize(
    ("event", "cause", "says"),
    [
        (b"not json", "not_json", "not JSON"),
        (b"[" * 100_000, "not_json", "not JSON"),
        (b"[1]", "invalid", "JSON object"),
        (b" " * 600_000, "too_large", "limit is 524288"),
        ({"type": "meter"}, "invalid", "unknown type 'meter'"),
        (GOOD | {"kwh": [1, 1, 1, -1]}, "invalid", "kwh[3] is negative; send exported energy as kwh_received"),
        (GOOD | {"kwh": [float("nan")]}, "invalid", "kwh[0] is NaN"),
        (GOOD | {"kwh": ["Infinity"]}, "invalid", "kwh[0] is NaN or infinite"),
        (GOOD | {"kwh": [True]}, "invalid", "kwh[0] should be a valid number"),
        (GOOD | {"kwh": [10_000_001]}, "invalid", "10000000"),
        (GOOD | {"kwh": [0] * 10_001}, "invalid", "at most 10000"),
        (GOOD | {"kwh": []}, "invalid", "at least 1"),
        (GOOD | {"kvarh": [1, 2]}, "invalid", "kvarh has 2 values, but kwh has 1"),
        (GOOD | {"kwh_recieved": [1]}, "invalid", "did you mean 'kwh_received'"),
        (GOOD | {"minutes": 0}, "invalid", "minutes"),
        (GOOD | {"start": "2024-07-02T00:00:00"}, "invalid", "start has no UTC offset"),
        (GOOD | {"start": 1719903600}, "invalid", "ISO 8601"),
        (GOOD | {"start": "2024-07-02T00:00:07-07:00"}, "invalid", "whole minute"),
        (GOOD | {"start": "9999-12-31T23:59:00-07:00"}, "invalid", "years 1990 to 2200"),
        (GOOD | {"account_id": "A\0B"}, "invalid", "account_id"),
        (reading("2024-07-11", [1]), "in_the_future", "24 hours ahead"),
        (tick("2024-09-01"), "in_the_future", "24 hours ahead"),
        (account("ssvec/Rr", "2024-07-05"), "unknown_tariff", "did you mean ssvec/R?"),
        (account("../ssvec/R", "2024-07-05"), "unknown_tariff", "unknown tariff"),
        (account("srp/E-27", "2024-07-05"), "bad_terms", "service_amps is required"),
        (account("srp/E-27", "2024-07-05", attributes={"service_amps": "big"}), "bad_terms", "must be a number"),
        (account("ssvec/R", "2024-07-05", attributes={"rest_clas": "x"}), "bad_terms", "did you mean rest_class?"),
        (account("ssvec/R", "2024-07-05", riders=["srp/E-26"]), "bad_terms", "is a schedule, not a rider"),
        (
            {"type": "adjustment", "utility": "aps", "name": "tax", "from": "2024-07-01", "rate": 1},
            "unknown_name",
            "aps",
        ),
        (
            {"type": "adjustment", "utility": "ssvec", "name": "vat", "from": "2024-07-01", "rate": 1},
            "unknown_name",
            "tax",
        ),
        (
            {"type": "fee", "account_id": "A", "fee_id": "1", "name": "x", "on": "2024-07-03"},
            "unknown_name",
            "no fee 'x'",
        ),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_refusal(event, cause, says):
    store = MemoryStore()
    scenario = Scenario(account("ssvec/R", "2024-07-01"), store=store, policy=Policy(max_ahead_hours=24))
    before = dict(store)
    refusal = scenario.refusal(event, now=NOW)
    assert refusal["cause"] == cause
    assert says in refusal["reason"]
    assert refusal["original"] == (event.decode() if isinstance(event, bytes) else json.dumps(event))
    assert store == before


def test_bytes_that_are_not_text_are_kept_whole():
    assert b64decode(Scenario().refusal(b"\xff\xfe{")["original_base64"]) == b"\xff\xfe{"


def test_numbers_may_be_strings_and_senders_may_add_fields():
    scenario = Scenario(account("ssvec/R", "2024-07-01"), reading("2024-07-01", ["0.000001", 2], minutes="15", batch=7))
    assert scenario.bill("2024-07-01")["kwh"] == "2.000001"


def test_an_attribute_that_only_another_tariff_uses_does_no_harm():
    scenario = Scenario(account("ssvec/R", "2024-07-01", attributes={"service_amps": 200}))
    assert scenario.bill("2024-07-01")["total"] == "18.00"
