"""Values larger than a Kafka record, and what each stored key belongs to."""

import random
from contextlib import closing

import pytest

from rating.engine import MemoryStore, Record, record_of
from streams.worker import disk
from streams.worker.large_values import Splitter
from tests.support.scenario import Scenario
from tests.support.served import EVENTS

ROOM = 3000


def test_values_of_any_size_read_back_whole_and_leave_no_parts_behind(tmp_path):
    rng, wanted = random.Random(1), {}
    keys = [b"aA", b"pA\x002024-07-01", "w\u00e9\x000".encode()]
    with closing(disk.Disk(tmp_path, disk.options(8))) as store:
        for turn in range(200):
            if turn % 7 == 0:
                splitter = Splitter(store, ROOM)
            size = rng.choice([0, 1, 951, 952, 953, 1904, 9000])
            writes = {key: b"\2" + rng.randbytes(size - 1) if size else None for key in rng.sample(keys, 2)}
            small = splitter.split(writes)
            assert max(len(key) + len(value or b"") for key, value in small.items()) <= ROOM
            store.write(small.items())
            wanted |= writes
            assert {key: store.get(key) for key in wanted} == wanted
        assert dict(store.scan(b"p")) == {key: value for key, value in wanted.items() if value and key[:1] == b"p"}
        store.write(splitter.split(dict.fromkeys(keys)).items())
        assert list(store.scan(b"")) == []


def test_every_key_of_a_fleet_belongs_to_one_of_its_accounts_or_to_the_utilities():
    Scenario(*EVENTS, store=(store := MemoryStore()))
    owners = {(record_of(key).per, record_of(key).owner(key).decode()) for key in store}
    assert owners == {("utility", ""), *(("account", event["account_id"]) for event in EVENTS if "account_id" in event)}
    assert record_of(b"\x7fA") is None


@pytest.mark.parametrize("prefix", [b"a", b"ab", b"\0"])
def test_a_new_record_cannot_take_the_keys_of_another(prefix):
    with pytest.raises(ValueError, match="cannot be told from"):
        Record(prefix, int, per="account")
