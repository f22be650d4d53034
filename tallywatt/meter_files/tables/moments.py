"""Dates, times and durations, as portals and spreadsheets spell them."""

import re
from datetime import UTC, date, datetime, timedelta, tzinfo
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from rating.events.fields import FIRST_YEAR, LAST_YEAR
from tallywatt.meter_files.clock import DAY, fixed_offset
from tallywatt.meter_files.options import DateOrder
from tallywatt.meter_files.report import BadRow
from tallywatt.meter_files.tables.words import plain

_MONTHS = (
    *("jan|ene", "feb|fev", "mar|mrz|maer|maa|mrt", "apr|avr|abr", "may|mai|mei", "jun|juin", "jul|juil"),
    *("aug|aou|ago", "sep", "oct|okt", "nov", "dec|dez|dic"),
)
_WEEKDAY = re.compile(r"\b(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\b\.?,?\s*")
_ZONE = r"(?:\s*\(?(?P<zone>z|(?:utc|gmt)?\s?[+-]\d\d?(?::?\d\d)?|[a-z]{3,4})\)?)?"
_TIME = (
    r"(?P<hour>\d\d?)(?:[:h.](?P<minute>\d\d?)(?:[:.](?P<second>\d\d?)(?:[.,]\d+)?)?|(?=\s*[ap]\.?\s?m))"
    rf"(?:\s*(?P<half>[ap])\.?(?:\s?m\.?)?)?(?:\s*uhr)?{_ZONE}"
)
_TIME_ALONE = re.compile(_TIME, re.ASCII)
_TIME_LAST = re.compile(rf"(?P<day>.*?\d\.?)(?:t|_|,?\s+(?:at\s+|-\s+)?){_TIME}", re.ASCII)
_TIME_FIRST = re.compile(rf"{_TIME},?\s+(?P<day>.*\d)", re.ASCII)
_COMPACT = re.compile(
    rf"(?P<day>(?:19|2\d)\d{{6}})[t ]?(?P<hour>\d\d)(?P<minute>\d\d)(?P<second>\d\d)?{_ZONE}", re.ASCII
)
_RANGE = re.compile(r"\s+(?:to|through|bis|-|\u2013|\u2014)\s+|\u2013")
_CLOCK_RANGE = re.compile(r"(\d\d?(?::\d\d)?\s*(?:[ap]m)?)-(\d\d?(?::\d\d)?\s*(?:[ap]m)?)", re.ASCII)
_EXCEL_DAY_ZERO = date(1899, 12, 30)
_SECONDS_IN = {"s": 1, "m": 60, "h": 3_600, "d": DAY}


class Day(NamedTuple):
    """Three numbers as written. `order` is set when the spelling leaves no doubt."""

    numbers: tuple[int, int, int]
    order: DateOrder | None
    whole_month: bool = False

    def on(self, order: DateOrder) -> date | None:
        parts = dict(zip(self.order or order, self.numbers, strict=True))
        year = parts["y"] + (0 if parts["y"] > 99 else 1900 if parts["y"] >= FIRST_YEAR % 100 else 2000)
        try:
            return date(year, parts["m"], parts["d"]) if FIRST_YEAR <= year < LAST_YEAR else None
        except ValueError:
            return None


class Moment(NamedTuple):
    day: Day | None = None
    # Since midnight; 24:00 is a whole day.
    seconds: int | None = None
    zone: tzinfo | None = None
    twelve_hour: bool = False
    # An hour or interval given as a bare number.
    numbered: float | None = None


@lru_cache(maxsize=4_096)
def moments(cell: str) -> tuple[Moment, ...]:
    """One moment, or the two of a range, or none if the cell is neither."""
    if not 0 < len(cell) < 100:
        return ()
    text = _WEEKDAY.sub("", " ".join(cell.lower().split())).strip(" ,()")
    text = {"noon": "12:00", "midnight": "0:00"}.get(text, text)
    clock_range = _CLOCK_RANGE.fullmatch(text) if re.search("[:m]", text) else None
    if not clock_range and (single := _moment(text)):
        return (single,)
    halves = clock_range.groups() if clock_range else _RANGE.split(text)
    found = tuple(filter(None, (_moment(f"{half}:00" if half.isdecimal() else half.strip()) for half in halves)))
    return found if len(found) == len(halves) == 2 else ()


def _moment(text: str) -> Moment | None:
    if day := _day(text):
        return Moment(day)
    if re.fullmatch(r"[\d.,]+", text) and not _COMPACT.fullmatch(text):
        return _serial(text.replace(",", "."))
    for pattern in (_TIME_ALONE, _TIME_LAST, _COMPACT, _TIME_FIRST):
        if match := pattern.fullmatch(text):
            day = _day(match["day"]) if pattern is not _TIME_ALONE else None
            if day or pattern is _TIME_ALONE:
                return _timed(day, match.groupdict())
    return None


