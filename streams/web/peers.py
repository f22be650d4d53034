"""Asks other workers about the partitions that they hold."""

from collections.abc import AsyncIterator

import aiohttp
from aiohttp import web
from yarl import URL

from streams.settings import PREFIX, Settings
from streams.web.problems import Problem

FORWARDED = "Tallywatt-Forwarded"
"""Marks a request that must not be passed on again: in a rebalance, two workers can each name the other."""
_TIMEOUT = aiohttp.ClientTimeout(total=5, connect=2)


class Peers:
    _client: aiohttp.ClientSession

    def __init__(self, settings: Settings) -> None:
        self._headers = {FORWARDED: "1"}
        if settings.web_token:
            self._headers["Authorization"] = f"Bearer {settings.web_token.get_secret_value()}"

    async def connections(self, _: web.Application) -> AsyncIterator[None]:
        async with aiohttp.ClientSession(headers=self._headers, timeout=_TIMEOUT) as self._client:
            yield

    async def ask(self, worker: str, path_and_query: str) -> bytes:
        """The body of the answer. Raises `Problem` with the other worker's refusal, or if it cannot be asked."""
        try:
            url = URL(worker + path_and_query, encoded=True)
            async with self._client.get(url, allow_redirects=False) as response:
                if response.status == 200:
                    return await response.read()
                if response.status in (401, 403):
                    raise Problem(503, f"the worker at {worker} refuses this one; give all the same {PREFIX}WEB_TOKEN")
                raise Problem(response.status, (await response.json())["error"])
        except (aiohttp.ClientError, TimeoutError, ValueError, KeyError):
            raise Problem(503, f"the worker at {worker} does not answer; ask again") from None
