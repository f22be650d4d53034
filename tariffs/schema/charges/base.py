"""What every kind of charge has."""

from typing import Literal, get_args

from tariffs.schema.attributes import Tests
from tariffs.schema.base import Code, Model, Name, TariffId, under

Stage = Literal["quantity", "schedule", "minimum", "rider", "adjustment", "tax", "settlement"]
STAGES: tuple[Stage, ...] = get_args(Stage)


class When(Model):
    """All of these must hold."""

    seasons: tuple[Name, ...] = ()
    schedules: tuple[TariffId, ...] = ()
    """Rider only: the account is on one of these."""
    attributes: Tests = {}


class Charge(Model):
    # In any kind, fields named `periods`, `demand`, `per_demand`, `attribute` and `by` are checked against the tariff,
    # and `market`, `called` and any that ends in `episode` name the events that the tariff accepts.

    kind: str
    code: Code
    """Names the bill line. Other charges refer to it, or to what stands before a dot in it."""
    description: str
    source: str = ""
    """The clause of the book. Left out: the version's source."""
    stage: Stage | None = None
    """Charges are worked by stage, then in the file's order, but percentages come last in `schedule`.

     Left out: `schedule`, or `rider` in a rider."""
    when: When = When()

    @property
    def is_tax(self) -> bool:
        return self.stage == "tax" or under(self.code, ("tax",))