def _timed(day: Day | None, parts: dict[str, str]) -> Moment | None:
    hour, minute, second = (int(parts[name] or 0) for name in ("hour", "minute", "second"))
    if half := parts.get("half"):
        if hour > 12 and half == "a":
            return None
        hour = hour % 12 + (12 if half == "p" else 0)
    zone = fixed_offset(parts["zone"]) if parts["zone"] else None
    seconds = hour * 3_600 + minute * 60 + second
    if minute > 59 or second > 59 or seconds > DAY or (parts["zone"] and not zone):
        return None
    return Moment(day, seconds, zone, bool(half))


def _serial(text: str) -> Moment | None:
    """A Unix time in seconds or milliseconds, or a spreadsheet's count of days."""
    if re.fullmatch(r"(1\d{9}|[6-9]\d{8})(\d{3}|\.\d+)?", text, re.ASCII):
        whole = int(text.partition(".")[0])
        at = datetime.fromtimestamp(whole // 1_000 if whole > 10**11 else whole, UTC)
        return Moment(Day((at.year, at.month, at.day), "ymd"), at.hour * 3_600 + at.minute * 60 + at.second, UTC)
    if re.fullmatch(r"[3-6]\d{4}(\.\d+)?", text, re.ASCII):
        days, minutes = divmod(round(Decimal(text) * 1_440), 1_440)
        on = _EXCEL_DAY_ZERO + timedelta(days=days)
        return Moment(Day((on.year, on.month, on.day), "ymd"), minutes * 60 if "." in text else None)
    return None


@lru_cache(maxsize=4_096)
def _day(text: str) -> Day | None:
    if match := re.fullmatch(r"(\d{4})[-/.](\d\d?)[-/.](\d\d?)|((?:19|2\d)\d\d)([01]\d)([0-3]\d)", text, re.ASCII):
        year, month, day = (int(part) for part in match.groups() if part)
        return Day((year, month, day), "ymd")
    if match := re.fullmatch(r"(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)\.?", text, re.ASCII):
        return Day((int(match[1]), int(match[3]), int(match[4])), None)
    if match := re.fullmatch(r"((?:19|20)\d\d)[-/](\d\d)|(\d\d?)[-/]((?:19|20)\d\d)", text, re.ASCII):
        return Day((int(match[1] or match[4]), int(match[2] or match[3]), 1), "ymd", whole_month=True)
    return _day_with_month_name(text) if ":" not in text else None


def _day_with_month_name(text: str) -> Day | None:
    text = re.sub(r"(?<=\d)(st|nd|rd|th)\b", "", plain(text))
    words, numbers = re.findall("[a-z]+", text), [int(part) for part in re.findall(r"\d+", text, re.ASCII)]
    month = next((at for at, name in enumerate(_MONTHS, 1) if len(words) == 1 and re.match(name, words[0])), None)
    if month and len(numbers) == 2 and max(numbers) < 10_000:
        year, day = numbers if numbers[0] > 31 else numbers[::-1]
        return Day((year, month, day), "ymd")
    if month and len(numbers) == 1 and 1_000 < numbers[0] < 10_000:
        return Day((numbers[0], month, 1), "ymd", whole_month=True)
    return None


@lru_cache(maxsize=256)
def duration(cell: str, heading: str) -> int:
    """Seconds, from `15`, `900`, `00:15`, `15 min`, `PT15M` or `Hour`."""
    text = cell.lower().replace(",", ".")
    if clock := re.fullmatch(r"(\d\d?):(\d\d)(?::(\d\d))?", text, re.ASCII):
        return int(clock[1]) * 3_600 + int(clock[2]) * 60 + int(clock[3] or 0)
    pattern = r"(?:pt?)?(\d{1,8}(?:\.\d{1,9})?)?[ -]?(s|sec\w*|m|min\w*|h|hrs?|hour\w*|d|days?|daily)?"
    if not text or not (match := re.fullmatch(pattern, text, re.ASCII)) or not any(match.groups()):
        raise BadRow("the duration is not a length of time", cell)
    amount = Decimal(match[1] or 1)
    named = re.search(r"\b(s|sec\w*|min\w*|h|hrs?|hours?|days?)\b", heading)
    # Bare numbers: no interval is shorter than a minute, and none but a day lasts 300 minutes or more.
    bare = "h" if amount < 1 else "s" if amount >= 300 and amount not in (1_380, 1_440, 1_500) else "m"
    return round(amount * _SECONDS_IN[(match[2] or (named[1] if named else bare))[0]])
