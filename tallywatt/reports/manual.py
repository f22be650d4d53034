"""The pages of the manual that are made from the tariff files and the models.

`make generated` writes them.
"""

import inspect
import sys
from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from pathlib import Path
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from pydantic import BaseModel
from pydantic.fields import FieldInfo

from tallywatt.reports.price_rows import phrase
from tariffs import Catalog
from tariffs.json_schema import json_schema
from tariffs.references import attributes_used
from tariffs.schema.charges import KINDS
from tariffs.schema.charges.base import Charge
from tariffs.schema.tariff import Shared, Tariff
from tariffs.schema.values import Price

_MADE = "<!-- Made by `make generated`. Change the tariff files or the models, not this page. -->"
_SIMPLE = {str: "text", bool: "true or false", int: "whole number", Decimal: "number", date: "date"}
_MOST_IDS_NAMED = 14


def pages() -> dict[str, str]:
    return {
        "catalog.md": "\n".join(_catalog(Catalog())) + "\n",
        "tariff-keys.md": "\n".join(_keys()) + "\n",
        "schemas/tariff.schema.json": json_schema(),
    }


def _catalog(catalog: Catalog) -> Iterator[str]:
    yield from ("# Tariff catalog", "", _MADE, "")
    yield "**These are the prices of the books' dates, not today's.** Check them against the utility's current tariff"
    yield "before anyone is billed; [the format](../tariff-format.md) shows how to add newer ones."
    yield "`tallywatt tariffs show ID` prints a tariff's prices and hours. An attribute in bold has no default."
    yield ""
    yield "Limits that a utility applies to a rider at sign-up (programme caps, subscription shares, waits"
    yield "to rejoin) are not modelled. They move no money on a bill, so an `account` event is trusted on them."
    for utility in sorted(catalog.utilities()):
        tariffs = [catalog.get(tariff_id) for tariff_id in catalog.ids(utility)]
        yield from ("", f"## {catalog.utility_name(utility)} (`{utility}`)", "")
        yield from ("| Id | Name | Prices from | Attributes |", "|---|---|---|---|")
        yield from map(_tariff_row, sorted(tariffs, key=lambda tariff: tariff.kind == "rider"))
        for title, field in (("Interpretations", "interpretations"), ("Not modelled", "not_modelled")):
            # What holds for several tariffs is said once.
            holders: dict[str, list[str]] = {}
            for tariff in tariffs:
                for sentence in getattr(tariff, field):
                    holders.setdefault(sentence, []).append(_short(tariff.id))
            if holders:
                yield from ("", f"### {title}", "", "| Tariffs | |", "|---|---|")
                yield from (_row(", ".join(ids), sentence) for sentence, ids in holders.items())


def _tariff_row(tariff: Tariff) -> str:
    name = tariff.name
    if tariff.kind == "rider":
        count, named = len(tariff.applies_to), ", ".join(map(_short, tariff.applies_to))
        name += f" (rider on {named if count <= _MOST_IDS_NAMED else f'{count} schedules'})"
    dates = [f"{version.from_}{f' until {version.until}' if version.until else ''}" for version in tariff.versions]
    attributes = [
        f"**{used}**" if tariff.attributes[used].default is None else used for used in attributes_used(tariff)
    ]
    return _row(f"`{tariff.id}`", name, ", ".join(dates) or f"Withdrawn: {tariff.withdrawn}", ", ".join(attributes))


def _short(tariff_id: str) -> str:
    return tariff_id.partition("/")[2]


def _keys() -> Iterator[str]:
    yield from ("# Tariff keys", "", _MADE, "")
    yield "Every key of a file. [The format](../tariff-format.md) explains values, and how the keys fit together."
    parts: list[type[BaseModel]] = [Tariff, Shared]
    yield from ("", "## Charges", "", "Every charge has these keys, and those of its kind.")
    yield from _table(dict(Charge.model_fields), parts)
    for kind in KINDS:
        yield from ("", f"### `{get_args(kind.model_fields['kind'].annotation)[0]}`", "", _purpose(kind))
        if stage := kind.model_fields["stage"].default:
            yield f"Its stage is `{stage}`."
        yield from _table(
            {name: field for name, field in kind.model_fields.items() if name not in Charge.model_fields}, parts
        )
    yield from ("", "## Other parts")
    # The list grows as tables name further parts.
    for model in parts:
        yield from ("", f"### {model.__name__}", *(("", _purpose(model)) if model.__doc__ else ()))
        yield from _table(dict(model.model_fields), parts)


def _purpose(model: type[BaseModel]) -> str:
    return " ".join(inspect.cleandoc(model.__doc__ or "").split())


def _table(fields: dict[str, FieldInfo], parts: list[type[BaseModel]]) -> Iterator[str]:
    if fields:
        yield from ("", "| Key | Holds | Default | |", "|---|---|---|---|")
    for name, field in fields.items():
        yield _row(
            f"`{field.alias or name}`", _holds(field.annotation, parts), _default(field), field.description or ""
        )


def _default(field: FieldInfo) -> str:
    if field.is_required():
        # The model needs it, but the loader can fill it in from the utility's files.
        return "" if (field.description or "").startswith("Left out") else "required"
    if isinstance(field.default, bool):
        return str(field.default).lower()
    return "" if field.default is None else phrase(field.default)


def _holds(annotation: Any, parts: list[type[BaseModel]]) -> str:
    origin, inner = get_origin(annotation), get_args(annotation)
    if origin is Annotated:
        return _holds(inner[0], parts)
    if origin is Literal:
        return ", ".join(f"`{choice}`" for choice in inner)
    if origin in (Union, UnionType):
        bare = [get_args(arm)[0] if get_origin(arm) is Annotated else arm for arm in inner]
        if Price in bare or KINDS[0] in bare:
            return "value" if Price in bare else "[charge](#charges)"
        return " or ".join(dict.fromkeys(_holds(arm, parts) for arm in bare if arm is not NoneType))
    if origin in (tuple, dict):
        return f"list of {_holds(inner[0], parts)}" if origin is tuple else f"{_holds(inner[1], parts)}, by name"
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        parts += [annotation] * (annotation not in parts)
        return f"[{annotation.__name__}](#{annotation.__name__.lower()})"
    # What is left is a reference to `Value` from within it.
    return _SIMPLE.get(annotation, "value")


def _row(*cells: str) -> str:
    return "| " + " | ".join(" ".join(cell.split()).replace("|", r"\|") for cell in cells) + " |"


if __name__ == "__main__":
    for page, text in pages().items():
        path = Path(sys.argv[1], page)
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, encoding="utf-8")
