"""What every account of one engine is rated with."""

from rating.bulletin import Bulletin, Posting, subject_of
from rating.policy import Policy
from rating.pricing.plan import Plan
from rating.pricing.planner import planner_for
from rating.pricing.scope import Scope
from rating.refusal import Refused
from rating.store import Store
from tariffs import Catalog
from tariffs.listens import HOLDS
from tariffs.schema.base import utility_of


class Desk:
    def __init__(self, catalog: Catalog, store: Store, policy: Policy) -> None:
        self.store = store
        self.policy = policy
        self.planner = planner_for(catalog, policy.components)
        self.bulletin = Bulletin(store)
        self._news: dict[tuple[str, ...], int] = {}

    def news(self, tariffs: tuple[str, ...]) -> int:
        """Changes when a utility announces anything that these tariffs use."""
        if tariffs not in self._news:
            subjects = {
                (utility_of(tariff), subject) for tariff in tariffs for subject in self.planner.subjects([tariff])
            }
            self._news[tariffs] = self.bulletin.digest(subjects)
        return self._news[tariffs]

    def plan(self, scope: Scope) -> Plan:
        return self.planner.plan(scope, self.bulletin, self.news(scope.product.tariffs))

    def post(self, event: Posting) -> set[str]:
        """Returns the tariffs to which the event is news. Raises `Refused` if no tariff could use it."""
        catalog, subject = self.planner.catalog, subject_of(event)
        if not (ids := catalog.ids(event.utility)):
            known = ", ".join(sorted(catalog.utilities()))
            raise Refused("unknown_name", f"unknown utility {event.utility!r}; known are {known}")
        users = {tariff for tariff in ids if subject in self.planner.subjects([tariff])}
        if not users and subject != HOLDS:
            names = ", ".join(sorted(name for kind, name in self.planner.subjects(ids) if kind == event.type)) or "none"
            raise Refused(
                "unknown_name", f"no {event.utility} tariff uses the {event.type} {subject[1]!r}; known: {names}"
            )
        self._news.clear()
        return users if self.bulletin.post(event) else set()
