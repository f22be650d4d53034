"""A consumer that costs almost nothing while its topics are quiet."""

import asyncio
import time
from contextlib import suppress
from typing import Any

from aiokafka import AIOKafkaConsumer

_QUIET_AFTER_SECONDS = 1
_QUIET_WAIT_MS = 500
# The embedded broker answers an empty fetch at once, and aiokafka would ask again at once.
_EMPTY_FETCH_SECONDS, _QUIET_EMPTY_FETCH_SECONDS = 0.02, 0.2


class Consumer(AIOKafkaConsumer):  # type: ignore[misc]
    """`fetch_max_wait_ms` applies while records flow. When they stop, the broker may hold a fetch for longer."""

    async def start(self) -> None:
        await super().start()
        fetcher, last_records = self._fetcher, time.monotonic()
        fetch, busy_wait_ms = fetcher._proc_fetch_request, fetcher._fetch_max_wait_ms

        async def paced_fetch(*arguments: Any) -> bool:
            nonlocal last_records
            started = time.monotonic()
            if found := bool(await fetch(*arguments)):
                last_records = time.monotonic()
            quiet = time.monotonic() - last_records > _QUIET_AFTER_SECONDS
            fetcher._fetch_max_wait_ms = _QUIET_WAIT_MS if quiet else busy_wait_ms
            if not (found or (task := asyncio.current_task()) is None or task.cancelling()):
                least = _QUIET_EMPTY_FETCH_SECONDS if quiet else _EMPTY_FETCH_SECONDS
                # aiokafka expects a cancelled fetch to end without an error.
                with suppress(asyncio.CancelledError):
                    await asyncio.sleep(started + least - time.monotonic())
            return found

        fetcher._proc_fetch_request = paced_fetch
