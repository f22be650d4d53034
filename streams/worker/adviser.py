"""Has plans ranked in a process of their own: one account takes as long as thousands of readings."""

import asyncio
import logging
import sys
import time
from collections.abc import AsyncIterator, Iterator
from contextlib import contextmanager, suppress
from functools import partial

import msgspec

from rating.engine import Advice, Comparison
from streams.settings import CannotRun
from streams.worker import advice_process
from streams.worker.active import ActivePartition, Recovering
from streams.worker.advice_process import LENGTH_BYTES, Request, framed
from streams.worker.partition import Partition
from streams.worker.status import WorkerStatus

log = logging.getLogger(__name__)

_MOST_WAITING = 8
_ANSWER_WITHIN_SECONDS = 120
_IDLE_SECONDS = 300
_SHARE = 0.01
"""Of the rating loop's time, for copying the accounts that are due advice."""
_POLL_SECONDS = 0.5
_TRIES = 3
_PAUSE_SECONDS = 10


class Unavailable(Exception):
    """No answer can be had just now."""


class Adviser:
    """The process starts when it is first needed, and ends when it has been idle for a while."""

    def __init__(self, status: WorkerStatus) -> None:
        self._status, self._policy = status, status.settings.policy()
        self._process: asyncio.subprocess.Process | None = None
        self._lock, self._waiting, self._last_used = asyncio.Lock(), 0, 0.0

    async def running(self, _: object) -> AsyncIterator[None]:
        task = asyncio.create_task(self._advise_those_due())
        yield
        task.cancel()
        await asyncio.wait([task])
        await self._stop()

    @contextmanager
    def turn(self) -> Iterator[None]:
        """Bounds the copies of accounts that requests can have made at once."""
        if self._waiting >= _MOST_WAITING:
            raise Unavailable("too many accounts' plans are being ranked")
        self._waiting += 1
        try:
            yield
        finally:
            self._waiting -= 1

    async def plans(self, account_id: str, records: dict[bytes, bytes]) -> Comparison | str:
        """Or why there is nothing to rank."""
        found: Comparison | str = msgspec.msgpack.decode(
            await self._ask(Request("plans", account_id, records, self._policy))
        )
        return found

    async def _advise_those_due(self) -> None:
        while True:
            due = [
                (self._status.held.owned[number], active)
                for number, active in self._status.active().items()
                if active.rater.engine.to_advise
            ]
            for partition, active in due:
                await self._advise(partition, active)
            if not due:
                if not self._lock.locked() and time.monotonic() - self._last_used > _IDLE_SECONDS:
                    await self._stop()
                await asyncio.sleep(_POLL_SECONDS)

    async def _advise(self, partition: Partition, active: ActivePartition) -> None:
        account_id = next(iter(active.rater.engine.to_advise))
        try:
            # The committed state is several times quicker to copy than one with writes pending.
            await active.durable()
            started = time.monotonic()
            request = Request("advice", account_id, partition.committed().copy_of(account_id), self._policy)
        except (Recovering, CannotRun):
            # The partition meets the same trouble, and deals with it.
            await asyncio.sleep(_POLL_SECONDS)
            return
        took = time.monotonic() - started
        active.run_engine(partial(active.rater.engine.take_advice, account_id, await self._advice(request)))
        await asyncio.sleep(min(_PAUSE_SECONDS, took / _SHARE) - (time.monotonic() - started))

    async def _advice(self, request: Request) -> Advice:
        """An account that keeps failing is left until its next cycle ends, so that it holds up no other."""
        for _ in range(_TRIES):
            with suppress(Unavailable):
                return msgspec.msgpack.decode(await self._ask(request), type=Advice)
            await asyncio.sleep(_PAUSE_SECONDS)
        return Advice()

    async def _ask(self, request: Request) -> bytes:
        async with self._lock:
            try:
                async with asyncio.timeout(_ANSWER_WITHIN_SECONDS):
                    process = self._process = self._process or await self._start()
                    assert process.stdin
                    assert process.stdout
                    process.stdin.write(framed(request))
                    length = int.from_bytes(await process.stdout.readexactly(LENGTH_BYTES))
                    return await process.stdout.readexactly(length)
            except BaseException as error:
                # An answer that is still to come would be taken for the next account's.
                await self._stop()
                if not isinstance(error, Exception):
                    raise
                log.error("the plans of account %r could not be ranked: %r", request.account_id, error)
                raise Unavailable("the plans could not be ranked") from None
            finally:
                self._last_used = time.monotonic()

    async def _start(self) -> asyncio.subprocess.Process:
        folder, pipe = self._status.settings.tariff_dir, asyncio.subprocess.PIPE
        arguments = "-P", "-m", advice_process.__name__, *([str(folder)] if folder else [])
        return await asyncio.create_subprocess_exec(sys.executable, *arguments, stdin=pipe, stdout=pipe)

    async def _stop(self) -> None:
        process, self._process = self._process, None
        if process:
            with suppress(ProcessLookupError):
                process.kill()
            await process.wait()
