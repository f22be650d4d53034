"""Every use of Faust's private parts. Faust and aiokafka are pinned exactly because of this module.

Faust keeps the group, the assignment, the agent and the table. Its per-record delivery, offset commits and changelog
writes are replaced, because they can lose or repeat input around a crash.
"""

import asyncio
import hashlib
import itertools
import logging
import socket
from collections.abc import AsyncIterator, Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any, cast

import faust
from aiokafka import AIOKafkaConsumer, ConsumerRecord, TopicPartition
from aiokafka.errors import OffsetOutOfRangeError
from faust.app.base import BootStrategy
from faust.tables import TableManager
from faust.transport.drivers import aiokafka as driver
from faust.types import TP, Message, TransportT

from streams.kafka import client, polling, topics
from streams.settings import Settings
from streams.worker.assignor import WarmAssignor

# Faust would log the life cycle of each subclass under this package's name.
FAUST_LOG = logging.getLogger("faust")
_MOST_RECORDS = 2000
_TOP_UP_MS = 8


@dataclass
class Fetched:
    """One Faust event: all the records of one topic partition from `start` up to `end`."""

    tp: TopicPartition
    start: int
    end: int
    records: Sequence[ConsumerRecord]
    gone: OffsetOutOfRangeError | None = None
    """Set if the topic no longer has `start`."""
    done: asyncio.Event = field(default_factory=asyncio.Event)


