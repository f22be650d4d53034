"""What head-ends really send, for the same fleet and loads as the clean traffic. It is seeded.

Every gap is filled and every wrong value corrected by the end, so the bills must come out as they do on clean traffic.
"""

import random
from collections import defaultdict
from collections.abc import Iterator
from decimal import Decimal
from functools import cache
from itertools import accumulate

from benchmarks.workload import DAY, FIRST_PAYMENT, LOADS, Fleet, Message, encode, load, moment
from tallywatt.simulator.fleet import PROFILES, Member

HOUR = 4
GAPS, OVERLAPS, CORRECTIONS = 0.02, 0.05, 0.005
_PAYMENT, _PAYMENT_EVERY_HOURS = "40.00", 7 * 24
_FILLED_WITHIN, _CORRECTED_WITHIN = 2 * HOUR, 8 * HOUR


def sends_only_registers(member: Member) -> bool:
    """A tenth of the meters on every plan."""
    return member.number // len(PROFILES) % 10 == 0


@cache
def _dials(number: int) -> dict[str, list[int]]:
    channels = {name: kwh for name, kwh in load(number).items() if name != "kvarh"}
    return {name: [0, *accumulate(round(each * 1000) for each in kwh)] for name, kwh in channels.items()}


def _register(member: Member, at: int) -> bytes:
    dials = {name: Decimal(dial[at]).scaleb(-3) for name, dial in _dials(member.number % LOADS).items()}
    return encode({"type": "register", "account_id": member.account, "at": moment(at), **dials})


def _energy(member: Member, start: int, end: int) -> dict[str, list[float]]:
    return {name: kwh[start:end] for name, kwh in load(member.number % LOADS).items()}


def _reading(member: Member, start: int, end: int, **changes: object) -> bytes:
    return encode(member.reading(moment(start), _energy(member, start, end)) | changes)


class FieldTraffic:
    def __init__(self, fleet: Fleet, seed: int = 1) -> None:
        self._members = list(zip(fleet.members, fleet.keys, strict=True))
        self._draw = random.Random(seed)
        self._later: defaultdict[int, list[Message]] = defaultdict(list)
        self._last_wrong: dict[bytes, int] = {}
        self.paid = {key: Decimal(FIRST_PAYMENT) for member, key in self._members if member.profile.prepaid}

    def history(self, until: int) -> Iterator[Message]:
        """The days before: a block and a register read from each meter, or a read each hour."""
        for start in range(0, until, DAY):
            end = min(start + DAY, until)
            for member, key in self._members:
                if not sends_only_registers(member):
                    yield key, _reading(member, start, end)
                for at in range(start + HOUR * bool(start), end + 1, HOUR):
                    if self._is_read(member, at):
                        yield key, _register(member, at)

    def meter_data(self, hour: int) -> Iterator[Message]:
        for at in range(hour * HOUR, (hour + 1) * HOUR):
            yield from self._later.pop(at, ())
            for member, key in self._members:
                if not sends_only_registers(member) and (reading := self._interval(member, key, at)):
                    yield key, reading
                if self._is_read(member, at + 1):
                    yield key, _register(member, at + 1)

    def late_data(self) -> Iterator[Message]:
        """The fills and corrections that are still to come."""
        for at in sorted(self._later):
            yield from self._later.pop(at)

    def payments(self, hour: int) -> Iterator[Message]:
        for member, key in self._members:
            if key in self.paid and self._draw.randrange(_PAYMENT_EVERY_HOURS) == 0:
                self.paid[key] += Decimal(_PAYMENT)
                yield key, encode(member.payment(moment(hour * HOUR), _PAYMENT) | {"payment_id": f"hour-{hour}"})

    @staticmethod
    def _is_read(member: Member, at: int) -> bool:
        """Daily reads are spread over the hours, so that each part of a day has its share."""
        return at % HOUR == 0 if sends_only_registers(member) else at % DAY == member.number % 24 * HOUR

    def _interval(self, member: Member, key: bytes, at: int) -> bytes | None:
        draw, chance = self._draw, self._draw.random()
        if chance < GAPS:
            self._later[at + 1 + draw.randint(1, _FILLED_WITHIN)].append((key, _reading(member, at, at + 1)))
            return None
        if chance < GAPS + CORRECTIONS:
            self._later[at + draw.randint(1, _CORRECTED_WITHIN)].append((key, _reading(member, at, at + 1, version=2)))
            self._last_wrong[key] = at
            (kwh,) = _energy(member, at, at + 1)["kwh"]
            return _reading(member, at, at + 1, kwh=[round(kwh * draw.choice((0.5, 1.5)) + 0.01, 3)])
        # A repeat with other values and the same version would be refused.
        repeats = chance < GAPS + CORRECTIONS + OVERLAPS and self._last_wrong.get(key, -DAY) < at - HOUR
        return _reading(member, at - HOUR * repeats, at + 1)
