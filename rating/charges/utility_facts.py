"""What the utilities have announced, and the time."""

from collections.abc import Iterable
from datetime import date
from decimal import Decimal
from hashlib import blake2b

import msgspec
from msgspec import Struct

from rating.basics.cycles import HOUR
from rating.basics.refusal import Refused
from rating.basics.store import Record, Store
from rating.events.fields import epoch
from rating.events.utility import Adjustment, CalledDay, Hold, MarketPrices
from tariffs.listens import HOLDS, Subject

Announcement = Adjustment | MarketPrices | CalledDay | Hold


class Announcements(Struct, array_like=True):
    """One utility's announcements, each kind by name."""

    adjustments: dict[str, dict[date, Decimal]] = {}
    market_prices: dict[str, dict[int, Decimal]] = {}
    """By the instant at which the hour starts."""
    called_days: dict[str, set[date]] = {}
    holds: dict[str, dict[int, int]] = {}
    """Each hold's end by its start, for each area. The whole utility is the area ""."""

    def rates_on(self, day: date) -> dict[str, Decimal]:
        begun = {name: [start for start in rates if start <= day] for name, rates in self.adjustments.items()}
        return {name: self.adjustments[name][max(starts)] for name, starts in begun.items() if starts}

    def about(self, subject: Subject) -> object:
        event, name = subject
        match event:
            case "adjustment":
                return sorted(self.adjustments.get(name, {}).items())
            case "market_prices":
                return sorted(self.market_prices.get(name, {}).items())
            case "called_day":
                return sorted(self.called_days.get(name, ()))
            case "hold":
                return sorted((area, *hold) for area, holds in self.holds.items() for hold in holds.items())
        return []


ANNOUNCEMENTS = Record(b"u", Announcements, per="utility")
CLOCK = Record(b"t", int, per="utility")


def subject_of(event: Announcement) -> Subject:
    return HOLDS if isinstance(event, Hold) else (event.type, event.name)


class UtilityFacts:
    def __init__(self, store: Store) -> None:
        self._store = store
        self._announcements = dict(ANNOUNCEMENTS.scan(store))
        self._digests: dict[tuple[str, Subject], int] = {}
        self.clock = CLOCK.read(store, "") or 0
        """The latest tick, or 0."""

    def announcements(self, utility: str) -> Announcements:
        return self._announcements.setdefault(utility, Announcements())

    def advance(self, instant: int) -> None:
        if instant > self.clock:
            self.clock = instant
            CLOCK.write(self._store, "", instant)

    def digest(self, subjects: Iterable[tuple[str, Subject]]) -> int:
        """A number that changes when anything is announced on these subjects of these utilities."""
        total = 0
        for utility, subject in subjects:
            if (utility, subject) not in self._digests:
                content = self.announcements(utility).about(subject)
                hashed = blake2b(msgspec.json.encode([utility, subject, content]), digest_size=7).digest()
                self._digests[utility, subject] = int.from_bytes(hashed) if content else 0
            total ^= self._digests[utility, subject]
        return total

    def post(self, event: Announcement) -> bool:
        """Returns whether the event changed anything."""
        announcements, subject = self.announcements(event.utility), subject_of(event)
        before = announcements.about(subject)
        _record(event, announcements)
        if announcements.about(subject) == before:
            return False
        self._digests.pop((event.utility, subject), None)
        ANNOUNCEMENTS.write(self._store, event.utility, announcements)
        return True


def _record(event: Announcement, announcements: Announcements) -> None:
    match event:
        case Adjustment():
            announcements.adjustments.setdefault(event.name, {})[event.from_] = event.rate
        case MarketPrices():
            if event.start.minute or event.start.second:
                raise Refused("invalid", "start must be on a whole hour")
            hours = {epoch(event.start) + index * HOUR: price for index, price in enumerate(event.prices)}
            announcements.market_prices.setdefault(event.name, {}).update(hours)
        case CalledDay():
            days = announcements.called_days.setdefault(event.name, set())
            (days.discard if event.cancelled else days.add)(event.on)
        case Hold():
            if event.until < event.from_:
                raise Refused("invalid", "until is before from")
            announcements.holds.setdefault(event.area or "", {})[epoch(event.from_)] = epoch(event.until)
