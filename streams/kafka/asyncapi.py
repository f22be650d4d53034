"""Makes the AsyncAPI document and each topic's JSON Schema, for `make generated`."""

import json
import sys
from importlib.metadata import version
from pathlib import Path
from typing import Any, NamedTuple, NotRequired, get_args

from pydantic.json_schema import GenerateJsonSchema

from rating.events.outputs import Alert, Balance, Bill, Rejected
from rating.events.parse import AccountEvent, MeterEvent, UtilityEvent
from streams.json_schemas import Schema, schemas_of
from streams.kafka import topics


class DeadLetter(Rejected):
    """Input that changed nothing. `source` is its topic/partition/offset. A large original comes in `parts`."""

    source: NotRequired[str]
    part: NotRequired[int]
    parts: NotRequired[int]


class _Channel(NamedTuple):
    action: str
    """What tallywatt does."""
    key: str
    events: tuple[Any, ...]
    summary: str


_ACCOUNT = "The account id"
CHANNELS = {
    topics.READINGS: _Channel("receive", _ACCOUNT, get_args(MeterEvent), "Interval and register reads"),
    topics.ACCOUNT_EVENTS: _Channel("receive", _ACCOUNT, get_args(AccountEvent), "One account's terms and money"),
    topics.UTILITY_EVENTS: _Channel("receive", "The utility, or `tick`", get_args(UtilityEvent), "Seen by all workers"),
    topics.BILLS_TO_DATE: _Channel("send", _ACCOUNT, (Bill,), "Every bill, as it changes"),
    topics.FINAL_BILLS: _Channel("send", _ACCOUNT, (Bill,), "Final bills and their corrections"),
    topics.BALANCES: _Channel("send", _ACCOUNT, (Balance,), "Prepaid credit and service state"),
    topics.ALERTS: _Channel("send", _ACCOUNT, (Alert,), "Alerts, and orders to disconnect and reconnect"),
    topics.DEAD_LETTERS: _Channel("send", "As received", (DeadLetter,), "Refused input"),
}


def documents() -> dict[str, str]:
    """By file name."""
    made = {f"{topic}.schema.json": _topic_schema(topic, channel) for topic, channel in CHANNELS.items()}
    made["asyncapi.json"] = _asyncapi()
    return {name: json.dumps(document, indent=1) + "\n" for name, document in made.items()}


def _models(events: list[Any], models_at: str) -> dict[str, Schema]:
    _, models = schemas_of(events, models_at)
    for event in events:
        # In Python an event's class says what it is, so its `type` has a default. On a topic it is needed.
        model = models[event.__name__]
        model["properties"]["type"].pop("default", None)
        model["required"] = list(dict.fromkeys(["type", *model["required"]]))
    return models


def _topic_schema(topic: str, channel: _Channel) -> Schema:
    return {
        "$schema": GenerateJsonSchema.schema_dialect,
        "title": topic,
        "description": channel.summary,
        "oneOf": [{"$ref": f"#/$defs/{event.__name__}"} for event in channel.events],
        "$defs": _models(list(channel.events), "#/$defs/"),
    }


def _asyncapi() -> Schema:
    events = list(dict.fromkeys(event for channel in CHANNELS.values() for event in channel.events))
    models = _models(events, "#/components/schemas/")
    ids = {topic: topic.replace(".", "-") for topic in CHANNELS}
    return {
        "asyncapi": "3.0.0",
        "info": {
            "title": "tallywatt",
            "version": version("tallywatt"),
            "description": "Meter readings in, bills and alerts out. Read the outputs with `read_committed`.",
        },
        "defaultContentType": "application/json",
        "servers": {"kafka": {"host": "127.0.0.1:9092", "protocol": "kafka"}},
        "channels": {ids[topic]: _channel(topic, channel, models) for topic, channel in CHANNELS.items()},
        "operations": {
            f"{channel.action}-{ids[topic]}": {
                "action": channel.action,
                "channel": {"$ref": f"#/channels/{ids[topic]}"},
            }
            for topic, channel in CHANNELS.items()
        },
        "components": {"schemas": models},
    }


def _channel(topic: str, channel: _Channel, models: dict[str, Schema]) -> Schema:
    cleanup = "compact" if topic in topics.COMPACTED else "delete"
    return {
        "address": topic,
        "summary": channel.summary,
        "bindings": {"kafka": {"topicConfiguration": {"cleanup.policy": [cleanup]}}},
        "messages": {
            models[event.__name__]["properties"]["type"]["const"]: {
                "payload": {"$ref": f"#/components/schemas/{event.__name__}"},
                "bindings": {"kafka": {"key": {"type": "string", "description": channel.key}}},
            }
            for event in channel.events
        },
    }


if __name__ == "__main__":
    for name, text in documents().items():
        Path(sys.argv[1], name).write_text(text, encoding="utf-8")
