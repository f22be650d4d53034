"""Faults that show only across the parts of a tariff: names that lead nowhere, and versions that overlap."""

from collections.abc import Collection, Iterable, Iterator
from datetime import date
from itertools import pairwise
from typing import Any

from pydantic import BaseModel

from tariffs.components import lacking_components
from tariffs.faults import Finding
from tariffs.references import attributes_of, codes_of
from tariffs.schema.attributes import Attribute, Range, Requirement
from tariffs.schema.base import under
from tariffs.schema.calendar import ALL_HOURS
from tariffs.schema.charges.base import Charge, When
from tariffs.schema.seasons import ALL_YEAR
from tariffs.schema.tariff import Tariff, Version
from tariffs.schema.values import BySeason, Cases, Steps
from tariffs.schema.walk import walk

_PART_THAT_NAMES = {"period": "calendar", "season": "seasons", "demand": "demands"}


def check_tariff(tariff: Tariff, faulty: Collection[str | int] = ()) -> Iterator[Finding]:
    """Names are not looked up in the parts that are `faulty`, such as `calendar`."""
    for index, (earlier, later) in enumerate(pairwise(tariff.versions), 1):
        if later.from_ <= earlier.from_ or (earlier.until and earlier.until > later.from_):
            yield f"versions[{index}].from", f"overlaps the version from {earlier.from_}; list versions in date order"
    for index, version in enumerate(tariff.versions):
        key = f"versions[{index}]"
        if version.until and version.until <= version.from_:
            yield f"{key}.until", "is not after from"
        if tariff.kind == "schedule":
            if version.replaces or version.removes_components:
                yield key, "only a rider can replace charges or remove components"
            yield from _names(key, version, version, faulty)
    for key, part in walk(tariff):
        if isinstance(part, When | Requirement):
            others = (name for name in part.schedules if name not in tariff.applies_to)
            yield from ((key.lstrip("."), f"the schedule {name} is not in applies_to") for name in others)
        for name in attributes_of(part) if "attributes" not in faulty else ():
            causes = _misuses(part, name, tariff.attributes[name]) if name in tariff.attributes else ["is not declared"]
            yield from ((key.lstrip("."), f"the attribute {name} {cause}") for cause in causes)


def check_rider(rider: Tariff, schedule: Tariff) -> Iterator[Finding]:
    """A rider uses the seasons, periods and demands of the schedule that it is added to, unless it has its own."""
    for own in rider.versions if schedule.versions else ():
        for key, cause in _rider_names(rider, own, schedule, schedule.version_on(own.from_)):
            yield key, f"on {schedule.id}, {cause}"


def check_components(rider: Tariff, schedule: Tariff, since: date = date.min) -> Iterator[Finding]:
    for own, version in _in_force_together(rider, schedule, since):
        for cause in lacking_components(rider, own.from_, schedule, version.from_):
            yield f"versions[{version.from_}]", cause


def check_later_names(rider: Tariff, schedule: Tariff, since: date = date.min) -> Iterator[Finding]:
    """A later version of the schedule may have lost a season, a period or a demand that the rider uses."""
    for own, version in _in_force_together(rider, schedule, since):
        is_later = version is not schedule.version_on(own.from_)
        for _, cause in _rider_names(rider, own, schedule, version) if is_later else ():
            yield f"versions[{version.from_}]", f"{rider.id} does not fit {schedule.id} from {version.from_}: {cause}"


def _in_force_together(rider: Tariff, schedule: Tariff, since: date) -> Iterator[tuple[Version, Version]]:
    days = {max(since, version.from_) for version in (*rider.versions, *schedule.versions)}
    for day in sorted(days) if rider.versions and schedule.versions else ():
        if day < ((own := rider.version_on(day)).until or date.max):
            yield own, schedule.version_on(day)


def _rider_names(rider: Tariff, own: Version, schedule: Tariff, version: Version) -> Iterator[Finding]:
    charges = tuple(each for each in own.charges if schedule.id in (each.when.schedules or (schedule.id,)))
    return _names(f"versions[{rider.versions.index(own)}]", own.model_copy(update={"charges": charges}), version)


def charge_codes(tariffs: Iterable[Tariff]) -> set[str]:
    return {part.code for tariff in tariffs for _, part in walk(tariff.versions) if isinstance(part, Charge)}


def check_codes(tariff: Tariff, known: set[str]) -> Iterator[Finding]:
    """A shared clause may name a line that only some tariffs have. One that none has is a slip that moves money."""
    for key, part in walk(tariff.versions, "versions"):
        for field, code in codes_of(part):
            if not any(under(code, (other,)) or under(other, (code,)) for other in known):
                yield f"{key}.{field}", f"no charge of this utility has the code {code}"


def _names(key: str, version: Version, base: Version, faulty: Collection[str | int] = ()) -> Iterator[Finding]:
    known = {
        "season": list((version.seasons or base.seasons or ALL_YEAR).months),
        "period": list((version.calendar or base.calendar or ALL_HOURS).periods),
        "demand": list(base.demands | version.demands),
    }
    for charge_key, charge in [*walk(version.charges, f"{key}.charges", Charge), (f"{key}.demands", version.demands)]:
        priced = (charge.when.seasons if isinstance(charge, Charge) else ()) or known["season"]
        for at, part in walk(charge, charge_key):
            for what, name in _names_used(part):
                if name not in known[what] and _PART_THAT_NAMES[what] not in faulty:
                    yield at, f"unknown {what} {name} (known: {', '.join(known[what]) or 'none'})"
            if isinstance(part, BySeason) and "seasons" not in faulty:
                yield from ((at, f"no value for the season {name}") for name in priced if name not in part.by_season)


def _names_used(part: BaseModel) -> Iterator[tuple[str, str]]:
    yield from (("period", name) for name in getattr(part, "periods", ()))
    fields = ("demand", "per_demand", "periods_of")
    yield from (("demand", name) for field in fields if (name := getattr(part, field, None)))
    seasons = part.seasons if isinstance(part, When) else part.by_season if isinstance(part, BySeason) else ()
    yield from (("season", name) for name in seasons)


def _misuses(part: BaseModel, name: str, attribute: Attribute) -> Iterator[str]:
    test = part.attributes[name] if isinstance(part, When | Requirement) else None
    bounds: list[Any] = [bound for _, bound in test] if isinstance(test, Range) else []
    if isinstance(part, Steps):
        bounds = [step.up_to for step in part.steps]
    stated = [bound for bound in bounds if bound is not None]
    if {"date" if isinstance(bound, date) else "number" for bound in stated} - {attribute.type}:
        yield f"is a {attribute.type}, and cannot be compared with these bounds"
    elif isinstance(part, Steps) and (None in bounds[:-1] or stated != sorted(set(stated))):
        yield "has steps that do not rise; only the last may leave out up_to"
    values = part.cases if isinstance(part, Cases) else test if isinstance(test, tuple) else [test]
    possible = (True, False) if attribute.type == "flag" else attribute.choices
    for value in values:
        if isinstance(value, bool | str) and value not in possible:
            yield f"is a {attribute.type}, and is never {value}"
