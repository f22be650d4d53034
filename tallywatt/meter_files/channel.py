"""What a run of values measures. Every reader describes its values this way."""

import re
from decimal import Decimal
from enum import Enum, IntEnum
from typing import NamedTuple

from tallywatt.meter_files.report import BadRow

# The name of a meter that its file does not name.
UNNAMED = "meter"


class Flow(Enum):
    DELIVERED = "delivered"
    RECEIVED = "received"
    NET = "net"
    LAGGING = "reactive"
    LEADING = "leading reactive"

    @property
    def reactive(self) -> "Flow":
        return Flow.LEADING if self in (Flow.RECEIVED, Flow.LEADING) else Flow.LAGGING


class Kind(IntEnum):
    """In order of preference, when one meter gives several."""

    ENERGY = 0
    POWER = 1
    DIAL = 2


class Channel(NamedTuple):
    flow: Flow = Flow.DELIVERED
    kind: Kind = Kind.ENERGY
    # Turns a value into kWh, or into kW.
    scale: Decimal = Decimal(1)
    period: str = ""
    # Tells apart two series of one flow, such as hourly and daily.
    series: str = ""
    # The values are sent to replace earlier ones.
    corrects: bool = False


class Unit(NamedTuple):
    name: str
    kind: Kind
    scale: Decimal
    reactive: bool

    def channel(self, flow: Flow, period: str = "", dial: bool = False) -> Channel:
        return Channel(flow.reactive if self.reactive else flow, Kind.DIAL if dial else self.kind, self.scale, period)


UNITS = {
    f"{prefix}{base}".lower(): Unit(f"{prefix}{base}", kind, Decimal(scale), base.startswith("var"))
    for prefix, scale in (("", "0.001"), ("k", "1"), ("M", "1000"))
    for base, kind in (("Wh", Kind.ENERGY), ("W", Kind.POWER), ("varh", Kind.ENERGY), ("var", Kind.POWER))
}

_NUMBER = re.compile(r"[+-]?(\d{1,20}(\.\d{0,40})?|\.\d{1,40})([eE][+-]?\d{1,2})?", re.ASCII)


def number(text: str) -> Decimal:
    if not _NUMBER.fullmatch(text):
        raise BadRow("the value is not a number", text)
    return Decimal(text)


def not_electricity(commodity: str) -> str:
    return f"{commodity} is not electricity"
