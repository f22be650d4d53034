"""The worker's own stored records, and recovery: bringing a partition's disk level with its changelog."""

import time
import uuid

import msgspec
from aiokafka import AIOKafkaConsumer, TopicPartition

from rating.engine import Record
from streams.kafka import client
from streams.worker import metrics
from streams.worker.disk import Change, Disk


class Checkpoint(msgspec.Struct):
    """Ends every transaction in the changelog, so state and input positions cannot part."""

    lineage: str
    """Tells this changelog from one that was deleted and made again, or is on another cluster."""
    positions: dict[str, int] = {}
    """The next offset to apply, by `topic/partition`."""
    ticks: dict[str, int] = {}
    """The first tick that has been read and still waits, by `topic/partition`."""


class _DiskPosition(msgspec.Struct):
    """On the disk only: where in which changelog its checkpoint was written, and when."""

    lineage: str
    offset: int
    at: float


# Keys that start with a zero byte are the worker's; the engine has the rest.
CHECKPOINT = Record(b"\0checkpoint", Checkpoint, per="partition")
LATEST_PERIOD = Record(b"\0shown/", str, per="account")
"""By account: the `period_start` of the last bill on `bills.to-date`."""
_DISK_POSITION = Record(b"\0stamp", _DiskPosition, per="partition")


def disk_position(lineage: str, offset: int) -> Change:
    return _DISK_POSITION.prefix, _DISK_POSITION.encode(_DiskPosition(lineage, offset, time.time()))


async def recover(
    disk: Disk, consumer: AIOKafkaConsumer, tp: TopicPartition, end: int, tombstone_seconds: float
) -> Checkpoint:
    """Call it after fencing, when nobody else can add to the changelog."""
    if stored := disk.get(_DISK_POSITION.prefix):
        local = _DISK_POSITION.decode(stored)
        # Compaction drops deletions after a while, so an older copy could keep keys that are gone.
        if local.offset < end and time.time() - local.at < tombstone_seconds / 2:
            checkpoint = await _replay(disk, consumer, tp, local.offset, end)
            if checkpoint and checkpoint.lineage == local.lineage:
                return checkpoint
    disk.clear()
    return await _replay(disk, consumer, tp, None, end) or Checkpoint(uuid.uuid4().hex)


async def _replay(
    disk: Disk, consumer: AIOKafkaConsumer, tp: TopicPartition, start: int | None, end: int
) -> Checkpoint | None:
    last = None
    async for records in client.read_between(consumer, tp, start, end):
        changes = {record.key: record.value for record in records}
        last = changes.get(CHECKPOINT.prefix, last)
        disk.write(changes.items())
        metrics.RECOVERED_RECORDS.inc(len(records))
    return CHECKPOINT.decode(last) if last else None
