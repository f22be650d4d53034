"""The topics, and which topic and partition an event belongs on.

These are plain names. On the broker `TALLYWATT_PREFIX` comes first, as it does in each `TopicPartition` and record.
"""

from functools import cache

import msgspec
from aiokafka.partitioner import murmur2

from rating.events.parse import InputEvent, MeterEvent, UtilityEvent

GROUP = "tallywatt"

READINGS = "meter.readings"
ACCOUNT_EVENTS = "account.events"
UTILITY_EVENTS = "utility.events"
BILLS_TO_DATE = "bills.to-date"
FINAL_BILLS = "bills.final"
BALANCES = "prepaid.balances"
ALERTS = "alerts"
DEAD_LETTERS = "dead-letters"
# Input that arrived on another partition than its account's, on its way to the right one.
REROUTED = "tallywatt-rerouted"
CHANGELOG = "tallywatt-accounts-changelog"

# In the order in which to send: terms before the readings that they price.
INPUTS = (UTILITY_EVENTS, ACCOUNT_EVENTS, READINGS)
PARTITIONED_INPUTS = (ACCOUNT_EVENTS, REROUTED, READINGS)
# Partition N of each of these holds the same accounts.
CO_PARTITIONED = (CHANGELOG, *PARTITIONED_INPUTS, BILLS_TO_DATE, FINAL_BILLS, BALANCES, ALERTS)
ALL = (*CO_PARTITIONED, UTILITY_EVENTS, DEAD_LETTERS)
COMPACTED = (CHANGELOG, BILLS_TO_DATE, BALANCES)


@cache
def plain(topic: str) -> str:
    """A topic's name without the prefix. No plain name is the end of another."""
    return next(name for name in ALL if topic.endswith(name))


def transactional_id(owner: int | str) -> str:
    """A partition's, or a command's."""
    return f"{GROUP}-{owner}"


def partition_for(key: bytes, partitions: int) -> int:
    """The Java client's default. Stored state depends on it, so it can never change."""
    return (int(murmur2(key)) & 0x7FFFFFFF) % partitions


def address(event: InputEvent) -> tuple[str, bytes]:
    """The input topic and key for an event."""
    if isinstance(event, UtilityEvent):
        return UTILITY_EVENTS, b"tick" if event.type == "tick" else event.utility.encode()
    return READINGS if isinstance(event, MeterEvent) else ACCOUNT_EVENTS, event.account_id.encode()


class _Addressed(msgspec.Struct):
    account_id: str | None = None


def account_named_in(raw: bytes | str) -> str | None:
    """For JSON that has not been checked. `None` if it names no account, or cannot be read."""
    try:
        return msgspec.json.decode(raw, type=_Addressed).account_id
    except (msgspec.DecodeError, ValueError, RecursionError):
        return None
