"""What the utilities have announced, and the time."""

from collections.abc import Iterable
from datetime import date, timedelta
from decimal import Decimal
from hashlib import blake2b

import msgspec
from msgspec import Struct

from rating.basics.cycles import HOUR
from rating.basics.refusal import Refused
from rating.basics.store import Record, Store
from rating.events.fields import epoch, utc
from rating.events.utility import Adjustment, CalledDay, Forecast, Hold, MarketPrices, Rerate
from tariffs.listens import Subject

Announcement = Adjustment | MarketPrices | CalledDay | Hold | Forecast | Rerate
Adjustments = dict[str, dict[date, Decimal]]
"""Rates by name, then by the day from which each applies."""
_FORECASTS_KEPT = timedelta(31)


class RerateRequest(Struct, frozen=True, array_like=True, gc=False):
    since: date
    digest: str
    """Of the tariff that the bills are to be priced with."""
    reason: str


def area_key(area: str) -> str:
    return area.strip().casefold()


class Announcements(Struct, array_like=True):
    """One utility's announcements, each kind by name."""

    adjustments: Adjustments = {}
    market_prices: dict[str, dict[int, Decimal]] = {}
    """By the instant at which the hour starts."""
    called_days: dict[str, set[date]] = {}
    holds: dict[str, dict[int, int]] = {}
    """Each hold's end by its start, for each area. The whole utility is the area ""."""
    area_adjustments: dict[str, Adjustments] = {}
    rerates: dict[str, list[RerateRequest]] = {}
    """By tariff, oldest first."""
    forecasts: dict[str, dict[date, Decimal]] = {}
    """Each recent day's high in degrees Fahrenheit, for each area."""

    def adjustments_in(self, area: str) -> Adjustments:
        """From the day of an area's first rate, the general ones of that name no longer reach it."""
        return self.adjustments | {
            name: {day: rate for day, rate in self.adjustments.get(name, {}).items() if day < min(own)} | own
            for name, own in self.area_adjustments.get(area, {}).items()
        }

    def about(self, subject: Subject) -> object:
        event, name = subject
        match event:
            case "adjustment":
                by_area = self.area_adjustments.items()
                areas = sorted((area, sorted(own[name].items())) for area, own in by_area if name in own)
                return [*sorted(self.adjustments.get(name, {}).items()), *areas]
            case "rerate":
                return list(self.rerates.get(name, ()))
            case "market_prices":
                return sorted(self.market_prices.get(name, {}).items())
            case "called_day":
                return sorted(self.called_days.get(name, ()))
            case "hold":
                return sorted((area, *hold) for area, holds in self.holds.items() for hold in holds.items())
            case "forecast":
                return sorted((area, *high) for area, highs in self.forecasts.items() for high in highs.items())
        return []


ANNOUNCEMENTS = Record(b"u", Announcements, per="utility")
CLOCK = Record(b"t", int, per="utility")


def subject_of(event: Announcement) -> Subject:
    if isinstance(event, Rerate):
        return event.type, event.tariff
    return event.type, "" if isinstance(event, Hold | Forecast) else event.name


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
        _record(event, announcements, self.clock)
        if announcements.about(subject) == before:
            return False
        self._digests.pop((event.utility, subject), None)
        ANNOUNCEMENTS.write(self._store, event.utility, announcements)
        return True


def _record(event: Announcement, announcements: Announcements, clock: int) -> None:
    match event:
        case Adjustment():
            area = area_key(event.area or "")
            adjustments = announcements.area_adjustments.setdefault(area, {}) if area else announcements.adjustments
            adjustments.setdefault(event.name, {})[event.from_] = event.rate
        case Rerate():
            request = RerateRequest(event.from_, event.digest or "", event.reason)
            # A request for other prices has been overtaken, and must not come into force if those return.
            earlier = [each for each in announcements.rerates.get(event.tariff, ()) if each.digest == request.digest]
            announcements.rerates[event.tariff] = earlier if request in earlier else [*earlier, request]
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
            if "account_id" in (event.model_extra or ()):
                raise Refused("invalid", "a hold is for a utility or an area; for one account, send an account_hold")
            # Format 1 kept areas as they were typed.
            for area, holds in announcements.holds.items():
                if area_key(area) == area_key(event.area or ""):
                    holds.pop(epoch(event.from_), None)
            announcements.holds.setdefault(area_key(event.area or ""), {})[epoch(event.from_)] = epoch(event.until)
        case Forecast():
            area, oldest = area_key(event.area or ""), utc(clock).date() - _FORECASTS_KEPT
            highs = {day: high for day, high in announcements.forecasts.get(area, {}).items() if day >= oldest}
            announcements.forecasts[area] = highs | {event.on: event.high_f}
