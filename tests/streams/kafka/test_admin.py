"""Topics are created as the worker needs them, and unfit ones are refused."""

import pytest
from aiokafka.admin import NewTopic

from streams.kafka import requirements, topics
from streams.settings import CannotRun
from tests.support.kafka import wait_until
from tests.support.topics import Topics
from tests.support.workers import tallywatt


def create(kafka, name, partitions, **configs):
    kafka.administer(lambda admin: admin.create_topics([NewTopic(name, partitions, 1, topic_configs=configs)]))
    wait_until(lambda: name in kafka.administer(lambda admin: admin.list_topics()), name)


def test_missing_topics_take_the_partition_count_of_those_that_exist(kafka):
    create(kafka, topics.READINGS, 7)
    assert kafka.create().counts == {
        **dict.fromkeys(topics.CO_PARTITIONED, 7),
        topics.UTILITY_EVENTS: 1,
        topics.DEAD_LETTERS: 1,
    }


def test_mismatched_partition_counts_are_refused(kafka):
    create(kafka, topics.READINGS, 3)
    create(kafka, topics.ACCOUNT_EVENTS, 2)
    with pytest.raises(CannotRun, match=r"same number of partitions: account\.events has 2, meter\.readings has 3"):
        kafka.create()


@pytest.mark.parametrize(
    ("name", "policy", "needed"),
    [
        (topics.READINGS, "compact", "delete"),
        (topics.BILLS_TO_DATE, "delete", "compact"),
        (topics.CHANGELOG, "compact,delete", "compact"),
    ],
)
def test_the_wrong_cleanup_policy_is_refused(kafka, name, policy, needed):
    create(kafka, name, 2, **{"cleanup.policy": policy})
    with pytest.raises(CannotRun, match=f"topic {name} has cleanup.policy={policy} and needs {needed}"):
        kafka.create()


@pytest.mark.usefixtures("needs_apache_kafka")
def test_more_replicas_than_brokers_are_refused(kafka):
    with pytest.raises(CannotRun, match=r"cannot create topic .*replication factor"):
        Topics(kafka.address, replication_factor=2).create()


@pytest.mark.usefixtures("needs_apache_kafka")
def test_topics_are_made_with_the_brokers_own_settings_if_ours_are_refused(kafka, monkeypatch, caplog):
    monkeypatch.setitem(requirements._CHANGELOG_AT_MOST, "segment.bytes", 1)
    configs = kafka.create().configs
    assert (configs[topics.CHANGELOG]["cleanup.policy"], configs[topics.FINAL_BILLS]["retention.ms"]) == (
        "compact",
        "-1",
    )
    assert "the brokers refuse our settings for tallywatt-accounts-changelog" in caplog.text
    assert "delete.retention.ms=86400000, which slows every rebuild" in tallywatt("doctor", broker=kafka.address).stdout


def test_the_doctor_makes_no_topic_and_names_a_broken_tariff(embedded_broker, tmp_path):
    (folder := tmp_path / "tariffs").mkdir()
    (folder / "broken.yaml").write_text("id: [")
    done = tallywatt("doctor", broker=embedded_broker.address, tariff_dir=folder)
    assert done.returncode == 1
    assert [line.split()[1] for line in done.stdout.splitlines() if line.startswith("FAULT")] == ["tariffs"]
    assert set(embedded_broker.administer(lambda admin: admin.list_topics())).isdisjoint(topics.ALL)
