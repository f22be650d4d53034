"""Follows a page of the manual, as a reader at a terminal does."""

import os
import re
import signal
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from streams.kafka.embedded import HOST, listening
from tests.support.kafka import free_port, wait_until
from tests.support.workers import ROOT, environment


class Step(NamedTuple):
    command: str
    """Empty for what a program that keeps running prints later."""
    shown: str = ""


def steps_of(page):
    """Each line of an `sh` block, each `$` line of a `console` block with its output, and each `text` block."""
    for language, block in re.findall(r"^```(\w*)\n(.*?)^```", page, re.DOTALL | re.MULTILINE):
        if language == "sh":
            yield from map(Step, filter(None, block.replace("\\\n", "").splitlines()))
        elif language == "console":
            yield from (Step(*part.split("\n", 1)) for part in re.split(r"^\$ ", block, flags=re.MULTILINE)[1:])
        elif language == "text":
            yield Step("", block)


def fits(shown, printed):
    """`...` stands for anything, and spaces and line ends do not count."""
    pattern = ".*".join(re.escape("".join(part.split())) for part in shown.split("..."))
    return not shown or bool(re.fullmatch(pattern, "".join(printed.split())))


class Terminal:
    """In a folder that has only `examples/`. Free ports stand in for 9092 and 6066, which may be in use."""

    def __init__(self, folder):
        (folder / "examples").symlink_to(ROOT / "examples")
        self._folder, self._running = folder, []
        self._broker_port, self._web_port = free_port(), free_port()
        self._env = environment(broker=f"{HOST}:{self._broker_port}", web_port=self._web_port) | {"COLUMNS": "120"}
        self._env["PATH"] = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])

    def __enter__(self):
        return self

    def __exit__(self, *_):
        while self._running:
            self._stop()

    def follow(self, step):
        command, shown = (
            text.replace(":9092", f":{self._broker_port}").replace(":6066", f":{self._web_port}") for text in step
        )
        if not command:
            self._await(lambda printed: fits(f"...{shown}...", printed), shown)
        elif command.startswith("make "):
            # These would install and test again. test_install.py runs the demo from an install.
            subprocess.run(f"make --dry-run {command[5:]}", shell=True, cwd=ROOT, check=True, capture_output=True)
        elif command.startswith("source .venv/bin/activate"):
            pass
        elif setting := re.fullmatch(r"export (\w+)=(\S+)", command):
            self._env[setting[1]] = setting[2]
        elif "# keeps running" in command:
            self._start(command, shown)
        else:
            self._run(command, shown)

    def _run(self, command, shown):
        # A running service may not yet have rated what was just sent.
        deadline = time.monotonic() + 30 * bool(self._running)
        while True:
            done = subprocess.run(**self._shell(command), stdout=subprocess.PIPE, text=True, timeout=120)
            assert done.returncode == int("# exits with 1" in command), f"{command}\n{done.stdout}"
            if fits(shown, done.stdout):
                return
            assert time.monotonic() < deadline, f"{command} printed:\n{done.stdout}"

    def _start(self, command, shown):
        log = self._folder / f"terminal-{len(self._running)}.log"
        typed = command.replace("tallywatt broker", f"tallywatt broker --port {self._broker_port}")
        with log.open("wb") as output:
            self._running.append((subprocess.Popen(**self._shell(typed), stdout=output, start_new_session=True), log))
        if "tallywatt broker" in command:
            self._await(lambda _: listening(self._broker_port), command)
        elif "tallywatt worker" in command:
            self._await(lambda _: listening(self._web_port), command)
        elif "tallywatt demo" in command:
            self._await(lambda printed: "Ctrl-C" in printed, command)
            self._stop()
        else:
            self._await(lambda printed: printed and fits(shown, printed), command)

    def _await(self, is_done, what):
        process, log = self._running[-1]
        wait_until(lambda: is_done(log.read_text()) or process.poll() is not None, what)
        assert process.poll() is None, f"{what} ended:\n{log.read_text()}"

    def _stop(self):
        process, _ = self._running.pop()
        with suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGTERM)
        with suppress(subprocess.TimeoutExpired):
            process.wait(30)
        with suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGKILL)

    def _shell(self, command):
        arguments = ["bash", "-o", "pipefail", "-c", command]
        streams = {"stdin": subprocess.DEVNULL, "stderr": subprocess.STDOUT}
        return {"args": arguments, "cwd": self._folder, "env": self._env, **streams}
