"""One route of the API, from which both its handler and its entry in the OpenAPI document are made."""

from collections.abc import Awaitable, Callable
from dataclasses import dataclass
from typing import Any

import msgspec
from aiohttp import web
from pydantic import BaseModel, ConfigDict, ValidationError

from rating.engine import Refused
from streams.settings import Settings
from streams.web import access
from streams.web.problems import Problem
from streams.worker.active import Recovering


class Query(BaseModel):
    """A route's query parameters."""

    model_config = ConfigDict(extra="forbid")


@dataclass(frozen=True)
class Route:
    path: str
    summary: str
    shape: Any
    """The type of the answer."""
    answer: Callable[[web.Request, Any], Awaitable[object]]
    """Takes the request and its parsed query. Gives data, or a response that is sent as it is."""
    query: type[Query] = Query
    private: bool = True

    def definition(self, settings: Settings) -> web.RouteDef:
        async def handle(request: web.Request) -> web.Response:
            try:
                if self.private:
                    access.check(request, settings)
                found = await self.answer(request, self._parse(request))
            except Problem as problem:
                return problem.response()
            except Recovering:
                return Problem(503, "a partition is recovering or moving between workers; ask again").response()
            except Refused as refusal:
                return Problem(409, f"the account cannot be rated: {refusal}").response()
            if isinstance(found, web.Response):
                return found
            return web.Response(body=msgspec.json.encode(found), content_type="application/json")

        # aiohttp's own pattern would not take an id with braces in it.
        return web.get(self.path.replace("}", ":[^/]+}"), handle)

    def _parse(self, request: web.Request) -> Query:
        try:
            return self.query.model_validate(dict(request.query))
        except ValidationError as error:
            faults = (f"{'.'.join(map(str, fault['loc']))}: {fault['msg']}" for fault in error.errors())
            raise Problem(400, "; ".join(faults)) from None
