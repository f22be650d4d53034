"""Cuts a billing period at each date on which a price can change, and says what is in force in each slice."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from rating.basics.cycles import Cycle, days_between
from rating.basics.money import ZERO
from rating.charges.scope import MeasurementFact, Scope
from rating.charges.utility_facts import Adjustments
from tariffs.listens import Subject
from tariffs.schema.attributes import TAX_EXEMPT, Attributes, passes
from tariffs.schema.base import under
from tariffs.schema.calendar import ALL_HOURS, Calendar
from tariffs.schema.charges.base import Charge
from tariffs.schema.demand import Demand
from tariffs.schema.seasons import ALL_YEAR, Seasons
from tariffs.schema.tariff import Tariff, Version
from tariffs.schema.values import Circumstances, Figure

InForce = list[tuple[Tariff, Version]]
"""The schedule, then the riders."""


class DatedTerms(NamedTuple):
    """What an account has from one day of the period on."""

    start: date
    tariffs: list[Tariff]
    attributes: Attributes
    adjustments: Adjustments
    """Those of its area."""


@dataclass(frozen=True)
class Slice:
    start: date
    end: date
    in_force: InForce
    given: Circumstances
    terms: DatedTerms

    @property
    def days(self) -> int:
        return (self.end - self.start).days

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

    def as_billed(self, figure: Figure, tariff: Tariff) -> Figure:
        """A price of this tariff, less the components that riders take out of the schedule's."""
        removed = {name for _, version in self.in_force for name in version.removes_components}
        if tariff.kind != "schedule" or not removed:
            return figure
        taken = sum((amount for name, amount in figure.components if name in removed), ZERO)
        kept = tuple(component for component in figure.components if component[0] not in removed)
        return Figure(figure.amount - taken, kept, figure.season)

    def follows_by_terms_alone(self, before: "Slice") -> bool:
        """Whether the account's terms changed between the two, while the schedule's version and the season did not."""
        return (
            self.terms is not before.terms
            and self.in_force[0][1] is before.in_force[0][1]
            and self.given.season == before.given.season
        )

    def charges(self) -> list[tuple[Tariff, Version, Charge]]:
        exempt = self.given.attributes.get(TAX_EXEMPT) is True
        return [
            (tariff, version, charge)
            for tariff, version in self.in_force
            for charge in version.charges
            if not any(under(charge.code, other.replaces) for _, other in self.in_force if other is not version)
            and (not charge.when.schedules or self.in_force[0][0].id in charge.when.schedules)
            and (not charge.when.seasons or self.given.season in charge.when.seasons)
            and passes(charge.when.attributes, self.given.attributes)
            and not (exempt and charge.is_tax)
        ]


def in_force_on(day: date, tariffs: Sequence[Tariff], cycle: Cycle) -> InForce:
    """An expired rider drops out. An expired schedule stays, since the energy has to be priced."""
    versions = [(tariff, tariff.version_on(day, cycle.named_for)) for tariff in tariffs]
    return [pair for pair in versions if pair[0].kind == "schedule" or not pair[1].until or day < pair[1].until]


def seasons_of(in_force: InForce) -> Seasons:
    return next((version.seasons for _, version in reversed(in_force) if version.seasons), ALL_YEAR)


def cut(
    scope: Scope, all_terms: Sequence[DatedTerms], subjects: frozenset[Subject], season: str | None = None
) -> list[Slice]:
    """`season` overrides the calendar, to try an account's terms in a season that has not come yet."""
    facts = sorted((fact for fact in scope.facts if isinstance(fact, MeasurementFact)), key=lambda fact: fact.on)
    measurements = {fact.name: fact.value for fact in facts}
    starts: list[tuple[date, InForce, Circumstances, DatedTerms]] = []
    for terms, end in zip(all_terms, [*(later.start for later in all_terms[1:]), scope.end], strict=True):
        changes = _changes(terms, subjects)
        for day in days_between(terms.start, end):
            if day in changes or day.day == 1:
                in_force = in_force_on(day, terms.tariffs, scope.cycle)
                name = season or seasons_of(in_force).on(day, scope.cycle.month)
                if day in changes or name != starts[-1][2].season:
                    given = Circumstances(name, terms.attributes, _rates_on(day, terms.adjustments), measurements)
                    starts.append((day, in_force, given, terms))
    ends = [later[0] for _, later in pairwise(starts)] + [scope.end]
    return [Slice(each[0], end, *each[1:]) for each, end in zip(starts, ends, strict=True)]


def _changes(terms: DatedTerms, subjects: frozenset[Subject]) -> set[date | None]:
    versions = [version for tariff in terms.tariffs for version in tariff.versions]
    return {
        terms.start,
        *(version.from_ for version in versions if not version.from_cycle),
        *(version.until for version in versions),
        *(start for name, rates in terms.adjustments.items() if ("adjustment", name) in subjects for start in rates),
    }


def _rates_on(day: date, adjustments: Adjustments) -> dict[str, Decimal]:
    begun = {name: [start for start in rates if start <= day] for name, rates in adjustments.items()}
    return {name: adjustments[name][max(starts)] for name, starts in begun.items() if starts}
