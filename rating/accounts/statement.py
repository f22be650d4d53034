"""Writes a priced period out as a `bill` event."""

from collections.abc import Iterator

from rating.accounts.state import Period
from rating.cycles import HOUR, stamp
from rating.events.outputs import Bill
from rating.metering.usage import Usage
from rating.money import NO_MONEY, ONE, kwh_text, text
from rating.pricing.plan import Plan
from rating.pricing.worksheet import Worksheet


def statement(account: str, period: Period, plan: Plan, sheet: Worksheet) -> Bill:
    usage, layout, delivered = period.usage, plan.layout, sheet.delivered
    energy = kwh_text(sum(delivered))
    by_period = {
        name: energy if len(layout.periods) == 1 else kwh_text(sum(delivered[buckets]))
        for name, buckets in plan.period_buckets
    }
    notices = [*plan.notices, *sheet.lacking, *sheet.notices]
    if period.final or usage.notices or usage.estimated or usage.longest != layout.grain or layout.needs.kva:
        notices += _data_notices(usage, plan, period.final)
    bill: Bill = {
        "type": "bill",
        "account_id": account,
        "tariff": plan.schedule.id,
        "tariff_versions": plan.versions.copy(),
        "period_start": plan.dates[0],
        "period_end": plan.dates[1],
        "status": "final" if period.final else "to_date",
        "revision": period.revision,
        "lines": sheet.lines,
        "total": str(sheet.total),
        "kwh": energy,
        "kwh_by_period": by_period,
        "estimated": usage.estimated > 0,
        "notices": notices,
    }
    if received := sum(usage.received):
        bill["kwh_received"] = kwh_text(received)
    if peak := max(usage.peak):
        at = usage.peak_at[usage.peak.index(peak)]
        bill["peak"] = {"kw": kwh_text(peak * HOUR // layout.window), "at": stamp(at, layout.zone)}
    if sheet.rest:
        bill["rest"] = sheet.rest
    if sheet.carry_out:
        bill["carried"] = {
            f"{name}.{key}": text(figure)
            for name, figures in sheet.carry_out.items()
            for key, figure in figures.items()
        }
    if not period.final:
        bill["projected_total"] = str(period.projection)
    return bill


def void(account: str, period: Period) -> Bill:
    """Takes back the bill of a period that the account's terms no longer have."""
    return {
        "type": "bill",
        "account_id": account,
        "tariff": period.scope.product.tariffs[0],
        "tariff_versions": [],
        "period_start": period.scope.start.isoformat(),
        "period_end": period.scope.end.isoformat(),
        "status": "final",
        "revision": period.revision,
        "lines": [],
        "total": str(NO_MONEY),
        "kwh": "0",
        "kwh_by_period": {},
        "estimated": False,
        "notices": ["This bill is void: the account's terms have changed, and no billing period starts on this date."],
    }


def _data_notices(usage: Usage, plan: Plan, final: bool) -> Iterator[str]:
    layout = plan.layout
    if usage.notices:
        yield from dict.fromkeys(usage.notices)
    if usage.estimated and not usage.guessed:
        yield f"Estimated: the head-end sent estimates for {_hours(usage.estimated)} hours, which actual reads replace."
    if plan.bills_demand and usage.longest > layout.window:
        yield (
            f"Intervals of {usage.longest // 60} minutes are too coarse for the {layout.window // 60}-minute demand "
            "window, so demand is their average and may be low."
        )
    if usage.longest and layout.edge_grain % usage.longest and len(layout.periods) > 1:
        yield f"Intervals of {usage.longest // 60} minutes can span time-of-use periods, and are shared by the hour."
    if layout.needs.kva and usage.lacks_kvarh:
        yield "This plan bills kVA, but some meter data has no kvarh, so kW is used there."
    if final and plan.metered and (missing := layout.end - layout.start - usage.covered):
        yield f"No meter data for {_hours(missing)} hours. Their energy is billed if it arrives."


def _hours(seconds: int) -> str:
    return text(round(ONE * seconds / HOUR, 2))
