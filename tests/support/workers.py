"""`tallywatt` commands and workers as real processes."""

import os
import signal
import subprocess
import sys
import tempfile
import urllib.error
import urllib.request
from pathlib import Path

from prometheus_client.parser import text_string_to_metric_families

from streams.kafka.embedded import HOST
from tests.support.forking import Fork
from tests.support.kafka import free_port, wait_until

ROOT = Path(__file__).parents[2]
TALLYWATT = (sys.executable, "-c", "from tallywatt.cli.app import main; main()")
_direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))


def environment(**settings):
    """This process's environment, with only the given `TALLYWATT_*` settings."""
    inherited = {name: value for name, value in os.environ.items() if not name.startswith("TALLYWATT_")}
    return inherited | {f"TALLYWATT_{name.upper()}": str(value) for name, value in settings.items()}


def tallywatt(*arguments, input="", **settings):
    """Runs one command to its end."""
    with tempfile.TemporaryDirectory() as folder:
        stdin, stdout, stderr = (Path(folder, name) for name in ("in", "out", "err"))
        stdin.write_text(input)
        process = Fork([*TALLYWATT, *map(str, arguments)], environment(**settings), stdin, stdout, stderr)
        try:
            return subprocess.CompletedProcess(arguments, process.wait(120), stdout.read_text(), stderr.read_text())
        finally:
            process.send_signal(signal.SIGKILL)


class Worker:
    """`with Worker(address, folder) as worker:` gives a ready worker on the events clock, and stops it afterwards."""

    def __init__(self, broker, folder, *, command=(*TALLYWATT, "worker"), forked=False, **settings):
        """A forked worker starts sooner, but shares memory with its parent: do not measure one."""
        self._forked = forked
        self.folder, self.command, self.process = Path(folder), command, None
        self.data_dir = self.folder / "data"
        self.settings = {
            "broker": broker,
            "data_dir": self.data_dir,
            "web_port": free_port(),
            "clock": "events",
            **settings,
        }
        self.url = f"http://{HOST}:{self.settings['web_port']}"

    def __enter__(self):
        try:
            return self.start().wait_ready()
        except BaseException:
            self.kill()
            raise

    def __exit__(self, *_):
        self.stop()

    def start(self):
        self.folder.mkdir(parents=True, exist_ok=True)
        env, path = environment(**self.settings), self.folder / "worker.log"
        with path.open("ab") as log:
            if self._forked:
                self.process = Fork(self.command, env, os.devnull, path, path)
            else:
                self.process = subprocess.Popen(self.command, env=env, cwd=ROOT, stdout=log, stderr=log)
        return self

    def stop(self):
        """SIGTERM. Gives the exit status."""
        self.process.send_signal(signal.SIGCONT)
        self.process.send_signal(signal.SIGTERM)
        try:
            return self.process.wait(40)
        finally:
            self.kill()

    def kill(self):
        self.process.send_signal(signal.SIGKILL)
        self.process.wait()

    @property
    def log(self):
        return (self.folder / "worker.log").read_text()

    def get(self, path, headers=None):
        """(status, text); the status is 0 if nothing answers."""
        try:
            with _direct.open(urllib.request.Request(self.url + path, headers=headers or {}), timeout=10) as response:
                return response.status, response.read().decode()
        except urllib.error.HTTPError as error:
            return error.code, error.read().decode()
        except OSError:
            return 0, ""

    def is_ready(self):
        assert self.process.poll() is None, f"the worker ended with {self.process.returncode}:\n{self.log[-3000:]}"
        return self.get("/readyz")[0] == 200

    def wait_ready(self, seconds=90):
        wait_until(self.is_ready, f"the worker in {self.folder} to be ready", seconds)
        return self

    def metric(self, name, **labels):
        """The sum of the samples with this name and these labels."""
        families = text_string_to_metric_families(self.get("/metrics")[1])
        samples = (sample for family in families for sample in family.samples if sample.name == name)
        return sum(sample.value for sample in samples if labels.items() <= sample.labels.items())
