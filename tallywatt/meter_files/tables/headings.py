"""The part that a column plays, going by its heading."""

import re
from enum import Enum, auto
from functools import lru_cache
from typing import NamedTuple

from tallywatt.meter_files.options import Side
from tallywatt.meter_files.tables.moments import moments
from tallywatt.meter_files.tables.words import any_of, measure, plain


class Role(Enum):
    TIME = auto()
    DURATION = auto()
    ZONE = auto()
    VALUE = auto()
    # One of a day's intervals, in a table with a day to a row.
    SLOT = auto()
    # Says what the row's value is: its unit, direction, commodity or period.
    LABEL = auto()
    QUALITY = auto()
    SERVICE_POINT = auto()
    METER = auto()
    ACCOUNT = auto()
    MULTIPLIER = auto()
    IGNORED = auto()
    UNKNOWN = auto()


class Heading(NamedTuple):
    text: str
    words: str
    role: Role
    side: Side | None


_ID = r"(?: (?:id|uid|no|nr|num|number|code|serial(?: number| no)?|name|identifier))?"
_START = any_of(r"start\w*|begin\w*|from|hb|von|debut|van|desde")
_END = any_of(r"end|ends|ending|ended|to|until|thru|through|stop|he|bis|ende|fin|tot|hasta")
_TIME = any_of(
    r"dates?|time|datetime|timestamp|ts|dt|dttm|day|hours?|hr|minute|month|year|interval|period|when|epoch|utc"
    r"|datum|zeit\w*|uhrzeit|horodat\w+|heure|fecha|hora|tijd\w*|dato|tid|data"
)
_ROLES = (
    (
        Role.IGNORED,
        any_of(
            r"cost\w*|price\w*|per kwh|cents?|dollars?|currency|usd|eur|gbp|charges?|kosten|preis"
            r"|temp\w*|weather|humidity"
            r"|factor|pf|volt\w*|amps?|kvah?|co2|carbon|address|city|holder|revis\w+|created|updated|modified"
            r"|neighbou?r\w*|similar|last year|previous|prior|day of week|weekday|day type|due"
        ),
    ),
    (Role.ZONE, any_of(r"^(?:(?:\w+ )?time ?zone|tz|(?:utc )?offset)$")),
    (
        Role.SERVICE_POINT,
        any_of(
            rf"^(?:esi ?id|mprn|mpan|nmi|cups|ean(?: code)?|pod|prm|sdp|sa id|zahlpunkt"
            rf"|(?:service|usage|metering|delivery) (?:point|agreement)|premise){_ID}$"
        ),
    ),
    (Role.METER, any_of(rf"^(?:(?:electric |utility )?meter|mtr|recorder|device|serial|zahler(?:nummer)?){_ID}$")),
    (Role.ACCOUNT, any_of(rf"^(?:account|acct){_ID}$")),
    (Role.MULTIPLIER, any_of(r"^(?:meter )?multiplier$")),
    (Role.QUALITY, any_of(r"quality|status|flags?|notes?|method|estimated actual|actual (?:or )?estimated?")),
    (
        Role.DURATION,
        any_of(r"duration|length|^(?:interval )?(?:minutes|mins?|seconds|secs)$|^(?:\w+ )*days$|resolution|dauer"),
    ),
    (
        Role.LABEL,
        any_of(
            r"type|direction|flow|channel|commodity|fuel|uom|description|consumption surplus ?generation"
            r"|^(?:\w+ )?units?(?: of measure\w*)?$"
            r"|^(?:service|register|einheit|eenheid|unite|tou|rate|tier|phase|leg|tariff)$"
            r"|^(?:tou|rate|peak|time of (?:use|day))(?: period| name| bucket)$|^time of use$"
        ),
    ),
)
_ESTIMATED = any_of(r"estimat\w*")
_VALUE = any_of(r"values?|quantity|qty|amount|readings?|reads?|volume|total|wert|valeur|waarde|valor")
_SLOT_WORDS = re.compile(r"(?i)\(?\b[km]?wh?\b\)?|usage|ending|end|starting|start|interval|int|hour|hr|he|^h(?=\d)")


def slot_text(heading: str) -> str:
    """The time or number in a heading such as `12:30 AM kWh` or `HE 7`."""
    return _SLOT_WORDS.sub(" ", heading.replace("_", " ")).strip()


@lru_cache(maxsize=4_096)
def heading(text: str) -> Heading:
    words = plain(text)
    start, end = bool(_START.search(words)), bool(_END.search(words) or re.fullmatch(r"he\d+", words))
    side: Side | None = "start" if start and not end else "end" if end and not start else None
    return Heading(text, words, _role(text, words, start or end), side)


def _role(text: str, words: str, has_side: bool) -> Role:
    slot = slot_text(text)
    if re.fullmatch(r"\d{1,4}", slot, re.ASCII) or ((found := moments(slot)) and found[0].day is None):
        return Role.SLOT
    what = measure(text)
    for role, pattern in _ROLES:
        # "Units (kWh)" is a value, and "Unit" is a label.
        if pattern.search(words) and not (what.unit and role in (Role.LABEL, Role.QUALITY)):
            return role
    if what.unit or what.commodity or re.fullmatch(r"(start|begin|end)\w* (meter )?(read(ing)?|register)", words):
        return Role.VALUE
    if _ESTIMATED.search(words):
        return Role.QUALITY
    is_value = any((what.flow, what.period, what.demand, what.energy, what.dial, _VALUE.search(words)))
    if _TIME.search(words) and not (is_value and not re.search(r"date|time|period|day$|hour$|month$|start|end", words)):
        return Role.TIME
    if has_side and not (what.flow or what.period):
        return Role.TIME
    return Role.VALUE if is_value or what.part.partition("number")[0] else Role.UNKNOWN
