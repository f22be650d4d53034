"""What later periods need to know of one: for estimates, projections and the customer's usual use."""

from math import isqrt

from rating.accounts.state import Period
from rating.basics.cycles import HOUR
from rating.charges.compiled import CompiledTariff
from rating.determinants.estimation import Summary
from rating.validation.limits import Usual


def summary_of(period: Period, compiled: CompiledTariff) -> Summary:
    scope, determinants, window = period.scope, period.determinants, compiled.bucket_map.window
    energy, peaks, exports, kva = {}, {}, {}, {}
    for name, buckets in compiled.period_buckets:
        energy[name] = sum(determinants.delivered[buckets])
        peaks[name] = max(determinants.peak[buckets]) * HOUR // window
        if any(determinants.received):
            exports[name] = sum(determinants.received[buckets])
        if highest := determinants.kva_peak[buckets]:
            kva[name] = isqrt(max(kwh**2 + kvarh**2 for kwh, kvarh in highest) * (HOUR // window) ** 2)
    usual = Usual(
        min(determinants.usual_kw, max(peaks.values())),
        determinants.highest_day(scope.days),
        len(determinants.daily_kwh) - determinants.daily_kwh.count(0),
        determinants.zero_days,
        determinants.zero_since,
    )
    return Summary(scope.start, scope.end, scope.cycle, determinants.covered, energy, peaks, exports, usual, kva)
