"""What the service needs of its topics, and how those on a cluster fall short."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from streams.kafka import topics
from streams.kafka.metadata import Cluster, Config
from streams.settings import PREFIX, Settings

HOUR_MS = 3_600_000
LEAST_MESSAGE_BYTES = 32 << 10
_KEPT_FOR_EVER = (topics.ACCOUNT_EVENTS, topics.UTILITY_EVENTS, topics.FINAL_BILLS, topics.DEAD_LETTERS)
# A rebuild reads every record and commit marker that compaction has left. Short segments let it start soon, and a
# marker outlasts its records by `delete.retention.ms`.
_CHANGELOG_AT_MOST = {"segment.bytes": 128 << 20, "segment.ms": HOUR_MS, "delete.retention.ms": 4 * HOUR_MS}


class Finding(NamedTuple):
    what: str
    remedy: str

    def __str__(self) -> str:
        return f"{self.what}; {self.remedy}"


def least_config(name: str) -> Config:
    return {"cleanup.policy": "compact" if name in topics.COMPACTED else "delete"}


def config(name: str, replicas: int) -> Config:
    """For a new topic. The size of messages is left to the brokers."""
    own = _CHANGELOG_AT_MOST if name == topics.CHANGELOG else {"retention.ms": -1} if name in _KEPT_FOR_EVER else {}
    wanted = own | {"min.insync.replicas": max(1, replicas - 1)}
    return least_config(name) | {key: str(value) for key, value in wanted.items()}


def partition_count(settings: Settings, cluster: Cluster) -> int:
    """State and input decide it, because an output topic is often made by accident, by its first consumer."""
    if topics.CHANGELOG not in (*cluster.topics, *cluster.denied) and "partitions" in settings.model_fields_set:
        return settings.partitions
    deciding = (topics.CHANGELOG, *topics.PARTITIONED_INPUTS)
    return next((cluster.topics[name].partitions for name in deciding if name in cluster.topics), settings.partitions)


def faults(settings: Settings, cluster: Cluster, configs: Mapping[str, Config]) -> Iterator[Finding]:
    """What would split an account or lose data."""
    yield from _unequal_counts(settings, cluster)
    for name, found in configs.items():
        topic, needed = settings.prefix + name, least_config(name)["cleanup.policy"]
        if (policy := found.get("cleanup.policy")) != needed:
            what = f"topic {topic} has cleanup.policy={policy} and needs {needed}"
            yield Finding(what, _alter(topic, {"cleanup.policy": needed}))
        if (limit := int(found.get("max.message.bytes", LEAST_MESSAGE_BYTES))) < LEAST_MESSAGE_BYTES:
            what = f"topic {topic} has max.message.bytes={limit} and needs {LEAST_MESSAGE_BYTES} or more"
            yield Finding(what, _alter(topic, {"max.message.bytes": 1 << 20}))


def _unequal_counts(settings: Settings, cluster: Cluster) -> Iterator[Finding]:
    shared = partition_count(settings, cluster)
    counts = {name: cluster.topics[name].partitions for name in topics.CO_PARTITIONED if name in cluster.topics}
    if set(counts.values()) <= {shared}:
        return
    listed = ", ".join(f"{settings.prefix}{name} has {count}" for name, count in counts.items())
    if topics.CHANGELOG in counts and max(counts.values()) > shared:
        remedy = "move the state to new topics with `tallywatt repartition`"
    elif max(counts.values()) > shared:
        remedy = f"set {PREFIX}PARTITIONS={max(counts.values())}, and add partitions to any topic that has fewer"
    else:
        remedy = f"delete those that are empty, or run kafka-topics.sh --alter --partitions {shared} --topic NAME"
    yield Finding(f"these topics must have the same number of partitions: {listed}, and {shared} are needed", remedy)


def warnings(settings: Settings, cluster: Cluster, configs: Mapping[str, Config]) -> Iterator[Finding]:
    """Where topics that were already there differ from what the settings and the manual say."""
    shared = partition_count(settings, cluster)
    if shared != settings.partitions and "partitions" in settings.model_fields_set:
        what = f"{PREFIX}PARTITIONS is {settings.partitions}, but the topics have {shared} partitions and keep them"
        yield Finding(what, "unset it, or move the state to new topics with `tallywatt repartition`")
    for name, found in configs.items():
        limits = {key: found[key] for key in ("retention.ms", "retention.bytes") if int(found.get(key, -1)) >= 0}
        if limits and name in _KEPT_FOR_EVER:
            what = f"topic {settings.prefix}{name} should keep its records for ever, but has {_listed(limits)}"
            yield Finding(what, _alter(settings.prefix + name, dict.fromkeys(limits, -1)))


def replication(settings: Settings, cluster: Cluster, configs: Mapping[str, Config]) -> Iterator[Finding]:
    """What a trial can do without, and the guarantees cannot."""

    def listed(names: list[str]) -> str:
        return "every topic" if len(names) == len(topics.ALL) else ", ".join(settings.prefix + name for name in names)

    found = cluster.topics
    if few := [name for name in configs if found[name].replicas < 3]:
        remedy = "with three brokers or more, raise them with kafka-reassign-partitions.sh"
        yield Finding(f"fewer than 3 replicas, so a lost broker can lose data: {listed(few)}", remedy)
    if behind := [name for name in configs if found[name].in_sync < found[name].replicas]:
        yield Finding(f"replicas are out of sync: {listed(behind)}", "start the brokers that are down")
    if weak := [name for name, one in configs.items() if found[name].replicas > 2 and _least_in_sync(one) < 2]:
        what = f"min.insync.replicas=1, so one broker alone can acknowledge a record: {listed(weak)}"
        yield Finding(what, _alter("NAME", {"min.insync.replicas": 2}))
    if unclean := [name for name, one in configs.items() if one.get("unclean.leader.election.enable") == "true"]:
        what = f"unclean leader election can drop acknowledged records: {listed(unclean)}"
        yield Finding(what, _alter("NAME", {"unclean.leader.election.enable": "false"}))


def slow_rebuilds(settings: Settings, configs: Mapping[str, Config]) -> Iterator[Finding]:
    changelog, topic = configs.get(topics.CHANGELOG, {}), settings.prefix + topics.CHANGELOG
    if long := {key: most for key, most in _CHANGELOG_AT_MOST.items() if int(changelog.get(key, 0)) > most}:
        what = f"topic {topic} has {_listed({key: changelog[key] for key in long})}, which slows every rebuild"
        yield Finding(what, _alter(topic, long))


def _least_in_sync(found: Config) -> int:
    return int(found.get("min.insync.replicas", 1))


def _listed(values: Mapping[str, object]) -> str:
    return ",".join(f"{key}={value}" for key, value in values.items())


def _alter(topic: str, values: Mapping[str, object]) -> str:
    return f"run kafka-configs.sh --alter --topic {topic} --add-config {_listed(values)}"
