"""A comparison of plans: for a member to read, as JSON and as rows of a spreadsheet."""

from collections.abc import Iterable, Iterator
from datetime import date
from decimal import Decimal

from rich.console import RenderableType
from rich.table import Table

from rating.analysis.compare import Comparison, Offer, Question
from rating.analysis.eligibility import HOME_KW, HOME_YEARLY_KWH, Obstacle
from rating.basics.cycles import HOUR
from rating.basics.money import text
from tallywatt.meter_files.report import counted
from tallywatt.reports.spreadsheet import Row
from tallywatt.reports.style import bullets, day, days, dollars, figure, plain, table
from tariffs.schema.base import under
from tariffs.schema.charges.carried import CarriedCredit, EnergyBank
from tariffs.schema.walk import walk

_MONTH_COLUMN = 14
_MOST_OF_A_YEAR = 350


class ComparisonReport:
    """Savings are against the `current` plan or, without one, the dearest that has no condition."""

    def __init__(self, comparison: Comparison, question: Question, current: str | None) -> None:
        self.comparison, self.question, self.current = comparison, question, current
        self.load = comparison.load
        self.open = [offer for offer in comparison.offers if not offer.condition]
        self.conditional = [offer for offer in comparison.offers if offer.condition]
        self.offers = [*self.open, *self.conditional]
        dearest = (self.open or self.conditional)[-1:]
        self.baseline = next(iter([offer for offer in self.offers if offer.schedule.id == current] or dearest), None)

    def page(self, utility: str, width: int) -> Iterator[RenderableType]:
        load = self.load
        exported = f", {figure(load.kwh_received, 1)} kWh exported" if load.kwh_received else ""
        yield plain(f"{utility}: plans for {days(load.start, load.end)}", "bold")
        yield f"{figure(load.kwh, 1)} kWh used{exported}, highest demand {figure(load.peak_kw, 1)} kW"
        if self.open:
            best = self.open[0]
            basis = f", judged from only {counted(load.days_with_data, 'day')} of data" * (
                load.days_with_data < _MOST_OF_A_YEAR
            )
            yield from ("", plain(f"Cheapest: {_title(best)}, at {dollars(best.yearly)} a year{basis}", "bold"))
            if cheaper := [offer.schedule.id for offer in self.conditional if offer.total < best.total]:
                yield f"Cheaper still, if you meet the condition: {', '.join(cheaper)}"
            yield from ("", self._ranking(self.open))
        if self.conditional:
            yield from ("", plain("Plans with a condition", "bold"), self._ranking(self.conditional))
        each = max(1, (width - _MONTH_COLUMN) // (max((len(dollars(o.total)) for o in self.offers), default=0) + 2))
        for first in range(0, len(self.offers), each):
            yield from ("", plain("Cost by month", "bold"), _by_month(self.offers[first : first + each]))
        yield from bullets("Assumed", self.assumptions())
        yield from bullets("Left out", self.left_out())
        yield from bullets("Notes", self.notices())

    def json(self) -> dict[str, object]:
        load = self.load
        return {
            "utility": self.question.utility,
            "customer": self.comparison.customer,
            "period_start": load.start,
            "period_end": load.end,
            "days_with_data": load.days_with_data,
            "kwh": text(load.kwh),
            "kwh_received": text(load.kwh_received),
            "peak_kw": text(load.peak_kw),
            "baseline": self.baseline and self.baseline.schedule.id,
            "plans": [
                {
                    "rank": self._rank(offer),
                    "tariff": offer.schedule.id,
                    "name": offer.schedule.name,
                    "riders": [rider.id for rider in offer.riders],
                    "condition": offer.condition,
                    "assumed_attributes": offer.assumed,
                    "total": offer.total,
                    "yearly_cost": offer.yearly,
                    "yearly_saving": self._saving(offer),
                    "by_month": _totals(offer),
                }
                for offer in self.offers
            ],
            "left_out": [
                {"tariff": tariff.id, "reason": why.reason, "option": _option(why, tariff.id)}
                for tariff, why in self.comparison.left_out
            ],
            "assumptions": self.assumptions(),
            "notices": self.notices(),
        }

    def rows(self) -> Iterator[Row]:
        starts = _starts(self.offers)
        yield ["rank", "tariff", "name", "riders", "condition", "total", "yearly_cost", "yearly_saving", *starts]
        for offer in self.offers:
            riders, totals = " ".join(rider.id for rider in offer.riders), _totals(offer)
            yield [
                *(self._rank(offer), offer.schedule.id, offer.schedule.name, riders, offer.condition),
                *(offer.total, offer.yearly, self._saving(offer), *map(totals.get, starts)),
            ]

    def assumptions(self) -> list[str]:
        load, question, found = self.load, self.question, []
        if not question.customer:
            found.append(
                f"The customer is {self.comparison.customer}, judged by the classes that the utility serves and by "
                f"size: a home is up to {HOME_YEARLY_KWH:,} kWh a year and {HOME_KW} kW. --customer changes this."
            )
        assumed = self._plans_by([f"{name}={value}" for name, value in o.assumed.items()] for o in self.offers)
        found += [f"{pair} on {plans}. --attribute changes this." for pair, plans in assumed]
        added = self._plans_by([r.id for r in offer.riders if r.id not in question.riders] for offer in self.offers)
        found += [
            f"Exports are credited by the rider {rider} on {plans}. --rider changes this." for rider, plans in added
        ]
        if self.baseline and self.baseline.schedule.id != self.current:
            found.append(f"Savings are against the dearest plan, {self.baseline.schedule.id}. --current names yours.")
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

    def left_out(self) -> list[str]:
        alike: dict[Obstacle, list[str]] = {}
        for tariff, why in self.comparison.left_out:
            alike.setdefault(why, []).append(tariff.id)
        return [
            f"{', '.join(ids)}: {why.reason.rstrip('.')}" + (f" ({option})" if option else "")
            for why, ids in alike.items()
            for option in [_option(why, ids[0] if len(ids) == 1 else "ID")]
        ]

    def notices(self) -> list[str]:
        load, found = self.load, []
        if load.coverage.start < load.coverage.end - (load.days + 1) * 24 * HOUR:
            found.append(f"Only the latest year is compared, from {day(load.start)}.")
        if missing := load.missing(load.start, load.end):
            found.append(
                f"The file has no data for {figure(Decimal(missing) / HOUR, 2)} h. A cycle's gaps are priced like "
                "the nearest days that have data, and a cycle with none is left out."
            )
        shared = self._plans_by(map(self._notices, self.offers))
        return found + [f"{notice.rstrip('.')} ({plans})." for notice, plans in shared]

    def _notices(self, offer: Offer) -> Iterator[str]:
        yield f"Prices are those of {offer.bills[-1]['tariff_versions'][0].partition('@')[2]}"
        for rider in sorted(set(self.question.riders).difference(rider.id for rider in offer.riders)):
            yield f"The rider {rider} does not apply"
        for_generation = (each.availability.generation == "required" for each in (offer.schedule, *offer.riders))
        if self.load.kwh_received and not any(for_generation):
            yield "No rider credits the exports; --rider adds one"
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

    def _ranking(self, offers: list[Offer]) -> Table:
        period = () if self.load.is_a_year else (f"{self.load.days_billed} days",)
        grid = table("", "Plan", figures=(*period, "A year", "Saving"))
        for offer in offers:
            remark = (
                f"; needs {offer.condition}" if offer.condition else " (yours)" * (offer.schedule.id == self.current)
            )
            amounts = [*([offer.total] if period else []), offer.yearly, self._saving(offer)]
            grid.add_row(str(self._rank(offer) or ""), plain(_title(offer) + remark), *map(dollars, amounts))
        return grid


def _title(offer: Offer) -> str:
    return f"{offer.schedule.id} {offer.schedule.name}" + "".join(f" + {rider.id}" for rider in offer.riders)


def _ends_in_credit(offer: Offer) -> bool:
    parts = walk((offer.schedule, *offer.riders))
    credits = tuple(part.code for _, part in parts if isinstance(part, CarriedCredit | EnergyBank))
    return any(under(name, credits) for name in offer.bills[-1].get("carried", ()))


def _option(why: Obstacle, tariff: str) -> str | None:
    if why.customer:
        return f"--customer {why.customer}"
    if why.attribute:
        return f"--attribute {why.attribute}=VALUE"
    return f"--include {tariff}" if why.only_by_name else None


def _totals(offer: Offer) -> dict[str, Decimal]:
    return {bill["period_start"]: Decimal(bill["total"]) for bill in offer.bills}


def _starts(offers: list[Offer]) -> list[str]:
    return sorted({bill["period_start"] for offer in offers for bill in offer.bills})


def _by_month(offers: list[Offer]) -> Table:
    grid = table("From", figures=tuple(offer.schedule.id.partition("/")[2] for offer in offers))
    totals = [_totals(offer) for offer in offers]
    for start in _starts(offers):
        grid.add_row(day(date.fromisoformat(start)), *(dollars(own[start]) if start in own else "" for own in totals))
    grid.add_row("Total", *(dollars(offer.total) for offer in offers), style="bold")
    return grid
