"""The demo and the simulator, as a user runs them."""

import os
import signal
import subprocess
from pathlib import Path

import pytest

from streams.kafka import topics
from streams.kafka.embedded import free_port
from tests.support.kafka import wait_until
from tests.support.workers import TALLYWATT, Worker, environment

pytestmark = pytest.mark.slow


def start(*arguments, **settings):
    """In a process group of its own, as a shell would."""
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    return subprocess.Popen([*TALLYWATT, *arguments], env=environment(**settings), start_new_session=True, **pipes)


def survivors(process):
    found = []
    for entry in Path("/proc").glob("[0-9]*"):
        try:
            if os.getsid(int(entry.name)) == process.pid:
                found.append(entry.name)
        except ProcessLookupError:
            continue
    return found


def test_keep_serves_the_page_until_ctrl_c_and_leaves_nothing_behind(tmp_path, monkeypatch):
    monkeypatch.setenv("TMPDIR", str(tmp_path))
    port = free_port()
    demo = start("demo", "--keep", "--accounts", "4", web_port=port)
    try:
        said = next(line for line in demo.stderr if line.startswith("Open"))
        status, _ = Worker("unused", tmp_path, web_port=port).get("/")
        assert len(survivors(demo)) == 3
    finally:
        os.killpg(demo.pid, signal.SIGINT)
        shown, last_words = demo.communicate(timeout=30)
    assert (f"http://127.0.0.1:{port}/" in said, status) == (True, 200)
    assert "Final bills for July 2024" in shown
    assert (last_words, survivors(demo), list(tmp_path.iterdir())) == ("Stopped.\n", [], [])


def test_sigterm_during_start_up_leaves_nothing_behind():
    demo = start("demo")
    demo.stderr.readline()
    demo.terminate()
    demo.communicate(timeout=30)
    assert survivors(demo) == []


def test_simulate_sends_the_month_so_far(embedded_broker):
    simulator = start("simulate", "--accounts", "2", broker=embedded_broker.address)
    try:
        wait_until(
            lambda: len(embedded_broker.read(topics.ACCOUNT_EVENTS)) == 3, "two accounts and a payment", every=0.5
        )
    finally:
        simulator.terminate()
        _, errors = simulator.communicate(timeout=30)
    assert "Traceback" not in errors
