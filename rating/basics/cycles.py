"""Billing cycles and local days."""

from calendar import monthrange
from datetime import date, datetime, timedelta
from functools import lru_cache
from zoneinfo import ZoneInfo

from msgspec import Struct

HOUR = 3600
DAY = 24 * HOUR
ONE_DAY = timedelta(1)
NEVER = 2**40


class Cycle(Struct, frozen=True, array_like=True, gc=False, omit_defaults=True):
    """From local midnight on one cycle day, or one read's day, to the next."""

    start: date
    end: date
    regular: "Cycle | None" = None
    """If it runs from read to read: the cycle that it stands for, and is named and numbered as."""

    @property
    def days(self) -> int:
        return (self.end - self.start).days

    @property
    def month(self) -> int:
        """A cycle is named for the month of its last day."""
        return ((self.regular or self).end - ONE_DAY).month

    @property
    def starts_on_the_first(self) -> bool:
        return (self.regular or self).start.day == 1

    @property
    def named_for(self) -> date:
        """The first day of that month."""
        year, month = divmod(self.number, 12)
        return date(year, month + 1, 1)

    @property
    def number(self) -> int:
        """Consecutive cycles have consecutive numbers."""
        start = (self.regular or self).start
        return start.year * 12 + start.month - (start.day == 1)


@lru_cache(maxsize=4096)
def cycle_of(day: date, cycle_day: int) -> Cycle:
    shift = 0 if day >= months_after(day, 0, cycle_day) else -1
    return Cycle(months_after(day, shift, cycle_day), months_after(day, shift + 1, cycle_day))


def months_after(day: date, months: int, day_of_month: int | None = None) -> date:
    """A month that is too short gives its last day."""
    year, month = divmod(day.year * 12 + day.month - 1 + months, 12)
    return date(year, month + 1, min(day_of_month or day.day, monthrange(year, month + 1)[1]))


def days_between(start: date, end: date) -> list[date]:
    return [start + timedelta(offset) for offset in range((end - start).days)]


@lru_cache(maxsize=16384)
def local_time(day: date, zone: ZoneInfo, minute: int = 0) -> int:
    """The instant at which the clocks of `zone` show this minute of `day`."""
    return int(datetime(day.year, day.month, day.day, *divmod(minute, 60), tzinfo=zone).timestamp())


def local_day(instant: int, zone: ZoneInfo) -> date:
    return datetime.fromtimestamp(instant, zone).date()


@lru_cache(maxsize=16384)
def stamp(instant: int, zone: ZoneInfo) -> str:
    return datetime.fromtimestamp(instant, zone).isoformat()
