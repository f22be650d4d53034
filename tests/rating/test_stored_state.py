"""Every release opens the state of every earlier format, and goes on billing from it.

A sample holds the events that made it and the bytes that were stored. It is never rewritten. For a new format, run
`python -m tests.rating.test_stored_state` once and commit the new file.
"""

import json
from base64 import b64decode, b64encode
from pathlib import Path

import pytest

from rating.basics.store import FORMAT, MemoryStore, UnknownFormat
from tests.support.prepaid import hold, payment, refund, returned
from tests.support.scenario import Scenario, account, instant, reading, steady, tick

FOLDER = Path(__file__).parent / "stored"
KINDS = {1: set("abdhjlmnopqrtuw"), 2: set("abcdhjlmnopqstuvwEINR")}


def register(at, kwh):
    return {"type": "register", "account_id": "dial", "at": instant(at).isoformat(), "kwh": kwh, "digits": 5}


def before():
    """Leaves a record of every kind."""
    fault = {"from": instant("2024-06-03").isoformat(), "until": instant("2024-06-05").isoformat()}
    return [
        {"type": "adjustment", "utility": "ssvec", "name": "tax", "from": "2024-06-11", "rate": "0.061"},
        {"type": "called_day", "utility": "srp", "name": "critical_peak", "on": "2024-07-02"},
        hold("2024-12-01", "2024-12-02", area="willcox"),
        account("srp/E-61", "2024-02-01", "plant"),
        reading("2024-02-01", [9000] + [4000] * 149, 1440, "plant"),
        account("ssvec/R", "2024-06-01", "solar", riders=["ssvec/NM-1"], budget="10"),
        reading("2024-06-01", [5] * 30, 1440, "solar", kwh_received=[9] * 30),
        reading("2024-07-01", [0.25] * 10, account="solar"),
        account("ssvec/IS", "2024-07-01", "pump"),
        reading("2024-07-01", [3000] * 10, account="pump", kvarh=[-4] * 10),
        account("ssvec/R", "2024-05-01", "dial"),
        *(register(at, kwh) for at, kwh in (("2024-05-01", 99000), ("2024-06-01", 99900), ("2024-07-01", 400))),
        {"type": "fee", "account_id": "dial", "fee_id": "F", "name": "returned_payment", "on": "2024-06-02"},
        {"type": "episode", "account_id": "dial", "name": "tampering", **fault},
        account("ssvec/RPS", "2024-07-01", attributes={"prior_debt": 100}),
        payment("70.00"),
        payment("5.00", name="bounced"),
        returned("bounced"),
        refund("1.00"),
        reading("2024-07-01", [600], 1440),
        reading("2024-07-01", [7], account="early"),
        account("ssvec/RPS", "2024-05-01", "flat", customer_id="first"),
        payment("90.00", "2024-05-01") | {"account_id": "flat"},
        account("ssvec/RPS", "2024-06-15", "flat", customer_id="second"),
        account("ssvec/R", "2024-07-01", "doubt"),
        reading("2024-07-01", [0.25] * 100 + [900], account="doubt"),
        tick("2024-07-02"),
    ]


AFTER = [
    *steady("2024-06-30", "2024-07-02", 40, account="plant"),
    reading("2024-04-10", [0], 1440, "plant", version=2),
    reading("2024-07-01T02:30", [300], account="solar"),
    reading("2024-07-01T02:30", [1], account="pump", kvarh=[1]),
    register("2024-08-01", 1000),
    payment("70.00"),
    payment("100.00", "2024-07-02"),
    account("ssvec/R", "2024-07-01", "early"),
    tick("2024-08-05"),
]


def opened(sample):
    stored = json.loads(sample.read_text())
    return stored["events"], MemoryStore({key.encode(): b64decode(value) for key, value in stored["state"].items()})


@pytest.mark.parametrize("version", range(1, FORMAT + 1))
def test_billing_goes_on_from_stored_state_as_if_it_had_never_stopped(version):
    events, store = opened(FOLDER / f"format-{version}.json")
    assert {chr(key[0]) for key in store} >= KINDS[version]
    resumed, unbroken = Scenario(*AFTER, store=store), Scenario(*events, *AFTER)
    for name in ("plant", "solar", "pump", "dial", "A", "early"):
        assert "2024-07-01" in resumed.bills(name)
        for start, bill in resumed.bills(name).items():
            assert (bill["total"], bill["kwh"]) == (
                unbroken.bill(start, name)["total"],
                unbroken.bill(start, name)["kwh"],
            )
    assert resumed.balance()["balance"] == unbroken.balance()["balance"]
    assert resumed.amounts("2024-07-01", "plant")["facilities"] == "1001.25"  # February's 375 kW x 2.67
    assert len(resumed.alerts("reconnect")) == 1


def test_state_from_a_later_release_is_refused():
    _, store = opened(FOLDER / "format-1.json")
    store[b"aA"] = bytes([FORMAT + 1]) + store[b"aA"][1:]
    with pytest.raises(UnknownFormat, match=f"format {FORMAT + 1}"):
        Scenario(store=store)


if __name__ == "__main__":
    Scenario(*before(), store=(made := MemoryStore()))
    state = {key.decode(): b64encode(value).decode() for key, value in sorted(made.items())}
    with (FOLDER / f"format-{FORMAT}.json").open("x") as file:
        file.write(json.dumps({"events": before(), "state": state}, separators=(",", ":")) + "\n")
