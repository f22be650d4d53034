"""Cuts a billing period at each date on which a price can change, and says what is in force in each slice."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from itertools import pairwise

from rating.basics.cycles import days_between
from rating.charges.scope import MeasurementFact, Scope
from rating.charges.utility_facts import Announcements
from tariffs.listens import Subject
from tariffs.schema.attributes import Attributes, passes
from tariffs.schema.base import under
from tariffs.schema.calendar import ALL_HOURS, Calendar
from tariffs.schema.charges.base import Charge
from tariffs.schema.demand import Demand
from tariffs.schema.seasons import ALL_YEAR, Seasons
from tariffs.schema.tariff import Tariff, Version
from tariffs.schema.values import Circumstances

InForce = list[tuple[Tariff, Version]]
"""The schedule, then the riders."""


@dataclass(frozen=True)
class Slice:
    start: date
    end: date
    in_force: InForce
    given: Circumstances

    @property
    def calendar(self) -> Calendar:
        return next((version.calendar for _, version in reversed(self.in_force) if version.calendar), ALL_HOURS)

    @cached_property
    def demands(self) -> dict[str, Demand]:
        own = self.in_force[0][1].demands
        return {
            name: demand.model_copy(update={"periods": own[demand.periods_of].periods}) if demand.periods_of else demand
            for _, version in self.in_force
            for name, demand in version.demands.items()
        }

    @property
    def removed_components(self) -> frozenset[str]:
        return frozenset(name for _, version in self.in_force for name in version.removes_components)

    def charges(self) -> list[tuple[Tariff, Version, Charge]]:
        return [
            (tariff, version, charge)
            for tariff, version in self.in_force
            for charge in version.charges
            if not any(under(charge.code, other.replaces) for _, other in self.in_force if other is not version)
            and (not charge.when.schedules or self.in_force[0][0].id in charge.when.schedules)
            and (not charge.when.seasons or self.given.season in charge.when.seasons)
            and passes(charge.when.attributes, self.given.attributes)
        ]


def in_force_on(day: date, tariffs: Sequence[Tariff]) -> InForce:
    """An expired rider drops out. An expired schedule stays, since the energy has to be priced."""
    versions = [(tariff, tariff.version_on(day)) for tariff in tariffs]
    return [pair for pair in versions if pair[0].kind == "schedule" or not pair[1].until or day < pair[1].until]


def seasons_of(in_force: InForce) -> Seasons:
    return next((version.seasons for _, version in reversed(in_force) if version.seasons), ALL_YEAR)


def cut(
    scope: Scope,
    tariffs: Sequence[Tariff],
    attributes: Attributes,
    announcements: Announcements,
    subjects: frozenset[Subject],
    season: str | None = None,
) -> list[Slice]:
    """`season` overrides the calendar, to try an account's terms in a season that has not come yet."""
    facts = sorted((fact for fact in scope.facts if isinstance(fact, MeasurementFact)), key=lambda fact: fact.on)
    measurements = {fact.name: fact.value for fact in facts}
    changes = {edge for tariff in tariffs for version in tariff.versions for edge in (version.from_, version.until)}
    changes |= {
        start
        for name, rates in announcements.adjustments.items()
        if ("adjustment", name) in subjects
        for start in rates
    }
    starts: list[tuple[date, InForce, Circumstances]] = []
    for day in days_between(scope.start, scope.end):
        if day == scope.start or day in changes or day.day == 1:
            in_force = in_force_on(day, tariffs)
            name = season or seasons_of(in_force).on(day, scope.cycle.month)
            given = Circumstances(name, attributes, announcements.rates_on(day), measurements)
            if not starts or day in changes or name != starts[-1][2].season:
                starts.append((day, in_force, given))
    ends = [later[0] for _, later in pairwise(starts)] + [scope.end]
    return [Slice(start, end, in_force, given) for (start, in_force, given), end in zip(starts, ends, strict=True)]
