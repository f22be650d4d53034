"""Totals of this worker's partitions, counted from their stored state when someone asks and something has changed."""

import asyncio
import logging
import time
from contextlib import suppress
from typing import NamedTuple
from weakref import WeakKeyDictionary

from rating.engine import Totals
from streams.web.throttle import Throttle
from streams.worker.active import ActivePartition, Recovering
from streams.worker.offsets import Ends
from streams.worker.status import WorkerStatus

log = logging.getLogger(__name__)

_SLICE_SECONDS = 0.005
_LONGEST_WAIT_SECONDS = 1


class _Count(NamedTuple):
    totals: Totals
    committed: Ends
    """The session's when the count began. Each commit makes a new one."""
    began: float


class Counted(NamedTuple):
    totals: Totals
    counted: list[int]
    """The partitions that are in the totals."""
    age_seconds: float
    """Of the oldest count that is out of date."""


class Counting:
    def __init__(self, status: WorkerStatus) -> None:
        self._status = status
        # By session, so that a partition that is lost or recovers again takes its count with it.
        self._counts: WeakKeyDictionary[ActivePartition, _Count] = WeakKeyDictionary()
        self._throttle = Throttle(time.monotonic())
        self._counting: asyncio.Task[None] | None = None
        self._no_point_waiting = asyncio.Event()

    async def latest(self) -> Counted:
        """Starts a count if one is due, and waits for it only while it runs at full speed."""
        if self._counting is None or self._counting.done():
            self._no_point_waiting.clear()
            self._counting = asyncio.create_task(self._count_changed())
        with suppress(TimeoutError):
            await asyncio.wait_for(self._no_point_waiting.wait(), _LONGEST_WAIT_SECONDS)
        totals, counted, age = Totals(), [], 0.0
        for number, active in self._status.active().items():
            if count := self._counts.get(active):
                totals.add(count.totals.entries())
                counted.append(number)
                if count.committed is not active.committed:
                    age = max(age, time.monotonic() - count.began)
        return Counted(totals, counted, age)

    async def stop(self) -> None:
        if self._counting:
            self._counting.cancel()
            await asyncio.wait([self._counting])

    async def _count_changed(self) -> None:
        try:
            for active in sorted(self._status.active().values(), key=self._counts.__contains__):
                if active not in self._counts or self._counts[active].committed is not active.committed:
                    with suppress(Recovering):
                        self._counts[active] = await self._count(active)
        except Exception:
            log.exception("the accounts could not be counted")
        finally:
            self._no_point_waiting.set()

    async def _count(self, active: ActivePartition) -> _Count:
        """Goes by id, because a database cursor that is open across a pause would keep a lost partition locked."""
        engine, count = active.rater.engine, _Count(Totals(), active.committed, time.monotonic())
        accounts = engine.accounts()
        while accounts:
            if active.ended:
                raise Recovering
            started = now = time.monotonic()
            while accounts and now - started < _SLICE_SECONDS:
                if view := engine.view(accounts.pop()):
                    count.totals.add(view.entries())
                now = time.monotonic()
            if rest := self._throttle.spend(now - started, now):
                self._no_point_waiting.set()
            await asyncio.sleep(rest)
        await active.durable()
        return count
