"""What every account of one engine is rated with."""

from rating.basics.policy import Policy
from rating.basics.refusal import Refused
from rating.basics.store import Store
from rating.charges.compiled import CompiledTariff
from rating.charges.compiler import compiler_for
from rating.charges.scope import Scope
from rating.charges.utility_facts import Announcement, UtilityFacts, subject_of
from rating.events.utility import Adjustment, Rerate
from tariffs import Catalog
from tariffs.listens import PROTECTIONS, Subject, tax_rates
from tariffs.schema.base import digest_of, utility_of


class RatingContext:
    def __init__(self, catalog: Catalog, store: Store, policy: Policy) -> None:
        self.store = store
        self.policy = policy
        self.compiler = compiler_for(catalog, policy.components)
        self.utility_facts = UtilityFacts(store)
        self._facts_versions: dict[tuple[str, ...], int] = {}

    def facts_version(self, tariffs: tuple[str, ...]) -> int:
        """Changes when a utility announces anything that these tariffs are priced with, and when their files change."""
        if tariffs not in self._facts_versions:
            files = digest_of(*(self.compiler.tariff(tariff).digest for tariff in tariffs))
            priced_with = {each for each in self._subjects(tariffs) if each[1] not in PROTECTIONS}
            self._facts_versions[tariffs] = self.utility_facts.digest(priced_with) ^ int(files, 16)
        return self._facts_versions[tariffs]

    def announcements_version(self, tariffs: tuple[str, ...]) -> int:
        """What format 1 stored as the version of its facts."""
        return self.utility_facts.digest(self._subjects(tariffs))

    def _subjects(self, tariffs: tuple[str, ...]) -> set[tuple[str, Subject]]:
        return {(utility_of(tariff), subject) for tariff in tariffs for subject in self.compiler.subjects([tariff])}

    def compiled(self, scope: Scope) -> CompiledTariff:
        tariffs = scope.tariffs if scope.changes else scope.product.tariffs
        return self.compiler.compiled(scope, self.utility_facts, self.facts_version(tariffs))

    def post(self, event: Announcement) -> set[str]:
        """Returns the tariffs for which the event changes anything. Raises `Refused` if no tariff could use it."""
        if isinstance(event, Rerate):
            digest = self.compiler.tariff(event.tariff).digest
            event = event.model_copy(update={"digest": event.digest or digest})
        catalog, subject = self.compiler.catalog, subject_of(event)
        if not (ids := catalog.ids(event.utility)):
            known = ", ".join(sorted(catalog.utilities()))
            raise Refused("unknown_name", f"unknown utility {event.utility!r}; known are {known}")
        users = {tariff for tariff in ids if subject in self.compiler.subjects([tariff])}
        if not users and subject not in PROTECTIONS:
            names = (
                ", ".join(sorted(name for kind, name in self.compiler.subjects(ids) if kind == event.type)) or "none"
            )
            raise Refused(
                "unknown_name", f"no {event.utility} tariff uses the {event.type} {subject[1]!r}; known: {names}"
            )
        if isinstance(event, Adjustment):
            self._check_tax(event, users)
        self._facts_versions.clear()
        return users if self.utility_facts.post(event) else set()

    def _check_tax(self, event: Adjustment, users: set[str]) -> None:
        if abs(event.rate) >= 1 and any(event.name in tax_rates(self.compiler.tariff(user)) for user in users):
            reason = f"a tax rate is a fraction under 1: for {event.rate}%, send {event.rate / 100}"
            raise Refused("invalid", reason)
