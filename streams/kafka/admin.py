"""Creates missing topics, and refuses topics that would split an account or lose data."""

import asyncio
from dataclasses import dataclass

from aiokafka import TopicPartition
from aiokafka.admin import AIOKafkaAdminClient, NewTopic
from aiokafka.admin.config_resource import ConfigResource, ConfigResourceType
from aiokafka.errors import TopicAlreadyExistsError, for_code

from streams.kafka import client, topics
from streams.settings import CannotRun, Settings

_DAY_MS = 86_400_000
_CONFIGS = {
    # A short segment lets compaction start soon, which bounds the time to recover.
    topics.CHANGELOG: {"segment.bytes": 128 << 20, "delete.retention.ms": 7 * _DAY_MS, "max.message.bytes": 64 << 20},
    topics.DEAD_LETTERS: {"retention.ms": -1},
    topics.FINAL_BILLS: {"retention.ms": -1},
    topics.ACCOUNT_EVENTS: {"retention.ms": -1},
    topics.UTILITY_EVENTS: {"retention.ms": -1},
}


@dataclass(frozen=True)
class Partitioning:
    """The topics as the broker has them, by their plain names."""

    prefix: str
    counts: dict[str, int]
    tombstone_seconds: float

    @property
    def partitions(self) -> int:
        return self.counts[topics.CHANGELOG]

    def at(self, name: str, number: int) -> TopicPartition:
        return TopicPartition(self.prefix + name, number)

    def of(self, *names: str) -> list[TopicPartition]:
        return [self.at(name, number) for name in names for number in range(self.counts[name])]


async def prepare(settings: Settings) -> Partitioning:
    """Raises `CannotRun`."""
    await client.reach(settings)
    try:
        async with client.admin(settings) as admin, asyncio.timeout(60):
            counts = await _partition_counts(admin, settings.prefix)
            _check_counts(counts)
            if missing := [name for name in topics.ALL if name not in counts]:
                shared = next((counts[name] for name in topics.CO_PARTITIONED if name in counts), settings.partitions)
                await _create(admin, settings.prefix, missing, shared, settings.replication_factor)
            # Brokers learn of a new topic a moment after the controller.
            while len(counts := await _partition_counts(admin, settings.prefix)) < len(topics.ALL) or not (
                configs := await _configs(admin, settings.prefix)
            ):
                await asyncio.sleep(0.1)
    except client.BROKER_ERRORS as error:
        raise CannotRun(f"cannot set up the topics at {settings.broker}: {client.describe(error)}") from None
    _check_counts(counts)
    _check_cleanup(configs)
    tombstone_ms = int(configs[topics.CHANGELOG].get("delete.retention.ms", _DAY_MS))
    return Partitioning(settings.prefix, counts, tombstone_ms / 1000)


async def _partition_counts(admin: AIOKafkaAdminClient, prefix: str) -> dict[str, int]:
    # Asking for topics by name would make a broker create them with its own defaults.
    found = {one["topic"]: len(one["partitions"]) for one in await admin.describe_topics()}
    return {name: count for name in topics.ALL if (count := found.get(prefix + name))}


async def _create(admin: AIOKafkaAdminClient, prefix: str, names: list[str], shared: int, replicas: int | None) -> None:
    replicas = replicas or min(3, len((await admin.describe_cluster())["brokers"]))
    wanted = []
    for name in names:
        configs = {"cleanup.policy": _cleanup(name), "min.insync.replicas": max(1, replicas - 1)}
        written = {key: str(value) for key, value in (configs | _CONFIGS.get(name, {})).items()}
        wanted.append(
            NewTopic(prefix + name, shared if name in topics.CO_PARTITIONED else 1, replicas, topic_configs=written)
        )
    for name, code, *message in (await admin.create_topics(wanted)).topic_errors:
        if code not in (0, TopicAlreadyExistsError.errno):
            raise CannotRun(f"cannot create topic {name}: {message[0] if any(message) else for_code(code).__name__}")


async def _configs(admin: AIOKafkaAdminClient, prefix: str) -> dict[str, dict[str, str]] | None:
    (response,) = await admin.describe_configs(
        [ConfigResource(ConfigResourceType.TOPIC, prefix + name) for name in topics.ALL]
    )
    configs = {}
    for code, _, _, name, entries in response.resources:
        if code:
            if for_code(code).retriable:
                return None
            raise for_code(code)(name)
        configs[topics.plain(name)] = {entry[0]: entry[1] for entry in entries}
    return configs


def _cleanup(name: str) -> str:
    return "compact" if name in topics.COMPACTED else "delete"


def _check_counts(counts: dict[str, int]) -> None:
    shared = {name: counts[name] for name in topics.CO_PARTITIONED if name in counts}
    if len(set(shared.values())) > 1:
        listed = ", ".join(f"{name} has {count}" for name, count in shared.items())
        raise CannotRun(f"these topics must have the same number of partitions: {listed}")


def _check_cleanup(configs: dict[str, dict[str, str]]) -> None:
    wrong = [
        f"topic {name} has cleanup.policy={policy} and needs {_cleanup(name)}"
        for name, config in configs.items()
        if (policy := config.get("cleanup.policy")) != _cleanup(name)
    ]
    if wrong:
        raise CannotRun("; ".join(wrong))
