"""Writes a priced period out as a `bill` event."""

from collections.abc import Iterator

from rating.accounts.state import Period
from rating.basics.cycles import HOUR, stamp
from rating.basics.money import NO_MONEY, ONE, kwh_text, text
from rating.charges.compiled import CompiledTariff
from rating.charges.worksheet import Worksheet
from rating.determinants.measure import Determinants
from rating.events.outputs import Bill


def statement(account_id: str, period: Period, compiled: CompiledTariff, sheet: Worksheet) -> Bill:
    determinants, bucket_map, delivered = period.determinants, compiled.bucket_map, sheet.delivered
    energy = kwh_text(sum(delivered))
    by_period = {
        name: energy if len(bucket_map.periods) == 1 else kwh_text(sum(delivered[buckets]))
        for name, buckets in compiled.period_buckets
    }
    notices = [*compiled.notices, *sheet.lacking, *sheet.notices]
    if (
        period.final
        or determinants.notices
        or determinants.estimated
        or determinants.longest != bucket_map.grain
        or bucket_map.needs.kva
    ):
        notices += _data_notices(determinants, compiled, period.final)
    bill: Bill = {
        "type": "bill",
        "account_id": account_id,
        "tariff": compiled.schedule.id,
        "tariff_versions": compiled.versions.copy(),
        "period_start": compiled.dates[0],
        "period_end": compiled.dates[1],
        "status": "final" if period.final else "to_date",
        "revision": period.revision,
        "lines": sheet.lines,
        "total": str(sheet.total),
        "kwh": energy,
        "kwh_by_period": by_period,
        "estimated": determinants.estimated > 0,
        "notices": notices,
    }
    if period.customer:
        bill["customer_id"] = period.customer
    if received := sum(determinants.received):
        bill["kwh_received"] = kwh_text(received)
    if peak := max(determinants.peak):
        at = determinants.peak_at[determinants.peak.index(peak)]
        bill["peak"] = {"kw": kwh_text(peak * HOUR // bucket_map.window), "at": stamp(at, bucket_map.zone)}
    if sheet.rest:
        bill["rest"] = sheet.rest
    if sheet.carry_out:
        bill["carried"] = {
            f"{name}.{key}": text(figure)
            for name, figures in sheet.carry_out.items()
            for key, figure in figures.items()
        }
    if not period.final:
        bill["projected_total"] = projection = str(period.projection)
        bill["projected_low"], bill["projected_high"] = period.projected_range or (projection, projection)
    return bill


def void(account_id: str, period: Period) -> Bill:
    """Takes back the bill of a period that the account's terms no longer have."""
    bill: Bill = {
        "type": "bill",
        "account_id": account_id,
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
    if period.replaces:
        bill["replaces"] = period.replaces
    if period.customer:
        bill["customer_id"] = period.customer
    return bill


def _data_notices(determinants: Determinants, compiled: CompiledTariff, final: bool) -> Iterator[str]:
    bucket_map, longest = compiled.bucket_map, determinants.longest
    yield from dict.fromkeys(determinants.notices)
    if determinants.estimated and not determinants.guessed:
        hours = _hours(determinants.estimated)
        yield f"Estimated: the head-end sent estimates for {hours} hours, which actual reads replace."
    if compiled.bills_demand and longest > bucket_map.window:
        yield (
            f"Intervals of {longest // 60} minutes are too coarse for the {bucket_map.window // 60}-minute demand "
            "window, so demand is their average and may be low."
        )
    if longest and bucket_map.edge_grain % longest and len(bucket_map.periods) > 1:
        yield f"Intervals of {longest // 60} minutes can span time-of-use periods, and are shared by the hour."
    if bucket_map.needs.kva and determinants.lacks_kvarh:
        yield "This plan bills kVA, but some meter data has no kvarh, so kW is used there."
    if final and compiled.metered and (missing := bucket_map.end - bucket_map.start - determinants.covered):
        yield f"No meter data for {_hours(missing)} hours. Their energy is billed if it arrives."


def _hours(seconds: int) -> str:
    return text(round(ONE * seconds / HOUR, 2))
