"""Asks a running worker's API, for commands."""

import asyncio
import time
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from typing import Any
from urllib.parse import quote, urlencode

import aiohttp
from yarl import URL

from streams.settings import PREFIX, CannotRun, Settings

_RECOVERY_SECONDS = 30


class NotFound(CannotRun):
    """There is no such account, or it has no such thing."""


class ApiClient:
    def __init__(self, session: aiohttp.ClientSession, worker: str) -> None:
        self._session, self._worker = session, worker

    async def get(self, *path: str, **query: str | int) -> Any:
        """The JSON at `/api/PATH`. Waits while partitions recover. Raises `CannotRun`."""
        parts = "/".join(quote(part, safe="", errors="replace") for part in path)
        url = URL(f"{self._worker}/api/{parts}?{urlencode(query)}", encoded=True)
        deadline = time.monotonic() + _RECOVERY_SECONDS
        while True:
            try:
                async with self._session.get(url, allow_redirects=False) as response:
                    body = await response.json()
                if response.status == 200:
                    return body
                reason = body["error"]
            except (aiohttp.ClientError, TimeoutError, ValueError, KeyError, TypeError):
                raise CannotRun(f"no worker answers at {self._worker}; {PREFIX}WEB_URL names another") from None
            if response.status == 401:
                raise CannotRun(f"the worker at {self._worker} needs its token in {PREFIX}WEB_TOKEN")
            if response.status != 503 or time.monotonic() > deadline:
                raise (NotFound if response.status == 404 else CannotRun)(reason)
            await asyncio.sleep(0.5)


@asynccontextmanager
async def api_client(settings: Settings) -> AsyncIterator[ApiClient]:
    """Of the worker that these settings would start."""
    headers = {"Authorization": f"Bearer {settings.web_token.get_secret_value()}"} if settings.web_token else {}
    async with aiohttp.ClientSession(headers=headers, timeout=aiohttp.ClientTimeout(total=30, connect=5)) as session:
        yield ApiClient(session, settings.advertised_url)
