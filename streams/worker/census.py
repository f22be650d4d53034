"""Totals of this worker's partitions, counted from their stored state when someone asks and something has changed."""

import asyncio
import logging
import time
from contextlib import suppress
from typing import NamedTuple
from weakref import WeakKeyDictionary

from rating.engine import Totals
from streams.worker.allowance import Allowance
from streams.worker.directory import Directory
from streams.worker.offsets import Ends
from streams.worker.session import Recovering, Session

log = logging.getLogger(__name__)

_SLICE_SECONDS = 0.005
_LONGEST_WAIT_SECONDS = 1


class _Count(NamedTuple):
    totals: Totals
    committed: Ends
    """The session's when the count began. Each commit makes a new one."""
    began: float


class Standing(NamedTuple):
    totals: Totals
    counted: list[int]
    """The partitions that are in the totals."""
    age_seconds: float
    """Of the oldest count that is out of date."""


class Census:
    def __init__(self, directory: Directory) -> None:
        self._directory = directory
        # By session, so that a partition that is lost or recovers again takes its count with it.
        self._counts: WeakKeyDictionary[Session, _Count] = WeakKeyDictionary()
        self._allowance = Allowance(time.monotonic())
        self._counting: asyncio.Task[None] | None = None
        self._no_point_waiting = asyncio.Event()

    async def standing(self) -> Standing:
        """Starts a count if one is due, and waits for it only while it runs at full speed."""
        if self._counting is None or self._counting.done():
            self._no_point_waiting.clear()
            self._counting = asyncio.create_task(self._count_changed())
        with suppress(TimeoutError):
            await asyncio.wait_for(self._no_point_waiting.wait(), _LONGEST_WAIT_SECONDS)
        totals, counted, age = Totals(), [], 0.0
        for number, session in self._directory.sessions().items():
            if count := self._counts.get(session):
                totals.add(count.totals.entries())
                counted.append(number)
                if count.committed is not session.committed:
                    age = max(age, time.monotonic() - count.began)
        return Standing(totals, counted, age)

    async def stop(self) -> None:
        if self._counting:
            self._counting.cancel()
            await asyncio.wait([self._counting])

    async def _count_changed(self) -> None:
        try:
            for session in sorted(self._directory.sessions().values(), key=self._counts.__contains__):
                if session not in self._counts or self._counts[session].committed is not session.committed:
                    with suppress(Recovering):
                        self._counts[session] = await self._count(session)
        except Exception:
            log.exception("the accounts could not be counted")
        finally:
            self._no_point_waiting.set()

    async def _count(self, session: Session) -> _Count:
        """Goes by id, because a database cursor that is open across a pause would keep a lost partition locked."""
        engine, count = session.rater.engine, _Count(Totals(), session.committed, time.monotonic())
        accounts = engine.accounts()
        while accounts:
            if session.ended:
                raise Recovering
            started = now = time.monotonic()
            while accounts and now - started < _SLICE_SECONDS:
                if view := engine.view(accounts.pop()):
                    count.totals.add(view.entries())
                now = time.monotonic()
            if rest := self._allowance.spend(now - started, now):
                self._no_point_waiting.set()
            await asyncio.sleep(rest)
        await session.durable()
        return count
