"""Who may take a schedule. `compare` uses this; an `account` event is trusted on these points."""

from typing import Literal

from tariffs.schema.base import Model, Number

Customer = Literal["residential", "business", "irrigation", "lighting"]


class Availability(Model):
    customers: tuple[Customer, ...] = ()
    """Left out: all."""
    generation: Literal["required", "forbidden", "allowed"] = "allowed"
    """Whether the customer has generation of their own."""
    min_kw: Number | None = None
    max_kw: Number | None = None
    """Bounds on the year's highest demand."""
    min_monthly_kwh: Number | None = None
    max_monthly_kwh: Number | None = None
    condition: str | None = None
    """What the customer must also have, which no meter file shows: "an electric vehicle"."""
    closed: str | None = None
    """Why new customers cannot take it."""
