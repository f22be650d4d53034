import os
import sys
from contextlib import closing
from pathlib import Path

import pytest

from streams.worker.disk import Disk, options


def test_a_database_that_is_opened_again_has_the_cache_that_was_set(tmp_path):
    for _ in range(2):
        with closing(Disk(tmp_path, options(64))) as disk:
            disk.write([(b"key", b"value")])
            assert disk._db.property_int_value("rocksdb.block-cache-capacity") == 64 << 20


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux gives a thread a priority of its own")
def test_compaction_gives_way_to_rating(tmp_path):
    with closing(Disk(tmp_path, options(8))) as disk:
        for value in b"old", b"new":
            disk.write([(b"key", value)])
            disk._db.compact_range(None, None)
    threads = [task for task in Path("/proc/self/task").iterdir() if (task / "comm").read_text() == "rocksdb:low\n"]
    assert max(os.getpriority(os.PRIO_PROCESS, int(task.name)) for task in threads) == 19
