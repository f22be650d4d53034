"""Netting inside the clock hour."""

import numpy as np

from rating.basics.cycles import HOUR
from rating.charges.span import Span, compile_charge
from rating.charges.worksheet import Step, Worksheet
from rating.determinants.measure import in_windows
from tariffs.schema.charges.netting import HourlyNetting


@compile_charge.register
def _hourly_netting(charge: HourlyNetting, span: Span) -> Step:
    span.need_timeline()
    bucket_map, buckets = span.bucket_map, span.buckets()

    def step(sheet: Worksheet) -> None:
        if (timeline := sheet.timeline) is None or not any(sheet.received):
            return
        each = HOUR // timeline.step
        sheet.billed, sheet.received = sheet.billed.copy(), sheet.received.copy()
        for bucket in buckets:
            hours = bucket_map.masks(timeline.step)[bucket]
            used, sent = (in_windows(slots * hours, each) for slots in (timeline.delivered, timeline.received))
            cancelled = int(np.minimum(used, sent).sum())
            sheet.billed[bucket] -= cancelled
            sheet.received[bucket] -= cancelled

    return step
