"""Refuses state that these topics cannot go on from: it was written for another number of partitions, or was moved."""

from collections.abc import Iterable

from aiokafka import AIOKafkaConsumer

from streams.kafka import topics
from streams.kafka.admin import Partitioning
from streams.settings import PREFIX, CannotRun
from streams.worker import changelog
from streams.worker.changelog import Checkpoint

REMEDY = "move the state to new topics with `tallywatt repartition`, which also takes along the input not yet rated"


async def check_changelog(consumer: AIOKafkaConsumer, partitioning: Partitioning) -> None:
    """Before any partition starts, because an added one has no state of its own to tell by. Raises `CannotRun`."""
    ends = await consumer.end_offsets(tps := partitioning.of(topics.CHANGELOG))
    if first := await changelog.last_checkpoint(consumer, tps[0], ends[tps[0]]):
        check(first, partitioning)
        # Release 616c765 did not store the number, but wrote to every partition as soon as it started.
        written = max(tp.partition for tp in tps if ends[tp]) + 1
        if not first.partitions and written < len(tps):
            raise _other_count(written, partitioning)


def check(checkpoint: Checkpoint, partitioning: Partitioning) -> None:
    topic = partitioning.prefix + topics.CHANGELOG
    if checkpoint.moved_to is not None:
        raise CannotRun(
            f"the state in {topic} was moved by `tallywatt repartition`; set {PREFIX}PREFIX={checkpoint.moved_to}"
        )
    if checkpoint.unfinished:
        raise CannotRun(
            f"`tallywatt repartition` has not finished {topic}; if it failed, delete these topics and repeat it"
        )
    if checkpoint.partitions not in (0, partitioning.partitions):
        raise _other_count(checkpoint.partitions, partitioning)


def check_accounts(accounts: Iterable[str], number: int, partitioning: Partitioning) -> None:
    """For state that does not say how many partitions it was written for."""
    if any(topics.partition_for(account.encode(), partitioning.partitions) != number for account in accounts):
        raise _other_count("fewer", partitioning)


def _other_count(count: int | str, partitioning: Partitioning) -> CannotRun:
    written = f"the state in {partitioning.prefix}{topics.CHANGELOG} was written for {count} partitions"
    return CannotRun(f"{written}, and the topics have {partitioning.partitions}; {REMEDY}")
