"""Operations metrics. Counts are added once for each transaction, after it has committed."""

from prometheus_client import CollectorRegistry, Counter, Gauge, Histogram, ProcessCollector, disable_created_metrics

disable_created_metrics()  # type: ignore[no-untyped-call]

REGISTRY = CollectorRegistry()
ProcessCollector(registry=REGISTRY)

_SECONDS = (0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30, 60, 300, 1800)


def _counter(name: str, meaning: str, *labels: str) -> Counter:
    return Counter(name, meaning, labels, namespace="tallywatt", registry=REGISTRY)


def _gauge(name: str, meaning: str, *labels: str) -> Gauge:
    return Gauge(name, meaning, labels, namespace="tallywatt", registry=REGISTRY)


def _seconds(name: str, meaning: str) -> Histogram:
    return Histogram(name, meaning, namespace="tallywatt", unit="seconds", buckets=_SECONDS, registry=REGISTRY)


READINGS = _counter("readings", "Meter messages, by what became of them.", "outcome")
DEAD_LETTERS = _counter("dead_letters", "Messages refused, by cause.", "cause")
ALERTS = _counter("alerts", "Alerts issued, by kind.", "kind")
BILLS = _counter("bills", "Bills issued, by status.", "status")
REROUTED = _counter("rerouted", "Messages passed on from the wrong topic or partition.")
RECOVERED_RECORDS = _counter("recovered_records", "Changelog records replayed.")
PARTITION_RESTARTS = _counter("partition_restarts", "Times a partition went back to its last commit.", "cause")

WAITING = _gauge("waiting_readings", "Events that wait for their account to be opened.")
INPUT_GAPS = _gauge("input_gaps", "Inputs that may have lost records. While any has, nobody is disconnected.")
SCHEMAS_AWAITED = _gauge("schemas_awaited", "Schemas that input waits for the registry to give.")
TARIFFS = _gauge("tariffs_info", "Always 1. The label is a digest of this worker's tariff files.", "digest")
LAG = _gauge("consumer_lag", "Offsets of this worker's partitions that are not yet committed.", "topic")
PARTITIONS = _gauge("partitions", "Partitions assigned to this worker.", "state")
STANDBYS = _gauge("standby_partitions", "Copies that this worker keeps of the partitions of others.", "state")

READING_TO_BILL = _seconds("reading_to_bill", "From the timestamp of a transaction's oldest reading to its commit.")
BATCH = _seconds("batch", "Time to rate one fetched batch.")
COMMIT = _seconds("commit", "Time to commit one transaction.")
RECOVERY = _seconds("recovery", "Time from starting on a partition to rating its input.")

for _outcome in ("applied", "duplicate", "waiting", "rejected"):
    READINGS.labels(_outcome)
