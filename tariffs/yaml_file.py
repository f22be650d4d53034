"""Reads one YAML file: numbers stay exact, clock times stay text, and size is bounded."""

import re
from collections.abc import Hashable
from decimal import Decimal
from pathlib import Path
from typing import Any

import yaml
from charset_normalizer import from_bytes

MAX_BYTES = 2 * 1024 * 1024
MAX_DEPTH = 32
MAX_NODES = 200_000


class Unreadable(ValueError):
    """The file is not YAML that a tariff could be made from."""


class _Loader(yaml.CSafeLoader):
    # YAML 1.1 would read 13:00 as 780, `on` as true and 0.1 as a binary fraction.
    yaml_implicit_resolvers = {}

    def construct_mapping(self, node: yaml.MappingNode, deep: bool = False) -> dict[Hashable, Any]:
        seen = set()
        for key, _ in node.value:
            if isinstance(key, yaml.ScalarNode) and key.value in seen:
                raise Unreadable(f"line {key.start_mark.line + 1}: the key {key.value} is given twice")
            seen.add(str(key.value))
        return super().construct_mapping(node, deep)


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


def read_yaml(path: Path) -> object:
    try:
        with path.open("rb") as file:
            raw = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise Unreadable(f"cannot be read: {error.strerror}") from None
    if len(raw) > MAX_BYTES:
        raise Unreadable(f"larger than the limit of {MAX_BYTES} bytes")
    text = _decode(raw)
    try:
        _check_size(text)
        return yaml.load(text, _Loader)
    except yaml.MarkedYAMLError as error:
        line = f"line {error.problem_mark.line + 1}: " if error.problem_mark else ""
        raise Unreadable(f"{line}not valid YAML: {error.problem}") from None
    except Unreadable:
        raise
    except (yaml.YAMLError, ValueError, ArithmeticError, LookupError) as error:
        raise Unreadable(f"not valid YAML: {error}") from None


def _decode(raw: bytes) -> str:
    if b"\0" in raw:
        if wide := from_bytes(raw, cp_isolation=["utf_16", "utf_16_le", "utf_16_be", "utf_32"]).best():
            return str(wide)
        raise Unreadable("not a text file")
    try:
        return raw.decode("utf-8-sig")
    except UnicodeDecodeError:
        return raw.decode("cp1252", errors="replace")


def _check_size(text: str) -> None:
    """Counts nodes as if aliases were written out, before anything is built."""
    total = 0
    sizes: dict[str, int] = {}
    open_nodes: list[tuple[str | None, int]] = []
    for event in yaml.parse(text, _Loader):
        if isinstance(event, yaml.CollectionEndEvent):
            anchor, before = open_nodes.pop()
            if anchor:
                sizes[anchor] = total - before
        elif isinstance(event, yaml.AliasEvent):
            if any(anchor == event.anchor for anchor, _ in open_nodes):
                raise Unreadable(f"the alias {event.anchor} refers to itself")
            total += sizes.get(event.anchor or "", 1)
        elif isinstance(event, yaml.CollectionStartEvent):
            open_nodes.append((event.anchor, total))
            total += 1
        else:
            total += 1
        if len(open_nodes) > MAX_DEPTH:
            raise Unreadable(f"nested deeper than the limit of {MAX_DEPTH} levels")
        if total > MAX_NODES:
            raise Unreadable(f"more than the limit of {MAX_NODES} values, counting what aliases stand for")
