"""What a release offered is still offered, and what it stored still opens. Its files here are never rewritten."""

import json
from base64 import b64decode

import pytest

from streams.kafka import topics
from tests.release import surface
from tests.support.scenario import reading
from tests.support.served import answer, serving

RELEASES = sorted(file.name.partition(".")[0] for file in surface.FOLDER.glob("*.product.txt"))


def broken(release, part, offered):
    """Each fact that is gone, and each new demand on something that the release had."""
    pinned, now = set((surface.FOLDER / f"{release}.{part}.txt").read_text().splitlines()), set(offered)
    gone = {fact for fact in pinned - now if not fact.startswith("requires ")}
    demands = {fact for fact in now - pinned if fact.startswith("requires ")}
    return sorted(gone | {fact for fact in demands if fact.removeprefix("requires ").partition(":")[0] in pinned})


@pytest.mark.parametrize("release", RELEASES)
def test_names_commands_settings_and_event_fields(release):
    assert broken(release, "product", surface.without_a_worker()) == []


def test_a_lost_option_or_a_new_required_field_is_a_break():
    offered = set(surface.without_a_worker()) - {"command tallywatt bill --json"} | {"requires input tick: zone"}
    assert broken("616c765", "product", offered) == ["command tallywatt bill --json", "requires input tick: zone"]


@pytest.mark.parametrize("release", RELEASES)
def test_topics_routes_and_metrics(release, tmp_path):
    with serving(tmp_path) as (worker, kafka):
        answer(worker, "/api/fleet")
        assert broken(release, "worker", surface.of_a_worker(worker, kafka)) == []


@pytest.mark.parametrize("release", RELEASES)
def test_a_worker_goes_on_from_the_changelog(release, kafka, new_worker):
    sample = json.loads((surface.FOLDER / f"{release}.changelog.json").read_text())
    kafka.settings = kafka.settings.model_copy(update={"partitions": 2})
    kafka.publish(sample["events"])
    for partition in (0, 1):
        changes = [(key, value) for number, key, value in sample["changelog"] if number == partition]
        kafka.put_records(topics.CHANGELOG, partition, [(b64decode(k), v and b64decode(v)) for k, v in changes])
    worker = new_worker().start().wait_ready()
    kafka.settle()
    # The bills are worked in tests/support/served.py. No input is rated again, so no alert is repeated.
    assert answer(worker, "/api/accounts/tou/bill")["total"] == "65.20"
    assert [change["amount"] for change in answer(worker, "/api/accounts/prepaid/balance")["history"]].count(
        "60.00"
    ) == 1
    # The release had no review, so the sample's read that runs backwards is the one new alert.
    new = kafka.read(topics.ALERTS, topics.DEAD_LETTERS)
    assert [(each.get("kind"), each.get("check")) for each in new] == [("needs_review", "bad_read")]
    kafka.publish([reading("2024-07-05", [10], account="tou")])
    kafka.settle()
    # 298 off-peak kWh are 23.33 for 22.54, and DSM on 396 kWh is 0.11 for 0.10.
    assert answer(worker, "/api/accounts/tou/bill")["total"] == "66.00"
