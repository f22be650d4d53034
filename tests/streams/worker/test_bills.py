"""The service gives the same answers as the commands that need no broker."""

import json
import shutil
import subprocess
from collections import defaultdict
from datetime import UTC, datetime

import pytest

from rating.events.parse import parse
from streams.kafka import topics
from tests.support.commands import json_lines, run
from tests.support.scenario import account, reading, steady
from tests.support.topics import rate, standing
from tests.support.workers import ROOT, tallywatt


@pytest.mark.skipif(not shutil.which("kcat"), reason="kcat is not installed")
def test_events_from_kcat_give_the_bills_and_balances_of_rate(kafka, new_worker):
    """librdkafka hashes keys its own way, so most of these arrive on the wrong partition."""
    lines = (ROOT / "tests/acceptance/first-bills.jsonl").read_bytes().splitlines()
    worker = new_worker().start().wait_ready()
    by_topic = defaultdict(list)
    for line in lines:
        topic, key = topics.address(parse(line))
        by_topic[topic].append(key + b"\t" + line + b"\n")
    for topic in (topics.UTILITY_EVENTS, topics.ACCOUNT_EVENTS, topics.READINGS):
        command = ["kcat", "-P", "-b", kafka.address, "-t", topic, "-K", "\t"]
        subprocess.run(command, input=b"".join(by_topic[topic]), check=True, timeout=60)
    kafka.settle()

    bills, balances, _ = standing(rate(lines))
    assert bills and balances
    assert standing(kafka.read())[:2] == (bills, balances)
    assert kafka.read(topics.DEAD_LETTERS) == []
    assert worker.metric("tallywatt_rerouted_total") > 0
    read_back = subprocess.run(["kcat", "-Ceq", "-b", kafka.address, "-t", topics.FINAL_BILLS], capture_output=True)
    finals = {key: bill for key, bill in bills.items() if bill["status"] == "final"}
    assert standing(map(json.loads, read_back.stdout.splitlines()))[0] == finals


def green_button(path, days):
    first = int(datetime(2024, 1, 1, 7, tzinfo=UTC).timestamp())
    readings = "".join(
        f"<IntervalReading><timePeriod><duration>3600</duration><start>{first + 3600 * hour}</start></timePeriod>"
        f"<value>{300 + hour * 37 % 2100}</value></IntervalReading>"
        for hour in range(days * 24)
    )
    kind = "<flowDirection>1</flowDirection><powerOfTenMultiplier>0</powerOfTenMultiplier><uom>72</uom>"
    entries = "".join(
        f'<entry><content><{name} xmlns="http://naesb.org/espi">{body}</{name}></content></entry>'
        for name, body in (("ReadingType", kind), ("IntervalBlock", readings))
    )
    path.write_text(f'<?xml version="1.0"?><feed xmlns="http://www.w3.org/2005/Atom">{entries}</feed>')
    return path


def test_a_published_green_button_file_gives_the_bills_of_bill(kafka, new_worker, tmp_path):
    file = green_button(tmp_path / "home.xml", days=366)
    new_worker().start().wait_ready()
    sent = tallywatt("publish", file, "--account", "home", "--tariff", "srp/E-26", broker=kafka.address)
    assert sent.returncode == 0, sent.stderr
    kafka.settle()

    billed = json_lines(run("bill", file, "--tariff", "srp/E-26", "--json"))
    expected = {bill["period_start"]: (bill["lines"], bill["total"]) for bill in billed}
    assert len(expected) == 12
    assert {bill["period_start"]: (bill["lines"], bill["total"]) for bill in kafka.read(topics.FINAL_BILLS)} == expected


def test_a_correction_to_an_old_cycle_does_not_displace_the_current_bill(kafka, new_worker):
    new_worker().start().wait_ready()
    kafka.publish([account("ssvec/R", "2024-06-01"), *steady("2024-06-01", "2024-07-01", 1, minutes=60)])
    kafka.publish([reading("2024-07-01", [5], minutes=60)])
    kafka.settle()
    current = kafka.read(topics.BILLS_TO_DATE)[-1]
    kafka.publish([reading("2024-06-10", [11], minutes=60, version=2)])
    kafka.settle()

    assert [float(bill["kwh"]) for bill in kafka.read(topics.FINAL_BILLS)] == [720, 730]
    last = kafka.read(topics.BILLS_TO_DATE)[-1]
    assert (last["period_start"], last["total"]) == ("2024-07-01", current["total"])
