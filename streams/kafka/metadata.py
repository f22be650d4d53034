"""Asks the brokers about topics, without creating any. aiokafka's own request is too old to give a topic's id."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from aiokafka.admin import AIOKafkaAdminClient
from aiokafka.admin.config_resource import ConfigResource, ConfigResourceType
from aiokafka.errors import TopicAuthorizationFailedError, for_code
from aiokafka.protocol.api import Request, RequestStruct, Response
from aiokafka.protocol.metadata import MetadataRequest_v4
from aiokafka.protocol.types import Boolean, CompactArray, CompactString, Int16, Int32, Int64, Schema, TaggedFields

from streams.kafka import topics

Config = dict[str, str]

_TEXT, _NODES, _TAGS = CompactString("utf-8"), CompactArray(Int32), ("tags", TaggedFields)
_ID = ("id_high", Int64), ("id_low", Int64)
_PARTITIONS = CompactArray(
    ("error_code", Int16),
    ("partition", Int32),
    ("leader", Int32),
    ("leader_epoch", Int32),
    ("replicas", _NODES),
    ("isr", _NODES),
    ("offline_replicas", _NODES),
    _TAGS,
)
_TOPICS = CompactArray(
    ("error_code", Int16),
    ("topic", _TEXT),
    *_ID,
    ("is_internal", Boolean),
    ("partitions", _PARTITIONS),
    ("operations", Int32),
    _TAGS,
)


class _Response10(Response):  # type: ignore[misc]
    API_KEY, API_VERSION = 3, 10
    SCHEMA = Schema(
        ("throttle_time_ms", Int32),
        ("brokers", CompactArray(("node_id", Int32), ("host", _TEXT), ("port", Int32), ("rack", _TEXT), _TAGS)),
        ("cluster_id", _TEXT),
        ("controller_id", Int32),
        ("topics", _TOPICS),
        ("cluster_operations", Int32),
        _TAGS,
    )


class _Request10(RequestStruct):  # type: ignore[misc]
    API_KEY, API_VERSION, FLEXIBLE_VERSION, RESPONSE_TYPE = 3, 10, True, _Response10
    SCHEMA = Schema(
        ("topics", CompactArray(*_ID, ("topic", _TEXT), _TAGS)),
        ("allow_auto_topic_creation", Boolean),
        ("include_cluster_operations", Boolean),
        ("include_topic_operations", Boolean),
        _TAGS,
    )


class _Request(Request[MetadataRequest_v4 | _Request10]):  # type: ignore[misc]
    API_KEY = 3

    def __init__(self, names: list[str]) -> None:
        self._names = names

    def build(self, version: Any) -> Any:
        if version is _Request10:
            return version([(0, 0, name, {}) for name in self._names], False, False, True, {})
        return version(self._names, False)


@dataclass(frozen=True)
class Topic:
    id: str
    """New each time that the topic is made. Empty if the brokers give none, as before Kafka 2.8."""
    partitions: int
    replicas: int
    in_sync: int
    """On the partition that has the fewest."""


@dataclass(frozen=True)
class Cluster:
    brokers: dict[int, str]
    topics: dict[str, Topic]
    """Those that exist, by plain name."""
    denied: list[str]
    """Those that this login may not see, whether they exist or not."""
    operations: dict[str, int]
    """For each topic, a bit for each ACL operation that this login has, if the brokers say."""

    @property
    def missing(self) -> list[str]:
        return [name for name in topics.ALL if name not in self.topics and name not in self.denied]


async def describe(admin: AIOKafkaAdminClient, prefix: str) -> Cluster:
    answer = (await admin._send_request(_Request([prefix + name for name in topics.ALL]))).to_object()
    found, denied = {}, []
    for one in answer["topics"]:
        if one["partitions"]:
            found[topics.plain(one["topic"])] = _topic(one)
        elif (error := for_code(one["error_code"])) is TopicAuthorizationFailedError:
            denied.append(topics.plain(one["topic"]))
        elif not error.retriable:
            raise error(one["topic"])
    brokers = {one["node_id"]: f"{one['host']}:{one['port']}" for one in answer["brokers"]}
    allowed = {
        topics.plain(one["topic"]): one["operations"] for one in answer["topics"] if one.get("operations", 0) > 0
    }
    return Cluster(brokers, found, denied, allowed)


def _topic(one: dict[str, Any]) -> Topic:
    halves, partitions = (one.get("id_high", 0), one.get("id_low", 0)), one["partitions"]
    return Topic(
        "".join(half.to_bytes(8, signed=True).hex() for half in halves) if any(halves) else "",
        len(partitions),
        min(len(partition["replicas"]) for partition in partitions),
        min(len(partition["isr"]) if partition["leader"] >= 0 else 0 for partition in partitions),
    )


async def configs(admin: AIOKafkaAdminClient, prefix: str, names: Iterable[str]) -> dict[str, Config]:
    """By plain name. A topic whose settings this login may not read is left out."""
    asked = [ConfigResource(ConfigResourceType.TOPIC, prefix + name) for name in names]
    found = {}
    for response in await admin.describe_configs(asked):
        for code, _, _, name, entries in response.resources:
            if not code:
                found[topics.plain(name)] = {entry[0]: entry[1] for entry in entries if entry[1] is not None}
            elif for_code(code) is not TopicAuthorizationFailedError:
                raise for_code(code)(name)
    return found
