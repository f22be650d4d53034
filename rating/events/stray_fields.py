"""Tells a field that the sender meant us to act on from one of their own."""

import re
from functools import lru_cache

from rating.events.fields import Event

_FILLERS = {"id", "no", "num", "number", "code", "is", "service"}
_OTHER_WORDS = {
    "export": "received",
    "exported": "received",
    "member": "customer",
    "qty": "quantity",
}
_SHORTEST_STEM = 3
_OF_OTHER_EVENTS = {"cancelled", "canceled", "multiplier", "replaces", "until"}
"""Each changes what another type of event means, so a sender may expect the same of this one."""


def stray_fields(event: Event) -> dict[str, str]:
    """Those that seem meant for us, each with what to tell the sender."""
    fields, strays = type(event).model_fields, {}
    unset = tuple(field.alias or name for name, field in fields.items() if name not in event.model_fields_set)
    for name, value in (event.__pydantic_extra__ or {}).items():
        if value in (None, False, "") or (name, value) == ("multiplier", 1):
            continue
        if meant := _meant(name[:40], unset):
            strays[name[:40]] = f"did you mean {meant!r}?"
        elif name in _OF_OTHER_EVENTS:
            strays[name] = "only other types of event have it."
    return strays


@lru_cache(maxsize=1024)
def _meant(name: str, fields: tuple[str, ...]) -> str | None:
    """The shortest field that has all its words, whole or cut short: `customer` or `custNo` for `customer_id`."""
    if not (words := _words(name)):
        return None
    fitting = (field for field in fields if all(any(_fits(word, own) for own in _words(field)) for word in words))
    return min(fitting, key=len, default=None)


def _words(name: str) -> list[str]:
    words = map(str.lower, re.findall(r"[A-Z]+(?![a-z])|[A-Z]?[a-z]+", name.replace("kWh", "kwh").replace("kW", "kw")))
    return [_OTHER_WORDS.get(word, word) for word in words if word not in _FILLERS]


def _fits(word: str, own: str) -> bool:
    stem = word.removesuffix("s")
    return sorted(word) == sorted(own) or (len(stem) >= _SHORTEST_STEM and own.startswith(stem))
