"""Register reads: from dials to the energy between them, and from that to the slots that intervals leave empty."""

from collections.abc import Mapping
from decimal import Decimal
from itertools import groupby, pairwise
from typing import NamedTuple, Self

import numpy as np
from msgspec import Struct

from rating.basics.money import ZERO, micro
from rating.basics.refusal import Refused
from rating.events.blocks import ACTUAL, Energies, rank_of
from rating.events.fields import epoch
from rating.events.meter import Register
from rating.ledger.timeline import Mask, Source, StatedPeak, Timeline, spread

SNAP = 15 * 60
"""A read counts from the nearest quarter hour."""
MAX_DIAL_KWH = 10**11

_DELIVERED, _RECEIVED = "+", "-"
"""The names of the two total dials. A time-of-use dial has its period's name after that."""


class Read(Struct, frozen=True, array_like=True, gc=False):
    meter: str
    at: int
    rank: int
    dials: dict[str, Decimal]
    demands: dict[str, Decimal]
    """By period; the name "" is all hours."""
    digits: int | None
    multiplier: Decimal

    @classmethod
    def of(cls, event: Register) -> Self:
        dials = {_DELIVERED + name: dial for name, dial in {**event.kwh_by_period, "": event.kwh}.items()}
        if event.kwh_received is not None or event.kwh_received_by_period:
            total = (
                sum(event.kwh_received_by_period.values(), ZERO) if event.kwh_received is None else event.kwh_received
            )
            dials |= {_RECEIVED + name: dial for name, dial in {**event.kwh_received_by_period, "": total}.items()}
        demands = event.kw_by_period | ({} if event.kw is None else {"": event.kw})
        if event.digits and max(dials.values()) >= 10**event.digits:
            raise Refused("invalid", f"a dial reads {max(dials.values())}, which does not fit {event.digits} digits")
        if max([*dials.values(), *demands.values()]) * event.multiplier > MAX_DIAL_KWH:
            raise Refused("invalid", f"a dial times its multiplier is over the limit of {MAX_DIAL_KWH} kWh")
        rank = rank_of(event.quality, event.version)
        return cls(event.meter_id, epoch(event.at), rank, dials, demands, event.digits, event.multiplier)

    @property
    def snapped(self) -> int:
        return (self.at + SNAP // 2) // SNAP * SNAP


class Advance(NamedTuple):
    """What one meter recorded between two reads, in millionths of a kWh by dial."""

    start: int
    end: int
    energy: dict[str, int]
    closing: Read


def with_read(reads: list[Read], new: Read) -> list[Read] | None:
    """The reads in order with `new` among them, or None if it adds nothing."""
    others = [read for read in reads if (read.meter, read.at) != (new.meter, new.at)]
    if any(read == new or read.rank > new.rank for read in reads if (read.meter, read.at) == (new.meter, new.at)):
        return None
    return sorted([*others, new], key=lambda read: (read.meter, read.at))


def advances(reads: list[Read]) -> tuple[list[Advance], list[Read]]:
    """The advances, and the reads that were passed over because a dial ran backwards."""
    found, backwards = [], []
    for _, of_meter in groupby(reads, key=lambda read: read.meter):
        anchor, *later = usable = _trued_up(list(of_meter))
        pace = max([_pace(*pair) for pair in pairwise(usable)], default=Decimal(-1))
        for read in later:
            turned = {name: _turned(anchor, read, name, pace) for name in read.dials if name in anchor.dials}
            if min(turned.values()) < 0:
                backwards.append(read)
                continue
            energy = {name: micro(turn * read.multiplier) for name, turn in turned.items()}
            found.append(Advance(min(anchor.snapped, read.snapped - SNAP), read.snapped, energy, read))
            anchor = read
    return found, backwards


def _trued_up(reads: list[Read]) -> list[Read]:
    """An estimated read stands only until an actual one follows it, unless it is the meter's first."""
    last_actual = max((read.at for read in reads if read.rank >= ACTUAL), default=0)
    return [read for read in reads if read is reads[0] or read.rank >= ACTUAL or read.at > last_actual]


def _pace(earlier: Read, later: Read) -> Decimal:
    return (later.dials[_DELIVERED] - earlier.dials[_DELIVERED]) / (later.at - earlier.at)


def _turned(anchor: Read, read: Read, dial: str, fastest_pace: Decimal) -> Decimal:
    """How far a dial went; negative if backwards.

    A lower reading is a rollover if going round takes at most 1% of the dial; or under half of it, at no more than
    five times the meter's fastest other pace; or, with no other pace to go by, at most 10% of it.
    """
    turned = read.dials[dial] - anchor.dials[dial]
    digits = read.digits or anchor.digits
    if turned >= 0 or not digits:
        return turned
    size = Decimal(10**digits)
    likely = min(size / 2, 5 * fastest_pace * (read.at - anchor.at)) if fastest_pace >= 0 else size / 10
    return turned + size if 0 < turned + size <= max(size / 100, likely) else turned


def fill(timeline: Timeline, found: list[Advance], periods: Mapping[str, Mask]) -> None:
    """Spreads what intervals do not account for over the slots that they leave, so that energy counts once.

    The timeline holds each advance whole. `periods` marks the slots of each time-of-use period.
    """
    by_intervals = timeline.source.copy()
    for advance in found:
        actual = advance.closing.rank >= ACTUAL
        part = timeline.slots(advance.start, advance.end)
        free = by_intervals[part] < (Source.INTERVAL if actual else Source.ESTIMATED)
        if not free.any():
            continue
        # Slots that another meter has filled are added to; estimated intervals give way.
        replaced = free & (timeline.source[part] == by_intervals[part])
        hours = {name: mask[part] for name, mask in periods.items()}
        for slots, flow in ((timeline.delivered[part], _DELIVERED), (timeline.received[part], _RECEIVED)):
            if flow in advance.energy:
                slots[replaced] = 0
                by_period = {name: advance.energy[flow + name] for name in periods if flow + name in advance.energy}
                _fill_flow(slots, free, advance.energy[flow], by_period, hours)
        timeline.source[part][free] = Source.REGISTER if actual else Source.ESTIMATED
        timeline.lacks_kvarh = True
        # A demand belongs to the cycle that has most of its advance.
        read, middle = advance.closing, (advance.start + advance.end) // 2
        timeline.peaks += [
            StatedPeak(middle, name or None, micro(kw * read.multiplier)) for name, kw in read.demands.items()
        ]
        if len(periods) > 1 and not any(_DELIVERED + name in advance.energy for name in periods):
            timeline.notices.append(
                "A register read has no dials for this plan's periods; it is shared by their hours."
            )


def _fill_flow(
    slots: Energies, free: Mask, total: int, by_period: Mapping[str, int], hours: Mapping[str, Mask]
) -> None:
    rest, unnamed, unplaced = total, np.ones_like(free), False
    for name, energy in by_period.items():
        if hours[name].any():
            rest -= energy
            unnamed &= ~hours[name]
            _add_rest(slots, free & hours[name], ~free & hours[name], energy)
        else:
            unplaced |= energy > 0
    if unnamed.any():
        _add_rest(slots, free & unnamed, ~free & unnamed, rest)
    elif unplaced:
        _add_rest(slots, free, np.zeros_like(free), rest)


def _add_rest(slots: Energies, free: Mask, read: Mask, total: int) -> None:
    if free.any():
        slots[free] += spread(max(0, total - int(slots[read].sum())), int(free.sum()))
