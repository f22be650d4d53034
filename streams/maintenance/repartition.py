"""Moves a stopped deployment to a new prefix, whose topics have another number of partitions."""

import asyncio
import time
import uuid
from collections import Counter, defaultdict
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial

import msgspec
from aiokafka import AIOKafkaConsumer, ConsumerRecord, TopicPartition
from aiokafka.admin import AIOKafkaAdminClient
from aiokafka.errors import KafkaError, for_code

from rating.engine import Refused, UnknownFormat
from rating.events.parse import UtilityEvent, parse
from rating.events.utility import Tick
from streams.kafka import admin, client, metadata, sending, topics
from streams.kafka.admin import Partitioning
from streams.maintenance.moving_state import StateMove
from streams.settings import CannotRun, Settings
from streams.worker import changelog, gaps, offsets
from streams.worker.changelog import CHECKPOINT, Checkpoint, place
from streams.worker.offsets import Ends

_ANSWER_SECONDS = 60


@dataclass(frozen=True)
class Moved:
    accounts: Counter[int] | None
    """By new partition. `None` if the state had been moved before."""
    events: int
    """Input that was not yet rated."""


async def repartition(old: Settings, new: Settings) -> Moved:
    """Run again after it has succeeded, it takes along the input that has come since. Raises `CannotRun`."""
    if new.prefix == old.prefix:
        raise CannotRun("the new prefix must differ from the one in use")
    await client.reach(old)
    try:
        source = await _stopped(old)
        for number in range(source.partitions):
            await _fence(old, number)
        async with client.reader(old) as consumer:
            found = await changelog.last_checkpoints(consumer, source)
            checkpoints = {number: checkpoint for number, checkpoint in enumerate(found) if checkpoint}
            _check_source(source, checkpoints, new.prefix)
            target = await admin.prepare(new)
            if target.partitions != new.partitions:
                raise CannotRun(
                    f"the topics with the prefix {new.prefix!r} have {target.partitions} partitions already"
                )
            async with sending.started(sending.new_producer(new, room=target.room(*topics.ALL))) as producer:
                return await _Move(old, source, checkpoints, consumer, producer, target).run()
    except (UnknownFormat, *client.BROKER_ERRORS) as error:
        raise CannotRun(f"the move did not finish: {client.describe(error)}") from None


async def _stopped(settings: Settings) -> Partitioning:
    """The old topics as they are, since they may be unfit for a worker."""
    group = settings.prefix + topics.GROUP
    async with client.admin(settings) as cluster_admin, asyncio.timeout(_ANSWER_SECONDS):
        cluster = await metadata.describe(cluster_admin, settings.prefix)
        if cluster.denied:
            raise admin.no_rights(settings, cluster.denied)
        if cluster.missing:
            raise CannotRun(f"there is no topic {settings.prefix}{cluster.missing[0]} to move from")
        if members := await _members(cluster_admin, group):
            raise CannotRun(f"the group {group} still has {members} of its workers; stop them all first")
    return Partitioning.found(settings.prefix, cluster, {})


async def _members(cluster_admin: AIOKafkaAdminClient, group: str) -> int:
    while True:
        try:
            (answer,) = await cluster_admin.describe_consumer_groups([group])
            code, _, _, _, _, members = answer.groups[0]
            if code:
                raise for_code(code)(group)
            return len(members)
        except KafkaError as error:
            if not error.retriable:
                raise
        await asyncio.sleep(0.2)


async def _fence(settings: Settings, number: int) -> None:
    """Settles a transaction that a killed worker left open."""
    async with sending.started(sending.new_producer(settings, topics.transactional_id(number))):
        pass


def _check_source(source: Partitioning, checkpoints: Mapping[int, Checkpoint], prefix: str) -> None:
    topic = source.prefix + topics.CHANGELOG
    if not checkpoints or any(checkpoint.unfinished for checkpoint in checkpoints.values()):
        raise CannotRun(f"{topic} has no state to move")
    if elsewhere := {checkpoint.moved_to for checkpoint in checkpoints.values()} - {None, prefix}:
        raise CannotRun(f"the state in {topic} has been moved to the prefix {elsewhere.pop()!r}; move it on from there")


