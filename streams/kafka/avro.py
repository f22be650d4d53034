"""Turns an Avro record into the JSON of the same event. It needs the extra `registry`."""

import json
import re
from collections.abc import Callable, Sequence
from io import BytesIO
from typing import Any

import fastavro
import msgspec
import numpy
from fastavro.read import LOGICAL_READERS

# Widened to a double, the float 1234.56 would be 1234.560059, and be billed so.
LOGICAL_READERS["float-as-written"] = lambda value, *_: float(str(numpy.float32(value)))
_read: Callable[[BytesIO, Any], Any] = fastavro.schemaless_reader


def reader(schemas: Sequence[str]) -> Callable[[bytes], bytes]:
    """The last schema is the records', and refers to the others. Both functions raise whatever fastavro does."""
    named: dict[str, Any] = {}
    *referred, own = (_prepared(json.loads(text)) for text in schemas)
    for schema in referred:
        fastavro.parse_schema(schema, named)
    # A topic with several kinds of event can have a union of them. fastavro reads one by name only inside a record.
    kinds = {
        number: (
            _event_type(branch if isinstance(branch, str) else branch.get("name", "")),
            fastavro.parse_schema(_holder(number, branch), named),
        )
        for number, branch in enumerate(own if isinstance(own, list) else [own])
    }

    def to_json(payload: bytes) -> bytes:
        stream = BytesIO(payload)
        kind, holder = kinds[_read(stream, "long") if isinstance(own, list) else 0]
        if not isinstance(event := _read(stream, holder)["event"], dict):
            raise ValueError("it is not a record")
        if stream.tell() < len(payload):
            raise ValueError("bytes are left over")
        # Avro has no absent field, so null stands for one.
        return msgspec.json.encode({"type": kind} | {name: value for name, value in event.items() if value is not None})

    return to_json


def _holder(number: int, schema: Any) -> dict[str, Any]:
    return {"type": "record", "name": f"_holder{number}", "fields": [{"name": "event", "type": schema}]}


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
