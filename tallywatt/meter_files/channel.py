"""What a run of values measures. Every reader describes its values this way."""

import re
from decimal import Decimal
from enum import IntEnum, StrEnum
from typing import NamedTuple

from tallywatt.meter_files.options import Side
from tallywatt.meter_files.report import BadRow

# The name of a meter that its file does not name.
UNNAMED = "meter"


class Flow(StrEnum):
    DELIVERED = "delivered"
    RECEIVED = "received"
    NET = "net"
    BOTH_WAYS = "delivered plus received"
    LAGGING = "reactive"
    LEADING = "leading reactive"
    NET_REACTIVE = "net reactive"

    @property
    def is_reactive(self) -> bool:
        return self.reactive is self

    @property
    def reactive(self) -> "Flow":
        if self in (Flow.NET, Flow.NET_REACTIVE):
            return Flow.NET_REACTIVE
        return Flow.LEADING if self in (Flow.RECEIVED, Flow.LEADING) else Flow.LAGGING


class Kind(IntEnum):
    ENERGY = 0
    POWER = 1
    DIAL = 2


class Quality(IntEnum):
    """The best comes first."""

    ACTUAL = 0
    SUSPECT = 1
    ESTIMATED = 2


class Channel(NamedTuple):
    """What the file says of some values. The values themselves may show otherwise."""

    flow: Flow = Flow.DELIVERED
    kind: Kind = Kind.ENERGY
    # Turns a value into kWh, or into kW.
    scale: float = 1
    # A heading or a code, to tell the series from others.
    name: str = ""
    # The time-of-use period, and any other part of a whole in pairs of words, such as "tier 1" or "phase a".
    period: str = ""
    part: str = ""
    # The other words that set it apart, such as "barn" or the name of a price plan.
    family: str = ""
    # The flow is sure to be that through the meter, and not a home's load or its panels.
    at_grid: bool = False
    # Of two series that nothing else explains, the lower rank stands: an average or a daily total ranks high.
    rank: int = 0
    # Each value is the highest or lowest of its interval.
    extreme: bool = False
    # Its heading has a word such as "reading", and what applies if it is a dial.
    may_be_dial: bool = False
    multiplier: float = 1
    read_at: Side | None = None
    # For rows that state no length or no quality of their own.
    side: Side = "start"
    seconds: int | None = None
    quality: Quality = Quality.ACTUAL
    # The values are sent to replace earlier ones.
    corrects: bool = False

    @property
    def measures(self) -> tuple[Flow, str, str]:
        return self.flow, self.period, self.part


class Unit(NamedTuple):
    name: str
    kind: Kind
    scale: float
    reactive: bool

    def channel(self, flow: Flow, name: str = "", dial: bool = False) -> Channel:
        return Channel(flow.reactive if self.reactive else flow, Kind.DIAL if dial else self.kind, self.scale, name)


UNITS = {
    f"{prefix}{base}".lower(): Unit(f"{prefix}{base}", kind, scale, base.startswith("var"))
    for prefix, scale in (("", 0.001), ("k", 1), ("M", 1000))
    for base, kind in (("Wh", Kind.ENERGY), ("W", Kind.POWER), ("varh", Kind.ENERGY), ("var", Kind.POWER))
}

_NUMBER = re.compile(r"[+-]?(\d{1,20}(\.\d{0,40})?|\.\d{1,40})([eE][+-]?\d{1,2})?", re.ASCII)


def number(text: str) -> Decimal:
    if not _NUMBER.fullmatch(text):
        raise BadRow("the value is not a number", text)
    return Decimal(text)


def not_electricity(commodity: str) -> str:
    return f"{commodity} is not electricity"
