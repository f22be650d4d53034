"""The engine sees its own writes, whichever of them have reached the disk."""

from contextlib import closing

from streams.worker import disk
from streams.worker.changelog import CHECKPOINT, LATEST_PERIOD, Checkpoint
from streams.worker.state import State


def test_newer_layers_hide_older_ones(tmp_path):
    with closing(disk.Disk(tmp_path, disk.options(8))) as stored:
        stored.write([(b"a1", b"disk"), (b"a2", b"disk"), (b"a3", b"disk"), (b"a4", b"disk"), (b"b1", b"other")])
        state = State(stored)
        state[b"a2"] = b"sealed"
        state.delete(b"a3")
        state[b"a5"] = b"sealed"
        assert state.prepare_commit() == {b"a2": b"sealed", b"a3": None, b"a5": b"sealed"}
        state[b"a5"] = b"open"
        state.delete(b"a4")

        expected = {b"a1": b"disk", b"a2": b"sealed", b"a5": b"open"}
        assert dict(state.scan(b"a")) == expected
        assert [state.get(b"a%d" % n) for n in range(1, 7)] == [expected.get(b"a%d" % n) for n in range(1, 7)]
        assert stored.get(b"a2") == b"disk"


def test_the_workers_own_records_of_format_1_still_open():
    stored = {
        b"\x00checkpoint": b"\x01\x83\xa7lineage\xa3abc\xa9positions\x81\xb0meter.readings/0\x07"
        b"\xa5ticks\x81\xb0utility.events/0\x02",
        b"\x00shown/A": b"\x01\xaa2024-07-01",
    }
    assert CHECKPOINT.read(stored, "") == Checkpoint("abc", {"meter.readings/0": 7}, {"utility.events/0": 2})
    assert LATEST_PERIOD.read(stored, "A") == "2024-07-01"
