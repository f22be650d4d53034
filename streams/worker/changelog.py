"""The worker's own stored records, and recovery: bringing a partition's disk level with its changelog."""

import asyncio
import time
import uuid

import msgspec
from aiokafka import AIOKafkaConsumer, ConsumerRecord, TopicPartition

from rating.engine import Record
from streams.kafka import client, topics
from streams.kafka.admin import Partitioning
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
    topic_ids: dict[str, str] = {}
    """Of the topics that the positions are in."""
    partitions: int = 0
    """How many the accounts are spread over. Release 616c765 did not say."""
    gaps: dict[str, float] = {}
    """When input was found to be missing, by `topic/partition`, until an operator has looked into it."""
    unfinished: bool = False
    """`repartition` is still writing this changelog."""
    moved_to: str | None = None
    """The prefix that `repartition` took this state to."""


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


def place(tp: TopicPartition | ConsumerRecord) -> str:
    return f"{tp.topic}/{tp.partition}"


async def last_checkpoints(consumer: AIOKafkaConsumer, partitioning: Partitioning) -> list[Checkpoint | None]:
    ends = await consumer.end_offsets(tps := partitioning.of(topics.CHANGELOG))
    return [await last_checkpoint(consumer, tp, ends[tp]) for tp in tps]


async def last_checkpoint(consumer: AIOKafkaConsumer, tp: TopicPartition, end: int) -> Checkpoint | None:
    """Without a replay: only aborted transactions can follow it."""
    start, back, last = end, 16, None
    while start and not last:
        start, back = max(0, end - back), back * 16
        async for records in client.read_between(consumer, tp, start, end):
            last = next((record.value for record in reversed(records) if record.key == CHECKPOINT.prefix), last)
    consumer.unsubscribe()
    return CHECKPOINT.decode(last) if last else None


def disk_position(lineage: str, offset: int) -> Change:
    return _DISK_POSITION.prefix, _DISK_POSITION.encode(_DiskPosition(lineage, offset, time.time()))


async def recover(
    disk: Disk, consumer: AIOKafkaConsumer, tp: TopicPartition, end: int, tombstone_seconds: float
) -> Checkpoint:
    """Replays what the disk lacks, up to `end`. An owner calls it after fencing, when no one else can write."""
    if not disk.damaged and (stored := disk.get(_DISK_POSITION.prefix)):
        local = _DISK_POSITION.decode(stored)
        # Compaction drops deletions after a while, so an older copy could keep keys that are gone.
        if local.offset < end and time.time() - local.at < tombstone_seconds / 2:
            checkpoint = await _replay(disk, consumer, tp, local, end)
            if checkpoint and checkpoint.lineage == local.lineage:
                return checkpoint
    disk.clear()
    return await _replay(disk, consumer, tp, None, end) or Checkpoint(uuid.uuid4().hex)


async def _replay(
    disk: Disk, consumer: AIOKafkaConsumer, tp: TopicPartition, local: _DiskPosition | None, end: int
) -> Checkpoint | None:
    last = None
    async for batch in client.read_between(consumer, tp, local.offset if local else None, end):
        records = [record for record in batch if record.offset < end]
        changes = {record.key: record.value for record in records}
        if record := next((record for record in reversed(records) if record.key == CHECKPOINT.prefix), None):
            last = CHECKPOINT.decode(record.value)
            if local and last.lineage != local.lineage:
                break
            # So a replay that is interrupted goes on from here.
            changes.update([disk_position(last.lineage, record.offset)])
        disk.write(changes.items())
        metrics.RECOVERED_RECORDS.inc(len(records))
        # Fetched records come with no wait, and other partitions are being rated.
        await asyncio.sleep(0)
    return last
