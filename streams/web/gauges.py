"""Gauges that are made afresh for each scrape, so that no series outlives the partition that it came from."""

from collections.abc import Iterator

from prometheus_client.core import GaugeMetricFamily
from prometheus_client.registry import Collector

from rating.engine import Figure
from streams.worker.status import WorkerStatus, WorkerTotals
from tariffs.schema.base import utility_of

_PLAN = ("utility", "plan")
_STATE = ("utility", "state")
_GAUGES: dict[Figure, tuple[str, str, tuple[str, ...]]] = {
    "accounts": ("accounts", "Accounts in service.", _PLAN),
    "kwh": ("energy_to_date_kwh", "Energy delivered on the accounts' latest bills.", (*_PLAN, "period")),
    "billed": ("billed_to_date_dollars", "The accounts' latest bills.", (*_PLAN, "period")),
    "projected": ("projected_dollars", "What the latest bills are heading for.", _PLAN),
    "rest": ("rest_to_date_dollars", "The renewable energy surcharge on the latest bills.", _PLAN),
    "prepaid_accounts": ("prepaid_accounts", "Prepaid accounts, by service state.", _STATE),
    "balance": ("prepaid_balance_dollars", "Prepaid credit, less what is overdrawn.", _STATE),
    "debt": ("prepaid_debt_dollars", "Debt still to be recovered from payments.", _STATE),
}


class Gauges(Collector):
    def __init__(self, totals: WorkerTotals, status: WorkerStatus) -> None:
        self._totals, self._status = totals, status

    def collect(self) -> Iterator[GaugeMetricFamily]:
        status, (totals, counted, age) = self._status, self._totals
        for figure, (name, meaning, labels) in _GAUGES.items():
            family = GaugeMetricFamily(f"tallywatt_{name}", meaning, labels=labels)
            for key, value in totals.of(figure).items():
                family.add_metric((utility_of(key[0]), *key) if "plan" in labels else key, float(value))
            yield family
        for name, meaning, number in (
            ("unrated_accounts", "Accounts that the tariffs can no longer price.", sum(totals.of("unrated").values())),
            (
                "uncounted_partitions",
                "Partitions that the business gauges lack.",
                len(status.held.owned) - len(counted),
            ),
            (
                "accounts_to_review",
                "Accounts with something that staff have yet to settle.",
                sum(len(active.rater.engine.to_review) for active in status.active().values()),
            ),
            ("count_age_seconds", "How far the business gauges may be behind.", age),
            ("ready", "1 if /readyz answers 200.", status.not_ready() is None),
            ("topic_partitions", "Partitions that all workers together must serve.", status.partition_count),
        ):
            yield GaugeMetricFamily(f"tallywatt_{name}", meaning, float(number))
