"""Apache Kafka in KRaft mode on loopback, fetched with Maven."""

import base64
import fcntl
import os
import random
import shutil
import socket
import subprocess
import time
import uuid
from contextlib import suppress
from itertools import cycle
from pathlib import Path

from streams.kafka.embedded import HOST, listening

VERSION = "4.1.0"
CACHE = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "tallywatt" / f"kafka-{VERSION}"
_POM = f"""<project><modelVersion>4.0.0</modelVersion>
<groupId>tallywatt</groupId><artifactId>kafka</artifactId><version>1</version><dependencies>
<dependency><groupId>org.apache.kafka</groupId><artifactId>kafka_2.13</artifactId><version>{VERSION}</version></dependency>
<dependency><groupId>org.slf4j</groupId><artifactId>slf4j-simple</artifactId><version>1.7.36</version></dependency>
</dependencies></project>"""
# Starts sooner and leaves the cores to the workers. A benchmark passes its own flags.
QUICK_JVM = ("-Xmx384m", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1")
_ports = cycle(random.Random().sample(range(12_000, 32_000), 20_000))


class Unavailable(Exception):
    """This machine cannot run Apache Kafka."""


def fetch():
    """The folder of Kafka's jars."""
    if not shutil.which("java"):
        raise Unavailable("java is not installed")
    CACHE.mkdir(parents=True, exist_ok=True)
    with (CACHE / "lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not (CACHE / "libs").exists():
            if not shutil.which("mvn"):
                raise Unavailable("Maven is not installed")
            (CACHE / "pom.xml").write_text(_POM)
            goal = ["mvn", "-q", "-B", "dependency:copy-dependencies", "-DoutputDirectory=partial"]
            done = subprocess.run(goal, cwd=CACHE, capture_output=True, text=True)
            if done.returncode:
                raise Unavailable(f"Maven could not fetch Kafka: {done.stdout[-500:]}")
            (CACHE / "partial").rename(CACHE / "libs")
    return CACHE / "libs"


def free_port():
    """Below the range that outgoing connections draw on, so that it is still free when a server is started again."""
    while True:
        with suppress(OSError), socket.create_server((HOST, port := next(_ports))):
            return port


def wait_until(condition, what, seconds=90, every=0.05):
    """The first true value of `condition()`."""
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        if time.monotonic() > deadline:
            raise TimeoutError(f"waited {seconds} s for {what}")
        time.sleep(every)
    return value


class ApacheKafka:
    """`with ApacheKafka(folder, nodes=3) as kafka:` gives a cluster at `kafka.address`.

    `listeners` adds listeners to the first node, as {name: protocol}; their ports are in `ports`.
    """

    def __init__(self, folder, nodes=1, *, jvm=QUICK_JVM, properties=None, listeners=None, format_options=()):
        self.folder, self.nodes = Path(folder), nodes
        self._java = ["java", *jvm, "-Dorg.slf4j.simpleLogger.defaultLogLevel=warn", "-cp", f"{fetch()}/*"]
        self._properties, self._listeners, self._format_options = properties or {}, listeners or {}, format_options
        self._client_ports = [free_port() for _ in range(nodes)]
        self._controller_ports = [free_port() for _ in range(nodes)]
        self.ports = {name: free_port() for name in self._listeners}
        self._processes = {}
        self.address = ",".join(f"{HOST}:{port}" for port in self._client_ports)

    def __enter__(self):
        self.folder.mkdir(parents=True, exist_ok=True)
        cluster = "A" + base64.urlsafe_b64encode(uuid.uuid4().bytes).decode()[1:22]
        try:
            for node in range(self.nodes):
                self._config(node).write_text(
                    "".join(f"{key}={value}\n" for key, value in self._settings(node).items())
                )
                tool = ["kafka.tools.StorageTool", "format", "-t", cluster, "-c", self._config(node)]
                self._run(node, *tool, *self._format_options)
            for node, process in self._processes.items():
                assert process.wait() == 0, self._log(node).read_text()
            self.start(*range(self.nodes))
        except BaseException:
            self.__exit__()
            raise
        return self

    def __exit__(self, *_):
        for node in self._processes:
            self.kill(node)

    def start(self, *nodes):
        for node in nodes:
            self._run(node, "kafka.Kafka", self._config(node))
        for node in nodes:
            wait_until(lambda node=node: self._is_up(node), f"Kafka node {node}")

    def kill(self, node):
        self._processes[node].kill()
        self._processes[node].wait()

    def _is_up(self, node):
        assert self._processes[node].poll() is None, self._log(node).read_text()[-3000:]
        return listening(self._client_ports[node])

    def _run(self, node, *arguments):
        with self._log(node).open("ab") as log:
            self._processes[node] = subprocess.Popen([*self._java, *arguments], stdout=log, stderr=log)

    def _config(self, node):
        return self.folder / f"node-{node}.properties"

    def _log(self, node):
        return self.folder / f"node-{node}.log"

    def _settings(self, node):
        ports = {"PLAINTEXT": self._client_ports[node], **(self.ports if node == 0 else {})}
        advertised = ",".join(f"{name}://{HOST}:{port}" for name, port in ports.items())
        protocols = {"PLAINTEXT": "PLAINTEXT", "CONTROLLER": "PLAINTEXT", **self._listeners}
        return {
            "process.roles": "broker,controller",
            "node.id": node,
            "controller.quorum.voters": ",".join(f"{n}@{HOST}:{port}" for n, port in enumerate(self._controller_ports)),
            "controller.listener.names": "CONTROLLER",
            "listeners": f"{advertised},CONTROLLER://{HOST}:{self._controller_ports[node]}",
            "advertised.listeners": advertised,
            "listener.security.protocol.map": ",".join(f"{name}:{kind}" for name, kind in protocols.items()),
            "log.dirs": self.folder / f"data-{node}",
            "auto.create.topics.enable": "false",
            "offsets.topic.num.partitions": 1,
            "offsets.topic.replication.factor": self.nodes,
            "transaction.state.log.num.partitions": self.nodes,
            "transaction.state.log.replication.factor": self.nodes,
            "transaction.state.log.min.isr": max(1, self.nodes - 1),
            "group.initial.rebalance.delay.ms": 0,
            "group.min.session.timeout.ms": 1000,
            "broker.heartbeat.interval.ms": 500,
            "broker.session.timeout.ms": 4000,
            "log.cleaner.dedupe.buffer.size": 32 << 20,
            **self._properties,
        }
