"""What the lines above a table's headings say about it."""

import re
from datetime import tzinfo
from functools import lru_cache
from typing import NamedTuple

from tallywatt.meter_files.channel import Flow, Unit
from tallywatt.meter_files.clock import zone_named
from tallywatt.meter_files.tables.headings import Role, heading
from tallywatt.meter_files.tables.words import any_of, measure, plain

_NAMES_THE_UNIT = any_of(r"uom|units?|unite|einheit|resource|commodity|fuel|service type|^service$|values? (?:are )?in")
_NAMES_THE_ZONE = any_of(r"time ?zone|times? (?:are )?in")
_US_ZONES = {
    "eastern": "America/New_York",
    "central": "America/Chicago",
    "mountain": "America/Denver",
    "pacific": "America/Los_Angeles",
    "arizona": "America/Phoenix",
}


class Titles(NamedTuple):
    meter: str = ""
    account: str = ""
    service: str = ""
    unit: Unit | None = None
    commodity: str = ""
    flow: Flow | None = None
    zone: tzinfo | None = None

    @property
    def name(self) -> str:
        """One account's download may hold several services."""
        return self.meter or "-".join(filter(None, (self.account, self.service)))

    def with_row(self, cells: list[str]) -> "Titles":
        filled = [cell for cell in cells if cell] or [""]
        label, _, value = (part.strip() for part in filled[0].lstrip("# ").partition(":"))
        value = value or (filled[1] if len(filled) > 1 else "")
        words, role = plain(label), heading(label).role
        if value and role in (Role.METER, Role.SERVICE_POINT) and re.search(r"\d", value):
            return self._replace(meter=value)
        if value and role is Role.ACCOUNT:
            return self._replace(account=value)
        if words == "service" and (service := re.fullmatch(r"(?i)service (\d+)", value)):
            return self._replace(service=service[1])
        if _NAMES_THE_ZONE.search(words):
            return self._replace(zone=zone_in(value or label) or self.zone)
        if _NAMES_THE_UNIT.search(words):
            what = measure(value or label)
            commodity = what.commodity or ("" if what.unit or what.energy else self.commodity)
            return self._replace(unit=what.unit or self.unit, commodity=commodity)
        if re.fullmatch(r"(energy )?(delivered|received|consumption|generation)( energy)?", plain(" ".join(filled))):
            return self._replace(flow=measure(label).flow)
        if (what := measure(label)).flow and what.commodity and not what.energy:
            return self._replace(commodity=what.commodity)
        # A unit may also stand alone in a cell, or in a title such as "Usage (Wh)" or "Usage in Wh".
        units = [*filled, *re.findall(r"(?i)(?:\(|\[|\bin )(\w+)", label)]
        unit = next((measure(cell).unit for cell in units if re.fullmatch(r"(?i)[km]?wh?", cell)), None)
        return self._replace(unit=self.unit or unit)


def zone_in_heading(text: str) -> tzinfo | None:
    """As in `Time (UTC)`, `time_utc` or `Start (America/Denver)`."""
    named = re.findall(r"\(([^)]+)\)|(?i:(?<![a-z])((?:utc|gmt)(?:[+-][\d:]+)?)(?![a-z]))", text)
    return next(filter(None, (zone_in(bracketed or bare) for bracketed, bare in named)), None)


@lru_cache(maxsize=256)
def zone_in(text: str) -> tzinfo | None:
    if zone := zone_named(text):
        return zone
    words = plain(text).split()
    name = next((_US_ZONES[word] for word in words if word in _US_ZONES and "european" not in words), None)
    if name and "standard" not in words:
        return zone_named(name)
    if name and name != _US_ZONES["arizona"]:
        return None  # Windows calls a zone "Standard Time" all year, so the name settles nothing.
    named = re.search(r"\b[A-Za-z]+/[\w/]+|\b(?:UTC|GMT)(?:[+-][\d:]+)?", text)
    return zone_named(name or (named[0] if named else ""))
