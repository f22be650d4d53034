"""The ways a file can give a price or any other figure."""

from abc import abstractmethod
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from math import prod
from typing import Annotated, Any, Literal, NamedTuple, Self

from pydantic import Discriminator, Field, StrictBool, Tag, model_validator

from tariffs.schema.attributes import AttributeFault, Attributes
from tariffs.schema.base import Model, Name, Number


class Figure(NamedTuple):
    """A value worked out for one account and date. `season` is set when the season chose it."""

    amount: Decimal
    components: tuple[tuple[str, Decimal], ...] = ()
    season: str | None = None


@dataclass(frozen=True)
class Circumstances:
    """All that a value can depend on."""

    season: str
    attributes: Attributes
    adjustments: Mapping[str, Decimal]
    measurements: Mapping[str, Decimal]


class NotGiven(Exception):
    """No event has supplied a figure yet. If it is `required`, the bill cannot be final without it."""

    def __init__(self, event: str, name: str, required: bool) -> None:
        super().__init__(event, name, required)
        self.event, self.name, self.required = event, name, required


class Formula(Model):
    """Any value but a bare number."""

    @abstractmethod
    def figure(self, given: Circumstances) -> Figure: ...


def resolve(value: "Value | Formula", given: Circumstances) -> Figure:
    return Figure(value) if isinstance(value, Decimal) else value.figure(given)


class Price(Formula):
    """A printed total with its unbundled components."""

    total: Number
    components: dict[Name, Number]

    @model_validator(mode="after")
    def _adds_up(self) -> Self:
        if (added := sum(self.components.values())) != self.total:
            raise ValueError(f"the components add up to {added}, not to the total {self.total}")
        return self

    def figure(self, given: Circumstances) -> Figure:
        return Figure(self.total, tuple(self.components.items()))


class BySeason(Formula):
    """One value for each season."""

    by_season: dict[Name, "Value"]

    def figure(self, given: Circumstances) -> Figure:
        return resolve(self.by_season[given.season], given)._replace(season=given.season)


class Cases(Formula):
    """One value for each choice of an attribute, or for true and false."""

    by: Name
    cases: dict[StrictBool | str, "Value"]

    def figure(self, given: Circumstances) -> Figure:
        chosen = given.attributes[self.by]
        if not isinstance(chosen, bool | str) or chosen not in self.cases:
            raise AttributeFault(f"attribute {self.by} must be one of {', '.join(map(str, self.cases))} on this tariff")
        return resolve(self.cases[chosen], given)


class Step(Model):
    up_to: Number | date | None = None
    """Inclusive. The last step may leave it out."""
    value: "Value"


class Steps(Formula):
    """The first step that a number or date attribute does not exceed."""

    by: Name
    steps: tuple[Step, ...] = Field(min_length=1)

    def figure(self, given: Circumstances) -> Figure:
        level: Any = given.attributes[self.by]
        for step in self.steps:
            if step.up_to is None or level <= step.up_to:
                return resolve(step.value, given)
        raise AttributeFault(f"attribute {self.by} must be at most {self.steps[-1].up_to} on this tariff")


class FromAttribute(Formula):
    """A number attribute of the account, such as a contract price."""

    attribute: Name

    def figure(self, given: Circumstances) -> Figure:
        return Figure(given.attributes.number(self.attribute))


class FromAdjustment(Formula):
    """The rate of the utility's latest `adjustment` event with this name."""

    adjustment: Name
    required: bool = True
    """If false, the charge adds nothing until the rate is given, and the bill says so."""

    def figure(self, given: Circumstances) -> Figure:
        if self.adjustment not in given.adjustments:
            raise NotGiven("adjustment", self.adjustment, self.required)
        return Figure(given.adjustments[self.adjustment])


class FromMeasurement(Formula):
    """The account's latest `measurement` event with this name in the billing period."""

    measurement: Name
    default: Number | None = None

    def figure(self, given: Circumstances) -> Figure:
        amount = given.measurements.get(self.measurement, self.default)
        if amount is None:
            raise NotGiven("measurement", self.measurement, required=True)
        return Figure(amount)


_COMBINE: dict[str, Callable[[list[Decimal]], Decimal]] = {
    "greatest": max,
    "least": min,
    "sum": lambda amounts: sum(amounts, Decimal(0)),
    "product": lambda amounts: prod(amounts, start=Decimal(1)),
}


class Combined(Formula):
    """Several values made one."""

    take: Literal["greatest", "least", "sum", "product"]
    of: tuple["Value", ...] = Field(min_length=2)

    def figure(self, given: Circumstances) -> Figure:
        figures = [resolve(value, given) for value in self.of]
        season = next((figure.season for figure in figures if figure.season), None)
        return Figure(_COMBINE[self.take]([figure.amount for figure in figures]), season=season)


FORM_KEYS = ("total", "by_season", "cases", "steps", "attribute", "adjustment", "measurement", "take")


def _form(value: object) -> str | None:
    keys = type(value).model_fields if isinstance(value, Formula) else value
    return next((f"<{key}>" for key in FORM_KEYS if key in keys), None) if isinstance(keys, dict) else "<number>"


Value = Annotated[
    Annotated[Number, Tag("<number>")]
    | Annotated[Price, Tag("<total>")]
    | Annotated[BySeason, Tag("<by_season>")]
    | Annotated[Cases, Tag("<cases>")]
    | Annotated[Steps, Tag("<steps>")]
    | Annotated[FromAttribute, Tag("<attribute>")]
    | Annotated[FromAdjustment, Tag("<adjustment>")]
    | Annotated[FromMeasurement, Tag("<measurement>")]
    | Annotated[Combined, Tag("<take>")],
    Discriminator(
        _form,
        custom_error_type="value",
        custom_error_message=f"must be a number, or have one of the keys {', '.join(FORM_KEYS)}",
    ),
]

for _model in (BySeason, Cases, Step, Steps, Combined):
    _model.model_rebuild()
