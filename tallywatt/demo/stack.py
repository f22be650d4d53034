"""The demo's broker and worker, as child processes that end with it."""

import os
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

from streams.kafka import embedded
from streams.settings import PREFIX, CannotRun, Settings, load


@dataclass(frozen=True)
class Stack:
    settings: Settings
    worker: subprocess.Popen[bytes]
    log: Path

    def check(self) -> None:
        if self.worker.poll() is not None:
            raise CannotRun(f"the worker ended: {' '.join(self.log.read_text().split())[-500:]}")


@contextmanager
def running() -> Iterator[Stack]:
    """Of the caller's settings it keeps only the web port, so that it can never reach a real broker."""
    with TemporaryDirectory(prefix="tallywatt-demo-") as temporary:
        folder, port = Path(temporary), embedded.free_port()
        web_port = os.environ.get(f"{PREFIX}WEB_PORT") or embedded.free_port()
        for name in [name for name in os.environ if name.upper().startswith(PREFIX)]:
            del os.environ[name]
        chosen = {"BROKER": f"{embedded.HOST}:{port}", "DATA_DIR": folder / "state", "WEB_PORT": web_port}
        os.environ.update({PREFIX + name: str(value) for name, value in chosen.items()})
        os.environ.update({f"{PREFIX}CLOCK": "events", f"{PREFIX}PARTITIONS": "2"})
        settings, log = load(), folder / "worker.log"
        with embedded.running(port, folder / "broker"), log.open("wb") as output:
            # -P: a folder named `streams` where the user stands must not take the place of the installed one.
            command = [sys.executable, "-P", "-c", "from tallywatt.cli.app import main; main()", "worker"]
            worker = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=output, stderr=output)
            try:
                yield Stack(settings, worker, log)
            finally:
                # Its state is about to be deleted, so there is nothing to drain.
                worker.kill()
                worker.wait()
