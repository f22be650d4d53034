"""Creates missing topics, and refuses topics that would split an account or lose data."""

import asyncio
import logging
from collections.abc import Collection, Mapping
from contextlib import suppress
from dataclasses import dataclass

from aiokafka import TopicPartition
from aiokafka.admin import AIOKafkaAdminClient, NewTopic
from aiokafka.errors import (
    InvalidConfigurationError,
    PolicyViolationError,
    TopicAlreadyExistsError,
    TopicAuthorizationFailedError,
    UnknownTopicOrPartitionError,
    for_code,
)

from streams.kafka import client, metadata, requirements, topics
from streams.kafka.metadata import Cluster, Config
from streams.settings import CannotRun, Settings

log = logging.getLogger(__name__)

# Just under Kafka's default. Larger batches would gain nothing.
_MESSAGE_BYTES = 1_000_000


@dataclass(frozen=True)
class Partitioning:
    """The topics as the broker has them, by their plain names."""

    prefix: str
    counts: dict[str, int]
    ids: dict[str, str]
    configs: dict[str, Config]

    @classmethod
    def found(cls, prefix: str, cluster: Cluster, configs: dict[str, Config]) -> "Partitioning":
        counts = {name: topic.partitions for name, topic in cluster.topics.items()}
        return cls(prefix, counts, {name: topic.id for name, topic in cluster.topics.items()}, configs)

    @property
    def partitions(self) -> int:
        return self.counts[topics.CHANGELOG]

    @property
    def tombstone_seconds(self) -> float:
        return int(self.configs[topics.CHANGELOG].get("delete.retention.ms", 24 * requirements.HOUR_MS)) / 1000

    def limit(self, name: str) -> int:
        """The largest batch that the topic takes, after compression."""
        return int(self.configs.get(name, {}).get("max.message.bytes", _MESSAGE_BYTES))

    def room(self, *names: str) -> int:
        """How many bytes surely fit in one batch on each of these topics, even if they do not compress."""
        return min(_MESSAGE_BYTES, *map(self.limit, names)) * 9 // 10

    def too_large(self, name: str, value: bytes) -> str:
        return f"{len(value)} bytes are too many for {self.prefix}{name}, whose max.message.bytes is {self.limit(name)}"

    def at(self, name: str, number: int) -> TopicPartition:
        return TopicPartition(self.prefix + name, number)

    def of(self, *names: str) -> list[TopicPartition]:
        return [self.at(name, number) for name in names for number in range(self.counts[name])]

    def inputs(self, number: int) -> list[TopicPartition]:
        """All that one partition of the accounts reads."""
        return [*(self.at(name, number) for name in topics.PARTITIONED_INPUTS), *self.of(topics.UTILITY_EVENTS)]


async def prepare(settings: Settings, names: Collection[str] = topics.ALL, *, any_of: bool = False) -> Partitioning:
    """Needs rights on these topics only, or with `any_of` on one of them. Raises `CannotRun`."""
    await client.reach(settings)
    try:
        async with client.admin(settings) as admin, asyncio.timeout(60):
            cluster = await metadata.describe(admin, settings.prefix)
            denied = [name for name in names if name in cluster.denied]
            if denied and (not any_of or len(denied) == len(names)):
                raise no_rights(settings, denied)
            names = [name for name in names if name not in denied]
            cluster, configs = await _once_made(admin, settings.prefix, list(cluster.topics))
            if cluster.missing:
                _refuse_faults(settings, cluster, configs)
                made = await _create(admin, settings, cluster, names)
                cluster, configs = await _once_made(admin, settings.prefix, [*cluster.topics, *made])
    except client.BROKER_ERRORS as error:
        raise CannotRun(f"cannot set up the topics at {settings.broker}: {client.describe(error)}") from None
    # Whoever writes the state must know its topics' limits and cleanup. Others make do without.
    if topics.CHANGELOG in names and (hidden := [name for name in names if name not in configs]):
        raise no_rights(settings, hidden, "read the settings of")
    _refuse_faults(settings, cluster, configs)
    for finding in requirements.warnings(settings, cluster, {name: configs[name] for name in names if name in configs}):
        log.warning("%s", finding)
    return Partitioning.found(settings.prefix, cluster, configs)


def no_rights(settings: Settings, names: Collection[str], to: str = "use") -> CannotRun:
    listed = ", ".join(settings.prefix + name for name in names)
    return CannotRun(f"this Kafka login may not {to} {listed}; `tallywatt doctor` lists the rights that it lacks")


def _refuse_faults(settings: Settings, cluster: Cluster, configs: Mapping[str, Config]) -> None:
    if faults := list(requirements.faults(settings, cluster, configs)):
        raise CannotRun("; ".join(map(str, faults)))


async def _once_made(
    admin: AIOKafkaAdminClient, prefix: str, names: Collection[str]
) -> tuple[Cluster, dict[str, Config]]:
    """Brokers learn of a new topic a moment after the controller."""
    while True:
        cluster = await metadata.describe(admin, prefix)
        if all(name in cluster.topics for name in names):
            with suppress(UnknownTopicOrPartitionError):
                return cluster, await metadata.configs(admin, prefix, names)
        await asyncio.sleep(0.1)


async def _create(admin: AIOKafkaAdminClient, settings: Settings, cluster: Cluster, needed: list[str]) -> list[str]:
    """Makes all that this login may, before a consumer can make one with the brokers' defaults."""
    refused = await try_to_create(admin, settings, cluster)
    lacking = [name for name in needed if name in refused]
    if denied := [name for name in lacking if refused[name][0] is TopicAuthorizationFailedError]:
        raise no_rights(settings, denied, "create")
    if lacking:
        raise CannotRun(f"cannot create topic {settings.prefix}{lacking[0]}: {refused[lacking[0]][1]}")
    return [name for name in cluster.missing if name not in refused]


async def try_to_create(
    admin: AIOKafkaAdminClient, settings: Settings, cluster: Cluster, *, validate_only: bool = False
) -> dict[str, tuple[type[Exception], str]]:
    """Gives the missing topics that were refused, and why."""
    shared = requirements.partition_count(settings, cluster)
    replicas = settings.replication_factor or min(3, len(cluster.brokers))

    async def ask(configs: Mapping[str, Config]) -> dict[str, tuple[type[Exception], str]]:
        wanted = [
            NewTopic(settings.prefix + name, shared if name in topics.CO_PARTITIONED else 1, replicas, None, config)
            for name, config in configs.items()
        ]
        return {
            topics.plain(name): (for_code(code), message[0] if any(message) else for_code(code).__name__)
            for name, code, *message in (await admin.create_topics(wanted, validate_only=validate_only)).topic_errors
            if code not in (0, TopicAlreadyExistsError.errno)
        }

    refused = await ask({name: requirements.config(name, replicas) for name in cluster.missing})
    # Managed services set bounds on a topic's settings, and the service can run on theirs.
    again = [name for name, (error, _) in refused.items() if error in (PolicyViolationError, InvalidConfigurationError)]
    for name in again:
        log.warning("the brokers refuse our settings for %s%s: %s", settings.prefix, name, refused.pop(name)[1])
    return refused | (await ask({name: requirements.least_config(name) for name in again}) if again else {})
