"""Netting inside the clock hour."""

from rating.charges.span import Span, compile_charge
from rating.charges.worksheet import Step, Worksheet
from rating.determinants.tallies import HourlyNettingTally
from tariffs.schema.charges.netting import HourlyNetting


@compile_charge.register
def _hourly_netting(charge: HourlyNetting, span: Span) -> Step:
    cancelled, buckets = span.keep(HourlyNettingTally()), span.buckets()

    def step(sheet: Worksheet) -> None:
        if not any(sheet.received):
            return
        sheet.billed, sheet.received, by_bucket = sheet.billed.copy(), sheet.received.copy(), cancelled(sheet)
        for bucket in buckets:
            sheet.billed[bucket] -= int(by_bucket[bucket])
            sheet.received[bucket] -= int(by_bucket[bucket])

    return step
