"""Nothing is lost or billed twice under faults, on three Apache Kafka brokers."""

import os
import random
import subprocess

import pytest

from tests.streams.chaos.audit import audit
from tests.streams.chaos.rig import FAULTS, Rig
from tests.support.kafka import ApacheKafka
from tests.support.workers import ROOT

SEED = int(os.environ.get("CHAOS_SEED", 1))
MINUTES = float(os.environ.get("CHAOS_MINUTES", "inf"))
RELEASE = "616c765"
ALL = [fault for fault, times in FAULTS.items() for _ in range(times)]
LONG = os.environ.get("CHAOS_FAULTS", "").split() or random.Random(SEED).sample(ALL, len(ALL))
SHORT = (
    "kill:records_sent",
    "kill:committed",
    "pause:rated",
    "damage",
    "lost_answers",
    "takeover",
    "leave",
    "broker_loss",
)


@pytest.fixture(scope="module")
def cluster(needs_apache_kafka, tmp_path_factory):
    with ApacheKafka(tmp_path_factory.mktemp("cluster"), nodes=3) as started:
        yield started


def run(cluster, folder, faults, without="nothing"):
    with Rig(cluster, folder, SEED, without) as rig:
        faults = rig.run(faults, MINUTES)
        wrong, compared = audit(rig.kafka, rig.sent)
    print(f"seed {SEED}, {len(faults)} faults, without {without}: compared {compared}")
    print(f"wrong: { {kind: (len(found), found[:2]) for kind, found in wrong.items()} }")
    return wrong, compared


@pytest.mark.parametrize(
    "faults",
    [
        pytest.param(SHORT, id="short"),
        pytest.param(LONG, id="long", marks=pytest.mark.chaos),
    ],
)
def test_outputs_are_those_of_rate(cluster, tmp_path, faults):
    wrong, compared = run(cluster, tmp_path, faults)
    assert {kind: found[:3] for kind, found in wrong.items()} == {}
    assert all(compared.values())


@pytest.mark.chaos
def test_an_upgrade_under_load_loses_and_repeats_nothing(cluster, tmp_path):
    (source := tmp_path / "release").mkdir()
    archive = subprocess.run(["git", "archive", RELEASE], cwd=ROOT, capture_output=True, check=True).stdout
    subprocess.run(["tar", "x"], input=archive, cwd=source, check=True)
    with Rig(cluster, tmp_path, SEED) as rig:
        rig.upgrade_from(source)
        wrong, compared = audit(rig.kafka, rig.sent, across_releases=True)
    print(f"seed {SEED}, upgrade from {RELEASE}: compared {compared}; wrong: {wrong}")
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
