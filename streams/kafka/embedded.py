"""The embedded broker: noida-db's Kafka service, which needs neither Java nor Docker."""

import os
import shutil
import socket
import subprocess
import time
from collections.abc import Iterator
from contextlib import contextmanager
from importlib.resources import files
from pathlib import Path

from streams.settings import CannotRun

HOST = "127.0.0.1"


def free_port() -> int:
    with socket.create_server((HOST, 0)) as listener:
        return int(listener.getsockname()[1])


def command(port: int, data_dir: Path) -> list[str]:
    """The command that runs the broker in the foreground. Raises `CannotRun`."""
    binary = Path(str(files("noida_db") / "noida-db"))
    try:
        socket.create_server((HOST, port)).close()
        data_dir.mkdir(parents=True, exist_ok=True)
        if not os.access(binary, os.X_OK):
            # The wheel leaves out the run bit, and site-packages may be read-only.
            binary = Path(shutil.copy(binary, data_dir / binary.name)).absolute()
            binary.chmod(0o755)
    except OSError as error:
        raise CannotRun(f"cannot start a broker on {HOST}:{port} in {data_dir}: {error.strerror}") from None
    place = ["--host", HOST, "--kafka-port", str(port), "--data-dir", str(data_dir.absolute())]
    return [str(binary), "start", "--only", "kafka", *place]


@contextmanager
def running(port: int, data_dir: Path) -> Iterator[subprocess.Popen[bytes]]:
    """A broker that takes connections at `HOST:port`, and ends with the block. Raises `CannotRun`."""
    arguments, log = command(port, data_dir), data_dir / "broker.log"
    with log.open("wb") as output:
        process = subprocess.Popen(arguments, stdin=subprocess.DEVNULL, stdout=output, stderr=output)
    try:
        while not listening(port):
            if process.poll() is not None:
                raise CannotRun(f"the embedded broker did not start: {' '.join(log.read_text().split())[-300:]}")
            time.sleep(0.02)
        yield process
    finally:
        process.terminate()
        try:
            process.wait(10)
        except subprocess.TimeoutExpired:
            process.kill()
            process.wait()


def listening(port: int) -> bool:
    with socket.socket() as probe:
        return probe.connect_ex((HOST, port)) == 0
