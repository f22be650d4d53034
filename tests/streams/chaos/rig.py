"""Runs days of traffic through a group of workers, with one fault in the middle of each day."""

import random
import resource
import shutil
import signal
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from itertools import count

from aiokafka.admin.config_resource import ConfigResource, ConfigResourceType

from streams.kafka import client, requirements, topics
from streams.settings import CannotRun
from tests.streams.chaos import traffic
from tests.streams.chaos.head_end import HeadEnd
from tests.streams.chaos.network import ANSWERS, REQUESTS, Network
from tests.streams.chaos.rigged_worker import STEPS
from tests.support.kafka import wait_until
from tests.support.topics import Topics
from tests.support.workers import Worker

# How often a long run has each. Those that start a JVM, or wait out a session, cost the most time.
FAULTS = {
    "kill": 6,
    **{f"kill:{step}": 6 for step in STEPS},
    "join": 5,
    "leave": 5,
    "takeover": 4,
    "pause": 2,
    "pause:rated": 2,
    "pause:records_sent": 2,
    "wipe": 5,
    "damage": 8,
    "full_disk": 6,
    "cut": 4,
    "stall": 5,
    "reset": 6,
    "lost_answers": 6,
    "delay": 4,
    "broker_restart": 1,
    "broker_loss": 2,
}
_SESSION_SECONDS = 3
# So that rebuilds read a changelog that has lost old records, deletions and commit markers, as one does after hours.
_QUICK_COMPACTION = {"segment.ms": "20000", "delete.retention.ms": "60000", "min.cleanable.dirty.ratio": "0.1"}
_SLICES = 6
# Longer than a commit takes, so that a day has many.
_SLICE_SECONDS = 0.1
_PATIENCE = 180


