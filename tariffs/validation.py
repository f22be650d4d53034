"""Turns a file's content into a model, and into faults that name their keys."""

from collections.abc import Iterator
from difflib import get_close_matches
from functools import cache
from typing import Any, Generic, NamedTuple, TypeVar

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from tariffs.faults import Finding
from tariffs.schema.base import Model
from tariffs.sharing import Document

M = TypeVar("M", bound=BaseModel)
Place = tuple[str | int, ...]

_CAUSES = {
    "missing": "is missing",
    "tuple_type": "must be a list",
    "dict_type": "must be a mapping of names to values",
    "model_type": "must be a mapping of keys to values",
    "model_attributes_type": "must be a mapping of keys to values",
    "decimal_parsing": "must be a plain number, such as 1200.50",
    "decimal_type": "must be a plain number, such as 1200.50",
    "string_type": "must be text; put it in quotes",
    "union_tag_not_found": "has no kind",
}
_STAND_INS = {"name": "", "source": "", "timezone": "UTC"}


class Outcome(NamedTuple, Generic[M]):
    model: M | None
    """With findings, it is what remains when the faulty parts are taken out: fit only for finding more faults."""
    findings: list[Finding]
    taken_out: frozenset[str | int] = frozenset()
    """The names of those parts."""


def validate(model: type[M], document: Document) -> Outcome[M]:
    made, errors = _attempt(model, document)
    findings = _findings(errors, document)
    # Pydantic does not look at a part as a whole while it has an unknown key.
    if unknown := [_place(error, document) for error in errors if error["type"] == "extra_forbidden"]:
        document = _without(document, set(unknown))
        made, errors = _attempt(model, document)
        findings += (finding for finding in _findings(errors, document) if finding not in findings)
    parts = {_separable(_place(error, document)) for error in errors}
    if errors and () not in parts:
        made, _ = _attempt(model, _without(document, parts))
    taken_out = frozenset(part[-1] for part in parts if part)
    return Outcome(made, findings, taken_out | {place[-1] for place in unknown})


def _attempt(model: type[M], document: Document) -> tuple[M | None, list[ErrorDetails]]:
    try:
        return model.model_validate(document), []
    except ValidationError as error:
        details = error.errors(include_url=False)
    # Pydantic reports each arm of a union, and a list whose items failed: the deepest key is the one that helps.
    places = [_place(detail, document) for detail in details]
    outer = {place[:length] for place in places for length in range(len(place))}
    return None, [detail for detail, place in zip(details, places, strict=True) if place not in outer]


def _findings(errors: list[ErrorDetails], document: Document) -> list[Finding]:
    causes: dict[str, dict[str, None]] = {}
    for error in errors:
        causes.setdefault(_key(_place(error, document), document), {})[_cause(error)] = None
    return [(key, ", or ".join(alternatives)) for key, alternatives in causes.items()]


def _cause(detail: ErrorDetails) -> str:
    if detail["type"] == "extra_forbidden":
        name = str(detail["loc"][-1])
        near = get_close_matches(name.lower(), sorted(_all_keys() - {name}), n=1, cutoff=0.8)
        if " " in name or name.isdigit():
            return "unknown key; inside { }, text or a number with a comma needs quotes or must lose the comma"
        return f"unknown key; did you mean {near[0]}?" if near else "unknown key"
    if detail["type"] == "union_tag_invalid":
        return f"unknown kind {detail['ctx']['tag']} (known: {detail['ctx']['expected_tags'].replace(chr(39), '')})"
    if detail["input"] is None:
        return "is empty"
    if detail["type"].startswith("date_"):
        return "must be a date, such as 2024-07-01"
    return _CAUSES.get(detail["type"]) or detail["msg"].removeprefix("Value error, ").removeprefix("Input ")


@cache
def _all_keys() -> set[str]:
    def family(model: type[BaseModel]) -> Iterator[type[BaseModel]]:
        yield model
        for child in model.__subclasses__():
            yield from family(child)

    return {field.alias or name for model in family(Model) for name, field in model.model_fields.items()}


def _place(detail: ErrorDetails, document: Document) -> Place:
    """Follows an error's path through the file, skipping the tags of unions."""
    place: list[str | int] = []
    here: Any = document
    for position, part in enumerate(detail["loc"], 1):
        last = position == len(detail["loc"])
        tag = isinstance(here, dict) and part == here.get("kind") and not last
        in_list = isinstance(here, list) and isinstance(part, int) and part < len(here)
        if in_list or (isinstance(here, dict) and part in here and not tag):
            here = here[part]
            place.append(part)
        elif last and detail["type"] == "missing":
            place.append(part)
    return tuple(place)


def _key(place: Place, document: Document) -> str:
    """Charges go by their code."""
    key = ""
    here: Any = document
    for part in place:
        if isinstance(here, list):
            here = here[int(part)]
            key += f"[{here.get('code', part) if isinstance(here, dict) else part}]"
        else:
            here = here.get(part)
            key += f".{part}"
    return key.lstrip(".")


def _separable(place: Place) -> Place:
    """The smallest part around a fault that the rest of a tariff can do without."""
    if place[:1] != ("versions",):
        return place[:1]
    return place[:4] if place[2:3] == ("charges",) else place[:3] if len(place) > 2 else ()


def _without(part: Any, places: set[Place], here: Place = ()) -> Any:
    if isinstance(part, list):
        return [_without(item, places, (*here, n)) for n, item in enumerate(part) if (*here, n) not in places]
    if isinstance(part, dict):
        kept = {key: _without(item, places, (*here, key)) for key, item in part.items() if (*here, key) not in places}
        whole = not here or (len(here) == 2 and here[0] == "versions")
        needed = ("source",) if here else ("name", "timezone")
        return kept | {key: _STAND_INS[key] for key in needed if whole and (*here, key) in places}
    return part
