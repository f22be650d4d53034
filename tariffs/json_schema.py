"""A JSON Schema of the files as they are written, for editors."""

import json
from typing import Any

from pydantic.json_schema import GenerateJsonSchema, models_json_schema
from pydantic_core import core_schema

from tariffs.schema.tariff import Shared, Tariff

Schema = dict[str, Any]

_NAME = {"type": "string", "description": "The name of one that the utility's shared files have."}
_USE = {
    "type": "object",
    "description": "Stands for a shared clause. Other keys override those of its charges.",
    "properties": {"use": {"type": "string"}},
    "required": ["use"],
}


class _Compact(GenerateJsonSchema):
    def decimal_schema(self, schema: core_schema.DecimalSchema) -> Schema:
        return {"type": ["number", "string"], "pattern": r"^[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?$"}

    def field_title_should_be_set(self, schema: object) -> bool:
        return False


def json_schema() -> str:
    """The models describe a file with its shared parts written in, so the ways of naming those are added here."""
    _, schema = models_json_schema([(Tariff, "validation"), (Shared, "validation")], schema_generator=_Compact)
    value = schema["$defs"]["Step"]["properties"]["value"]["oneOf"]
    models = _with_value_named(schema["$defs"], value) | {"Value": {"oneOf": value}}
    for model, field in (
        ("Version", "seasons"),
        ("Version", "calendar"),
        ("Calendar", "holidays"),
        ("Protections", "holidays"),
    ):
        models[model]["properties"][field] = {"anyOf": [_NAME, models[model]["properties"][field]]}
    charges = models["Version"]["properties"]["charges"]
    models["Charge"] = {"oneOf": charges["items"]["oneOf"]}
    charges["items"] = {"anyOf": [_USE, _reference("Charge")]}
    models["Shared"]["properties"]["clauses"]["patternProperties"] = {
        pattern: {"type": "array", "items": _reference("Charge")}
        for pattern in models["Shared"]["properties"]["clauses"]["patternProperties"]
    }
    # A tariff may give part of one of its utility's attributes, and leave its time zone to the utility.
    models["AttributeInPart"] = {key: value for key, value in models["Attribute"].items() if key != "required"}
    attributes = models["Tariff"]["properties"]["attributes"]["patternProperties"]
    attributes.update(dict.fromkeys(attributes, _reference("AttributeInPart")))
    models["Tariff"]["required"].remove("timezone")
    # A version is dated by one of two keys.
    dated = {"oneOf": [{"required": ["from"]}, {"required": ["from_cycle"]}]}
    models["Version"]["required"].remove("from")
    models["Version"] |= dated
    models["Amendment"] = _amendment(models["Version"]["properties"], dated)
    whole = {
        "$schema": GenerateJsonSchema.schema_dialect,
        "title": "A tallywatt tariff file, an amendment, or a utility's shared file",
        "if": {"required": ["utility"]},
        "then": _reference("Shared"),
        "else": {"if": {"required": ["amends"]}, "then": _reference("Amendment"), "else": _reference("Tariff")},
        "$defs": models,
    }
    return json.dumps(whole, indent=1) + "\n"


def _amendment(version: Schema, dated: Schema) -> Schema:
    """It may give any part of a version, so only its keys are checked here."""
    texts = {"type": "array", "items": {"type": "string"}}
    charges = {"type": "array", "items": {"type": "object", "anyOf": [{"required": ["code"]}, {"required": ["use"]}]}}
    keys = dict.fromkeys(version, True) | {"charges": charges, "removes": texts}
    change = {"type": "object", "properties": keys, "required": ["source"], "additionalProperties": False} | dated
    return {
        "type": "object",
        "description": "Adds versions that state only what changes.",
        "properties": {
            "amends": {"anyOf": [{"type": "string"}, texts]},
            "versions": {"type": "array", "items": change},
            "attributes": {"type": "object"},
            "interpretations": texts,
        },
        "additionalProperties": False,
    }


def _with_value_named(part: Any, value: list[Schema]) -> Any:
    """Pydantic writes the forms of a value out at every use."""
    if isinstance(part, list):
        return [_with_value_named(item, value) for item in part]
    if not isinstance(part, dict):
        return part
    if part.get("oneOf") == value:
        return _reference("Value") | {key: item for key, item in part.items() if key != "oneOf"}
    return {key: _with_value_named(item, value) for key, item in part.items()}


def _reference(model: str) -> Schema:
    return {"$ref": f"#/$defs/{model}"}
