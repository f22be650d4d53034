"""Nothing is lost or billed twice under faults, on three Apache Kafka brokers."""

import os
import random

import pytest

from tests.streams.chaos.audit import audit
from tests.streams.chaos.rig import FAULTS, Rig
from tests.support.kafka import ApacheKafka

SEED = int(os.environ.get("CHAOS_SEED", 1))
SHORT = ("kill:records_sent", "kill:committed", "pause:rated", "wipe", "takeover", "leave", "broker_loss")


@pytest.fixture(scope="module")
def cluster(needs_apache_kafka, tmp_path_factory):
    with ApacheKafka(tmp_path_factory.mktemp("cluster"), nodes=3) as started:
        yield started


def run(cluster, folder, faults, without="nothing"):
    with Rig(cluster, folder, SEED, without) as rig:
        rig.run(faults)
        wrong, compared = audit(rig.kafka, rig.sent)
    print(f"seed {SEED}, {len(faults)} faults, without {without}: compared {compared}")
    print(f"wrong: { {kind: len(found) for kind, found in wrong.items()} }")
    return wrong, compared


@pytest.mark.parametrize(
    "faults",
    [
        pytest.param(SHORT, id="short"),
        pytest.param(random.Random(SEED).sample(FAULTS * 7, len(FAULTS) * 7), id="long", marks=pytest.mark.chaos),
    ],
)
def test_outputs_are_those_of_rate(cluster, tmp_path, faults):
    wrong, compared = run(cluster, tmp_path, faults)
    assert {kind: found[:3] for kind, found in wrong.items()} == {}
    assert all(compared.values())


@pytest.mark.parametrize(
    ("without", "fault", "symptom"),
    [
        pytest.param("fencing", "pause:rated", "went back", marks=pytest.mark.chaos),
        ("atomic_commit", "kill:records_sent", "bills lost"),
    ],
)
def test_the_audit_fails_without_a_protection(cluster, tmp_path, without, fault, symptom):
    wrong, _ = run(cluster, tmp_path, [fault], without)
    assert symptom in wrong
