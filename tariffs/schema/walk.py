"""Finds the models nested in a part of a tariff."""

from collections.abc import Iterator

from pydantic import BaseModel


def walk(part: object, key: str = "", stop: type | tuple[type, ...] = ()) -> Iterator[tuple[str, BaseModel]]:
    """Yields each model with its key, outermost first. It does not look inside models of the `stop` types."""
    if isinstance(part, BaseModel):
        yield key, part
        if not isinstance(part, stop):
            for name in type(part).model_fields:
                yield from walk(getattr(part, name), f"{key}.{name}", stop)
    elif isinstance(part, dict):
        for name, item in part.items():
            yield from walk(item, f"{key}.{name}", stop)
    elif isinstance(part, tuple):
        for index, item in enumerate(part):
            yield from walk(item, f"{key}[{getattr(item, 'code', index)}]", stop)
