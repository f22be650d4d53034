"""Turns an Avro record into the JSON of the same event. It needs the extra `registry`."""

import json
import re
from collections.abc import Callable, Sequence
from io import BytesIO
from typing import Any, cast

import fastavro
import msgspec
import numpy
from fastavro.read import LOGICAL_READERS

# Widened to a double, the float 1234.56 would be 1234.560059, and be billed so.
LOGICAL_READERS["float-as-written"] = lambda value, *_: float(str(numpy.float32(value)))


def reader(schemas: Sequence[str]) -> Callable[[bytes], bytes]:
    """The last schema is the records', and refers to the others. Both functions raise whatever fastavro does."""
    named: dict[str, Any] = {}
    schema = [fastavro.parse_schema(_prepared(json.loads(text)), named) for text in schemas][-1]

    def to_json(payload: bytes) -> bytes:
        stream = BytesIO(payload)
        event, name = _read(stream, schema)
        if stream.tell() < len(payload):
            raise ValueError("bytes are left over")
        # Avro has no absent field, so null stands for one.
        return msgspec.json.encode({"type": _event_type(name)} | {k: v for k, v in event.items() if v is not None})

    return to_json


def _read(stream: BytesIO, schema: Any) -> tuple[dict[str, Any], str]:
    if isinstance(schema, list):
        # A topic with several kinds of event can have a union of them.
        schema = schema[cast(int, fastavro.schemaless_reader(stream, "long"))]
    event = fastavro.schemaless_reader(stream, schema)
    if not isinstance(event, dict):
        raise ValueError("it is not a record")
    return event, schema if isinstance(schema, str) else schema.get("name", "")


def _event_type(record_name: str) -> str:
    """For a record with no field `type`: `com.example.MarketPrices` is a `market_prices`."""
    return re.sub(r"(?<=[a-z])(?=[A-Z])", "_", record_name.rpartition(".")[2]).lower()


def _prepared(schema: Any) -> Any:
    if isinstance(schema, list):
        return [_prepared(branch) for branch in schema]
    if schema == "float":
        return {"type": "float", "logicalType": "as-written"}
    if not isinstance(schema, dict):
        return schema
    if schema.get("type") == "float":
        return schema | _prepared("float")
    inner = {key: _prepared(schema[key]) for key in ("items", "values") if key in schema}
    if "fields" in schema:
        inner["fields"] = [field | {"type": _prepared(field["type"])} for field in schema["fields"]]
    return schema | inner
