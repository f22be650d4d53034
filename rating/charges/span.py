"""One charge over the days on which its price stays the same: what a charge kind is compiled against."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from decimal import Decimal
from functools import cached_property, singledispatch
from itertools import groupby

from rating.basics.money import ONE, text
from rating.charges.scope import EpisodeFact, Scope
from rating.charges.slices import Slice
from rating.charges.utility_facts import Adjustments, Announcements
from rating.charges.worksheet import LineForm, Step, Worksheet
from rating.determinants.buckets import BucketMap
from rating.determinants.tallies import Figures, Tally
from rating.events.outputs import Line
from tariffs.schema.attributes import Attributes
from tariffs.schema.charges.base import Charge
from tariffs.schema.tariff import Tariff, Version
from tariffs.schema.values import Value, resolve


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
    tallies: list[Tally] = field(default_factory=list)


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
    joined: range = range(0)
    """Its slices, and those of the spans beside it that are apart only because the account's terms changed."""

    @property
    def scope(self) -> Scope:
        return self.setting.scope

    @property
    def bucket_map(self) -> BucketMap:
        return self.setting.bucket_map

    @property
    def attributes(self) -> Attributes:
        return self.first.given.attributes

    @property
    def adjustments(self) -> Adjustments:
        return self.first.terms.adjustments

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
    def tariff_slices(self) -> list[int]:
        """The slices in which the account has this charge's tariff."""
        slices = enumerate(self.setting.slices)
        return [index for index, part in slices if any(tariff is self.tariff for tariff in part.terms.tariffs)]

    @property
    def measured_share(self) -> Decimal:
        """Of a quantity that is given for the bill. A rider that is held for part of the period takes all of it."""
        return Decimal(self.days) / sum(self.setting.slices[index].days for index in self.tariff_slices)

    def over(self, slices: range) -> "Span":
        """The same charge on other days of the period."""
        parts = self.setting.slices[slices.start : slices.stop]
        return replace(self, first=parts[0], slices=slices, days=sum(part.days for part in parts))

    def pieces(self, key: Callable[[Slice], object]) -> Iterator["Span"]:
        """Cuts the span wherever something changes that its price does not show."""
        for _, group in groupby(self.slices, lambda index: key(self.setting.slices[index])):
            alike = list(group)
            yield self.over(range(alike[0], alike[-1] + 1))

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
        """Has `Worksheet.timeline` filled in. Each reading then measures the whole period again: prefer `keep`."""
        self.setting.needs_timeline = True

    def keep(self, tally: Tally) -> Callable[[Worksheet], Figures]:
        """Has the determinants keep a tally as readings come, and returns what reads it."""
        if tally not in (tallies := self.setting.tallies):
            tallies.append(tally)
        index = tallies.index(tally)
        return lambda sheet: sheet.determinants.tallies[index].read(tally)

    def line(self, unit: str, rate: Value = ONE, suffix: str = "", description: str | None = None) -> LineForm:
        """`suffix` is added to the charge's code after a dot."""
        figure = self.first.as_billed(resolve(rate, self.first.given), self.tariff)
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


@singledispatch
def compile_charge(charge: Charge, span: Span) -> Step | None:
    """Does all that does not depend on determinants, and returns the rest as a step; None if there is nothing to do."""
    raise TypeError(f"no pricing is registered for the charge kind {charge.kind}")
