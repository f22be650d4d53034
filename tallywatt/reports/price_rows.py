"""Any part of a tariff in words. It goes by the shape of the models, so a new kind of charge needs nothing here."""

from collections.abc import Iterator
from decimal import Decimal

from pydantic import BaseModel

from tallywatt.reports.style import words
from tariffs.schema.values import (
    BySeason,
    Cases,
    Combined,
    FromAdjustment,
    FromAttribute,
    FromMeasurement,
    Price,
    Steps,
)

Label = tuple[str, ...]


def stated(model: BaseModel) -> dict[str, object]:
    """The fields that differ from their defaults."""
    fields = type(model).model_fields
    return {name: value for name, value in model if value != fields[name].default}


def is_term(value: object) -> bool:
    """A term is a word, a count or a list of them. Anything else holds figures."""
    return all(map(is_term, value)) if isinstance(value, tuple) else not isinstance(value, Decimal | BaseModel | dict)


def price_rows(part: object, season: str | None, components: bool, label: Label = ()) -> Iterator[tuple[Label, str]]:
    """Each figure with the words that lead to it. With no `season`, each season has a row."""
    inner: list[tuple[str, object]] = []
    match part:
        case Price():
            yield label, phrase(part.total)
            inner = [(f"of which {words(name)}", amount) for name, amount in part.components.items() if components]
        case BySeason() if season:
            inner = [("", part.by_season[season])] if season in part.by_season else []
        case BySeason() | Cases() | Steps():
            inner = _branches(part)
        case Combined() | FromAttribute() | FromAdjustment() | FromMeasurement():
            yield label, phrase(part, season)
        case BaseModel():
            inner = [(words(name) * (name != "rate"), value) for name, value in stated(part).items()]
            inner = [(name, value) for name, value in inner if name != "description"]
            if not inner:
                yield label, ""
        case dict():
            inner = [(_named(name, item), item) for name, item in part.items()]
        case tuple() if not is_term(part):
            inner = [(str(number), item) for number, item in enumerate(part, 1)]
        case _:
            yield label, phrase(part)
    for name, value in inner:
        yield from price_rows(value, season, components, (*label, name) if name else label)


def phrase(part: object, season: str | None = None) -> str:
    """The same on one line."""
    match part:
        case bool():
            return "yes" if part else "no"
        case Decimal():
            return f"{part:,f}"
        case Price():
            return phrase(part.total)
        case BySeason() if season in part.by_season:
            return phrase(part.by_season[season], season)
        case BySeason() | Cases() | Steps():
            return f"({'; '.join(f'{name}: {phrase(value, season)}' for name, value in _branches(part))})"
        case Combined():
            return f"{part.take} of ({', '.join(phrase(value, season) for value in part.of)})"
        case FromAttribute():
            return f"the account's {part.attribute}"
        case FromAdjustment():
            return f"adjustment {part.adjustment}"
        case FromMeasurement():
            return f"measured {part.measurement}"
        case BaseModel():
            return phrase({words(name): value for name, value in stated(part).items()}, season)
        case dict():
            return ", ".join(f"{name} {_grouped(value, season)}" for name, value in part.items())
        case tuple():
            return ", ".join(_grouped(item, season) for item in part)
    return str(part)


def _grouped(part: object, season: str | None) -> str:
    text = phrase(part, season)
    return f"({text})" if ", " in text and not text.endswith(")") else text


def _named(name: object, item: object) -> str:
    description = getattr(item, "description", None)
    return f"{description} [{name}]" if description else words(str(name))


def _branches(value: BySeason | Cases | Steps) -> list[tuple[str, object]]:
    if isinstance(value, BySeason):
        return [(words(season), each) for season, each in value.by_season.items()]
    if isinstance(value, Cases):
        return [(f"{value.by} {phrase(choice)}", each) for choice, each in value.cases.items()]
    return [
        (f"{value.by} {'above that' if step.up_to is None else f'up to {phrase(step.up_to)}'}", step.value)
        for step in value.steps
    ]
