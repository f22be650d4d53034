from contextlib import closing

from streams.worker.disk import Disk, options


def test_a_database_that_is_opened_again_has_the_cache_that_was_set(tmp_path):
    for _ in range(2):
        with closing(Disk(tmp_path, options(64))) as disk:
            disk.write([(b"key", b"value")])
            assert disk._db.property_int_value("rocksdb.block-cache-capacity") == 64 << 20
