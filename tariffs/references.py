"""The names by which one part of a tariff refers to another."""

from collections.abc import Iterator
from functools import lru_cache
from typing import get_args

from pydantic import BaseModel

from tariffs.schema.attributes import Requirement
from tariffs.schema.base import Code
from tariffs.schema.charges.base import When
from tariffs.schema.tariff import Tariff
from tariffs.schema.walk import walk

_NAME_ATTRIBUTES = ("attribute", "by", "kva_if", "counted_from")


def attributes_of(part: BaseModel) -> list[str]:
    tested = part.attributes if isinstance(part, When | Requirement) else {}
    return [*tested, *(name for field in _NAME_ATTRIBUTES if (name := getattr(part, field, None)))]


@lru_cache(maxsize=1024)
def attributes_used(tariff: Tariff) -> tuple[str, ...]:
    """A tariff is given all of its utility's attributes, and uses few of them."""
    return tuple(dict.fromkeys(name for _, part in walk(tariff) for name in attributes_of(part)))


def codes_of(part: BaseModel) -> Iterator[tuple[str, str]]:
    """Each field that names the lines of other charges, with each code in it."""
    for name, field in type(part).model_fields.items():
        if Code in get_args(field.annotation) and (codes := getattr(part, name)):
            yield from ((name, code) for code in ([codes] if isinstance(codes, str) else codes))
