"""Input that is misaddressed, transactional or bad."""

import json

import pytest

from streams.kafka import topics
from tests.support.commands import meter_file
from tests.support.scenario import account, reading
from tests.support.topics import encode
from tests.support.workers import tallywatt


def home(name):
    return topics.partition_for(name.encode(), 4)


def kwh_of(kafka, name="A"):
    kafka.settle()
    return float([bill for bill in kafka.read(topics.BILLS_TO_DATE) if bill["account_id"] == name][-1]["kwh"])


def letters(kafka, *options):
    done = tallywatt("dead-letters", "list", *options, broker=kafka.address)
    assert done.returncode == 0, done.stderr
    return [json.loads(line) for line in done.stdout.splitlines()]


def test_misaddressed_events_reach_their_account(kafka, new_worker):
    new_worker().start().wait_ready()
    wrong = (home("A") + 1) % 4
    kafka.put(topics.READINGS, wrong, [reading("2024-07-01T00:00", [1])])
    kafka.put(topics.READINGS, wrong, [reading("2024-07-01T00:15", [2])], key=b"meter-7")
    kafka.put(topics.ACCOUNT_EVENTS, wrong, [reading("2024-07-01T00:30", [4])], key=b"A")
    kafka.put(topics.UTILITY_EVENTS, 0, [reading("2024-07-01T00:45", [8])])
    tax = {"type": "adjustment", "utility": "ssvec", "name": "tax", "from": "2024-07-01", "rate": "0.05"}
    kafka.put(topics.READINGS, wrong, [tax, account("ssvec/R", "2024-07-01")])
    assert kwh_of(kafka) == 15
    assert "tax" in [line["code"] for line in kafka.read(topics.BILLS_TO_DATE)[-1]["lines"]]


@pytest.mark.usefixtures("needs_apache_kafka")
def test_only_committed_transactions_of_a_producer_are_billed(kafka, new_worker):
    worker = new_worker().start().wait_ready()
    kafka.publish([account("ssvec/R", "2024-07-01")])
    for hour, outcome in enumerate(["commit", "abort", "commit", "abort"]):
        kafka.put(topics.READINGS, home("A"), [reading(f"2024-07-01T0{hour}:00", [2**hour])], transaction=outcome)
    assert kwh_of(kafka) == 1 + 4
    assert worker.metric("tallywatt_consumer_lag") == 0


def test_bad_input_is_kept_whole_and_changes_no_bill(kafka, new_worker):
    worker = new_worker().start().wait_ready()
    good = encode(reading("2024-07-01", [1]))
    bad = [
        (b"not json", "not_json"),
        (b"\xff\xfe\x00", "not_json"),
        (b"", "not_json"),
        (good.replace(b"[1]", b"[-1]"), "invalid"),
        (good.replace(b"[1]", b"[NaN]"), "invalid"),
        (good.replace(b"2024", b"2199"), "in_the_future"),
        # Several times its size once escaped, and more than a broker takes in one record.
        (b"\x01" * 3_000_000, "too_large"),
    ]
    kafka.publish([account("ssvec/R", "2024-07-01")])
    kafka.put(topics.READINGS, home("A"), [None, *(raw for raw, _ in bad), good], key=b"A")
    kafka.put(topics.UTILITY_EVENTS, 0, [b"{", {"type": "tick", "at": "2199-01-01T00:00:00Z"}])

    assert kwh_of(kafka) == 1
    assert kafka.read(topics.FINAL_BILLS) == []
    found = letters(kafka, "--account", "A")
    assert [(one["original"], one["cause"]) for one in found[1:]] == [
        (raw.decode(errors="replace"), c) for raw, c in bad
    ]
    assert found[2]["original_base64"] == "//4A"
    assert found[1]["source"] == f"meter.readings/{home('A')}/1"
    assert worker.metric("tallywatt_dead_letters_total") == 1 + len(bad) + 2
    assert worker.metric("tallywatt_readings_total", outcome="rejected") == 1 + len(bad)


def test_dead_letters_are_sent_again_once_the_tariff_exists(kafka, new_worker, tmp_path):
    first = new_worker().start().wait_ready()
    kafka.publish([account("ssvec/R-NEW", "2024-07-01"), reading("2024-07-01", [3])])
    kafka.put(topics.READINGS, 0, [b"junk"])
    kafka.settle()
    assert first.metric("tallywatt_waiting_readings") == 1
    assert [one["key"] for one in letters(kafka, "--cause", "unknown_tariff")] == ["A"]
    first.stop()

    (folder := tmp_path / "tariffs").mkdir()
    shipped = kafka.settings.catalog().file_of("ssvec/R").read_text()
    (folder / "new.yaml").write_text(shipped.replace("id: ssvec/R\n", "id: ssvec/R-NEW\n"))
    new_worker(tariff_dir=folder).start().wait_ready()
    done = tallywatt("dead-letters", "resend", broker=kafka.address)
    assert done.returncode == 1
    assert "not sent: meter.readings/0/" in done.stderr
    assert kwh_of(kafka) == 3
    assert letters(kafka, "--since", "2199-01-01") == []


def test_publish_sends_the_good_lines_and_names_the_bad(kafka):
    good = account("ssvec/R", "2024-07-01")
    done = tallywatt("publish", "-", input=f'{json.dumps(good)}\n{{"type": "reading"}}\n', broker=kafka.address)
    assert done.returncode == 1
    assert "account_id is missing" in done.stderr
    assert "line 2" in done.stderr
    assert [(one.key, one.partition) for one in kafka.records(topics.ACCOUNT_EVENTS)] == [(b"A", home("A"))]


def test_publish_sends_no_readings_for_terms_that_would_be_refused(kafka, tmp_path):
    file = meter_file(tmp_path, "2024-07-01", "2024-07-03")
    done = tallywatt("publish", file, "--tariff", "ssvec/R", "--rider", "srp/economy", broker=kafka.address)
    assert done.returncode == 2
    assert "srp/economy" in done.stderr
    assert kafka.records(topics.ACCOUNT_EVENTS, topics.READINGS) == []
