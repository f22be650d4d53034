"""Two deployments on one cluster."""

from streams.kafka import topics
from tests.support.scenario import account, reading, tick
from tests.support.served import answer
from tests.support.topics import Topics


def test_deployments_with_their_own_prefixes_share_nothing(kafka, new_worker):
    sites = {"east.": (1, "gzip"), "west.": (2, "none")}
    workers = {
        prefix: new_worker(prefix=prefix, partitions=2, kafka_compression=compression).start()
        for prefix, (_, compression) in sites.items()
    }
    for prefix, (kwh, _) in sites.items():
        site, worker = Topics(kafka.address, prefix=prefix), workers[prefix].wait_ready()
        site.put(topics.READINGS, 1 - topics.partition_for(b"A", 2), [reading("2024-07-01", [kwh]), b"junk"])
        site.publish([account("ssvec/R", "2024-07-01"), tick("2024-08-10")])
        site.settle()
        assert float(site.read(topics.BILLS_TO_DATE)[1]["kwh"]) == kwh
        assert len(site.read(topics.FINAL_BILLS)) == len(site.read(topics.DEAD_LETTERS)) == 1
        assert len(answer(worker, "/api/alerts")) == len(site.read(topics.ALERTS))
    for worker in workers.values():
        assert worker.metric("tallywatt_partitions", state="ready") == 2
        assert worker.metric("tallywatt_partition_restarts_total") == 0
    assert kafka.records(*topics.ALL) == []
