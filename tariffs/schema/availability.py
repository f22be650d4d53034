"""Who may take a schedule. `compare` uses this; an `account` event is trusted on these points."""

from typing import Annotated, Literal

from pydantic import Field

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
    """Bounds on the energy of the highest month."""
    consecutive_months: Annotated[int, Field(ge=2, le=12)] | None = None
    """So many months in a row must each be above `min_monthly_kwh`."""
    min_load_factor: Annotated[Number, Field(gt=0, le=1)] | None = None
    """The least average demand, as a share of the highest."""
    condition: str | None = None
    """What the customer must also have, which no meter file shows: "an electric vehicle"."""
    closed: str | None = None
    """Why new customers cannot take it."""
