"""What a comparison of plans comes to: ranks, savings, and what it takes for granted."""

from collections.abc import Iterable, Iterator
from decimal import Decimal

from rating.basics.cycles import HOUR
from rating.basics.money import rounded, text
from rating.plans import answer
from rating.plans.eligibility import HOME_KW, HOME_YEARLY_KWH, Obstacle
from rating.plans.ranking import Comparison, Offer, Question
from tariffs.schema.base import under
from tariffs.schema.charges.carried import CarriedCredit, EnergyBank
from tariffs.schema.walk import walk

MOST_OF_A_YEAR = 350
"""Days with data."""


class ComparisonSummary:
    """Savings are against the `current` plan or, without one, the dearest that has no condition."""

    def __init__(self, comparison: Comparison, question: Question, current: str | None, of_file: bool = True) -> None:
        self.of_file = of_file
        self.comparison, self.question, self.current = comparison, question, current
        self.load = comparison.load
        self.open = [offer for offer in comparison.offers if not offer.condition]
        self.conditional = [offer for offer in comparison.offers if offer.condition]
        self.offers = [*self.open, *self.conditional]
        dearest = (self.open or self.conditional)[-1:]
        self.baseline = next(iter([offer for offer in self.offers if offer.schedule.id == current] or dearest), None)

    def json(self) -> answer.Comparison:
        load = self.load
        return {
            "utility": self.question.utility,
            "customer": self.comparison.customer,
            "period_start": load.start.isoformat(),
            "period_end": load.end.isoformat(),
            "days_with_data": load.days_with_data,
            "kwh": text(load.kwh),
            "kwh_received": text(load.kwh_received),
            "peak_kw": text(load.peak_kw),
            "baseline": self.baseline.schedule.id if self.baseline else None,
            "plans": [
                {
                    "rank": self._rank(offer),
                    "tariff": offer.schedule.id,
                    "name": offer.schedule.name,
                    "riders": [rider.id for rider in offer.riders],
                    "condition": offer.condition,
                    "assumed_attributes": offer.assumed,
                    "total": str(offer.total),
                    "yearly_cost": str(offer.yearly),
                    "yearly_saving": str(self._saving(offer)),
                    "by_month": {start: str(total) for start, total in totals_of(offer).items()},
                    "saving_by_month": self._savings_by_month(offer),
                }
                for offer in self.offers
            ],
            "left_out": [
                {
                    "tariff": tariff.id,
                    "reason": why.reason,
                    "option": option_for(why, tariff.id) if self.of_file else None,
                }
                for tariff, why in self.comparison.left_out
            ],
            "assumptions": self.assumptions(),
            "notices": self.notices(),
        }

    def assumptions(self) -> list[str]:
        load, question, found = self.load, self.question, []
        if not question.customer:
            found.append(
                f"The customer is {self.comparison.customer}, judged by the classes that the utility serves and by "
                f"size: a home is up to {HOME_YEARLY_KWH:,} kWh a year and {HOME_KW} kW."
                + self._hint(" --customer changes this.")
            )
        assumed = self._plans_by([f"{name}={value}" for name, value in o.assumed.items()] for o in self.offers)
        found += [f"{pair} on {plans}.{self._hint(' --attribute changes this.')}" for pair, plans in assumed]
        added = self._plans_by([r.id for r in offer.riders if r.id not in question.riders] for offer in self.offers)
        found += [
            f"Exports are credited by the rider {rider} on {plans}.{self._hint(' --rider changes this.')}"
            for rider, plans in added
        ]
        if self.baseline and self.baseline.schedule.id != self.current:
            found.append(
                f"Savings are against the dearest plan, {self.baseline.schedule.id}."
                + self._hint(" --current names yours.")
            )
        if load.by_period:
            found.append(
                "The file's split by period holds on every plan, though plans have different hours. "
                "Hourly data ranks time-of-use plans properly."
            )
        if not load.is_a_year:
            found.append(
                f"The rest of the year is like these {load.days_with_data} days. Seasons differ, so a year of data "
                "may change both the costs and their order."
            )
        return found

    def notices(self) -> list[str]:
        load, found = self.load, []
        if load.coverage.start < load.coverage.end - (load.days + 1) * 24 * HOUR:
            found.append(f"Only the latest year is compared, from {load.start:%b} {load.start.day}, {load.start.year}.")
        if missing := load.missing(load.start, load.end):
            hours = f"{Decimal(text(rounded(Decimal(missing) / HOUR, 2))):,} h"
            found.append(
                f"The file has no data for {hours}. A cycle's gaps are priced like the nearest days that have data, "
                "and a cycle with none is left out."
                if self.of_file
                else f"There is no meter data for {hours}. That time is priced as on the account's bills."
            )
        shared = self._plans_by(map(self._notices, self.offers))
        return found + [f"{notice.rstrip('.')} ({plans})." for notice, plans in shared]

    def _notices(self, offer: Offer) -> Iterator[str]:
        yield f"Prices are those of {offer.bills[-1]['tariff_versions'][0].partition('@')[2]}"
        for rider in sorted(set(self.question.riders).difference(rider.id for rider in offer.riders)):
            yield f"The rider {rider} does not apply"
        for_generation = (each.availability.generation == "required" for each in (offer.schedule, *offer.riders))
        if self.load.kwh_received and not any(for_generation):
            yield "No rider credits the exports" + self._hint("; --rider adds one")
        if _ends_in_credit(offer):
            yield "Credit that is still carried at the end is not counted"
        for bill in offer.bills:
            yield from (notice.replace(offer.schedule.id, "the plan") for notice in bill["notices"])

    def _plans_by(self, remarks: Iterable[Iterable[str]]) -> list[tuple[str, str]]:
        """Takes the remarks on each offer, and gives each remark once with the plans that it holds for."""
        plans: dict[str, dict[str, None]] = {}
        for offer, own in zip(self.offers, remarks, strict=True):
            for remark in own:
                plans.setdefault(remark, {})[offer.schedule.id] = None
        return [
            (remark, "all plans" if len(ids) == len(self.offers) > 1 else ", ".join(ids))
            for remark, ids in plans.items()
        ]

    def _rank(self, offer: Offer) -> int | None:
        return None if offer.condition else 1 + sum(other.total < offer.total for other in self.open)

    def _saving(self, offer: Offer) -> Decimal:
        return (self.baseline or offer).yearly - offer.yearly

    def _hint(self, sentence: str) -> str:
        """About an option of the command line."""
        return sentence if self.of_file else ""

    def _savings_by_month(self, offer: Offer) -> dict[str, str]:
        baseline = totals_of(self.baseline or offer)
        return {start: str(baseline[start] - total) for start, total in totals_of(offer).items() if start in baseline}


def _ends_in_credit(offer: Offer) -> bool:
    parts = walk((offer.schedule, *offer.riders))
    credits = tuple(part.code for _, part in parts if isinstance(part, CarriedCredit | EnergyBank))
    return any(under(name, credits) for name in offer.bills[-1].get("carried", ()))


def option_for(why: Obstacle, tariff: str) -> str | None:
    if why.customer:
        return f"--customer {why.customer}"
    if why.attribute:
        return f"--attribute {why.attribute}=VALUE"
    return f"--include {tariff}" if why.only_by_name else None


def totals_of(offer: Offer) -> dict[str, Decimal]:
    return {bill["period_start"]: Decimal(bill["total"]) for bill in offer.bills}
