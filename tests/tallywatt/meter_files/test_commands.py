"""`convert` and `rate`, run as a user runs them."""

import json
import os
import pty
import subprocess
import sys
from pathlib import Path

from tests.tallywatt.meter_files.support import SAMPLES

TALLYWATT = Path(sys.executable).with_name("tallywatt")
ACCOUNT = '{"type":"account","account_id":"A1","tariff":"ssvec/R","from":"2024-07-01"}'
READING = '{"type":"reading","account_id":"A1","start":"2024-07-01T00:00:00-07:00","minutes":60,"kwh":[1.5,2]}'


def run(*arguments, stdin=b""):
    done = subprocess.run([TALLYWATT, *arguments], input=stdin, capture_output=True, check=False)
    return done.returncode, [json.loads(line) for line in done.stdout.splitlines()], done.stderr.decode()


def test_convert_prints_readings_and_says_how_it_read_the_file():
    status, events, said = run("convert", SAMPLES / "hourly-import-export.csv", "--timezone", "america/denver")
    assert (status, events[0]["type"], events[0]["start"]) == (0, "reading", "2025-07-14T00:00:00-06:00")
    assert "read clock times in America/Denver" in said
    assert "gave 36 intervals of 60 min" in said


def test_convert_from_a_pipe_with_a_refused_row():
    status, events, said = run(
        "convert", "-", "--unit", "wh", stdin=b"Start,Value\n2025-07-14 0:00,5\n2025-07-14 1:00,?"
    )
    assert (status, events[0]["kwh"]) == (1, [0.005])
    assert "refused: the value is not a number: line 3" in said


def test_convert_cannot_run_on_water():
    status, events, said = run("convert", "-", stdin=b"Date,Usage (gallons)\n2025-07-14,80\n")
    assert (status, events) == (2, [])
    assert "water is not electricity" in said


def test_the_progress_bar_is_for_terminals_only(tmp_path):
    large = tmp_path / "large.xml"
    large.write_text((SAMPLES / "green-button.xml").read_text().replace("<title>", "<a/>" * 300_000 + "<title>"))
    assert "Reading" not in run("convert", large)[2]
    screen, terminal = pty.openpty()
    environment = os.environ | {"TERM": "xterm"}
    with subprocess.Popen([TALLYWATT, "convert", large], stdout=subprocess.DEVNULL, stderr=terminal, env=environment):
        shown = b""
        while b"note:" not in shown:
            shown += os.read(screen, 4096)
    os.close(terminal)
    os.close(screen)
    assert b"Reading" in shown


def test_rate_a_file_saved_on_windows():
    status, events, said = run("rate", "-", stdin=f"{ACCOUNT}\r\n\r\n{READING}\r\n".encode("utf-16"))
    assert (status, said) == (0, "")
    assert (events[-1]["type"], float(events[-1]["kwh"])) == ("bill", 3.5)


def test_rate_rejects_bad_lines_and_orphans_and_does_the_rest():
    lines = ["not json", ACCOUNT, READING.replace("A1", "nobody"), "x" * 600_000, READING]
    status, events, said = run("rate", "-", stdin="\n".join(lines).encode())
    assert status == 1
    assert [event["cause"] for event in events if event["type"] == "rejected"] == [
        "not_json",
        "too_large",
        "no_account",
    ]
    assert any(event["type"] == "bill" and float(event["kwh"]) == 3.5 for event in events)
    assert "line 4" in said


def test_rate_points_a_meter_file_to_bill():
    status, events, said = run("rate", SAMPLES / "green-button.xml")
    assert (status, events) == (2, [])
    assert "`bill`" in said
