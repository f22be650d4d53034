"""One RocksDB for each partition. It holds only what the changelog has committed, so it can always be thrown away."""

import logging
import re
import shutil
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import cast

from rocksdict import BlockBasedOptions, Cache, DBCompressionType, Env, Options, Rdict, WriteBatch, WriteOptions

from streams.settings import CannotRun
from streams.worker.large_values import whole

log = logging.getLogger(__name__)

Change = tuple[bytes, bytes | None]


class Damaged(CannotRun):
    """The next recovery rebuilds the database."""


def options(cache_mb: int) -> Options:
    """Databases opened with the same options share one cache."""
    blocks = BlockBasedOptions()
    blocks.set_block_cache(Cache(cache_mb << 20))
    blocks.set_bloom_filter(10, False)
    blocks.set_cache_index_and_filter_blocks(True)
    blocks.set_pin_l0_filter_and_index_blocks_in_cache(True)
    chosen = Options(raw_mode=True)
    chosen.create_if_missing(True)
    chosen.set_block_based_table_factory(blocks)
    # Intervals take a quarter less room than with lz4, and the quickest level does as well as the others.
    chosen.set_compression_type(DBCompressionType.zstd())
    chosen.set_compression_options(-14, 1, 0, 0)
    chosen.set_write_buffer_size(16 << 20)
    chosen.set_max_open_files(256)
    chosen.set_keep_log_file_num(2)
    # Compaction comes in bursts of seconds, and where cores are few it would hold up the bills.
    background = Env()
    background.lower_thread_pool_cpu_priority()
    chosen.set_env(background)
    return chosen


def folder_of(data_dir: Path, number: int) -> Path:
    return data_dir / f"accounts-{number}"


def partitions_in(data_dir: Path) -> frozenset[int]:
    numbers = (folder.name.removeprefix("accounts-") for folder in data_dir.glob("accounts-*"))
    return frozenset(int(number) for number in numbers if number.isdecimal())


class Disk:
    def __init__(self, folder: Path, chosen: Options) -> None:
        self._folder, self._options = folder, chosen
        self.damaged = self._was_damaged = False
        # The changelog is the write-ahead log. After a crash the database is as it was after some earlier batch.
        self._unlogged = WriteOptions()
        self._unlogged.disable_wal = True  # type: ignore[method-assign, assignment]
        try:
            # Left unnamed, the column family of an existing database gets a cache of 8 MB in place of ours.
            self._db = Rdict(str(folder), chosen, {"default": chosen})
        except Exception as error:
            log.warning("%s cannot be opened and will be rebuilt: %s", folder, error)
            self._start_empty()

    def get(self, key: bytes) -> bytes | None:
        try:
            stored: bytes | None = self._db.get(key)
        except Exception as error:
            raise self._fault(error) from None
        return stored and whole(key, stored, self.get)

    def scan(self, prefix: bytes) -> Iterator[tuple[bytes, bytes]]:
        cursor = self._db.iter()
        cursor.seek(prefix)
        while cursor.valid() and (key := cast(bytes, cursor.key())).startswith(prefix):
            yield key, whole(key, cursor.value(), self.get)
            cursor.next()
        try:
            cursor.status()
        except Exception as error:
            # The exception keeps this frame, and a cursor would keep the database open.
            del cursor
            raise self._fault(error) from None

    def write(self, changes: Iterable[Change]) -> None:
        """All or nothing. `None` deletes."""
        if self.damaged:
            # A question over HTTP may have been the first to meet the damage.
            raise Damaged(f"{self._folder} is damaged")
        batch = WriteBatch(raw_mode=True)
        for key, value in changes:
            if value is None:
                batch.delete(key)
            else:
                batch[key] = value
        try:
            self._db.write(batch, self._unlogged)
        except Exception as error:
            raise self._fault(error) from None

    def clear(self) -> None:
        self.close()
        self.damaged = False
        self._start_empty()

    def close(self) -> None:
        try:
            self._db.close()
        except Exception as error:
            log.warning("%s was not saved; the changelog has its contents: %s", self._folder, error)

    def _start_empty(self) -> None:
        shutil.rmtree(self._folder, ignore_errors=True)
        try:
            self._db = Rdict(str(self._folder), self._options)
        except Exception as error:
            raise self._fault(error) from None

    def _fault(self, error: Exception) -> CannotRun:
        # rocksdict raises only bare exceptions, which must not be taken for the fault of an event.
        if self.damaged or (not self._was_damaged and re.search("Corruption|No such file", str(error))):
            # Only once: a disk that damages the new copy too is failing.
            log.warning("%s is damaged and will be rebuilt: %s", self._folder, error)
            self.damaged = self._was_damaged = True
            return Damaged(f"{self._folder} is damaged")
        return CannotRun(f"cannot use {self._folder} ({error}); free some space, or delete it to have it rebuilt")
