"""A comparison of plans: for a member to read, and as rows of a spreadsheet."""

from collections.abc import Iterator
from datetime import date

from rich.console import RenderableType
from rich.table import Table

from rating.plans.eligibility import Obstacle
from rating.plans.ranking import Offer
from rating.plans.summary import MOST_OF_A_YEAR, ComparisonSummary, option_for, totals_of
from tallywatt.meter_files.report import counted
from tallywatt.reports.spreadsheet import Row
from tallywatt.reports.style import bullets, day, days, dollars, figure, plain, table

_MONTH_COLUMN = 14


class ComparisonReport(ComparisonSummary):
    def page(self, utility: str, width: int) -> Iterator[RenderableType]:
        load = self.load
        exported = f", {figure(load.kwh_received, 1)} kWh exported" if load.kwh_received else ""
        yield plain(f"{utility}: plans for {days(load.start, load.end)}", "bold")
        yield f"{figure(load.kwh, 1)} kWh used{exported}, highest demand {figure(load.peak_kw, 1)} kW"
        if self.open:
            best = self.open[0]
            basis = f", judged from only {counted(load.days_with_data, 'day')} of data" * (
                load.days_with_data < MOST_OF_A_YEAR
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

    def rows(self) -> Iterator[Row]:
        starts = _starts(self.offers)
        yield ["rank", "tariff", "name", "riders", "condition", "total", "yearly_cost", "yearly_saving", *starts]
        for offer in self.offers:
            riders, totals = " ".join(rider.id for rider in offer.riders), totals_of(offer)
            yield [
                *(self._rank(offer), offer.schedule.id, offer.schedule.name, riders, offer.condition),
                *(offer.total, offer.yearly, self._saving(offer), *map(totals.get, starts)),
            ]

    def left_out(self) -> list[str]:
        alike: dict[Obstacle, list[str]] = {}
        for tariff, why in self.comparison.left_out:
            alike.setdefault(why, []).append(tariff.id)
        return [
            f"{', '.join(ids)}: {why.reason.rstrip('.')}" + (f" ({option})" if option else "")
            for why, ids in alike.items()
            for option in [option_for(why, ids[0] if len(ids) == 1 else "ID")]
        ]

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


def _starts(offers: list[Offer]) -> list[str]:
    return sorted({bill["period_start"] for offer in offers for bill in offer.bills})


def _by_month(offers: list[Offer]) -> Table:
    grid = table("From", figures=tuple(offer.schedule.id.partition("/")[2] for offer in offers))
    totals = [totals_of(offer) for offer in offers]
    for start in _starts(offers):
        grid.add_row(day(date.fromisoformat(start)), *(dollars(own[start]) if start in own else "" for own in totals))
    grid.add_row("Total", *(dollars(offer.total) for offer in offers), style="bold")
    return grid
