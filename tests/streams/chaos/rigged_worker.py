"""The real worker, rigged from outside to stop at a step of its commit order, or to run without a protection.

The test writes "STEP SIGNAL" to the file `trap` beside the data folder. The next transaction with bills springs it.
Its connections go through the test's proxy, and RocksDB writes files often, as it would for a large fleet.
"""

import os
import signal
from contextvars import ContextVar
from pathlib import Path

from aiokafka import AIOKafkaProducer
from aiokafka.conn import AIOKafkaConnection

from streams.kafka import client, sending, topics
from streams.worker import disk, transaction
from tallywatt.cli.app import app

STEPS = ("rated", "records_sent", "offsets_sent", "committed", "on_disk")
_has_bills = ContextVar("has_bills", default=False)


def reached(step):
    trap = Path(os.environ["TALLYWATT_DATA_DIR"]).parent / "trap"
    if _has_bills.get() and trap.exists() and (words := trap.read_text().split())[:1] == [step]:
        trap.unlink()
        os.kill(os.getpid(), signal.Signals[words[1]])


def after(owner, name, step):
    real = getattr(owner, name)

    async def rigged(*arguments):
        result = await real(*arguments)
        reached(step)
        return result

    setattr(owner, name, rigged)


def connect_through(ports):
    real = AIOKafkaConnection.__init__
    AIOKafkaConnection.__init__ = lambda self, host, port, **rest: real(self, host, ports[port], **rest)


def write_files_often():
    real = disk.options

    def options(cache_mb):
        chosen = real(cache_mb)
        chosen.set_write_buffer_size(128 << 10)
        return chosen

    disk.options = options


def main(without, ports):
    connect_through(ports)
    write_files_often()
    real_commit = transaction.commit

    async def commit(sealed, checkpoint, number, *rest):
        _has_bills.set(bool(sealed.records[topics.BILLS_TO_DATE, number]))
        reached("rated")
        await real_commit(sealed, checkpoint, number, *rest)
        reached("on_disk")

    transaction.commit = commit
    if without == "atomic_commit":
        client.reader = lambda settings, _=None, real=client.reader, **rest: real(settings, "read_uncommitted", **rest)
    if without == "fencing":
        real_producer = sending.new_producer
        sending.new_producer = lambda settings, transactional_id, **rest: real_producer(
            settings, f"{transactional_id}-{os.getpid()}", **rest
        )
    after(sending, "send", "records_sent")
    after(AIOKafkaProducer, "send_offsets_to_transaction", "offsets_sent")
    after(AIOKafkaProducer, "commit_transaction", "committed")
    app(["worker"])
