"""Checks all that a command needs of the cluster and the settings, and changes nothing."""

import asyncio
from collections.abc import AsyncIterator
from typing import NamedTuple

from aiokafka.admin import AIOKafkaAdminClient
from aiokafka.errors import TopicAuthorizationFailedError

from rating.engine import UnknownFormat
from streams.kafka import admin, client, metadata, requirements, rights, topics
from streams.kafka.admin import Partitioning
from streams.kafka.metadata import Cluster
from streams.kafka.registry import Registry
from streams.kafka.requirements import Finding
from streams.settings import PREFIX, CannotRun, Settings
from streams.worker import changelog, gaps, offsets, ownership

_WITHIN_SECONDS = 120


class Result(NamedTuple):
    subject: str
    if_sound: str
    faults: list[Finding]
    """The command would not run, or not disconnect."""
    warnings: list[Finding] = []


async def examine(settings: Settings, command: rights.Command) -> AsyncIterator[Result]:
    """Raises `CannotRun` if the brokers cannot be reached, or refuse the login."""
    if command == "worker":
        yield _tariffs(settings)
    if command != "publish" and settings.schema_registry_url:
        yield await _registry(settings)
    await client.reach(settings)
    try:
        async with client.admin(settings) as cluster_admin, asyncio.timeout(_WITHIN_SECONDS):
            async for result in _examine_cluster(settings, command, cluster_admin):
                yield result
    except client.BROKER_ERRORS as error:
        raise CannotRun(f"Kafka at {settings.broker} stopped answering: {client.describe(error)}") from None


async def _examine_cluster(
    settings: Settings, command: rights.Command, cluster_admin: AIOKafkaAdminClient
) -> AsyncIterator[Result]:
    prefix, names = settings.prefix, rights.topics_of(command)
    cluster = await metadata.describe(cluster_admin, prefix)
    yield await _brokers(settings, cluster)
    yield _login(settings)

    missing = [name for name in names if name in cluster.missing]
    refused = await admin.try_to_create(cluster_admin, settings, cluster, validate_only=True) if missing else {}
    refused = {name: why for name, why in refused.items() if name in names}
    denied = [name for name, (error, _) in refused.items() if error is TopicAuthorizationFailedError]
    lacking = list(rights.lacking_on_topics(command, prefix, cluster))
    if denied:
        lacking.append(rights.on_topics("Create", prefix, denied))
    partitions = requirements.partition_count(settings, cluster)
    if command == "worker":
        lacking += await rights.lacking_beyond_topics(cluster_admin, prefix, partitions)
    yield Result("rights", f"all that `{command}` needs", lacking)

    configs = await metadata.configs(cluster_admin, prefix, [name for name in names if name in cluster.topics])
    remedy = f"lower {PREFIX}REPLICATION_FACTOR or _PARTITIONS, or have an administrator create it"
    faults = [
        *requirements.faults(settings, cluster, configs),
        *(
            Finding(f"cannot create {prefix}{name}: {why}", remedy)
            for name, (_, why) in refused.items()
            if name not in denied
        ),
    ]
    there = f"{sum(name in cluster.topics for name in names)} of {len(names)} exist, {len(missing)} will be created"
    warnings = [*requirements.warnings(settings, cluster, configs), *requirements.slow_rebuilds(settings, configs)]
    yield Result("topics", f"{there}; {partitions} partitions", faults, warnings)
    if configs:
        yield Result(
            "replication", "as the guarantees need", [], list(requirements.replication(settings, cluster, configs))
        )
    if command == "worker" and not (lacking or faults or missing):
        yield await _state(settings, Partitioning.found(prefix, cluster, configs))


def _tariffs(settings: Settings) -> Result:
    catalog = settings.catalog()
    remedy = f"mend the file; `tallywatt tariffs check {settings.tariff_dir or ''}".rstrip() + "` checks it again"
    return Result("tariffs", f"{len(catalog.ids())} load", [Finding(str(fault), remedy) for fault in catalog.faults()])


async def _registry(settings: Settings) -> Result:
    try:
        await Registry(settings).check()
    except CannotRun as error:
        return Result("registry", "", [Finding(str(error), f"check the {PREFIX}SCHEMA_REGISTRY_ settings")])
    return Result("registry", f"{settings.schema_registry_url} answers", [])


async def _brokers(settings: Settings, cluster: Cluster) -> Result:
    """The first contact can succeed while the addresses that the brokers then give out lead nowhere."""
    addresses = list(cluster.brokers.values())
    errors = await asyncio.gather(*(client.probe(settings, address) for address in addresses))
    remedy = "it must be reachable from here under that name; see the broker's advertised.listeners"
    faults = [
        Finding(f"the broker at {address} does not answer ({client.describe(error)})", remedy)
        for address, error in zip(addresses, errors, strict=True)
        if error
    ]
    warnings = []
    if not all(topic.id for topic in cluster.topics.values()):
        what = "the brokers give no topic ids, so a topic that is deleted and made again can go unnoticed"
        warnings.append(Finding(what, "use Apache Kafka 2.8 or later"))
    return Result("brokers", ", ".join(addresses), faults, warnings)


def _login(settings: Settings) -> Result:
    mechanism, warnings = settings.kafka_sasl_mechanism, []
    if mechanism in ("PLAIN", "OAUTHBEARER") and not settings.kafka_tls:
        warnings.append(Finding(f"{mechanism} sends its secret unencrypted", f"set {PREFIX}KAFKA_TLS=true"))
    way = mechanism or ("a client certificate" if settings.kafka_cert_file else "none asked for")
    return Result("login", f"{way}, {'over' if settings.kafka_tls else 'without'} TLS", [], warnings)


async def _state(settings: Settings, partitioning: Partitioning) -> Result:
    lost: list[str] = []
    async with client.reader(settings) as consumer:
        try:
            await ownership.check_changelog(consumer, partitioning)
            checkpoints = await changelog.last_checkpoints(consumer, partitioning)
        except CannotRun as error:
            return Result("state", "", [Finding(*str(error).split("; ", 1))])
        except UnknownFormat as error:
            return Result("state", "", [Finding(str(error), "use the later release that wrote it")])
        extents = await offsets.extents(consumer, partitioning.of(*topics.PARTITIONED_INPUTS, topics.UTILITY_EVENTS))
    for number, found in enumerate(checkpoints):
        checkpoint = found or changelog.Checkpoint("")
        own = {tp: extents[tp] for tp in partitioning.inputs(number)}
        lost += [what for _, what in gaps.find(checkpoint, partitioning, own)]
        lost += [f"input may be missing from {name}" for name in gaps.still_open(checkpoint, settings.input_checked_at)]
    faults = [Finding(f"{what}, so nobody is disconnected", gaps.REMEDY) for what in dict.fromkeys(lost)]
    return Result("state", "goes on from these topics" if any(checkpoints) else "none yet", faults)
