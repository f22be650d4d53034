"""Work that must not overtake input already in Kafka: ticks, and disconnections."""

import asyncio
import time
from collections.abc import Awaitable, Callable, Set
from contextlib import suppress
from functools import partial

from rating.events.fields import utc
from rating.events.utility import Tick
from streams.worker.offsets import Offsets
from streams.worker.rater import Rater

WALL_TICK_SECONDS = 60
# A barrier that took longer than this has not seen the latest payments, and the worker has not caught up.
_FRESH_SECONDS = 3
# Few, because each step of a fetch or a commit waits for one turn of this work.
_ACCOUNTS_AT_A_TIME = 10
_LOOK_AT_CLOCK_SECONDS = 1
# While input is missing, how often to look whether an operator has seen to it.
_GAP_SECONDS = 2


class TickScheduler:
    def __init__(self, rater: Rater, offsets: Offsets, wall: bool, changed: Callable[[], Awaitable[None]]) -> None:
        """`changed` has the work so far committed, and gives readings their turn."""
        self._rater, self._engine, self._offsets, self._changed = rater, rater.engine, offsets, changed
        self._wall = wall
        self._next_wall_tick = 0 if wall else float("inf")
        self._held_until = 0.0
        self._work_due, self._ticks_due = asyncio.Event(), asyncio.Event()

    def wake(self) -> None:
        """Call it after each change to the engine."""
        if self._engine.busy:
            self._work_due.set()
        if self._rater.ticks or self._to_disconnect:
            self._ticks_due.set()

    @property
    def _to_disconnect(self) -> Set[str]:
        return self._engine.deferred if time.monotonic() >= self._held_until else frozenset()

    async def work(self) -> None:
        """Does what utility events have queued in the engine, a little at a time."""
        while True:
            while self._engine.busy:
                self._rater.run_engine(partial(self._engine.work, _ACCOUNTS_AT_A_TIME))
                await self._changed()
            self._work_due.clear()
            await self._work_due.wait()

    async def apply_ticks(self) -> None:
        rater, engine = self._rater, self._engine
        while True:
            ticks = len(rater.ticks)
            if not (ticks or self._to_disconnect or time.time() >= self._next_wall_tick):
                self._ticks_due.clear()
                with suppress(TimeoutError):
                    async with asyncio.timeout(_LOOK_AT_CLOCK_SECONDS):
                        await self._ticks_due.wait()
                continue
            await self._catch_up_and_disconnect()
            # The readings that a tick waited for can call for disconnections, which come before it.
            while ticks and self._to_disconnect and not await self._catch_up_and_disconnect():
                pass
            for _ in range(ticks):
                rater.apply_next_tick()
                await self._changed()
                await self._until(lambda: not engine.busy)
                if self._to_disconnect:
                    break

    async def _catch_up_and_disconnect(self) -> bool:
        accounts, asked, now = frozenset(self._to_disconnect), time.monotonic(), time.time()
        ends = await self._offsets.barrier()
        if self._rater.gaps or self._offsets.gap_somewhere:
            # What is lost may be a payment or a hold, for an account on any partition.
            accounts, self._held_until = frozenset(), time.monotonic() + _GAP_SECONDS
        await self._until(lambda: self._rater.has_read(ends) and not self._engine.busy)
        caught_up = time.monotonic() - asked < _FRESH_SECONDS
        # The time comes first: a hold may have begun since the last tick, and since the readings of a backlog.
        if caught_up and self._wall and (accounts or now >= self._next_wall_tick):
            self._rater.run_engine(partial(self._engine.apply, Tick(at=utc(int(now)))))
            self._next_wall_tick = now + WALL_TICK_SECONDS
            await self._changed()
        if caught_up and accounts:
            self._rater.run_engine(partial(self._engine.release_disconnects, accounts))
            await self._changed()
        return caught_up

    @staticmethod
    async def _until(condition: Callable[[], bool]) -> None:
        while not condition():
            await asyncio.sleep(0.005)
