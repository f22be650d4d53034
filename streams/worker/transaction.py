"""One Kafka transaction: what goes into it, and the commit order."""

import asyncio
import time
from collections import Counter, defaultdict
from dataclasses import dataclass, field

from aiokafka import AIOKafkaProducer, TopicPartition
from prometheus_client import Counter as Metric

from streams.kafka import sending, topics
from streams.worker import changelog, metrics
from streams.worker.disk import Disk
from streams.worker.state import Writes


@dataclass
class Transaction:
    records: defaultdict[tuple[str, int], list[sending.Record]] = field(default_factory=lambda: defaultdict(list))
    writes: Writes = field(default_factory=dict)
    offsets: dict[TopicPartition, tuple[int, str]] = field(default_factory=dict)
    counts: Counter[tuple[Metric, str]] = field(default_factory=Counter)
    oldest_reading_ms: int | None = None


async def commit(
    transaction: Transaction, checkpoint: changelog.Checkpoint, number: int, producer: AIOKafkaProducer, disk: Disk
) -> None:
    """If this raises, the caller must recover from the changelog: only that knows whether the commit took place."""
    started = time.monotonic()
    changes = [*transaction.writes.items(), (changelog.CHECKPOINT.prefix, changelog.CHECKPOINT.encode(checkpoint))]
    records = {place: some for place, some in transaction.records.items() if some}
    group = producer.settings.prefix + topics.GROUP

    await producer.begin_transaction()
    last_offsets, *_ = await asyncio.gather(
        sending.send(producer, {**records, (topics.CHANGELOG, number): changes}),
        *([producer.send_offsets_to_transaction(transaction.offsets, group)] if transaction.offsets else []),
    )
    await producer.commit_transaction()
    disk.write([*changes, changelog.disk_position(checkpoint.lineage, last_offsets[topics.CHANGELOG])])

    metrics.COMMIT.observe(time.monotonic() - started)
    for (metric, label), count in transaction.counts.items():
        (metric.labels(label) if label else metric).inc(count)
    if transaction.oldest_reading_ms:
        metrics.READING_TO_BILL.observe(max(0, time.time() - transaction.oldest_reading_ms / 1000))
