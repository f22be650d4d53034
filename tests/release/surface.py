"""Lists what a program can rely on, one fact a line.

At a release, `python -m tests.release.surface COMMIT` writes the list and a sample of the changelog beside this file.
"""

import importlib
import inspect
import json
import sys
import tempfile
from base64 import b64encode
from pathlib import Path
from typing import Unpack, get_args, get_origin

from prometheus_client.parser import text_string_to_metric_families
from pydantic import TypeAdapter
from typer.main import get_command
from typing_extensions import is_typeddict

from rating.events.outputs import Output
from rating.events.parse import InputEvent
from streams.kafka import topics
from streams.settings import Settings
from tallywatt.cli.app import app
from tariffs import Catalog
from tests.support.served import EVENTS, answer, serving

FOLDER = Path(__file__).parent
MODULES = ("tallywatt", "tallywatt.worker", "rating", "tariffs", "streams.feeds")
METHODS = {"Engine": ("feed", "drain_waiting"), "Feed": ("events", "lines")}


def python_names():
    for module in map(importlib.import_module, MODULES):
        for name in module.__all__:
            thing, path = getattr(module, name), f"{module.__name__}.{name}"
            yield f"python {path}"
            if is_typeddict(thing):
                schema = TypeAdapter(thing).json_schema()
                yield from _fields(f"python {path}", schema, schema.get("$defs", {}))
            elif not (inspect.isclass(thing) and issubclass(thing, Exception)) and not hasattr(thing, "model_fields"):
                yield from _parameters(path, thing)
            own = [each for each in vars(thing) if not each.startswith("_")] if thing is Catalog else []
            for method in (*METHODS.get(name, ()), *own):
                yield from _parameters(f"{path}.{method}", getattr(thing, method))


def _parameters(path, function):
    yield f"python {path}()"
    for place, parameter in enumerate(inspect.signature(function).parameters.values()):
        if get_origin(parameter.annotation) is Unpack:
            yield from (f"python {path}({name})" for name in get_args(parameter.annotation)[0].__annotations__)
            continue
        yield f"python {path}({parameter.name})"
        if parameter.kind is not parameter.KEYWORD_ONLY:
            yield f"python {path}({parameter.name}) is argument {place}"
        if parameter.default is parameter.empty:
            yield f"requires python {path}(): {parameter.name}"


def commands(command=None, path="tallywatt"):
    command = command or get_command(app)
    yield f"command {path}"
    for parameter in command.params:
        yield from (f"command {path} {flag}" for flag in (*parameter.opts, *parameter.secondary_opts))
        choices = [each for each in get_args(parameter.type_descriptor.annotation) if isinstance(each, str)]
        yield from (f"command {path} {parameter.opts[0]} {choice}".lower() for choice in choices)
        if parameter.required:
            yield f"requires command {path}: {parameter.opts[0]}"
    for name in command.list_commands(None) if hasattr(command, "list_commands") else ():
        yield from commands(command.get_command(None, name), f"{path} {name}")


def _fields(path, schema, models):
    """Every field and fixed word in a JSON Schema, however deep."""
    if "$ref" in schema:
        schema = models[schema["$ref"].rpartition("/")[2]]
    yield from (f"{path} = {word}" for word in schema.get("enum", ()))
    for inner in (*schema.get("anyOf", ()), schema.get("items"), schema.get("additionalProperties")):
        if isinstance(inner, dict):
            yield from _fields(path, inner, models)
    for name, inner in schema.get("properties", {}).items():
        yield f"{path}.{name}"
        yield from _fields(f"{path}.{name}", inner, models)


def events():
    for side, union in (("input", InputEvent), ("output", Output)):
        for shape in get_args(union):
            schema = TypeAdapter(shape).json_schema()
            path = f"{side} {schema['properties']['type']['const']}"
            yield path
            yield from _fields(path, schema, schema.get("$defs", {}))
            for name in schema.get("required", ()):
                yield f"requires {path}: {name}" if side == "input" else f"{path}.{name} is always there"


def without_a_worker():
    yield from python_names()
    yield from commands()
    yield from events()
    yield from (f"setting TALLYWATT_{name.upper()}" for name in Settings.model_fields)
    for tariff in Catalog():
        yield f"tariff {tariff.id}"


def of_a_worker(worker, kafka):
    yield from (f"topic {name}" for name in kafka.administer(lambda admin: admin.list_topics()) if name[0] != "_")
    yield from (f"route {path}" for path in ("/", "/healthz", "/readyz") if worker.get(path)[0] == 200)
    document = answer(worker, "/openapi.json")
    for path, methods in document["paths"].items():
        yield f"route {path}"
        yield from (f"route {path}?{each['name']}" for each in methods["get"].get("parameters", ()))
        schema = methods["get"]["responses"]["200"]["content"]["application/json"]["schema"]
        yield from _fields(f"route {path} gives ", schema, document["components"]["schemas"])
    for family in text_string_to_metric_families(worker.get("/metrics")[1]):
        if family.name.startswith("tallywatt_"):
            yield f"metric {family.name} is a {family.type}"
            yield from (f"metric {family.name} has {label}" for sample in family.samples for label in sample.labels)


def _text(data):
    return data and b64encode(data).decode()


def record(commit):
    with tempfile.TemporaryDirectory() as folder, serving(Path(folder)) as (worker, kafka):
        answer(worker, "/api/fleet")
        offered = {"product": without_a_worker(), "worker": of_a_worker(worker, kafka)}
        for part, facts in offered.items():
            with (FOLDER / f"{commit}.{part}.txt").open("x") as file:
                file.writelines(f"{fact}\n" for fact in sorted(set(facts)))
        latest = {(each.partition, each.key): each.value for each in kafka.records(topics.CHANGELOG)}
    changelog = [(partition, _text(key), _text(value)) for (partition, key), value in latest.items()]
    with (FOLDER / f"{commit}.changelog.json").open("x") as file:
        file.write(json.dumps({"events": EVENTS, "changelog": changelog}, separators=(",", ":")) + "\n")


if __name__ == "__main__":
    record(sys.argv[1])
