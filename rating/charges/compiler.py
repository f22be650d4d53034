"""Checks that a product can be billed, and keeps compiled tariffs for reuse."""

import json
from datetime import date
from difflib import get_close_matches
from functools import cache, lru_cache

from rating.basics.cycles import ONE_DAY, cycle_of
from rating.basics.refusal import Refused
from rating.charges.added import added_scopes
from rating.charges.compiled import CompiledTariff
from rating.charges.scope import Product, Scope
from rating.charges.slices import DatedTerms, cut, in_force_on, seasons_of
from rating.charges.utility_facts import Announcements, UtilityFacts
from tariffs import Catalog, TariffError
from tariffs.checks import check_components, check_later_names
from tariffs.listens import Subject, subjects
from tariffs.schema.attributes import UNIVERSAL, AttributeFault, Attributes, passes
from tariffs.schema.base import utility_of
from tariffs.schema.tariff import Tariff

_KEPT_COMPILED = 8192


class TariffCompiler:
    def __init__(self, catalog: Catalog, components: bool) -> None:
        self.catalog = catalog
        self._components = components
        self._compiled: dict[tuple[Scope, int], CompiledTariff] = {}
        self._subjects_of = cache(lambda tariff_id: subjects(self.tariff(tariff_id)))
        self.check = lru_cache(maxsize=_KEPT_COMPILED)(self._check)
        """Raises `Refused` unless the product can be billed from a date on."""

    def tariff(self, tariff_id: str) -> Tariff:
        try:
            return self.catalog.get(tariff_id)
        except TariffError as error:
            raise Refused("unknown_tariff", str(error)) from None

    def subjects(self, tariff_ids: tuple[str, ...] | list[str]) -> frozenset[Subject]:
        return frozenset().union(*map(self._subjects_of, tariff_ids))

    def compiled(self, scope: Scope, utility_facts: UtilityFacts, facts_version: int) -> CompiledTariff:
        """`facts_version` covers only what the scope's tariffs use, so other announcements compile nothing anew."""
        compiled = self._compiled.get((scope, facts_version))
        if compiled is None:
            if len(self._compiled) >= _KEPT_COMPILED:
                del self._compiled[next(iter(self._compiled))]
            utility = utility_of(scope.product.tariffs[0])
            compiled = self._compiled[scope, facts_version] = self._compile(scope, utility_facts.announcements(utility))
        return compiled

    def attributes(self, product: Product) -> Attributes:
        schedule, *riders = map(self.tariff, product.tariffs)
        # Every file has the utility's attributes, and the schedule's defaults for them stand.
        declared = {name: entry for tariff in (*riders, schedule) for name, entry in tariff.attributes.items()}
        return Attributes(UNIVERSAL | declared, json.loads(product.attributes, parse_float=str))

    def metered(self, product: Product) -> bool:
        return all(tariff.metered for tariff in self.own_tariffs(product))

    def own_tariffs(self, product: Product) -> list[Tariff]:
        """Without the unmetered schedules that are added to the bill, which are priced apart."""
        schedule, *others = map(self.tariff, product.tariffs)
        return [schedule, *(other for other in others if other.kind == "rider")]

    def _compile(
        self, scope: Scope, announcements: Announcements, season: str | None = None, is_added: bool = False
    ) -> CompiledTariff:
        subjects = self.subjects(scope.tariffs)
        added = [self._compile(each, announcements, is_added=True) for each in added_scopes(scope, self.tariff)]
        try:
            terms = [
                DatedTerms(day, self.own_tariffs(each), self.attributes(each), announcements.adjustments_in(each.area))
                for day, each in scope.products
            ]
            slices = cut(scope, terms, subjects, season)
            return CompiledTariff(scope, slices, announcements, subjects, self._components, None if is_added else added)
        except AttributeFault as fault:
            raise Refused("bad_terms", f"{scope.product.tariffs[0]}: {fault}") from None

    def _check(self, product: Product, start: date) -> None:
        tariffs = [self.tariff(tariff_id) for tariff_id in product.tariffs]
        _check_combination(tariffs, start)
        self._check_names(product, tariffs)
        try:
            attributes = self.attributes(product)
            for tariff in tariffs:
                for requirement in tariff.requires:
                    applies = not requirement.schedules or tariffs[0].id in requirement.schedules
                    if applies and not passes(requirement.attributes, attributes):
                        raise Refused("bad_terms", f"{tariff.id}: {requirement.reason}")
        except AttributeFault as fault:
            raise Refused("bad_terms", f"{tariffs[0].id}: {fault}") from None
        # An attribute that only winter or next year's version needs must be refused now, not then.
        for day in {max(start, version.from_) for tariff in tariffs for version in tariff.versions}:
            cycle = cycle_of(day, 1)
            scope = Scope(product, day, day + ONE_DAY, cycle)
            for season in seasons_of(in_force_on(day, self.own_tariffs(product), cycle)).months:
                self._compile(scope, Announcements(), season)

    def _check_names(self, product: Product, tariffs: list[Tariff]) -> None:
        """An attribute that another tariff uses does no harm. One that none uses is likely a slip that moves money."""
        names = set(json.loads(product.attributes)).difference(UNIVERSAL, *(tariff.attributes for tariff in tariffs))
        for tariff_id in self.catalog.ids() if names else ():
            if names and not (names := names - set(self.tariff(tariff_id).attributes)):
                return
        for name in sorted(names):
            near = get_close_matches(name, [*UNIVERSAL, *(known for each in tariffs for known in each.attributes)], n=1)
            raise Refused("bad_terms", f"unknown attribute {name!r}" + (f"; did you mean {near[0]}?" if near else ""))


compiler_for = lru_cache(maxsize=8)(TariffCompiler)
"""The engines of one process share their compiled tariffs."""


def _check_combination(tariffs: list[Tariff], start: date) -> None:
    schedule, *riders = tariffs
    ids = [tariff.id for tariff in tariffs]
    for tariff in tariffs:
        if tariff.withdrawn:
            raise Refused("bad_terms", f"{tariff.id} is withdrawn: {tariff.withdrawn}")
        if excluded := [other for other in tariff.excludes if other in ids]:
            raise Refused("bad_terms", f"{tariff.id} cannot be combined with {excluded[0]}")
    if schedule.kind != "schedule":
        raise Refused("bad_terms", f"{schedule.id} is a rider: list it under riders, with a schedule as the tariff")
    for rider in riders:
        if schedule.id in rider.added_to:
            if any(version.prepaid for version in schedule.versions):
                raise Refused("bad_terms", f"{rider.id} cannot be added to a prepaid plan; give it its own account")
            continue
        if rider.kind != "rider":
            raise Refused("bad_terms", f"{rider.id} is a schedule, not a rider")
        if schedule.id not in rider.applies_to:
            raise Refused(
                "bad_terms", f"{rider.id} does not apply to {schedule.id}, only to {', '.join(rider.applies_to)}"
            )
        if (until := rider.versions[-1].until) and until <= start:
            raise Refused("bad_terms", f"{rider.id} expired: it does not apply from {until}")
        for _, cause in (*check_components(rider, schedule, start), *check_later_names(rider, schedule, start)):
            raise Refused("bad_terms", cause)
