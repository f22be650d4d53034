"""Faults that show only across the parts of a tariff: names that lead nowhere, and versions that overlap."""

from collections.abc import Iterator
from datetime import date
from itertools import pairwise

from pydantic import BaseModel

from tariffs.schema.attributes import Range, Requirement
from tariffs.schema.calendar import ALL_HOURS
from tariffs.schema.charges.base import Charge, When
from tariffs.schema.seasons import ALL_YEAR
from tariffs.schema.tariff import Tariff, Version
from tariffs.schema.values import BySeason, Steps
from tariffs.schema.walk import walk

Finding = tuple[str, str]
"""A key and a cause."""


def check_tariff(tariff: Tariff) -> Iterator[Finding]:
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
            yield from _names(key, version, version)
    for key, part in walk(tariff):
        if isinstance(part, When):
            yield from _unknown(key.lstrip("."), "schedule", part.schedules, list(tariff.applies_to))
        for cause in _attribute_faults(part, tariff):
            yield key.lstrip("."), cause


def check_rider(rider: Tariff, schedule: Tariff) -> Iterator[Finding]:
    """A rider uses the seasons, periods and demands of the schedule that it is added to, unless it has its own."""
    for index, version in enumerate(rider.versions if schedule.versions else ()):
        charges = tuple(each for each in version.charges if schedule.id in (each.when.schedules or (schedule.id,)))
        on_it = version.model_copy(update={"charges": charges})
        for key, cause in _names(f"versions[{index}]", on_it, schedule.version_on(version.from_)):
            yield key, f"on {schedule.id}, {cause}"


def _names(key: str, version: Version, base: Version) -> Iterator[Finding]:
    seasons = list((version.seasons or base.seasons or ALL_YEAR).months)
    periods = list((version.calendar or base.calendar or ALL_HOURS).periods)
    demands = list(base.demands | version.demands)
    for charge_key, charge in [*walk(version.charges, f"{key}.charges", Charge), (f"{key}.demands", version.demands)]:
        priced = (charge.when.seasons if isinstance(charge, Charge) else ()) or seasons
        for at, part in walk(charge, charge_key):
            yield from _unknown(at, "period", getattr(part, "periods", ()), periods)
            used = [name for field in ("demand", "per_demand", "periods_of") if (name := getattr(part, field, None))]
            yield from _unknown(at, "demand", used, demands)
            if isinstance(part, When):
                yield from _unknown(at, "season", part.seasons, seasons)
            if isinstance(part, BySeason):
                yield from _unknown(at, "season", tuple(part.by_season), seasons)
                yield from ((at, f"no value for the season {name}") for name in priced if name not in part.by_season)


def _unknown(key: str, what: str, used: tuple[str, ...] | list[str], known: list[str]) -> Iterator[Finding]:
    return ((key, f"unknown {what} {name} (known: {', '.join(known) or 'none'})") for name in used if name not in known)


def _attribute_faults(part: BaseModel, tariff: Tariff) -> Iterator[str]:
    tests = part.attributes if isinstance(part, When | Requirement) else {}
    bounds = {name: [bound for _, bound in test] for name, test in tests.items() if isinstance(test, Range)}
    if isinstance(part, Steps):
        bounds[part.by] = [step.up_to for step in part.steps]
    for name in (*tests, *(name for field in ("attribute", "by", "kva_if") if (name := getattr(part, field, None)))):
        if name not in tariff.attributes:
            yield f"the attribute {name} is not declared"
            continue
        declared = tariff.attributes[name].type
        types = {"date" if isinstance(bound, date) else "number" for bound in bounds.get(name, ()) if bound is not None}
        if types - {declared}:
            yield f"the attribute {name} is a {declared}, and cannot be compared with these bounds"
