"""Finds input that a partition can no longer read. Nobody is disconnected until an operator has looked into it."""

import logging
import time
from collections.abc import Iterator, Mapping
from datetime import datetime

import msgspec
from aiokafka import TopicPartition

from streams.kafka import topics
from streams.kafka.admin import Partitioning
from streams.settings import PREFIX
from streams.worker.changelog import Checkpoint, place
from streams.worker.offsets import Extent

log = logging.getLogger(__name__)

REMEDY = f"send again what may be lost, then restart the workers with {PREFIX}INPUT_CHECKED_AT set to that time"


def find(
    checkpoint: Checkpoint, partitioning: Partitioning, extents: Mapping[TopicPartition, Extent]
) -> Iterator[tuple[TopicPartition, str]]:
    """Each input that does not go on from the checkpoint, and what happened to it."""
    for tp, (first, end) in extents.items():
        position = checkpoint.positions.get(place(tp), 0)
        was, now = checkpoint.topic_ids.get(tp.topic), partitioning.ids[topics.plain(tp.topic)]
        if was and now and was != now:
            yield tp, f"{place(tp)} was deleted and made again"
        elif not first <= position <= end:
            yield tp, f"{place(tp)} no longer has offset {position}"


def still_open(checkpoint: Checkpoint, checked_at: datetime | None) -> dict[str, float]:
    return {name: at for name, at in checkpoint.gaps.items() if not checked_at or at > checked_at.timestamp()}


def resume(
    checkpoint: Checkpoint,
    partitioning: Partitioning,
    extents: Mapping[TopicPartition, Extent],
    checked_at: datetime | None,
) -> Checkpoint:
    """The checkpoint to go on from. After a gap that is the oldest record there is."""
    positions, ticks = dict(checkpoint.positions), dict(checkpoint.ticks)
    gaps = still_open(checkpoint, checked_at)
    for tp, what in find(checkpoint, partitioning, extents):
        log.error("%s; going on from %d", what, extents[tp].first)
        positions[place(tp)], gaps[place(tp)] = extents[tp].first, time.time()
        ticks.pop(place(tp), None)
    # A tick that expired while it waited is no loss: the next one moves the clock as far.
    ticks |= {place(tp): first for tp, (first, _) in extents.items() if ticks.get(place(tp), first) < first}
    if gaps:
        log.error("input may be missing from %s, so nobody is disconnected; %s", ", ".join(gaps), REMEDY)
    ids = {tp.topic: partitioning.ids[topics.plain(tp.topic)] for tp in extents}
    return msgspec.structs.replace(
        checkpoint, positions=positions, ticks=ticks, gaps=gaps, topic_ids=ids, partitions=partitioning.partitions
    )
