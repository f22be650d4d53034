"""What every account of one engine is rated with."""

from rating.basics.policy import Policy
from rating.basics.refusal import Refused
from rating.basics.store import Store
from rating.charges.compiled import CompiledTariff
from rating.charges.compiler import compiler_for
from rating.charges.scope import Scope
from rating.charges.utility_facts import Announcement, UtilityFacts, subject_of
from tariffs import Catalog
from tariffs.listens import HOLDS
from tariffs.schema.base import utility_of


class RatingContext:
    def __init__(self, catalog: Catalog, store: Store, policy: Policy) -> None:
        self.store = store
        self.policy = policy
        self.compiler = compiler_for(catalog, policy.components)
        self.utility_facts = UtilityFacts(store)
        self._facts_versions: dict[tuple[str, ...], int] = {}

    def facts_version(self, tariffs: tuple[str, ...]) -> int:
        """Changes when a utility announces anything that these tariffs use."""
        if tariffs not in self._facts_versions:
            subjects = {
                (utility_of(tariff), subject) for tariff in tariffs for subject in self.compiler.subjects([tariff])
            }
            self._facts_versions[tariffs] = self.utility_facts.digest(subjects)
        return self._facts_versions[tariffs]

    def compiled(self, scope: Scope) -> CompiledTariff:
        return self.compiler.compiled(scope, self.utility_facts, self.facts_version(scope.product.tariffs))

    def post(self, event: Announcement) -> set[str]:
        """Returns the tariffs for which the event changes anything. Raises `Refused` if no tariff could use it."""
        catalog, subject = self.compiler.catalog, subject_of(event)
        if not (ids := catalog.ids(event.utility)):
            known = ", ".join(sorted(catalog.utilities()))
            raise Refused("unknown_name", f"unknown utility {event.utility!r}; known are {known}")
        users = {tariff for tariff in ids if subject in self.compiler.subjects([tariff])}
        if not users and subject != HOLDS:
            names = (
                ", ".join(sorted(name for kind, name in self.compiler.subjects(ids) if kind == event.type)) or "none"
            )
            raise Refused(
                "unknown_name", f"no {event.utility} tariff uses the {event.type} {subject[1]!r}; known: {names}"
            )
        self._facts_versions.clear()
        return users if self.utility_facts.post(event) else set()
