"""A register read in the engine's own units."""

from decimal import Decimal
from typing import Self

from msgspec import Struct

from rating.basics.money import ONE, ZERO
from rating.basics.refusal import Refused
from rating.events.blocks import ACTUAL, PLAIN, rank_of, status_of
from rating.events.fields import epoch
from rating.events.meter import Register
from rating.events.plain import PlainRegister

SNAP = 15 * 60
"""A read counts from the nearest quarter hour."""
MAX_DIAL_KWH = 10**11

DELIVERED, RECEIVED = "+", "-"
"""The names of the two total dials. A time-of-use dial has its period's name after that."""
REACTIVE = "q"


class Read(Struct, frozen=True, array_like=True, gc=False, omit_defaults=True):
    meter: str
    at: int
    rank: int
    dials: dict[str, Decimal]
    demands: dict[str, Decimal]
    """By period; the name "" is all hours."""
    digits: int | None
    multiplier: Decimal
    status: int = PLAIN
    kva: Decimal | None = None

    @classmethod
    def of(cls, event: Register | PlainRegister) -> Self:
        if isinstance(event, PlainRegister):
            dials = {DELIVERED: event.kwh}
            if event.kwh_received is not None:
                dials[RECEIVED] = event.kwh_received
            return cls(event.meter_id, epoch(event.at), ACTUAL + 1, dials, {}, event.digits, ONE)
        dials = {DELIVERED + name: dial for name, dial in {**event.kwh_by_period, "": event.kwh}.items()}
        if event.kwh_received is not None or event.kwh_received_by_period:
            by_period = event.kwh_received_by_period
            total = sum(by_period.values(), ZERO) if event.kwh_received is None else event.kwh_received
            dials |= {RECEIVED + name: dial for name, dial in {**by_period, "": total}.items()}
        if event.kvarh is not None:
            dials[REACTIVE] = event.kvarh
        demands = event.kw_by_period | ({} if event.kw is None else {"": event.kw})
        highest = max(dials.values())
        if event.digits and highest >= 10**event.digits:
            raise Refused("invalid", f"a dial reads {highest}, which does not fit {event.digits} digits")
        if max(highest, event.kva or ZERO, *demands.values()) * event.multiplier > MAX_DIAL_KWH:
            raise Refused("invalid", f"a dial times its multiplier is over the limit of {MAX_DIAL_KWH} kWh")
        rank, status = rank_of(event.quality, event.version), status_of(event.quality)
        return cls(
            event.meter_id, epoch(event.at), rank, dials, demands, event.digits, event.multiplier, status, event.kva
        )

    @property
    def has_demand(self) -> bool:
        return bool(self.demands) or self.kva is not None

    @property
    def snapped(self) -> int:
        return (self.at + SNAP // 2) // SNAP * SNAP
