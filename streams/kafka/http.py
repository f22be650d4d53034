"""Asks the HTTP services that stand beside a cluster: its token endpoint and its schema registry."""

from base64 import b64encode
from typing import Any

import aiohttp
import msgspec

_WITHIN = aiohttp.ClientTimeout(total=10)


async def ask(
    url: str, login: tuple[str, str] | None, form: dict[str, str] | None = None
) -> tuple[int, dict[str, Any]]:
    """The status and the JSON object, which is empty if the answer is none. Raises `OSError`."""
    headers = {"Authorization": f"Basic {b64encode(':'.join(login).encode()).decode()}"} if login else {}
    try:
        async with aiohttp.ClientSession(timeout=_WITHIN, headers=headers) as session:
            # A redirect would take the login somewhere that nobody chose.
            answer = await session.request("POST" if form else "GET", url, data=form, allow_redirects=False)
            body = await answer.read()
    except aiohttp.ClientError as error:
        raise ConnectionError(str(error) or type(error).__name__) from None
    try:
        return answer.status, msgspec.json.decode(body, type=dict[str, Any])
    except ValueError:
        return answer.status, {}
