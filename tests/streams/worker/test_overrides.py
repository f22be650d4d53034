"""What an upgrade of Faust or aiokafka could silently undo. The other worker tests show each override at work."""

from importlib.metadata import version

import pytest

from streams.worker import overrides

OVERRIDDEN = {
    overrides._Thread: {"_create_worker_consumer", "on_thread_stop"},
    overrides._Consumer: {"_new_consumer_thread", "getmany", "verify_event_path"},
    overrides._Transport: {"Consumer"},
    overrides._Tables: {"on_start", "on_rebalance"},
    overrides._Boot: {"enable_kafka_producer"},
    overrides.BatchSchema: {"loads_value"},
    overrides.BatchApp: {"BootStrategy", "_new_transport"},
}


@pytest.mark.parametrize("ours", OVERRIDDEN)
def test_each_override_replaces_something_of_fausts(ours):
    assert {name for name in OVERRIDDEN[ours] if name in vars(ours) and hasattr(ours.__base__, name)} == OVERRIDDEN[
        ours
    ]


def test_the_versions_are_those_that_the_fault_suite_was_run_on():
    assert (version("faust-streaming"), version("aiokafka")) == ("0.15.3", "0.14.0")
