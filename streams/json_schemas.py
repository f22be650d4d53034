"""JSON Schemas of pydantic models and typed dictionaries, for the OpenAPI and AsyncAPI documents."""

from collections.abc import Sequence
from typing import Any

from pydantic import TypeAdapter
from pydantic.json_schema import GenerateJsonSchema

Schema = dict[str, Any]


class _Plain(GenerateJsonSchema):
    def field_title_should_be_set(self, schema: object) -> bool:
        return False


def schemas_of(shapes: Sequence[Any], models_at: str) -> tuple[list[Schema], dict[str, Schema]]:
    """A schema for each type, and the named models that they refer to."""
    schemas, shared = TypeAdapter.json_schemas(
        [(index, "validation", TypeAdapter(shape)) for index, shape in enumerate(shapes)],
        ref_template=models_at + "{model}",
        schema_generator=_Plain,
    )
    return list(schemas.values()), shared["$defs"]
