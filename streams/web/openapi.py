"""The OpenAPI document, made from the routes and the types of their answers."""

import re
from collections.abc import Iterator, Sequence
from importlib.metadata import version

from streams.json_schemas import Schema, schemas_of
from streams.web.problems import Error
from streams.web.route import Route


def document(routes: Sequence[Route]) -> Schema:
    (error, *answers), models = schemas_of([Error, *(route.shape for route in routes)], "#/components/schemas/")
    paths = {}
    for route, answer in zip(routes, answers, strict=True):
        refusals = {status: _response(meaning, error) for status, meaning in _refusals(route)}
        paths[route.path] = {
            "get": {
                "operationId": "_".join(re.findall(r"\w+", route.path)[1:]),
                "summary": route.summary,
                "parameters": list(_parameters(route)),
                "security": [{"token": []}, {}] if route.private else [],
                "responses": {"200": _response(route.summary, answer), **dict(sorted(refusals.items()))},
            }
        }
    return {
        "openapi": "3.1.0",
        "info": {
            "title": "tallywatt",
            "version": version("tallywatt"),
            "description": "Read-only. Any worker answers for any account. Money and energy are decimal strings.",
        },
        "paths": paths,
        "components": {"schemas": models, "securitySchemes": {"token": {"type": "http", "scheme": "bearer"}}},
    }


def _parameters(route: Route) -> Iterator[Schema]:
    for name in re.findall(r"{(\w+)}", route.path):
        yield {"name": name, "in": "path", "required": True, "schema": {"type": "string"}}
    for name, schema in route.query.model_json_schema()["properties"].items():
        yield {"name": name, "in": "query", "schema": schema}


def _refusals(route: Route) -> Iterator[tuple[str, str]]:
    yield "400", "A query parameter is unknown or wrong"
    if "{" in route.path:
        yield "404", "There is no such thing"
    if "{account_id}" in route.path:
        yield "409", "The worker's tariffs can no longer price the account"
    if route.private:
        yield "401", "The worker has a token, and the request does not"
        yield "403", "The worker has no token, and is not being reached on loopback alone"
        yield "503", "A partition is recovering, or its worker cannot be reached"


def _response(meaning: str, schema: Schema) -> Schema:
    return {"description": meaning, "content": {"application/json": {"schema": schema}}}
