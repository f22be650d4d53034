"""The ACLs that each command needs, and which of them this login lacks. Asking changes nothing."""

from collections.abc import Iterator, Mapping
from typing import Literal

from aiokafka.admin import AIOKafkaAdminClient
from aiokafka.errors import GroupAuthorizationFailedError, TransactionalIdAuthorizationFailed
from aiokafka.protocol.group import HeartbeatRequest
from aiokafka.protocol.transaction import EndTxnRequest

from streams.kafka import topics
from streams.kafka.metadata import Cluster
from streams.kafka.requirements import Finding

Command = Literal["worker", "publish", "dead-letters"]

_OPERATION_CODES = {"Read": 3, "Write": 4, "DescribeConfigs": 10}
_OUTPUTS = (topics.BILLS_TO_DATE, topics.FINAL_BILLS, topics.BALANCES, topics.ALERTS, topics.DEAD_LETTERS)
ON_TOPICS: Mapping[Command, Mapping[str, tuple[str, ...]]] = {
    "worker": {
        "Read": (*topics.INPUTS, topics.REROUTED, topics.CHANGELOG, topics.ALERTS),
        "Write": (*_OUTPUTS, topics.REROUTED, topics.CHANGELOG, topics.UTILITY_EVENTS),
        "DescribeConfigs": topics.ALL,
    },
    "publish": {"Write": topics.INPUTS},
    "dead-letters": {"Read": (topics.DEAD_LETTERS,)},
}


def topics_of(command: Command) -> list[str]:
    return [name for name in topics.ALL if any(name in names for names in ON_TOPICS[command].values())]


def lacking_on_topics(command: Command, prefix: str, cluster: Cluster) -> Iterator[Finding]:
    for operation, names in ON_TOPICS[command].items():
        bit = 1 << _OPERATION_CODES[operation]
        # Brokers that do not say what is allowed get the benefit of the doubt.
        if lacking := [name for name in names if name in cluster.denied or not cluster.operations.get(name, bit) & bit]:
            yield on_topics(operation, prefix, lacking)


def on_topics(operation: str, prefix: str, names: list[str]) -> Finding:
    listed = [prefix + name for name in names]
    return _lacks(operation, ", ".join(listed), " ".join(f"--topic {name}" for name in listed))


async def lacking_beyond_topics(admin: AIOKafkaAdminClient, prefix: str, partitions: int) -> list[Finding]:
    """A broker checks rights first, so requests from no member and no producer are refused one way or the other."""
    group, found = prefix + topics.GROUP, []
    if (await admin._send_request(HeartbeatRequest(group, -1, ""))).error_code == GroupAuthorizationFailedError.errno:
        found.append(_lacks("Read", f"the group {group}", f"--group {group}"))
    for name in (prefix + topics.transactional_id(number) for number in range(partitions)):
        answer = await admin._send_request(EndTxnRequest(name, -1, -1, False))
        if answer.error_code == TransactionalIdAuthorizationFailed.errno:
            resource = f"--transactional-id {group}- --resource-pattern-type prefixed"
            return [*found, _lacks("Write", f"the transactional id {name}", resource)]
    return found


def _lacks(operation: str, what: str, resource: str) -> Finding:
    remedy = f"run kafka-acls.sh --add --allow-principal User:NAME --operation {operation} {resource}"
    return Finding(f"this login lacks {operation} on {what}", remedy)
