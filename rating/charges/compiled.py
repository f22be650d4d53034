"""One product's tariffs compiled, for one billing period, into a bucket map and a list of pricing steps."""

from collections.abc import Iterator, Sequence
from datetime import date
from decimal import Decimal

import rating.charges.kinds  # noqa: F401
from rating.charges.added import added_lines, belongs_to_service
from rating.charges.demand import unit_of
from rating.charges.notices import missing_attributes, version_notices, wrong_prices
from rating.charges.office_lines import office_lines
from rating.charges.provenance import provenance_of
from rating.charges.scope import EpisodeFact, Scope
from rating.charges.slices import Slice
from rating.charges.span import Setting, Span, compile_charge
from rating.charges.spans import spans_in_order, stage_of
from rating.charges.utility_facts import Announcements
from rating.charges.worksheet import Carry, Step, Worksheet
from rating.determinants.buckets import BucketMap, Needs, bucket_map_for
from rating.determinants.measure import Determinants
from rating.determinants.tallies import Tally
from rating.ledger.timeline import Timeline
from rating.validation.limits import Limits
from tariffs.listens import Subject
from tariffs.schema.charges.base import STAGES
from tariffs.schema.tariff import Tariff
from tariffs.schema.values import NotGiven


class CompiledTariff:
    """Accounts with the same scope share one. Raises `AttributeFault` if the account lacks what a charge needs."""

    def __init__(
        self,
        scope: Scope,
        slices: list[Slice],
        announcements: Announcements,
        subjects: frozenset[Subject],
        components: bool,
        added: Sequence["CompiledTariff"] | None = (),
    ) -> None:
        """`added` has the unmetered schedules that go on this bill. It is None for one of those."""
        tariffs = list({tariff.id: tariff for part in slices for tariff in part.terms.tariffs}.values())
        self.scope = scope
        self.schedule = tariffs[0]
        self.metered = all(tariff.metered for tariff in tariffs)
        self.prepaid = slices[-1].in_force[0][1].prepaid
        self.bucket_map = _bucket_map(self.schedule, slices, announcements)
        self.dates = scope.start.isoformat(), scope.end.isoformat()
        self.versions = list(
            dict.fromkeys(f"{tariff.id}@{version.from_}" for part in slices for tariff, version in part.in_force)
        )
        max_kw = [part.given.attributes.get("max_kw") for part in slices]
        self.limits = Limits(
            self.schedule.validation, max((kw for kw in max_kw if isinstance(kw, Decimal)), default=None)
        )
        self.demand_periods = {demand.periods for part in slices for demand in part.demands.values() if demand.periods}
        self._calendar = slices[-1].calendar
        periods = self.bucket_map.periods
        self.period_buckets = [(name, slice(index, None, len(periods))) for index, name in enumerate(periods)]
        setting = Setting(scope, slices, self.bucket_map, announcements, self.prepaid is not None, components)
        self.provenance = provenance_of(setting, subjects)
        self.notices = list(version_notices(scope, tariffs))
        self.missing = missing_attributes(slices[-1])
        """By attribute, what goes unbilled because the account has not given it."""
        self.notices += self.missing.values()
        self.lacking = tuple(dict.fromkeys(sentence for part in slices for sentence in wrong_prices(part)))
        spans = [span for span in spans_in_order(setting) if added is not None or belongs_to_service(span)]
        before_tax = sum(stage_of(span)[0] < STAGES.index("tax") for span in spans)
        self._steps = [
            *self._compile(spans[:before_tax]),
            *map(self._add, added or ()),
            *office_lines(scope),
            *self._compile(spans[before_tax:]),
        ]
        if setting.tallies:
            self.bucket_map = _bucket_map(self.schedule, slices, announcements, tuple(setting.tallies))
        self.needs_timeline = setting.needs_timeline or any(isinstance(fact, EpisodeFact) for fact in scope.facts)
        self.bills_demand = setting.bills_demand

    def _add(self, service: "CompiledTariff") -> Step:
        sheet = service.price(Determinants.empty(service.bucket_map), {}, service.scope.days)
        self.versions = list(dict.fromkeys([*self.versions, *service.versions]))
        self.notices = list(dict.fromkeys([*self.notices, *service.notices]))
        self.lacking += sheet.lacking
        self.missing |= service.missing
        self.provenance = self.provenance.joined(service.provenance)
        return added_lines(service.scope, service.schedule, sheet)

    def _compile(self, spans: list[Span]) -> Iterator[Step]:
        for span in spans:
            try:
                if step := compile_charge(span.charge, span):
                    yield step
            except NotGiven as absent:
                dates = f" from {span.first.start}" if span.days < self.scope.days else ""
                sentence = (
                    f"{span.charge.description}{dates} is not billed: no {absent.event} event has given {absent.name}."
                )
                if absent.required:
                    self.lacking = tuple(dict.fromkeys((*self.lacking, sentence)))
                elif sentence not in self.notices:
                    self.notices.append(sentence)

    def dial_map(self, start: date, end: date) -> BucketMap:
        """The periods of some days as a meter's time-of-use dials see them: they know nothing of called days."""
        return bucket_map_for(self.bucket_map.zone, (start, end), (self._calendar,), frozenset(), Needs())

    def price(self, determinants: Determinants, carry: Carry, days: int, timeline: Timeline | None = None) -> Worksheet:
        sheet = Worksheet(determinants, carry, days, timeline)
        if self.lacking:
            sheet.lacking = self.lacking
        for step in self._steps:
            step(sheet)
        return sheet


def _bucket_map(
    schedule: Tariff, slices: list[Slice], announcements: Announcements, tallies: tuple[Tally, ...] = ()
) -> BucketMap:
    demands = [demand for part in slices for demand in part.demands.values()]
    needs = Needs(
        next((version.demand_minutes for _, version in reversed(slices[-1].in_force) if version.demand_minutes), 15),
        kva=any(unit_of(demand, part.given.attributes) == "kVA" for part in slices for demand in part.demands.values()),
        daily_peaks=tuple(sorted({demand.periods for demand in demands if demand.measure != "peak"})),
        tallies=tallies,
    )
    called = frozenset(
        (day, name)
        for part in slices
        for name in part.calendar.called_names()
        for day in announcements.called_days.get(name, ())
        if part.start <= day < part.end
    )
    cuts = (*(part.start for part in slices), slices[-1].end)
    return bucket_map_for(schedule.zone, cuts, tuple(part.calendar for part in slices), called, needs)
