"""The engine sees its own writes, whichever of them have reached the disk."""

from contextlib import closing

from streams.worker import disk
from streams.worker.state import State


def test_newer_layers_hide_older_ones(tmp_path):
    with closing(disk.Disk(tmp_path, disk.options(8))) as stored:
        stored.write([(b"a1", b"disk"), (b"a2", b"disk"), (b"a3", b"disk"), (b"a4", b"disk"), (b"b1", b"other")])
        state = State(stored)
        state[b"a2"] = b"sealed"
        state.delete(b"a3")
        state[b"a5"] = b"sealed"
        assert state.seal() == {b"a2": b"sealed", b"a3": None, b"a5": b"sealed"}
        state[b"a5"] = b"open"
        state.delete(b"a4")

        expected = {b"a1": b"disk", b"a2": b"sealed", b"a5": b"open"}
        assert dict(state.scan(b"a")) == expected
        assert [state.get(b"a%d" % n) for n in range(1, 7)] == [expected.get(b"a%d" % n) for n in range(1, 7)]
        assert stored.get(b"a2") == b"disk"
