"""Runs days of traffic through a group of workers, with one fault in the middle of each day."""

import random
import shutil
import signal
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from itertools import count

from streams.kafka import client, topics
from streams.settings import CannotRun
from tests.streams.chaos import traffic
from tests.streams.chaos.rigged_worker import STEPS
from tests.support.kafka import wait_until
from tests.support.topics import Topics
from tests.support.workers import Worker

FAULTS = (
    "kill",
    *(f"kill:{step}" for step in STEPS),
    "join",
    "leave",
    "takeover",
    "pause",
    "pause:rated",
    "pause:records_sent",
    "wipe",
    "broker_restart",
    "broker_loss",
)
_SLICES = 6
_PATIENCE = 180


class Rig:
    def __init__(self, cluster, folder, seed, without="nothing"):
        self.kafka = Topics(cluster.address, partitions=4)
        self.sent, self.workers = [], []
        self._cluster, self._folder, self._seed, self._without = cluster, folder, seed, without
        self._rng, self._days, self._names = random.Random(seed), count(), count()
        self._sending = []
        self._sender = ThreadPoolExecutor(1)

    def __enter__(self):
        _again(self.kafka.delete_all)
        _again(self.kafka.create)
        return self

    def __exit__(self, *_):
        self._sender.shutdown(cancel_futures=True)
        for worker in self.workers:
            worker.kill()

    def run(self, faults):
        for fault in faults:
            started = time.monotonic()
            self._staff()
            kind, _, step = fault.partition(":")
            getattr(self, f"_{kind}")(*filter(None, [step]))
            self._finish_day()
            print(f"{fault}: {time.monotonic() - started:.1f} s", flush=True)
        # The last day is rated from the changelog alone, which shows whether that is whole.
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

    def _hire(self):
        command = (sys.executable, "-c", f"from tests.streams.chaos.rigged_worker import main; main({self._without!r})")
        folder = self._folder / f"worker-{next(self._names)}"
        patient = {"session_timeout_seconds": 3, "broker_wait_seconds": _PATIENCE}
        self.workers.append(Worker(self.kafka.address, folder, command=command, forked=True, **patient).start())
        return self.workers[-1]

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

        wait_until(staffed, "two working workers", _PATIENCE)

    def _begin_day(self):
        """Returns at a random moment while the day's events are still being sent."""
        events = traffic.events_of(next(self._days), self._seed)
        self.sent += events
        size = len(events) // _SLICES + 1
        self._sending = [self._sender.submit(self._send, events[at : at + size]) for at in range(0, len(events), size)]
        self._sending[self._rng.randrange(_SLICES - 2)].result()
        time.sleep(self._rng.uniform(0, 0.08))

    def _send(self, events):
        stray = [one for one in events if one["type"] == "reading" and one["account_id"] in traffic.MISROUTED]
        ticks = [one for one in events if one["type"] == "tick"]
        _again(lambda: self.kafka.publish([one for one in events if one not in stray and one not in ticks]))
        _again(lambda: self.kafka.put(topics.READINGS, 0, stray))
        if ticks:
            _again(lambda: self.kafka.publish(ticks))

    def _finish_day(self):
        sending, self._sending = self._sending, []
        for sent in sending:
            sent.result()
        if sending:
            _again(lambda: self.kafka.settle(seconds=15, quiet=0.1))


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
