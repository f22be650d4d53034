"""The benchmark's field traffic is what its method says, and bills as clean traffic does."""

import json
from collections import Counter

import pytest

from benchmarks.audit import audit
from benchmarks.field_traffic import HOUR, FieldTraffic
from benchmarks.workload import Fleet
from tests.support.scenario import Scenario

HOURS = range(42, 54)


@pytest.mark.slow
def test_the_shares_of_each_kind_of_message():
    traffic, intervals = FieldTraffic(Fleet(200)), 180 * HOUR * len(HOURS)
    events = [json.loads(raw) for hour in HOURS for _, raw in traffic.meter_data(hour)]
    events += [json.loads(raw) for _, raw in traffic.late_data()]
    kinds, latest = Counter(), {}
    for event in events:
        if event["type"] == "register":
            kinds["register"] += 1
        elif "version" in event or len(event["kwh"]) > 1:
            kinds["correction" if "version" in event else "overlap"] += 1
        elif event["start"] < latest.get(event["account_id"], ""):
            kinds["fill"] += 1
        else:
            latest[event["account_id"]] = event["start"]
    assert kinds.pop("register") == pytest.approx(20 * len(HOURS) + 180 / 2, abs=5)
    shares = {kind: count / intervals for kind, count in kinds.items()}
    assert shares == pytest.approx({"fill": 0.02, "overlap": 0.05, "correction": 0.005}, rel=0.3)


@pytest.mark.slow
def test_its_bills_pass_the_audit_only_once_the_late_data_is_in():
    traffic = FieldTraffic(fleet := Fleet(80))
    scenario = Scenario()

    def bills_after(*messages):
        scenario.send(*(raw for _, raw in messages))
        return {out["account_id"].encode(): json.dumps(out) for out in scenario.outputs if out["type"] == "bill"}

    on_time = [message for hour in HOURS for message in traffic.meter_data(hour)]
    early = bills_after(*fleet.opening(), *traffic.history(HOURS.start * HOUR), *on_time)
    with pytest.raises(AssertionError, match="expected a to_date bill"):
        audit(fleet, early, HOURS.stop * HOUR, "to_date")
    audit(fleet, bills_after(*traffic.late_data()), HOURS.stop * HOUR, "to_date")
