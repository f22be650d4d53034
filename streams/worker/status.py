"""What HTTP and metrics may know of a running worker: its health, its partitions, and who has the others."""

import asyncio
import logging
import time
from typing import NamedTuple

from rating.engine import Totals
from streams.kafka import client, topics
from streams.worker import metrics
from streams.worker.active import ActivePartition, Recovering
from streams.worker.held import HeldPartitions
from streams.worker.overrides import BatchApp
from streams.worker.partition import Context, Partition

log = logging.getLogger(__name__)


class WorkerTotals(NamedTuple):
    totals: Totals
    partitions: list[int]
    """Those that are in the totals."""
    age_seconds: float


class WorkerStatus:
    def __init__(self, app: BatchApp, held: HeldPartitions, context: Context) -> None:
        self.settings = context.settings
        self._app, self.held, self._context = app, held, context
        self._broker_answered = time.monotonic()
        self._broker_fault: str | None = None

    @property
    def partition_count(self) -> int:
        return self._context.partitioning.partitions

    def locate(self, account_id: str) -> Partition | str:
        """The account's partition if it is here, or else the URL of its worker. Raises `Recovering`."""
        number = topics.partition_for(account_id.encode(), self.partition_count)
        if self._settled():
            if number in self.held.owned:
                return self.held.owned[number]
            for url, held in self.peers().items():
                if number in held:
                    return url
        raise Recovering

    def owned(self) -> list[Partition]:
        """Raises `Recovering` if they may no longer be this worker's."""
        if not self._settled():
            raise Recovering
        return list(self.held.owned.values())

    def active(self) -> dict[int, ActivePartition]:
        """The partitions that have recovered, and are surely still this worker's."""
        return self.held.active() if self._settled() else {}

    async def totals(self) -> WorkerTotals:
        partitions, totals = self.active(), Totals()
        found = zip(partitions, await asyncio.gather(*map(ActivePartition.totals, partitions.values())), strict=True)
        parts, now = {number: part for number, part in found if part}, time.monotonic()
        for part, _ in parts.values():
            totals.add(part.entries())
        return WorkerTotals(totals, list(parts), max((now - at for _, at in parts.values()), default=0))

    def peers(self) -> dict[str, list[int]]:
        """The partitions of each other worker that has some, by its URL."""
        own = str(self._app.conf.canonical_url)
        return {url: held for url, held in self._app.workers().items() if held and url != own}

    def not_ready(self) -> str | None:
        """Why the worker is not ready, if it is not."""
        if self.held.draining:
            return "stopping"
        if not self._settled():
            return "Kafka does not answer" if self._broker_fault else "joining the group"
        if recovering := self.held.owned.keys() - self.held.active().keys():
            return f"recovering partitions {sorted(recovering)}"
        # So that a rolling restart does not stop the next worker before this one could take over from it.
        return None if self.held.warmed_up else "warming up standby partitions"

    def _settled(self) -> bool:
        # A worker that has not heard from Kafka for a session may have lost its partitions without knowing.
        in_touch = time.monotonic() - self._broker_answered < self.settings.session_timeout_seconds
        return in_touch and bool(self._app.workers()) and not (self._app.rebalancing or self.held.draining)

    async def watch(self) -> None:
        """Keeps the gauges current, and notices when Kafka stops answering."""
        while True:
            partitions = self.held.active().values()
            metrics.PARTITIONS.labels("ready").set(len(partitions))
            metrics.PARTITIONS.labels("recovering").set(len(self.held.owned) - len(partitions))
            metrics.STANDBYS.labels("warm").set(len(self.held.standby & self.held.warm))
            metrics.STANDBYS.labels("warming").set(len(self.held.standby - self.held.warm))
            metrics.WAITING.set(sum(active.rater.engine.waiting for active in partitions))
            metrics.INPUT_GAPS.set(sum(len(active.rater.gaps) for active in partitions))
            metrics.SCHEMAS_AWAITED.set(self._context.registry.awaited)
            try:
                await self._measure_lag()
            except client.BROKER_ERRORS as error:
                if not self._broker_fault:
                    log.warning("Kafka at %s does not answer: %s", self.settings.broker, client.describe(error))
                self._broker_fault = client.describe(error)
            else:
                if self._broker_fault:
                    log.info("Kafka answers again")
                self._broker_answered, self._broker_fault = time.monotonic(), None
            await asyncio.sleep(0.5)

    async def _measure_lag(self) -> None:
        committed = [item for partition in self.held.owned.values() for item in partition.positions.items()]
        tps = {tp for tp, _ in committed}.union(self._context.partitioning.of(topics.UTILITY_EVENTS))
        ends = await self._context.offsets.readable(list(tps))
        for topic in (*topics.PARTITIONED_INPUTS, topics.UTILITY_EVENTS):
            metrics.LAG.labels(topic).set(
                sum(max(0, ends[tp] - at) for tp, at in committed if topics.plain(tp.topic) == topic)
            )
