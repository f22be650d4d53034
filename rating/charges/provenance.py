"""What a period is priced with, as digests: they tell whether its bill can have changed, and why."""

from collections.abc import Iterator
from typing import NamedTuple

from rating.basics.cycles import HOUR
from rating.charges.span import Setting
from tariffs.listens import Subject
from tariffs.schema.base import digest_of


class Provenance(NamedTuple):
    prices: int
    """Of the tariff versions in force, and of any request to rate the period again with them."""
    announced: int
    """Of the announcements that can reach the period. A rate from a later day is not among them."""
    rerate_reasons: tuple[str, ...]
    """One for each such request."""

    def joined(self, other: "Provenance") -> "Provenance":
        return Provenance(
            _number(self.prices, other.prices),
            _number(self.announced, other.announced),
            self.rerate_reasons + other.rerate_reasons,
        )


def provenance_of(setting: Setting, subjects: frozenset[Subject]) -> Provenance:
    slices, rerates = setting.slices, setting.announcements.rerates
    versions = sorted({tariff.version_digests[each.from_] for part in slices for tariff, each in part.in_force})
    digests = {tariff.id: tariff.digest for part in slices for tariff in part.terms.tariffs}
    requests = [
        request
        for tariff_id, digest in digests.items()
        for request in rerates.get(tariff_id, ())
        if request.digest == digest and request.since < setting.scope.end
    ]
    return Provenance(
        _number(versions, requests), _number(*_announced(setting, subjects)), tuple(each.reason for each in requests)
    )


def _announced(setting: Setting, subjects: frozenset[Subject]) -> Iterator[object]:
    scope, announcements, bucket_map = setting.scope, setting.announcements, setting.bucket_map
    for event, name in sorted(subjects):
        found: list[object] = []
        if event == "adjustment":
            rates = {rate for part in setting.slices for rate in part.terms.adjustments.get(name, {}).items()}
            found += sorted(rate for rate in rates if rate[0] < scope.end)
        elif event == "called_day":
            found += sorted(day for day in announcements.called_days.get(name, ()) if scope.start <= day < scope.end)
        elif event == "market_prices" and (prices := announcements.market_prices.get(name)):
            found += ((at, prices[at]) for at in range(bucket_map.start, bucket_map.end, HOUR) if at in prices)
        if found:
            yield name, found


def _number(*parts: object) -> int:
    return int(digest_of(*parts), 16)
