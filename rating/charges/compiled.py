"""One product's tariffs compiled, for one billing period, into a bucket map and a list of pricing steps."""

from collections.abc import Iterator, Sequence

import rating.charges.kinds  # noqa: F401
from rating.charges.demand import unit_of
from rating.charges.scope import EpisodeFact, Scope
from rating.charges.slices import Slice
from rating.charges.span import Setting, Span, compile_charge
from rating.charges.utility_facts import Announcements
from rating.charges.worksheet import Carry, Step, Worksheet
from rating.determinants.buckets import BucketMap, Needs, bucket_map_for
from rating.determinants.measure import Determinants
from rating.ledger.timeline import Timeline
from tariffs.schema.attributes import AttributeFault
from tariffs.schema.charges.base import STAGES, Charge
from tariffs.schema.charges.basic import Capped, Percent
from tariffs.schema.tariff import Tariff
from tariffs.schema.values import Formula, NotGiven
from tariffs.schema.walk import walk


class CompiledTariff:
    """Accounts with the same scope share one. Raises `AttributeFault` if the account lacks what a charge needs."""

    def __init__(
        self,
        scope: Scope,
        tariffs: Sequence[Tariff],
        slices: list[Slice],
        announcements: Announcements,
        components: bool,
    ) -> None:
        self.scope = scope
        self.schedule = tariffs[0]
        self.metered = all(tariff.metered for tariff in tariffs)
        self.prepaid = slices[-1].in_force[0][1].prepaid
        self.bucket_map = _bucket_map(self.schedule, slices, announcements, daily_kwh=self.prepaid is not None)
        self.dates = scope.start.isoformat(), scope.end.isoformat()
        self.versions = list(
            dict.fromkeys(f"{tariff.id}@{version.from_}" for part in slices for tariff, version in part.in_force)
        )
        self.calendar = slices[-1].calendar
        periods = self.bucket_map.periods
        self.period_buckets = [(name, slice(index, None, len(periods))) for index, name in enumerate(periods)]
        setting = Setting(scope, slices, self.bucket_map, announcements, self.prepaid is not None, components)
        notices = list(_version_notices(scope, tariffs))
        lacking: list[str] = []
        self._steps: list[Step] = []
        for span in _spans(setting):
            try:
                if step := compile_charge(span.charge, span):
                    self._steps.append(step)
            except NotGiven as absent:
                dates = f" from {span.first.start}" if span.days < scope.days else ""
                sentence = (
                    f"{span.charge.description}{dates} is not billed: no {absent.event} event has given {absent.name}."
                )
                (lacking if absent.required else notices).append(sentence)
        self.notices = list(dict.fromkeys(notices))
        self.lacking = tuple(dict.fromkeys(lacking))
        self.needs_timeline = setting.needs_timeline or any(isinstance(fact, EpisodeFact) for fact in scope.facts)
        self.bills_demand = setting.bills_demand

    def price(self, determinants: Determinants, carry: Carry, days: int, timeline: Timeline | None = None) -> Worksheet:
        sheet = Worksheet(determinants, carry, days, timeline)
        if self.lacking:
            sheet.lacking = self.lacking
        for step in self._steps:
            step(sheet)
        return sheet


def _bucket_map(schedule: Tariff, slices: list[Slice], announcements: Announcements, daily_kwh: bool) -> BucketMap:
    demands = [demand for part in slices for demand in part.demands.values()]
    charges = [charge for part in slices for _, _, charge in part.charges()]
    needs = Needs(
        next((version.demand_minutes for _, version in reversed(slices[-1].in_force) if version.demand_minutes), 15),
        kva=any(unit_of(demand, slices[0].given.attributes) == "kVA" for demand in demands),
        daily_kwh=daily_kwh or any(isinstance(charge, Capped) and charge.per == "day" for charge in charges),
        daily_peaks=tuple(sorted({demand.periods for demand in demands if demand.measure != "peak"})),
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


def _spans(setting: Setting) -> list[Span]:
    """Every charge, in the order of working. One whose price is the same in neighbouring slices stays one line."""
    by_charge: dict[tuple[str, str, int], list[tuple[object, Span]]] = {}
    for index, part in enumerate(setting.slices):
        seen: list[tuple[str, str]] = []
        for tariff, version, charge in part.charges():
            seen.append((tariff.id, charge.code))
            spans = by_charge.setdefault((tariff.id, charge.code, seen.count(seen[-1])), [])
            price = _price_of(charge, part) if len(setting.slices) > 1 else None
            days = (part.end - part.start).days
            if spans and spans[-1][1].slices.stop == index and spans[-1][0] == price:
                span = spans[-1][1]
                span.slices, span.days = range(span.slices.start, index + 1), span.days + days
                continue
            if spans:
                spans[-1][1].last = False
            spans.append((price, Span(setting, tariff, version, charge, part, range(index, index + 1), days)))
    return sorted((span for spans in by_charge.values() for _, span in spans), key=_place)


def _place(span: Span) -> tuple[int, bool]:
    """A charge that a rider puts among the schedule's must come before the schedule's percentages of them."""
    stage = span.charge.stage or span.tariff.kind
    return STAGES.index(stage), stage == "schedule" and isinstance(span.charge, Percent)


def _price_of(charge: Charge, part: Slice) -> object:
    """Equal for two slices exactly when the charge is priced alike in both."""
    inner = [model for _, model in walk(charge, stop=Formula)]
    names = [name for model in inner for field in ("demand", "per_demand") if (name := getattr(model, field, None))]
    demands = tuple(part.demands[name] for name in names)
    figures: list[object] = []
    for model in (*inner, *(model for _, model in walk(demands, stop=Formula))):
        if isinstance(model, Formula):
            try:
                figures.append(model.figure(part.given))
            except (NotGiven, AttributeFault) as absent:
                figures.append(absent.args)
    return charge, demands, figures, part.removed_components


def _version_notices(scope: Scope, tariffs: Sequence[Tariff]) -> Iterator[str]:
    for tariff in tariffs:
        first, until = tariff.versions[0].from_, tariff.version_on(scope.start).until
        if scope.start < first:
            yield f"Use before {first} is priced at the first version of {tariff.id}, which starts then."
        if until and until < scope.end and tariff.version_on(until).from_ != until:
            effect = "no longer applies" if tariff.kind == "rider" else "has no newer prices, so its last ones are used"
            yield f"From {until}, {tariff.id} {effect}."
