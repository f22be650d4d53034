"""Finds the record in a file: an API answer, a bare record, a REopt post, or part of a bulk download."""

import json
import re
from decimal import Decimal
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from tariffs.text_file import Unreadable, read_text
from tariffs.urdb.csv_rows import is_csv, records_in
from tariffs.urdb.record import CannotImport, Record
from tariffs.yaml_file import MAX_DEPTH

_MOST_SHOWN = 20
_TOO_DEEP = f"nested deeper than the limit of {MAX_DEPTH} levels"

# The bulk download's names, in lower case, where they are not the API's.
_API_NAMES = {
    "_id": "label",
    "utilityname": "utility",
    "ratename": "name",
    "effectivedate": "startdate",
    "isdefault": "is_default",
    **dict.fromkeys(("demandmin", "mindemand"), "peakkwcapacitymin"),
    **dict.fromkeys(("demandmax", "maxdemand"), "peakkwcapacitymax"),
    **dict.fromkeys(("energymin", "minenergy"), "peakkwhusagemin"),
    **dict.fromkeys(("energymax", "maxenergy"), "peakkwhusagemax"),
    "demandhist": "peakkwcapacityhistory",
    "energyhist": "peakkwhusagehistory",
    "voltagemin": "voltageminimum",
    "voltagemax": "voltagemaximum",
    "demandreactpwrcharge": "demandreactivepowercharge",
    **{f"{part}units": f"{part}unit" for part in ("flatdemand", "demandrate", "coincidentrate")},
    **{f"{part}unit": f"{part}units" for part in ("fixedcharge", "mincharge", "demand")},
    "energylabels": "energytoulabels",
    "demandlabels": "demandtoulabels",
    **{f"{part}keyvals": f"{part}attrs" for part in ("energy", "demand", "fixed")},
    **{f"{part}strux": f"{part}structure" for part in ("energyrate", "demandrate", "flatdemand", "coincidentrate")},
    **{
        f"{part}sched": f"{part}schedule"
        for part in ("energyweekday", "energyweekend", "demandweekday", "demandweekend", "coincident")
    },
}


def read_record(path: Path, label: str | None = None) -> Record:
    """`label` chooses among several. Raises `CannotImport`."""
    try:
        text = read_text(path)
        records = _records(_plain(records_in(text) if is_csv(text) else _json(text)))
    except Unreadable as error:
        raise CannotImport(str(error)) from None
    except RecursionError:
        raise CannotImport(_TOO_DEEP) from None
    chosen = [record for record in records if label in (None, record.get("label"))]
    if len(chosen) != 1:
        labels = [f"{record.get('label')} ({record.get('name')})" for record in records[:_MOST_SHOWN]]
        cause = f"it holds {len(chosen)} records" if chosen else f"no record has the label {label}"
        raise CannotImport(f"{cause}; choose one with --label: {', '.join(labels)}")
    try:
        return Record.model_validate(chosen[0])
    except ValidationError as error:
        faults = error.errors()[:_MOST_SHOWN]
        raise CannotImport(*(f"{_where(fault['loc'])}: {fault['msg'].lower()}" for fault in faults)) from None


def _json(text: str) -> Any:
    """A database export has one record a line."""
    decoder = json.JSONDecoder(parse_float=Decimal, parse_constant=str)
    try:
        if re.match(r"\s*\{.*\}\s*\n\s*\{", text):
            return [decoder.decode(line) for line in text.split("\n") if line.strip()]
        return decoder.decode(text)
    except (ValueError, ArithmeticError) as error:
        raise CannotImport(f"not JSON, nor the CSV download with its headings: {error}") from None


def _inside(content: Any, name: str) -> list[Any]:
    """Every field of this name, at any depth."""
    if isinstance(content, dict) and name in content:
        return [content[name]]
    parts = content.values() if isinstance(content, dict) else content if isinstance(content, list) else ()
    return [found for part in parts for found in _inside(part, name)]


def _records(content: Any) -> list[dict[str, Any]]:
    if posted := list(filter(None, _inside(content, "urdb_response"))):
        return [
            record for each in posted for record in _records(_plain(_json(each)) if isinstance(each, str) else each)
        ]
    if labels := _inside(content, "urdb_label"):
        raise CannotImport(f"it is a REopt post that only names its record; download the record {labels[0]} from URDB")
    if isinstance(content, dict) and "error" in content:
        raise CannotImport(f"it is the API's error message, not a record: {content['error']}")
    items = content.get("items", [content]) if isinstance(content, dict) else content
    if not items or not isinstance(items, list) or not all(isinstance(item, dict) for item in items):
        raise CannotImport("it holds no URDB record")
    return list(map(_with_api_names, items))


def _with_api_names(item: dict[str, Any]) -> dict[str, Any]:
    record: dict[str, Any] = {}
    for key, value in item.items():
        name = _API_NAMES.get(key, key)
        if record.get(name, value) != value and name not in ("label", "name", "utility"):
            raise CannotImport(f"{name}: given under two spellings, with values that disagree")
        record[name] = value
    return record


def _plain(part: Any, depth: int = 0) -> Any:
    """With keys in lower case, and without empty fields or the bulk download's wrappers."""
    if depth > MAX_DEPTH:
        raise CannotImport(_TOO_DEEP)
    if isinstance(part, list):
        return [_plain(item, depth + 1) for item in part]
    if not isinstance(part, dict):
        return part.strip() if isinstance(part, str) else part
    if len(part) == 1 and (only := next(iter(part))).startswith("$") | only.endswith("Tiers"):
        return _plain(part[only], depth + 1)
    fields = {key.strip().lower(): _plain(value, depth + 1) for key, value in part.items()}
    return {key: value for key, value in fields.items() if value not in (None, "", []) or key == "items"}


def _where(place: tuple[str | int, ...]) -> str:
    return "".join(f"[{part}]" if isinstance(part, int) else f".{part}" for part in place).lstrip(".")
