"""The dashboards, against the types that Grafana publishes in its Foundation SDK."""

import json
from enum import Enum
from types import NoneType, UnionType
from typing import Literal, Union, get_args, get_origin, get_type_hints

import pytest
from grafana_foundation_sdk.cog.encoder import JSONEncoder
from grafana_foundation_sdk.cog.plugins import register_default_plugins
from grafana_foundation_sdk.cog.runtime import Runtime
from grafana_foundation_sdk.models.dashboard import Dashboard

from tests.support.workers import ROOT

FILES = sorted((ROOT / "deploy/grafana/dashboards").glob("*.json"))


def faults(document):
    """The SDK reads without checking: it drops a key that it does not know, and keeps a value of any type."""
    register_default_plugins()
    model = Dashboard.from_json(document)
    unknown = [panel["type"] for panel in document["panels"] if not Runtime().panelcfg_config(panel["type"])]
    return [*unknown, *dropped(document, json.loads(JSONEncoder().encode(model))), *mistyped(model)]


def dropped(ours, kept):
    if isinstance(ours, dict):
        for key, value in ours.items():
            yield from dropped(value, kept[key]) if key in kept else [key]
    elif isinstance(ours, list):
        for pair in zip(ours, kept, strict=True):
            yield from dropped(*pair)


def mistyped(model):
    if isinstance(model, list):
        for item in model:
            yield from mistyped(item)
    elif hasattr(model, "to_json"):
        for name, kind in get_type_hints(type(model)).items():
            value = getattr(model, name)
            yield from mistyped(value) if fits(value, kind) else [f"{name}={value}"]


def fits(value, kind):
    origin = get_origin(kind)
    if origin in (Union, UnionType):
        return any(fits(value, one) for one in get_args(kind))
    if origin is Literal:
        return value in get_args(kind)
    if origin is list:
        return isinstance(value, list) and all(fits(item, *get_args(kind)) for item in value)
    if origin is None and kind is not NoneType and issubclass(kind, Enum):
        return value in list(kind)
    return isinstance(value, (int, float) if kind is float else origin or kind)


@pytest.mark.parametrize("file", FILES, ids=lambda file: file.name)
def test_every_key_and_value_is_one_that_grafana_defines(file):
    document = json.loads(file.read_text())
    assert faults(document) == []
    places = [panel["gridPos"] for panel in document["panels"]]
    cells = [(p["x"] + x, p["y"] + y) for p in places for x in range(p["w"]) for y in range(p["h"])]
    assert len(set(cells)) == len(cells), "panels overlap"
    assert max(cells)[0] < 24
    assert len({panel["id"] for panel in document["panels"]}) == len(places)


def test_a_misspelt_key_a_wrong_word_and_an_unknown_panel_are_found():
    text = FILES[0].read_text()
    for right, wrong in (("fillOpacity", "fillOpaque"), ('"never"', '"seldom"'), ('"stat"', '"stats"')):
        text = text.replace(right, wrong, 1)
    assert sorted(faults(json.loads(text))) == ["fillOpaque", "show_points=seldom", "stats"]
