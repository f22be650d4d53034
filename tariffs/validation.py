"""Turns a file's content into a model, or into faults that name their keys."""

from pathlib import Path
from typing import TypeVar

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from tariffs.faults import Fault
from tariffs.sharing import Document

M = TypeVar("M", bound=BaseModel)

_CAUSES = {"extra_forbidden": "unknown key", "missing": "is missing", "tuple_type": "must be a list"}


def validate(model: type[M], document: Document, file: Path, faults: list[Fault]) -> M | None:
    try:
        return model.model_validate(document)
    except ValidationError as error:
        found = [Fault(file, _key(detail, document), _cause(detail)) for detail in error.errors(include_url=False)]
    # Pydantic reports each arm of a union, and a list whose items failed: the deepest key is the one that helps.
    keys = {fault.key for fault in found}
    faults += dict.fromkeys(
        fault for fault in found if not any(key.startswith((f"{fault.key}.", f"{fault.key}[")) for key in keys)
    )
    return None


def _cause(detail: ErrorDetails) -> str:
    return _CAUSES.get(detail["type"]) or detail["msg"].removeprefix("Value error, ").removeprefix("Input ")


def _key(detail: ErrorDetails, document: Document) -> str:
    """Follows the error's path through the file, skipping union tags and naming charges by their code."""
    key = ""
    here: object = document
    for position, part in enumerate(detail["loc"], 1):
        last = position == len(detail["loc"])
        if isinstance(here, list) and isinstance(part, int) and part < len(here):
            here = here[part]
            key += f"[{here.get('code', part) if isinstance(here, dict) else part}]"
        elif isinstance(here, dict) and (last or part != here.get("kind")) and part in here:
            here = here[part]
            key += f".{part}"
        elif last and detail["type"] == "missing":
            key += f".{part}"
    return key.lstrip(".")
