"""Plays the head-end and the members: it sends readings and payments, and obeys the service's alerts."""

from collections.abc import Iterable, Iterator
from datetime import date, datetime, timedelta
from typing import NamedTuple

import msgspec

from rating.events.outputs import Alert
from rating.events.parse import parse
from streams.kafka.publisher import Publisher
from tallywatt.simulator.fleet import ARIZONA, MINUTES, Event, Member, midnight

INTERVAL = timedelta(minutes=MINUTES)
_TOP_UP = "60.00"


class BadRead(NamedTuple):
    """One interval that a meter reports wrongly."""

    account: str
    start: datetime
    kwh: int


class HeadEnd:
    def __init__(self, accounts: int, bad_read: BadRead | None = None) -> None:
        self._bad_read = bad_read
        self.members = [Member(number) for number in range(accounts)]
        self._prepaid = {member.account: member for member in self.members if member.profile.prepaid}
        self._off: set[str] = set()
        self._will_pay: dict[str, datetime] = {}

    def opening(self, start: date) -> Iterator[Event]:
        for member in self.members:
            yield member.opening(start)
            if member.profile.prepaid:
                yield member.payment(midnight(start), _TOP_UP)

    def hear(self, alert: Alert) -> None:
        """Most members pay the day after a warning. Every third waits until two days after the power is off."""
        if member := self._prepaid.get(alert["account_id"]):
            at, kind = datetime.fromisoformat(alert["at"]), alert["kind"]
            if kind == "disconnect":
                self._off.add(member.account)
                self._will_pay[member.account] = at + timedelta(2)
            elif kind == "reconnect":
                self._off.discard(member.account)
            elif kind == "low_balance" and member.number % 3 != 2:
                self._will_pay.setdefault(member.account, at + timedelta(1))

    def events(self, start: datetime, end: datetime, members: Iterable[Member]) -> Iterator[Event]:
        """These members' payments and readings, for a span of whole intervals within one day."""
        day = start.astimezone(ARIZONA).date()
        part = slice((start - midnight(day)) // INTERVAL, (end - midnight(day)) // INTERVAL)
        for member in members:
            if self._will_pay.get(member.account, end) < end:
                yield member.payment(max(start, self._will_pay.pop(member.account)), _TOP_UP)
            on = member.account not in self._off
            energy = {name: [kwh * on for kwh in values[part]] for name, values in member.energy(day).items()}
            if (bad := self._bad_read) and bad.account == member.account and start <= bad.start < end:
                energy["kwh"][(bad.start - start) // INTERVAL] = bad.kwh
            yield member.reading(start, energy)


async def send(publisher: Publisher, events: Iterable[Event]) -> None:
    for event in events:
        raw = msgspec.json.encode(event)
        await publisher.send(parse(raw), raw)
    await publisher.flush()
