"""How the API says no."""

from aiohttp import web
from typing_extensions import TypedDict

_HEADERS = {401: {"WWW-Authenticate": "Bearer"}, 503: {"Retry-After": "2"}}


class Error(TypedDict):
    """Why there is no answer."""

    error: str


class Problem(Exception):
    def __init__(self, status: int, reason: str) -> None:
        self.status, self.reason = status, reason

    def response(self) -> web.Response:
        return web.json_response(Error(error=self.reason), status=self.status, headers=_HEADERS.get(self.status))
