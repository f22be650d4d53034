"""examples/consume_alerts.py, run as its users run it."""

import subprocess
import sys
from pathlib import Path

from streams.kafka import topics
from tests.support.kafka import wait_until
from tests.support.prepaid import cut_off, payment

EXAMPLE = Path(__file__).parents[2] / "examples" / "consume_alerts.py"


def printed_until(kafka, folder, *last):
    out = folder / "out.txt"
    command = [sys.executable, EXAMPLE, kafka.address, folder / "seen.db"]
    with out.open("w") as file, subprocess.Popen(command, stdout=file) as process:
        try:
            wait_until(lambda: all(text in out.read_text() for text in last), "the example's last lines")
        finally:
            process.terminate()
    return out.read_text().splitlines()


def test_repeats_and_stale_balances_are_ignored_across_a_restart(kafka, tmp_path):
    member = cut_off()
    kafka.create()
    kafka.put(topics.ALERTS, 0, [each for each in member.alerts() for _ in range(2)])
    kafka.put(topics.BALANCES, 0, member.of_type("balance"), key=b"A")
    first = printed_until(kafka, tmp_path, "A disconnect", "A balance -7.59 disconnected")
    assert [line.split()[1] for line in first if "A balance" not in line] == [each["kind"] for each in member.alerts()]

    member.send(payment(500, "2024-07-02T09:00"))
    kafka.put(topics.ALERTS, 0, member.alerts())
    kafka.put(topics.BALANCES, 0, member.of_type("balance"), key=b"A")
    second = printed_until(kafka, tmp_path, "A reconnect", "A balance 492.41 active")
    # The first run may have been stopped between its last line and its note of it.
    assert sorted(line.split()[1] for line in second if line != first[-1]) == ["balance", "reconnect"]
