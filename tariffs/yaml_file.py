"""Reads and writes YAML files: numbers stay exact, clock times stay text, and size is bounded."""

import re
from collections.abc import Hashable
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from pathlib import Path
from typing import Any

import yaml

from tariffs.text_file import Unreadable, read_text

MAX_DEPTH = 32
MAX_VALUES = 100_000
_CHARACTERS_A_VALUE = 100


class _Loader(yaml.CSafeLoader):
    # YAML 1.1 would read 13:00 as 780, `on` as true and 0.1 as a binary fraction.
    yaml_implicit_resolvers = {}

    def construct_mapping(self, node: yaml.MappingNode, deep: bool = False) -> dict[Hashable, Any]:
        seen = set()
        for key, _ in node.value if isinstance(node, yaml.MappingNode) else ():
            if not isinstance(key, yaml.ScalarNode):
                raise Unreadable(f"line {key.start_mark.line + 1}: a key must be a word or a number")
            if key.value in seen:
                raise Unreadable(f"line {key.start_mark.line + 1}: the key {key.value} is given twice")
            seen.add(key.value)
        return super().construct_mapping(node, deep)


def _date(_: _Loader, node: yaml.Node) -> date | str:
    """A day that does not exist stays text, so that the schema reports it with its key."""
    try:
        return date.fromisoformat(node.value)
    except ValueError:
        return str(node.value)


for _tag, _pattern in {
    "bool": "true|false|True|False|TRUE|FALSE",
    "null": "null|~|",
    "merge": "<<",
    "int": r"[-+]?(0|[1-9]\d{0,17})",
    "float": r"[-+]?(\d+\.\d*|\.\d+)",
    "timestamp": r"\d{4}-\d\d-\d\d",
}.items():
    _Loader.add_implicit_resolver(f"tag:yaml.org,2002:{_tag}", re.compile(f"^(?:{_pattern})$"), None)
_Loader.add_constructor("tag:yaml.org,2002:float", lambda _, node: Decimal(node.value))
_Loader.add_constructor("tag:yaml.org,2002:timestamp", _date)


def read_yaml(path: Path) -> object:
    text = read_text(path)
    try:
        _check_size(text)
        return yaml.load(text, _Loader)
    except yaml.MarkedYAMLError as error:
        raise Unreadable(_explain(error, text)) from None
    except Unreadable:
        raise
    except (yaml.YAMLError, ValueError, TypeError, ArithmeticError, LookupError) as error:
        raise Unreadable(f"not valid YAML: {' '.join(str(error).split())}") from None


def _explain(error: yaml.MarkedYAMLError, text: str) -> str:
    cause = f"not valid YAML: {', '.join(filter(None, (error.context, error.problem)))}"
    if error.problem_mark is None:
        return cause
    number = error.problem_mark.line + 1
    tabbed = any("\t" in line for line in text.splitlines()[number - 1 : number])
    return f"line {number}: {cause}{'; indent with spaces, not tabs' * tabbed}"


@dataclass
class _Open:
    """A list or mapping whose end has not come yet."""

    anchor: str | None
    before: int
    depth: int = 0


def _check_size(text: str) -> None:
    """Measures the document as if aliases were written out, before anything is built."""
    total = 0
    anchored: dict[str | None, tuple[int, int]] = {}
    open_nodes: list[_Open] = []
    for event in yaml.parse(text, _Loader):
        depth = 0
        if isinstance(event, yaml.CollectionStartEvent):
            open_nodes.append(_Open(event.anchor, total))
            total += 1
        elif isinstance(event, yaml.CollectionEndEvent):
            closed = open_nodes.pop()
            depth = closed.depth + 1
            anchored[closed.anchor] = total - closed.before, depth
        elif isinstance(event, yaml.AliasEvent):
            if any(node.anchor == event.anchor for node in open_nodes):
                raise Unreadable(f"the alias {event.anchor} refers to itself")
            size, depth = anchored.get(event.anchor, (1, 0))
            total += size
        elif isinstance(event, yaml.ScalarEvent):
            size = 1 + len(event.value) // _CHARACTERS_A_VALUE
            anchored[event.anchor] = size, 0
            total += size
        if open_nodes:
            open_nodes[-1].depth = max(open_nodes[-1].depth, depth)
        if len(open_nodes) + depth > MAX_DEPTH:
            raise Unreadable(f"nested deeper than the limit of {MAX_DEPTH} levels")
        if total > MAX_VALUES:
            raise Unreadable(f"more than the limit of {MAX_VALUES:,} values, counting what aliases stand for")


class _Dumper(yaml.SafeDumper):
    def ignore_aliases(self, data: object) -> bool:
        return True

    def increase_indent(self, flow: bool = False, indentless: bool = False) -> None:
        super().increase_indent(flow, indentless=False)


def _number(dumper: _Dumper, number: Decimal) -> yaml.Node:
    text = f"{number:f}"
    return dumper.represent_scalar(f"tag:yaml.org,2002:{'float' if '.' in text else 'int'}", text)


def _list(dumper: _Dumper, items: list[object]) -> yaml.Node:
    short = not any(isinstance(item, dict) or " " in str(item) for item in items)
    return dumper.represent_sequence("tag:yaml.org,2002:seq", items, flow_style=short)


_Dumper.add_representer(Decimal, _number)
_Dumper.add_representer(list, _list)


def write_yaml(document: object) -> str:
    return yaml.dump(document, Dumper=_Dumper, sort_keys=False, default_flow_style=None, width=120)
