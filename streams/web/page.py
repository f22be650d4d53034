"""Serves the page's files. They hold no data: the page asks the API for it."""

from pathlib import Path

from aiohttp import web

_FILES = Path(__file__).with_name("static")
_TYPES = {".html": "text/html", ".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}


def routes() -> list[web.RouteDef]:
    return [_route(file) for file in sorted(_FILES.iterdir()) if file.suffix in _TYPES]


def _route(file: Path) -> web.RouteDef:
    body = file.read_bytes()

    async def send(_: web.Request) -> web.Response:
        return web.Response(body=body, content_type=_TYPES[file.suffix], charset="utf-8")

    return web.get("/" if file.name == "index.html" else f"/static/{file.name}", send)
