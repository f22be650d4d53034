"""One charge over the days on which its price stays the same: what a charge kind is compiled against."""

from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property, singledispatch

from rating.basics.money import ONE, ZERO, text
from rating.charges.scope import EpisodeFact, Scope
from rating.charges.slices import Slice
from rating.charges.utility_facts import Announcements
from rating.charges.worksheet import LineForm, Step, Worksheet
from rating.determinants.buckets import BucketMap
from rating.events.outputs import Line
from tariffs.schema.attributes import Attributes
from tariffs.schema.charges.base import Charge
from tariffs.schema.tariff import Tariff, Version
from tariffs.schema.values import Figure, Value, resolve


@dataclass
class Setting:
    """What the spans of one compiled tariff have in common."""

    scope: Scope
    slices: list[Slice]
    bucket_map: BucketMap
    announcements: Announcements
    prepaid: bool
    components: bool
    needs_timeline: bool = False
    bills_demand: bool = False


@dataclass
class Span:
    setting: Setting
    tariff: Tariff
    version: Version
    charge: Charge
    first: Slice
    slices: range
    days: int
    last: bool = True
    """No later span of the period has a charge with this code."""

    @property
    def scope(self) -> Scope:
        return self.setting.scope

    @property
    def bucket_map(self) -> BucketMap:
        return self.setting.bucket_map

    @property
    def attributes(self) -> Attributes:
        return self.first.given.attributes

    @cached_property
    def first_day(self) -> int:
        """Counted from the start of the period."""
        return (self.first.start - self.scope.start).days

    @cached_property
    def share(self) -> Decimal:
        """Of the cycle. Monthly amounts, block sizes and demand are prorated by it."""
        return Decimal(self.days) / self.scope.cycle.days

    @property
    def period_share(self) -> Decimal:
        """Of this bill. It differs from `share` in a part cycle."""
        return Decimal(self.days) / self.scope.days

    @property
    def ends(self) -> bool:
        """Whether the account leaves this charge's tariff when the period ends."""
        return self.tariff.id in self.scope.leaving

    def accrued_days(self, sheet: Worksheet) -> int:
        return max(0, min(self.days, sheet.days - self.first_day))

    def accrued_months(self, sheet: Worksheet) -> Decimal:
        """How much of a monthly amount is due."""
        return Decimal(12 * self.accrued_days(sheet)) / 365 if self.setting.prepaid else self.share

    def number(self, value: Value) -> Decimal:
        return resolve(value, self.first.given).amount

    def buckets(self, periods: tuple[str, ...] = ()) -> list[int]:
        return self.bucket_map.buckets(periods, self.slices)

    def episodes(self, name: str) -> list[EpisodeFact]:
        """Those that touch the period. They may begin before it or end after it."""
        return [fact for fact in self.scope.facts if isinstance(fact, EpisodeFact) and fact.name == name]

    def need_timeline(self) -> None:
        """Has `Worksheet.timeline` filled in. Each reading then measures the whole period again, so ask sparingly."""
        self.setting.needs_timeline = True

    def line(self, unit: str, rate: Value = ONE, suffix: str = "", description: str | None = None) -> LineForm:
        """`suffix` is added to the charge's code after a dot."""
        figure = self._without_removed(resolve(rate, self.first.given))
        qualifiers = [figure.season.replace("_", " ")] if figure.season else []
        if self.days < self.scope.days:
            qualifiers.append(f"{self.days} days from {self.first.start}")
        # A printed rate keeps its trailing zeros.
        printed = f"{figure.amount:f}"
        blank: Line = {
            "code": f"{self.charge.code}.{suffix}" if suffix else self.charge.code,
            "description": (description or self.charge.description)
            + (f" ({', '.join(qualifiers)})" if qualifiers else ""),
            "quantity": "",
            "unit": unit,
            "rate": printed if len(printed.partition(".")[2]) <= 12 else text(figure.amount),
            "amount": "",
            "source": self.charge.source or self.version.source,
        }
        if self.setting.components and figure.components:
            blank["components"] = {name: f"{amount:f}" for name, amount in figure.components}
        return LineForm(blank, figure.amount)

    def _without_removed(self, figure: Figure) -> Figure:
        removed = self.first.removed_components if self.tariff.kind == "schedule" else ()
        taken = sum((amount for name, amount in figure.components if name in removed), ZERO)
        kept = tuple(component for component in figure.components if component[0] not in removed)
        return Figure(figure.amount - taken, kept, figure.season) if removed else figure


@singledispatch
def compile_charge(charge: Charge, span: Span) -> Step | None:
    """Does all that does not depend on determinants, and returns the rest as a step; None if there is nothing to do."""
    raise TypeError(f"no pricing is registered for the charge kind {charge.kind}")