class Rig:
    def __init__(self, cluster, folder, seed, without="nothing"):
        self.kafka = Topics(cluster.address, partitions=4)
        self.sent, self.workers = [], []
        self._cluster, self._folder, self._seed, self._without = cluster, folder, seed, without
        self._rng, self._days, self._names = random.Random(seed), count(), count()
        self._sending, self._links, self._network = [], {}, Network(cluster.address)
        self._sender, self._head_end = ThreadPoolExecutor(1), HeadEnd(self.kafka.settings)

    def __enter__(self):
        _again(self.kafka.delete_all)
        _again(self.kafka.create)
        # Compaction drops aborted records, which would leave a worker that has read them with half an account.
        if self._without == "nothing":
            config = requirements.config(topics.CHANGELOG, self._cluster.nodes) | _QUICK_COMPACTION
            changelog = ConfigResource(ConfigResourceType.TOPIC, topics.CHANGELOG, config)
            _again(lambda: self.kafka.administer(lambda admin: admin.alter_configs([changelog])))
        return self

    def __exit__(self, *_):
        self._sender.submit(self._head_end.close)
        self._sender.shutdown()
        for worker in self.workers:
            worker.kill()
        for link in self._links.values():
            link.close()
        self._network.close()

    def run(self, faults, minutes):
        """Gives the faults that it had time for."""
        deadline, done = time.monotonic() + minutes * 60, []
        for fault in faults:
            if (started := time.monotonic()) > deadline:
                break
            done.append(fault)
            self._staff()
            kind, _, step = fault.partition(":")
            getattr(self, f"_{kind}")(*filter(None, [step]))
            self._finish_day()
            print(f"{fault}: {time.monotonic() - started:.1f} s", flush=True)
        self._last_day()
        return done

    def upgrade_from(self, source):
        """Two workers of the release in the folder `source` are replaced one at a time, as the manual says."""
        code = f"import sys; sys.path.insert(0, {str(source)!r}); from streams.cli.app import main; main()"
        self.workers += [self._worker((sys.executable, "-c", code, "worker"), forked=False) for _ in range(2)]
        self._staff()
        for _ in range(2):
            self._begin_day()
            self._finish_day()
        for old in list(self.workers):
            self._begin_day()
            self.workers.remove(old)
            assert old.stop() == 0 or "the stored state has format" in old.log.splitlines()[-1], old.log
            self._hire(**old.settings).wait_ready(_PATIENCE)
            self._finish_day()
        self._last_day()

    def _last_day(self):
        """It is rated from the changelog alone, which shows whether that is whole."""
        for worker in self.workers:
            worker.stop()
        self.workers.clear()
        self._hire()
        self._begin_day()
        self._finish_day()

    def _kill(self, step=None):
        self._strike(signal.SIGKILL, step).start()

    def _wipe(self):
        victim = self._strike(signal.SIGKILL)
        shutil.rmtree(victim.data_dir)
        victim.start()

    def _damage(self):
        """A file is cut short, lost, or has some bytes changed."""
        victim = self._strike(signal.SIGKILL)
        for folder in sorted(victim.data_dir.glob("accounts-*")):
            files = sorted(folder.glob(self._rng.choice(["*.sst", "*.sst", "*.sst", "MANIFEST-*", "CURRENT"])))
            for file in files[-1:]:
                data = file.read_bytes()
                at = self._rng.randrange(len(data) // 2 + 1)
                match self._rng.choice(["changed", "changed", "short", "lost"]):
                    case "changed":
                        file.write_bytes(data[:at] + self._rng.randbytes(8) + data[at + 8 :])
                    case "short":
                        file.write_bytes(data[:at])
                    case "lost":
                        file.unlink()
        victim.start()

    def _full_disk(self):
        """No file of the worker's can grow past 4 kB. It must stop and say so, and go on when there is room."""
        victim = self._rng.choice(self.workers)
        (victim.folder / "worker.log").write_text("")
        resource.prlimit(victim.process.pid, resource.RLIMIT_FSIZE, (4096, 4096))
        for _ in range(10):
            self._begin_day()
            self._finish_day(unless=victim.process.poll)
            if victim.process.poll():
                break
        assert victim.process.poll() == 2, victim.log
        assert "free some space" in victim.log
        victim.start()

    def _cut(self):
        """The others finish the day. Then all that the worker sent meanwhile arrives."""
        link = self._any_link()
        link.stalled = {REQUESTS, ANSWERS}
        self._finish_day()
        link.stalled = set()
        time.sleep(0.5)

    def _stall(self):
        """A cut that may or may not outlast the worker's session."""
        link = self._any_link()
        link.stalled = {REQUESTS, ANSWERS}
        time.sleep(self._rng.uniform(0.3, _SESSION_SECONDS * 1.2))
        link.stalled = set()

    def _reset(self):
        link = self._any_link()
        for _ in range(3):
            link.reset()
            time.sleep(self._rng.uniform(0, 0.15))

    def _lost_answers(self):
        """The brokers do what the worker asks, and it never hears so."""
        link = self._any_link()
        for _ in range(3):
            link.stalled = {ANSWERS}
            time.sleep(0.15)
            link.reset()
            link.stalled = set()
            time.sleep(self._rng.uniform(0.05, 0.15))

    def _delay(self):
        link = self._any_link()
        link.delay = self._rng.uniform(0.05, 0.4)
        time.sleep(2)
        link.delay = 0

    def _any_link(self):
        """In the middle of a day."""
        self._begin_day()
        return self._links[self._rng.choice(self.workers)]

    def _takeover(self):
        self.workers.remove(self._strike(signal.SIGKILL))

    def _pause(self, step=None):
        """The others finish the day, so whatever the sleeper holds is stale when it wakes."""
        victim = self._strike(signal.SIGSTOP, step)
        self._finish_day()
        victim.process.send_signal(signal.SIGCONT)
        time.sleep(0.5)

    def _join(self):
        joiner = self._hire()
        wait_until(lambda: joiner.get("/healthz")[0], "the new worker")
        self._begin_day()

    def _leave(self):
        self._begin_day()
        status = (leaver := self.workers.pop(self._rng.randrange(len(self.workers)))).stop()
        assert status == 0, leaver.log

    def _broker_restart(self):
        self._begin_day()
        for node in range(self._cluster.nodes):
            self._cluster.kill(node)
        self._cluster.start(*range(self._cluster.nodes))

    def _broker_loss(self):
        """The day must be finished by the two brokers that are left."""
        wait_until(lambda: _again(lambda: self.kafka.administer(self._all_in_sync)), "replicas", _PATIENCE, 0.5)
        self._begin_day()
        self._cluster.kill(node := self._rng.randrange(self._cluster.nodes))
        self._finish_day()
        self._cluster.start(node)

    async def _all_in_sync(self, admin):
        found = await admin.describe_topics()
        return all(len(one["isr"]) == self._cluster.nodes for topic in found for one in topic["partitions"])

    def _strike(self, number, step=None):
        victim = self._rng.choice(self.workers)
        if step:
            (trap := victim.folder / "trap").write_text(f"{step} {number.name}")
        self._begin_day()
        if step:
            wait_until(lambda: not trap.exists(), f"a worker to reach the step {step}")
        else:
            victim.process.send_signal(number)
        if number == signal.SIGKILL:
            assert victim.process.wait(30) == -number, victim.log
        return victim

    def _hire(self, **settings):
        link = self._network.link()
        code = f"from tests.streams.chaos.rigged_worker import main; main({self._without!r}, {link.ports})"
        self.workers.append(worker := self._worker((sys.executable, "-c", code), forked=True, **settings))
        self._links[worker] = link
        return worker

    def _worker(self, command, **given):
        patient = {"session_timeout_seconds": _SESSION_SECONDS, "broker_wait_seconds": _PATIENCE}
        settings = {"broker": self.kafka.address, **patient, **given}
        return Worker(folder=self._folder / f"worker-{next(self._names)}", command=command, **settings).start()

    def _staff(self):
        """Two workers, both ready and both with partitions."""
        while len(self.workers) > 2:
            self.workers.pop(0).stop()
        while len(self.workers) < 2:
            self._hire()

        def staffed():
            return all(
                one.is_ready() and one.metric("tallywatt_partitions", state="ready") == 2 for one in self.workers
            )

        wait_until(staffed, "two working workers", _PATIENCE, 0.2)

    def _begin_day(self):
        """Returns at a random moment while the day's events are still being sent."""
        events = traffic.events_of(next(self._days), self._seed)
        self.sent += events
        size = len(events) // _SLICES + 1
        self._sending = [self._sender.submit(self._send, events[at : at + size]) for at in range(0, len(events), size)]
        self._sending[self._rng.randrange(_SLICES - 2)].result()
        time.sleep(self._rng.uniform(0, 0.08))

    def _send(self, events):
        _again(lambda: self._head_end.send(events))
        time.sleep(_SLICE_SECONDS)

    def _finish_day(self, unless=None):
        for sent in self._sending:
            sent.result()
        if self._sending:
            _again(lambda: (unless and unless()) or self.kafka.settle(seconds=1 if unless else 15, quiet=0.1))
        if not (unless and unless()):
            self._sending = []


def _again(action):
    """The test's own clients meet the broker faults too."""
    deadline = time.monotonic() + _PATIENCE
    while True:
        try:
            return action()
        except (CannotRun, *client.BROKER_ERRORS):
            if time.monotonic() > deadline:
                raise
            time.sleep(0.3)