class _Thread(driver.AIOKafkaConsumerThread):
    app: "BatchApp"
    logger = FAUST_LOG

    def _create_worker_consumer(self, transport: driver.Transport) -> AIOKafkaConsumer:
        """Faust's reads aborted transactions, and lets an idle partition hold up a fetch for 1.5 s."""
        settings = self.app.settings
        session_ms = int(settings.session_timeout_seconds * 1000)
        return polling.Consumer(
            **client.options(settings),
            group_id=self.app.conf.id,
            group_instance_id=self.app.conf.consumer_group_instance_id,
            partition_assignment_strategy=[self.app.assignor],
            isolation_level="read_committed",
            enable_auto_commit=False,
            auto_offset_reset="none",
            fetch_max_wait_ms=20,
            max_partition_fetch_bytes=256 << 10,
            session_timeout_ms=session_ms,
            heartbeat_interval_ms=min(1000, session_ms // 10),
            request_timeout_ms=session_ms + 30_000,
            max_poll_interval_ms=3_600_000,
        )

    async def on_thread_stop(self) -> None:
        if self._consumer is not None and self._consumer._coordinator is not None:
            # aiokafka would let a static member's session run out, and its partitions stand idle until then.
            self._consumer._coordinator._group_instance_id = None
        # During an outage, aiokafka's `stop` lets the cancellation of a fetch escape.
        with suppress(asyncio.CancelledError):
            await super().on_thread_stop()

    def request_rebalance(self) -> None:
        self.thread_loop.call_soon_threadsafe(self._ensure_consumer()._coordinator.request_rejoin)

    async def fetch(self, wanted: Mapping[TopicPartition, int], seconds: float) -> list[Fetched]:
        """The caller says where each partition starts, so no rebalance or cleared queue can make it skip input."""
        consumer = self._ensure_consumer()
        client.check_fetching(consumer)
        subscription = consumer._subscription.subscription
        assignment = subscription and subscription.assignment
        if not assignment or not (states := {tp: assignment.state_value(tp) for tp in wanted.keys() & assignment.tps}):
            await asyncio.sleep(seconds)
            return []
        for tp, state in states.items():
            if not state.has_valid_position or state.position != wanted[tp]:
                consumer.seek(tp, wanted[tp])
        try:
            async with asyncio.timeout(seconds + 1):
                records = await consumer.getmany(*states, timeout_ms=seconds * 1000, max_records=_MOST_RECORDS)
                # Those were fetched ahead, as the last round began. What came since would wait for the next.
                if 0 < (count := sum(map(len, records.values()))) < _MOST_RECORDS // 2:
                    newer = await consumer.getmany(*states, timeout_ms=_TOP_UP_MS, max_records=_MOST_RECORDS - count)
                    records |= {tp: records.get(tp, []) + more for tp, more in newer.items()}
        except OffsetOutOfRangeError as error:
            (tp,) = error.args[0]
            return [Fetched(tp, wanted[tp], wanted[tp], (), error)]
        if not assignment.active:
            return []
        moved = {tp: state.position for tp, state in states.items() if state.position != wanted[tp]}
        return [Fetched(tp, wanted[tp], end, records.get(tp, ())) for tp, end in moved.items()]


class _Consumer(driver.Consumer):
    app: "BatchApp"
    logger = FAUST_LOG
    _sequence = itertools.count()

    def _new_consumer_thread(self) -> _Thread:
        return _Thread(self, loop=self.loop, beacon=self.beacon)

    async def getmany(self, timeout: float) -> AsyncIterator[tuple[TP, Message]]:
        """One event for each batch, since Faust spends more on an event than the engine does on a reading."""
        if not self.flow_active:
            await asyncio.sleep(0.05)
            return
        generation = self.app.consumer_generation_id

        def interrupted() -> bool:
            return not self.flow_active or generation != self.app.consumer_generation_id

        async for batch in self.app.batches():
            if interrupted():
                return
            tp, value = TP(*batch.tp), cast(bytes, batch)
            # Faust drops an offset that it has seen, and a batch may have to be rated again.
            yield tp, Message(*tp, next(self._sequence), 0, 0, None, None, value, None, 0, 0, generation_id=generation)
            while not (batch.done.is_set() or interrupted()):
                await self.wait(batch.done, timeout=0.1)  # type: ignore[arg-type]

    def verify_event_path(self, now: float, tp: TP) -> None:
        """Faust's watchdog looks for offset commits of its own, and there are none."""


class _Transport(driver.Transport):
    Consumer = _Consumer


class _Tables(TableManager):
    """Each partition recovers by itself, after fencing. Faust's recovery stops them all, and does not fence."""

    logger = FAUST_LOG

    async def on_start(self) -> None:
        for table in self.values():
            await table.maybe_start()
        self._tables_registered.set()

    async def on_rebalance(
        self, assigned: set[TP], revoked: set[TP], newly_assigned: set[TP], generation_id: int = 0
    ) -> None:
        app = cast(BatchApp, self.app)
        for table in self.values():
            await table.on_rebalance(assigned, revoked, newly_assigned, generation_id)
        app.flow_control.resume()
        app.consumer.resume_flow()
        await app._fetcher.maybe_start()
        app.on_rebalance_end()


class _Boot(BootStrategy):
    enable_kafka_producer = False


class BatchSchema(faust.Schema[bytes, Fetched]):
    def loads_value(self, app: Any, message: Message, **_: Any) -> Any:
        return message.value


class BatchApp(faust.App):
    """A Faust app whose events are the `Fetched` batches that `batches` gives."""

    batches: Callable[[], AsyncIterator[Fetched]]

    logger = FAUST_LOG
    BootStrategy = _Boot

    def __init__(self, settings: Settings, **options: Any) -> None:
        # The same after a restart, so the worker gets its partitions back without waiting for its old session to end.
        identity = f"{socket.gethostname()} {settings.web_port} {settings.advertised_url}"
        super().__init__(
            settings.prefix + topics.GROUP,
            broker=[f"kafka://{address}" for address in settings.broker.split(",")],
            canonical_url=settings.advertised_url,
            consumer_group_instance_id=hashlib.sha256(identity.encode()).hexdigest()[:20],
            datadir=settings.data_dir,
            tabledir=settings.data_dir,
            stream_wait_empty=False,
            table_standby_replicas=settings.standby_replicas,
            topic_allow_declare=False,
            topic_disable_leader=True,
            web_enabled=False,
            PartitionAssignor=WarmAssignor,
            TableManager=_Tables,
            **options,
        )
        self.settings = settings

    def _new_transport(self) -> TransportT:
        return _Transport(self.conf.broker_consumer, self)

    async def fetch(self, wanted: Mapping[TopicPartition, int], seconds: float) -> list[Fetched]:
        return cast(list[Fetched], await self._thread.call_thread(self._thread.fetch, wanted, seconds))

    def request_rebalance(self) -> None:
        self._thread.request_rebalance()

    @property
    def _thread(self) -> _Thread:
        return cast(_Thread, cast(_Consumer, self.consumer)._thread)

    def workers(self) -> dict[str, list[int]]:
        """The partitions of each worker, by its URL, as of the last rebalance."""
        shares = cast(WarmAssignor, self.assignor).external_topic_distribution
        return {url: held.get(self.settings.prefix + topics.READINGS, []) for url, held in shares.items()}
