"""Netting of exports against use inside the clock hour."""

from typing import Literal

from tariffs.schema.charges.base import Charge, Stage


class HourlyNetting(Charge):
    """Exports cancel use in the same clock hour, and later charges bill what is left of each. It has no line."""

    kind: Literal["hourly_netting"]
    stage: Stage | None = "quantity"


KINDS = (HourlyNetting,)