@dataclass
class _Move:
    old: Settings
    source: Partitioning
    checkpoints: dict[int, Checkpoint]
    consumer: AIOKafkaConsumer
    producer: sending.Producer
    target: Partitioning

    async def run(self) -> Moved:
        source, checkpoints = self.source, self.checkpoints
        written = await self.consumer.end_offsets(source.of(topics.CHANGELOG))
        furthest = max(checkpoints, key=lambda number: self._progress(checkpoints[number]))
        state = StateMove(self.old, source, self.producer, self.target)
        accounts = None
        if checkpoints[furthest].moved_to is None:
            await self._begin()
            await state.copy(checkpoints, furthest)
            accounts = await state.check()
            for tp, end in (await self.consumer.end_offsets(source.of(topics.BILLS_TO_DATE, topics.BALANCES))).items():
                await self._copy(tp, None, end)

        extents = await offsets.extents(self.consumer, source.of(*topics.PARTITIONED_INPUTS, topics.UTILITY_EVENTS))
        resumed = {number: self._resume(number, extents) for number in checkpoints}
        ends = {tp: extent.end for tp, extent in extents.items()}
        events = await self._copy_input(resumed, furthest, ends)

        await _stopped(self.old)
        if await self.consumer.end_offsets(list(written)) != written:
            raise CannotRun("a worker ran during the move, so the new topics are out of date; delete them")
        lost = {name: at for checkpoint in resumed.values() for name, at in checkpoint.gaps.items()}
        lost |= {source.prefix + topics.ACCOUNT_EVENTS: time.time()} if state.strays else {}
        await self._finish(resumed, ends, None if accounts is None else lost)
        return Moved(accounts, events)

    def _progress(self, checkpoint: Checkpoint) -> list[int]:
        names = [place(tp) for tp in self.source.of(topics.UTILITY_EVENTS)]
        return [sum(read.get(name, 0) for name in names) for read in (checkpoint.positions, checkpoint.ticks)]

    def _resume(self, number: int, extents: Mapping[TopicPartition, offsets.Extent]) -> Checkpoint:
        """The first checkpoint also answers for the partitions that have none."""
        first = number == min(self.checkpoints)
        own = {
            tp: extent
            for tp, extent in extents.items()
            if topics.plain(tp.topic) == topics.UTILITY_EVENTS
            or tp.partition == number
            or (first and tp.partition not in self.checkpoints)
        }
        checkpoint = self.checkpoints[number]
        resumed = gaps.resume(checkpoint, self.source, own, self.old.input_checked_at)
        positions = {place(tp): resumed.positions.get(place(tp), 0) for tp in own}
        return msgspec.structs.replace(resumed, positions=positions, partitions=checkpoint.partitions)

    async def _begin(self) -> None:
        """From here until `_finish`, no worker starts on the new topics."""
        tps = self.target.of(topics.CHANGELOG)
        if any((await self.consumer.end_offsets(tps)).values()):
            raise CannotRun(f"{tps[0].topic} is not empty; choose another prefix, or delete the topics with this one")
        record = CHECKPOINT.prefix, CHECKPOINT.encode(Checkpoint(uuid.uuid4().hex, unfinished=True))
        await sending.send(self.producer, {(topics.CHANGELOG, tp.partition): [record] for tp in tps})

    async def _copy_input(self, resumed: Mapping[int, Checkpoint], furthest: int, ends: Ends) -> int:
        """Ticks go last, in case the new workers are running."""
        count = 0
        for kind in ("announcements", *topics.PARTITIONED_INPUTS, "ticks"):
            for tp in self.source.of(kind if kind in topics.PARTITIONED_INPUTS else topics.UTILITY_EVENTS):
                start = min(one.positions[place(tp)] for one in resumed.values() if place(tp) in one.positions)
                read = resumed[furthest].positions.get(place(tp), 0)
                if kind == "ticks":
                    count += await self._copy(tp, resumed[furthest].ticks.get(place(tp), read), ends[tp], _is_tick)
                elif kind == "announcements":
                    count += await self._copy(tp, start, ends[tp], partial(_is_news, read))
                else:
                    count += await self._copy(tp, start, ends[tp])
        return count

    async def _copy(
        self, tp: TopicPartition, start: int | None, end: int, wanted: Callable[[ConsumerRecord], bool] | None = None
    ) -> int:
        """By key. A worker passes on any event whose key is not its account."""
        name, count = topics.plain(tp.topic), 0
        async for batch in client.read_between(self.consumer, tp, start, end):
            records: defaultdict[tuple[str, int], list[sending.Record]] = defaultdict(list)
            for record in filter(wanted, batch):
                if record.offset < end:
                    to = topics.partition_for(record.key or b"%d" % tp.partition, self.target.counts[name])
                    records[name, to].append((record.key, record.value))
                    count += 1
            await sending.send(self.producer, records)
        self.consumer.unsubscribe()
        return count

    async def _finish(self, resumed: Mapping[int, Checkpoint], ends: Ends, lost: dict[str, float] | None) -> None:
        """One transaction closes the old state and opens the new, so that only one of them can ever disconnect."""
        final, copied = {}, {place(tp): end for tp, end in ends.items()}
        for number, checkpoint in resumed.items():
            positions = {name: copied[name] for name in checkpoint.positions}
            final[self.source.at(topics.CHANGELOG, number)] = msgspec.structs.replace(
                checkpoint, positions=positions, ticks={}, moved_to=self.target.prefix
            )
        if lost is not None:
            ids = {self.target.prefix + name: self.target.ids[name] for name in (*topics.INPUTS, topics.REROUTED)}
            for tp in self.target.of(topics.CHANGELOG):
                final[tp] = Checkpoint(uuid.uuid4().hex, topic_ids=ids, partitions=self.target.partitions, gaps=lost)
        producer = sending.new_producer(self.producer.settings, topics.transactional_id("repartition"))
        async with sending.started(producer), asyncio.timeout(_ANSWER_SECONDS):
            await producer.begin_transaction()
            for tp, checkpoint in final.items():
                await producer.send_and_wait(tp.topic, CHECKPOINT.encode(checkpoint), CHECKPOINT.prefix, tp.partition)
            await producer.commit_transaction()


def _event(record: ConsumerRecord) -> object:
    try:
        return parse(record.value or b"")
    except Refused:
        return None


def _is_tick(record: ConsumerRecord) -> bool:
    return isinstance(_event(record), Tick)


def _is_news(read: int, record: ConsumerRecord) -> bool:
    """The copied state has the announcements before `read`, but perhaps not an account's event that was sent there."""
    event = _event(record)
    return not isinstance(event, Tick) and (record.offset >= read or not isinstance(event, UtilityEvent))
