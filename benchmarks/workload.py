"""The simulated fleet's July, ready to send. Time is counted in intervals from the start of the month."""

from collections.abc import Iterator
from datetime import date, datetime, timedelta
from decimal import Decimal
from functools import cache

import msgspec

from tallywatt.simulator.fleet import Member, midnight
from tallywatt.simulator.head_end import INTERVAL

START = date(2024, 7, 1)
DAY = 96
MONTH = 31 * DAY
# Making up a day takes as long as rating it, so accounts share this many loads.
LOADS = 2000
FIRST_PAYMENT = "400.00"

Message = tuple[bytes, bytes]
encode = msgspec.json.encode


def noon(day: int) -> int:
    return (day - 1) * DAY + DAY // 2


def moment(interval: int) -> datetime:
    return midnight(START) + interval * INTERVAL


@cache
def load(number: int) -> dict[str, list[float]]:
    days = [Member(number).energy(START + timedelta(day)) for day in range(MONTH // DAY)]
    return {channel: [kwh for day in days for kwh in day[channel]] for channel in days[0]}


@cache
def delivered(number: int, until: int) -> Decimal:
    return Decimal(sum(round(kwh * 1000) for kwh in load(number)["kwh"][:until])) / 1000


class Fleet:
    def __init__(self, size: int) -> None:
        self.members = [Member(number) for number in range(size)]
        self.keys = [member.account.encode() for member in self.members]

    def opening(self) -> Iterator[Message]:
        for member, key in zip(self.members, self.keys, strict=True):
            yield key, encode(member.opening(START))
            if member.profile.prepaid:
                yield key, encode(member.payment(midnight(START), FIRST_PAYMENT))

    def readings(self, start: int, end: int) -> Iterator[Message]:
        """One message for each account in turn."""
        at = moment(start)
        # The account id comes before the intervals, so only it has to be put in for each account.
        halves = [
            encode(member.reading(at, {name: kwh[start:end] for name, kwh in load(member.number).items()})).split(
                key, 1
            )
            for member, key in zip(self.members[:LOADS], self.keys, strict=False)
        ]
        for number, key in enumerate(self.keys):
            yield key, key.join(halves[number % LOADS])
