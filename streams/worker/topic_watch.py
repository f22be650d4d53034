"""Notices what an administrator does to the topics while the worker runs."""

import asyncio
import logging
from contextlib import suppress

from aiokafka.admin import AIOKafkaAdminClient
from aiokafka.errors import TopicAuthorizationFailedError

from streams.kafka import client, metadata, topics
from streams.kafka.admin import Partitioning
from streams.kafka.metadata import Cluster
from streams.settings import CannotRun
from streams.worker import ownership

log = logging.getLogger(__name__)

_EVERY_SECONDS = 2
_ANSWER_SECONDS = 5


class TopicWatch:
    """Keeps `partitioning` current where the worker can go on, and raises `CannotRun` where it cannot."""

    def __init__(self, admin: AIOKafkaAdminClient, partitioning: Partitioning) -> None:
        self._admin, self._partitioning = admin, partitioning

    async def run(self) -> None:
        while True:
            await asyncio.sleep(_EVERY_SECONDS)
            with suppress(*client.BROKER_ERRORS):
                await self.check()

    async def check(self) -> None:
        if self._unfit(cluster := await self._describe()):
            # One broker can be a moment behind the others.
            await asyncio.sleep(1)
            if why := self._unfit(cluster := await self._describe()):
                raise CannotRun(why)
        counts = self._partitioning.counts
        if (count := cluster.topics[topics.UTILITY_EVENTS].partitions) > counts[topics.UTILITY_EVENTS]:
            log.info("%s%s has grown to %d partitions", self._partitioning.prefix, topics.UTILITY_EVENTS, count)
            counts[topics.UTILITY_EVENTS] = count

    async def read_configs(self) -> None:
        async with asyncio.timeout(_ANSWER_SECONDS):
            self._partitioning.configs.update(
                await metadata.configs(self._admin, self._partitioning.prefix, topics.ALL)
            )

    async def _describe(self) -> Cluster:
        async with asyncio.timeout(_ANSWER_SECONDS):
            cluster = await metadata.describe(self._admin, self._partitioning.prefix)
        if cluster.denied:
            raise TopicAuthorizationFailedError(self._partitioning.prefix + cluster.denied[0])
        return cluster

    def _unfit(self, cluster: Cluster) -> str | None:
        known = self._partitioning
        for name in topics.ALL:
            topic, found = known.prefix + name, cluster.topics.get(name)
            if found is None or (found.id and known.ids[name] and found.id != known.ids[name]):
                return f"topic {topic} was deleted{' and made again' if found else ''}; start the worker again to go on"
            if name in topics.CO_PARTITIONED and found.partitions != known.partitions:
                return (
                    f"topic {topic} went from {known.partitions} to {found.partitions} partitions; {ownership.REMEDY}"
                )
        return None
