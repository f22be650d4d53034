"""The reading-type codes of IEC 61968-9, which Green Button uses too."""

from decimal import Decimal
from typing import NamedTuple

from tallywatt.meter_files.channel import UNITS, Channel, Flow, Kind, not_electricity
from tallywatt.meter_files.report import BadRow

_COMMODITIES = {
    3: "communication",
    4: "air",
    7: "natural gas",
    8: "propane gas",
    9: "water",
    10: "steam",
    11: "waste water",
    12: "heating fluid",
    13: "cooling fluid",
}
# Not stated, secondary metered, and primary metered.
_ELECTRICITY = (0, 1, 2)
_ELECTRIC_UNITS = {72: "wh", 38: "w", 73: "varh", 63: "var"}
_OTHER_COMMODITY_UNITS = {
    169: "gas (therms)",
    119: "gas or water (cubic feet)",
    120: "gas or water (cubic feet)",
    42: "gas or water (cubic metres)",
    128: "water (gallons)",
    129: "water (gallons)",
    134: "water (litres)",
    132: "heat or gas (Btu)",
    31: "heat or gas (joules)",
}
_FLOWS = {0: Flow.DELIVERED, 1: Flow.DELIVERED, 4: Flow.NET, 19: Flow.RECEIVED}
# Lagging, leading, and the quadrants that a load or a generator uses most.
_REACTIVE_FLOWS = {2: Flow.LAGGING, 3: Flow.LEADING, 5: Flow.LAGGING, 15: Flow.LAGGING, 18: Flow.LEADING}
# Bulk quantity, continuous cumulative, cumulative and summation.
_DIALS = (1, 2, 3, 9)
# Maximum and minimum.
_EXTREMES = (8, 9)
_MINUTES = {
    1: 10,
    2: 15,
    3: 1,
    4: 1440,
    5: 30,
    6: 5,
    7: 60,
    10: 2,
    14: 3,
    31: 20,
    50: 60,
    51: 30,
    52: 20,
    53: 15,
    54: 10,
    55: 5,
    56: 1,
    78: 12,
    79: 120,
    80: 240,
    81: 360,
    82: 720,
    83: 180,
}


class NotBilled(Exception):
    """An electrical quantity that no tariff prices from intervals, such as voltage."""


class ReadingType(NamedTuple):
    unit: int
    power_of_ten: int = 0
    flow: int = 0
    accumulation: int = 0
    commodity: int = 0
    aggregate: int = 0
    measuring_period: int = 0
    time_of_use: int = 0

    @property
    def seconds(self) -> int | None:
        return _MINUTES[self.measuring_period] * 60 if self.measuring_period in _MINUTES else None

    def channel(self, series: str) -> Channel:
        """Raises `BadRow` for another commodity, and `NotBilled` for another electrical quantity."""
        if self.commodity not in _ELECTRICITY:
            raise BadRow(not_electricity(_COMMODITIES.get(self.commodity, f"commodity {self.commodity}")))
        if self.unit in _OTHER_COMMODITY_UNITS:
            raise BadRow(not_electricity(_OTHER_COMMODITY_UNITS[self.unit]))
        if self.unit not in _ELECTRIC_UNITS:
            raise NotBilled(f"unit code {self.unit}, which is not Wh, W, varh or var")
        if abs(self.power_of_ten) > 12:
            raise BadRow("the reading type's power of ten is out of range", str(self.power_of_ten))
        unit = UNITS[_ELECTRIC_UNITS[self.unit]]
        flow = _FLOWS.get(self.flow) or (_REACTIVE_FLOWS.get(self.flow) if unit.reactive else None)
        if flow is None:
            raise NotBilled(f"flow direction {self.flow}, which is not forward, reverse or net")
        dial = self.accumulation in _DIALS
        if self.aggregate in _EXTREMES or (dial and unit.kind is Kind.POWER):
            raise NotBilled("a maximum, a minimum or a demand register")
        channel = unit.channel(flow, f"tou_{self.time_of_use}" if self.time_of_use else "", dial)
        return channel._replace(scale=unit.scale * Decimal(10) ** self.power_of_ten, series=series)
