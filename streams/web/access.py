"""Who may see account data, and what a browser may do with it."""

import hmac
import logging
from ipaddress import ip_address

from aiohttp import web
from aiohttp.http import HttpProcessingError
from yarl import URL

from streams.settings import PREFIX, Settings
from streams.web.problems import Problem

_SAFETY_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
        "base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'"
    ),
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "no-referrer",
    "Cache-Control": "no-store",
}


def check(request: web.BaseRequest, settings: Settings) -> None:
    """Raises `Problem` unless the request may have account data."""
    if settings.web_token:
        scheme, _, given = request.headers.get("Authorization", "").partition(" ")
        matches = given.isascii() and hmac.compare_digest(given.strip(), settings.web_token.get_secret_value())
        if scheme.lower() != "bearer" or not matches:
            raise Problem(401, f"send the worker's {PREFIX}WEB_TOKEN in the header `Authorization: Bearer TOKEN`")
    elif not _is_loopback(settings.web_host):
        raise Problem(403, f"this worker listens beyond loopback, so account data needs {PREFIX}WEB_TOKEN to be set")
    # A web site can point its own name at 127.0.0.1, and a visitor's browser would then let it read the answers.
    elif not _is_loopback(_host_asked_for(request)):
        raise Problem(403, f"without {PREFIX}WEB_TOKEN, account data is served only at localhost or a loopback address")


async def add_safety_headers(_: web.Request, response: web.StreamResponse) -> None:
    response.headers.update(_SAFETY_HEADERS)


def fit_to_log(record: logging.LogRecord) -> bool:
    """aiohttp's complaint about a malformed request quotes the line at fault, which may hold the token."""
    return not (record.exc_info and isinstance(record.exc_info[1], HttpProcessingError))


def _host_asked_for(request: web.BaseRequest) -> str:
    try:
        return URL(f"//{request.host}").host or ""
    except ValueError:
        return ""


def _is_loopback(host: str) -> bool:
    try:
        return ip_address(host).is_loopback
    except ValueError:
        return host.lower() == "localhost"
