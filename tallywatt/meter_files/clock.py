"""Wall-clock times to instants, across daylight saving."""

import re
from calendar import SUNDAY, monthrange
from collections import Counter
from collections.abc import Hashable
from datetime import date, datetime, time, timedelta, timezone, tzinfo
from functools import lru_cache
from zoneinfo import ZoneInfo, available_timezones

from rating.events.fields import epoch
from tallywatt.meter_files.report import BadRow, Unreadable

HOUR = 3_600
DAY = 86_400
_SECOND = timedelta(seconds=1)
_OFFSET = re.compile(r"(?:UTC|GMT)?\s*([+-])(\d\d?)(?::?([0-5]\d))?")
_HOURS_FROM_UTC = {"Z": 0, "UTC": 0, "GMT": 0, "BST": 1, "CET": 1, "CEST": 2, "HST": -10} | {
    f"{zone}{time}": -4 - west + summer
    for west, zone in enumerate(("A", "E", "C", "M", "P", "AK"))
    for summer, time in enumerate(("ST", "DT"))
}


def fixed_offset(text: str) -> tzinfo | None:
    """Reads `-07:00`, `UTC-7` or `MST`."""
    text = text.upper()
    if text in _HOURS_FROM_UTC:
        return timezone(timedelta(hours=_HOURS_FROM_UTC[text]))
    if (match := _OFFSET.fullmatch(text)) and int(match[2]) <= 14:
        return timezone(timedelta(hours=int(match[2]), minutes=int(match[3] or 0)) * int(f"{match[1]}1"))
    return None


@lru_cache(maxsize=256)
def zone_named(name: str) -> tzinfo | None:
    if offset := fixed_offset(name):
        return offset
    return next((ZoneInfo(key) for key in available_timezones() if key.lower() == name.lower()), None)


def midnight(day: date, zone: tzinfo) -> int:
    return epoch(datetime.combine(day, time(), zone))


def next_midnight(instant: int, zone: tzinfo) -> int:
    return midnight(datetime.fromtimestamp(instant, zone).date() + timedelta(days=1), zone)


def shifted(instant: int, zone: tzinfo, *, months: int = 0, days: int = 0) -> int:
    """The same time of day on another date."""
    local = datetime.fromtimestamp(instant, zone)
    year, month = divmod(local.year * 12 + local.month - 1 + months, 12)
    day = min(local.day, monthrange(year, month + 1)[1])
    return epoch(local.replace(year=year, month=month + 1, day=day) + timedelta(days=days))


def instants(wall: datetime, zone: tzinfo, *, ending: bool = False) -> list[int]:
    """When the clock showed this: never in spring's lost hour, twice in autumn's repeated one.

    The end of an interval may also be written on the clock that ran during it.
    """
    if (start := steady_midnight(wall.date(), zone)) is not None:
        return [start + wall.hour * HOUR + wall.minute * 60 + wall.second]
    found = _instants(wall, zone)
    return sorted({*found, *(instant + 1 for instant in _instants(wall - _SECOND, zone))}) if ending else found


@lru_cache(maxsize=1_024)
def steady_midnight(day: date, zone: tzinfo) -> int | None:
    """The day's midnight, unless the clocks change on it or within an hour of it."""
    start = midnight(day, zone)
    before, after = (datetime.fromtimestamp(at, zone).utcoffset() for at in (start - HOUR - 1, start + DAY + HOUR))
    return start if before == after else None


def may_end_daylight_saving(day: date) -> bool:
    return day.weekday() == SUNDAY and (10, 25) <= (day.month, day.day) <= (11, 7)


def _instants(wall: datetime, zone: tzinfo) -> list[int]:
    first, second = epoch(wall.replace(tzinfo=zone)), epoch(wall.replace(tzinfo=zone, fold=1))
    return [first] if first == second else [first, second] if first < second else []


class SkippedTime(BadRow):
    def __init__(self, wall: datetime, zone: tzinfo) -> None:
        reason = f"clocks in {zone} skip this time; if the file keeps standard time, give --timezone as an offset"
        super().__init__(reason, f"{wall:%Y-%m-%d %H:%M}")


class Clock:
    """Places the stamps of a file in one zone. A repeated hour is told apart by the order of its rows."""

    def __init__(self, zone: tzinfo) -> None:
        self.zone = zone
        self.used = False
        self._previous: dict[Hashable, datetime] = {}
        self._newest_first: dict[tuple[Hashable, date], bool] = {}
        self._taken: set[tuple[Hashable, int]] = set()
        self._autumn_nights: Counter[tuple[Hashable, datetime]] = Counter()

    def instant(self, series: Hashable, wall: datetime, *, ending: bool = False) -> int:
        if wall.tzinfo:
            return epoch(wall)
        self.used = True
        choices = instants(wall, self.zone, ending=ending)
        previous, self._previous[series] = self._previous.get(series, wall), wall
        if not choices:
            raise SkippedTime(wall, self.zone)
        if len(choices) == 1:
            if wall.hour < 5 and may_end_daylight_saving(wall):
                self._autumn_nights[series, wall] += 1
            return choices[0]
        if self._newest_first.setdefault((series, wall.date()), wall < previous <= wall + timedelta(hours=2)):
            choices.reverse()
        chosen = next((choice for choice in choices if (series, choice) not in self._taken), choices[-1])
        self._taken.add((series, chosen))
        return chosen

    def iso_instant(self, series: Hashable, text: str, *, ending: bool) -> int | None:
        """None unless the text is a time in ISO 8601, where 24:00 ends a day."""
        text, days = re.subn("T24:?00", "T00:00", text.upper())
        try:
            wall = datetime.fromisoformat(text)
        except ValueError:
            return None
        if not date.min.year < wall.year < date.max.year:
            return None
        instant = self.instant(series, wall, ending=ending)
        return shifted(instant, wall.tzinfo or self.zone, days=1) if days else instant

    def midnight(self, day: date) -> int:
        self.used = True
        return midnight(day, self.zone)

    def length_of(self, day: date) -> int:
        return midnight(day + timedelta(days=1), self.zone) - midnight(day, self.zone)

    def check_zone(self) -> None:
        """Stops if the file's clock went back on a night when this zone's did not."""
        repeats = [wall for (_, wall), times in self._autumn_nights.items() if times > 1]
        at_night = repeats and all(time(1) <= wall.time() <= time(3) for wall in repeats)
        if at_night and self.length_of(min(repeats).date()) == DAY:
            raise Unreadable(
                f"it repeats {min(repeats):%H:%M on %Y-%m-%d}, as where daylight saving ends, but clocks in "
                f"{self.zone} do not go back then; give the meter's zone with --timezone, such as America/Denver"
            )
