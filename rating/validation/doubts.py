"""Checks on one billing period's use. What they find is billed, and goes to staff. Each is a function in `CHECKS`."""

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from zoneinfo import ZoneInfo

import numpy as np
from msgspec import Struct, structs
from numpy.typing import NDArray

from rating.basics.cycles import HOUR, local_day, stamp
from rating.basics.money import kwh_text
from rating.events.blocks import ACCEPTED, SUSPECT, Energies
from rating.validation.findings import Finding, Mask, stretches_of
from rating.validation.limits import Limits, Usual


class PeriodUse(Struct, dict=True):
    """Slots of `step` seconds, in millionths of a kWh."""

    step: int
    day_starts: list[int]
    day_slots: NDArray[np.intp]
    """The first slot of each day."""
    daily_kwh: list[int]
    delivered: Energies
    received: Energies
    metered: Mask
    """The slots that the head-end has accounted for."""
    ranks: NDArray[np.int32]
    """0 where a register has filled the slot."""
    status: NDArray[np.int8]
    doubted: Mask
    """Grows as the checks go, so that what one doubts is no part of the usual use for the next."""
    demand_registers: Sequence[tuple[int, int, int]]
    """The start, end and millionths of a kW of each that staff have not accepted."""
    outages: Sequence[tuple[int, int]]
    limits: Limits
    usual: Usual
    """Before the period. The checks carry it on to the period's end."""
    zone: ZoneInfo

    @cached_property
    def first_slots(self) -> list[int]:
        """Of each day, and then the end."""
        return [*self.day_slots.tolist(), len(self.delivered)]

    def by_day(self, slots: Energies | Mask) -> list[int]:
        sums: list[int] = np.add.reduceat(slots, self.day_slots, dtype=np.int64).tolist()
        return sums

    def undoubted(self) -> Energies:
        return self.delivered * (self.metered & ~self.doubted)

    def highest_undoubted(self) -> int:
        top = self.delivered.argmax()
        energy: int = self.delivered.item(top)
        stands = self.metered.item(top) and not self.doubted.item(top)
        return energy if stands or not energy else int(self.undoubted().max())

    def slots(self, finding: Finding) -> slice:
        return slice(*(max(0, (edge - self.day_starts[0]) // self.step) for edge in (finding.start, finding.end)))

    def time_of(self, slot: int) -> int:
        return self.day_starts[0] + slot * self.step

    @cached_property
    def learned_from(self) -> int:
        """The first day on which the account's own use is known."""
        used = [day for day, energy in enumerate(self.daily_kwh) if energy]
        if (lacking := self.limits.learning_days - self.usual.days) <= 0:
            return 0
        return used[lacking - 1] + 1 if len(used) >= lacking else len(self.day_starts)


def marked_suspect(use: PeriodUse) -> Iterator[Finding]:
    if np.count_nonzero(use.status) and (suspect := use.metered & (use.status == SUSPECT)).any():
        for start, end in stretches_of(suspect, use.day_starts[0], use.step):
            yield Finding("suspect", start, end, f"The head-end marks data from {stamp(start, use.zone)} as suspect.")


def high_demand(use: PeriodUse) -> Iterator[Finding]:
    """Each slot is held against the highest undoubted demand before it."""
    limits, usual, highest = use.limits, use.usual.kw, use.highest_undoubted() * HOUR // use.step
    if highest > limits.ordinary_kw and highest > limits.most_kw(usual, learning=False):
        first, kw, learned = 0, use.undoubted() * HOUR // use.step, use.first_slots[use.learned_from]
        # Only a slot that sets a record can be doubted, or can raise the usual demand.
        while len(higher := np.flatnonzero(kw[first:] > usual)):
            slot = first + int(higher[0])
            demand, first = int(kw[slot]), slot + 1
            if demand > (most := limits.most_kw(usual, slot < learned)) and use.status[slot] < ACCEPTED:
                ordinary = (kw[slot:] <= most) | (use.status[slot:] >= ACCEPTED)
                first = slot + (int(ordinary.argmax()) if ordinary.any() else len(ordinary))
                yield _far_beyond(use, use.time_of(slot), use.time_of(first), demand, usual, "kW")
            else:
                usual = demand
    else:
        usual = max(usual, highest)
    registered = use.usual.kw
    for start, end, demand in use.demand_registers:
        if demand > limits.most_kw(max(registered, usual), learning=not registered):
            yield structs.replace(_far_beyond(use, start, end, demand, registered, "kW"), subject="reads")
        elif registered:
            registered = max(registered, demand)
        else:
            usual = max(usual, demand)
    use.usual = structs.replace(use.usual, kw=max(usual, registered))


def high_day(use: PeriodUse) -> Iterator[Finding]:
    """Each day is held against the highest undoubted day before it."""
    usual, energies = use.usual.daily_kwh, use.daily_kwh
    highest = max(energies)
    if highest <= use.limits.ordinary_daily_kwh or highest <= use.limits.most_daily_kwh(usual, learning=False):
        return
    judged = use.by_day(use.delivered * (use.metered & ~use.doubted & (use.status < ACCEPTED)))
    doubted = use.by_day(use.doubted)
    for day, energy in enumerate(judged):
        if energy > use.limits.ordinary_daily_kwh and energy > use.limits.most_daily_kwh(usual, day < use.learned_from):
            start, end = map(use.time_of, use.first_slots[day : day + 2])
            yield _far_beyond(use, start, end, energy, usual, "kWh a day")
        elif not doubted[day]:
            usual = max(usual, energies[day])


def weeks_of_zero(use: PeriodUse) -> Iterator[Finding]:
    """A day counts once data has reached its end. A day without data neither counts nor ends the series."""
    unused_from = len(use.metered) if all(use.daily_kwh) else use.day_slots[use.daily_kwh.index(0)]
    if not np.count_nonzero(use.metered[unused_from:]):
        if (use.usual.zero_days or use.usual.zero_since) and use.metered.any():
            use.usual = structs.replace(use.usual, zero_days=0, zero_since=0)
        return
    days, since, first = use.usual.zero_days, use.usual.zero_since, use.first_slots
    energies = use.by_day(use.delivered + use.received)
    metered, reached = use.by_day(use.metered), len(use.metered) - int(use.metered[::-1].argmax())
    found: dict[int, int] = {}
    for day, energy in enumerate(energies):
        if not metered[day]:
            continue
        start, end = use.day_starts[day], use.time_of(first[day + 1])
        if energy or any(off < end and on > start for off, on in use.outages):
            days = since = 0
        elif first[day + 1] <= reached:
            days, since = days + 1, since or start
            if use.limits.zero_days and days >= use.limits.zero_days:
                found[since] = end
    use.usual = structs.replace(use.usual, zero_days=days, zero_since=since)
    for since, end in found.items():
        message = f"The meter shows no use since {local_day(since, use.zone)}, with the power on."
        yield Finding("zero_use", since, end, message, since=since)


def _far_beyond(use: PeriodUse, start: int, end: int, amount: int, usual: int, unit: str) -> Finding:
    own = f"the account's own {kwh_text(usual)}" if usual else "that of a new account"
    return Finding(
        "high_use", start, end, f"{kwh_text(amount)} {unit} from {stamp(start, use.zone)} is far beyond {own}."
    )


CHECKS: tuple[Callable[[PeriodUse], Iterator[Finding]], ...] = (marked_suspect, high_demand, high_day, weeks_of_zero)
"""A new one must also be ruled out in `is_beyond_doubt`."""


def is_beyond_doubt(kw: int, daily_kwh: list[int], usual: Usual, limits: Limits) -> bool:
    """Whether no check can find anything in unmarked intervals with this highest demand and these days."""
    highest_day = max(daily_kwh)
    return (
        all(daily_kwh)
        and (kw <= limits.ordinary_kw or kw <= limits.most_kw(usual.kw, learning=False))
        and (highest_day <= limits.ordinary_daily_kwh or highest_day <= limits.most_daily_kwh(usual.daily_kwh, False))
    )


def doubts(use: PeriodUse, earlier: Sequence[Finding]) -> list[Finding]:
    """What the checks add to the `earlier` findings. All that is doubted is marked in `use.doubted`."""
    found: list[Finding] = []
    if earlier:
        _mark(use, earlier)
    for check in CHECKS:
        if more := [*check(use)]:
            found += (more := [_with_subject(use, finding) for finding in more])
            _mark(use, more)
    return found


def _with_subject(use: PeriodUse, finding: Finding) -> Finding:
    """Rejecting intervals must leave their registers to fill the gap."""
    slots = use.slots(finding)
    is_of_intervals = finding.subject == "both" and not (use.metered[slots] & (use.ranks[slots] == 0)).any()
    return structs.replace(finding, subject="intervals") if is_of_intervals else finding


def _mark(use: PeriodUse, findings: Sequence[Finding]) -> None:
    # No use costs nothing, and so is not among the charges that rest on a doubt.
    for slots in (use.slots(finding) for finding in findings if finding.billed and not finding.since):
        use.doubted[slots] |= use.metered[slots] & (use.status[slots] < ACCEPTED)
