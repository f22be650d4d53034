"""Facts about an account that a tariff asks for, and conditions on them."""

from collections.abc import Mapping
from datetime import date
from decimal import Decimal
from typing import Annotated, Any, Literal, Self

from pydantic import Field, StrictBool, TypeAdapter, ValidationError, model_validator

from tariffs.schema.base import Model, Name, Number, TariffId

AttributeValue = bool | Decimal | date | str | dict[str, Decimal]

TAX_EXEMPT = "tax_exempt"

_Stated = StrictBool | Number | date | str | dict[str, Number]
_Size = Annotated[Decimal, Field(ge=0, le=10**12, decimal_places=12)]
_TYPES: dict[str, tuple[TypeAdapter[Any], str]] = {
    "number": (TypeAdapter(_Size), "a number, zero or more"),
    "flag": (TypeAdapter(StrictBool), "true or false"),
    "date": (TypeAdapter(date), "a date such as 2024-07-01"),
    "choice": (TypeAdapter(str), "text"),
    "counts": (TypeAdapter(dict[str, _Size]), 'an object of numbers by name, such as {"pole": 2}'),
}


class AttributeFault(ValueError):
    """An account's attribute is missing or does not fit the tariff."""


class Attribute(Model):
    """One attribute. It is required wherever it is used, unless it has a default."""

    type: Literal["number", "flag", "date", "choice", "counts"]
    description: str
    choices: tuple[str, ...] = ()
    default: _Stated | None = None
    typical: _Stated | None = None
    """What `compare` assumes, and says so, when it is not given. No bill uses it."""
    if_missing: str | None = None
    """What goes unbilled while the default stands in. Bills then say so, and staff are asked to review the account."""

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if bool(self.choices) != (self.type == "choice"):
            raise ValueError("an attribute of type choice lists its choices, and no other does")
        for name, value in (("default", self.default), ("typical", self.typical)):
            if value is not None:
                self.read(name, value)
        return self

    def read(self, name: str, given: object) -> AttributeValue:
        adapter, expected = _TYPES[self.type]
        try:
            # Pydantic would take a number for a Unix time.
            value: AttributeValue = adapter.validate_python(
                None if self.type == "date" and "-" not in str(given) else given
            )
        except ValidationError:
            raise AttributeFault(f"attribute {name} must be {expected}") from None
        if self.choices and value not in self.choices:
            raise AttributeFault(f"attribute {name} must be one of {', '.join(self.choices)}")
        return value


UNIVERSAL = {
    "max_kw": Attribute(type="number", description="The most that the service can carry, in place of the tariff's"),
    TAX_EXEMPT: Attribute(type="flag", description="Whether the account pays no tax", default=False),
}
"""What any account may give, whatever its tariffs declare."""


class Attributes:
    """An account's attributes, typed by the declarations of its tariff and riders."""

    def __init__(self, declared: Mapping[str, Attribute], given: Mapping[str, object]) -> None:
        self._declared = declared
        self._given = given
        values = {name: given.get(name, attribute.default) for name, attribute in declared.items()}
        self._values = {name: declared[name].read(name, value) for name, value in values.items() if value is not None}

    def __getitem__(self, name: str) -> AttributeValue:
        if name not in self._values:
            raise AttributeFault(f"attribute {name} is required: {self._declared[name].description}")
        return self._values[name]

    def get(self, name: str) -> AttributeValue | None:
        return self._values.get(name)

    def unbilled(self) -> dict[str, str]:
        """For each attribute that the account should give and does not, what is lost where it is used."""
        declared = self._declared.items()
        return {name: each.if_missing for name, each in declared if each.if_missing and name not in self._given}

    def number(self, name: str) -> Decimal:
        value = self[name]
        if not isinstance(value, Decimal):
            raise AttributeFault(f"attribute {name} must be a number")
        return value

    def counts(self, name: str) -> dict[str, Decimal]:
        value = self[name]
        if not isinstance(value, dict):
            raise AttributeFault(f"attribute {name} must be of type counts")
        return value


class Range(Model):
    """Bounds on a number or a date."""

    at_least: Number | date | None = None
    above: Number | date | None = None
    at_most: Number | date | None = None
    below: Number | date | None = None

    def holds(self, value: Any) -> bool:
        return (
            (self.at_least is None or value >= self.at_least)
            and (self.above is None or value > self.above)
            and (self.at_most is None or value <= self.at_most)
            and (self.below is None or value < self.below)
        )


Tests = dict[Name, StrictBool | Range | str | tuple[str, ...]]


def passes(tests: Tests, attributes: Attributes) -> bool:
    """Each attribute equals its value, is one of its list, or lies in its range."""
    return all(_passes(test, attributes[name]) for name, test in tests.items())


def _passes(test: bool | Range | str | tuple[str, ...], value: AttributeValue) -> bool:
    if isinstance(test, Range):
        return test.holds(value)
    return value in test if isinstance(test, tuple) else value == test


class Requirement(Model):
    """An account that fails this is refused."""

    attributes: Tests
    reason: str
    schedules: tuple[TariffId, ...] = ()
    """Rider only: it holds on these schedules. Left out: on all."""
