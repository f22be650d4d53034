"""Lays a file that states only what changes over the tariff that it amends."""

import re
from datetime import date
from pathlib import Path
from typing import Any, NamedTuple

from tariffs.faults import Fault, Finding
from tariffs.schema.tariff import first_day_of
from tariffs.schema.values import FORM_KEYS
from tariffs.sharing import Document

ALWAYS = "always"
_KEYS = ("amends", "versions", "attributes", "interpretations")
_DATES = ("from", "from_cycle")
_EITHER = {"rate": "blocks", "blocks": "rate"}


class _Change(NamedTuple):
    start: date
    file: Path
    key: str
    stated: Document


def amended_ids(amendment: Document) -> list[str]:
    named = amendment["amends"]
    return [str(each) for each in named] if isinstance(named, list) and named else [str(named)]


class Amended:
    """A sound tariff with its amendments. All have their shared parts written in.

    Versions are taken in date order, whichever file they are in, and each builds on the one in force on its date.
    """

    def __init__(self, tariff: Document, amendments: dict[Path, Document]) -> None:
        self.document = dict(tariff)
        self.faults: list[Fault] = []
        self._last_file = list(amendments)[-1]
        self._changes: list[_Change] = []
        for file, amendment in amendments.items():
            self._read(file, amendment)
        self._changes.sort(key=lambda change: change.start)
        for change in self._changes:
            findings: list[Finding] = []
            versions = self.document.get("versions", [])
            self.document["versions"] = _with_change(versions, change.stated, change.key, findings)
            self.faults += (Fault(change.file, *finding) for finding in findings)

    def place(self, finding: Finding) -> Fault:
        """Puts a fault of the amended tariff in the file, and under the key, of the change that brought it."""
        key, cause = finding
        if found := re.match(r"versions\[(\d+)\]", key):
            start = _start(self.document["versions"][int(found[1])])
            if changes := [each for each in self._changes if each.start <= start] or self._changes[-1:]:
                return Fault(changes[-1].file, changes[-1].key + key[found.end() :], cause)
        return Fault(self._last_file, key, cause)

    def _read(self, file: Path, amendment: Document) -> None:
        unknown = (str(key) for key in amendment if key not in _KEYS)
        self.faults += (Fault(file, key, f"unknown key; an amendment has {', '.join(_KEYS)}") for key in unknown)
        self.document["attributes"] = _merged(self.document.get("attributes"), amendment.get("attributes", {}))
        notes, versions = amendment.get("interpretations", []), amendment.get("versions", [])
        notes = notes if isinstance(notes, list) else [notes]
        self.document["interpretations"] = [*self.document.get("interpretations", ()), *notes]
        if not isinstance(versions, list) or not (versions or "attributes" in amendment):
            self.faults.append(Fault(file, "versions", "must be a list of what changes, each with its date"))
            return
        for index, version in enumerate(versions):
            if cause := _fault_of(version):
                self.faults.append(Fault(file, f"versions[{index}]", cause))
            else:
                self._changes.append(_Change(_start(version), file, f"versions[{index}]", version))


def _fault_of(version: object) -> str | None:
    if not isinstance(version, dict):
        return "must be a mapping of keys to values"
    if sum(key in version for key in _DATES) != 1:
        return f"needs either from (a date, or {ALWAYS}) or from_cycle (a month, such as 2026-01)"
    if "from_cycle" in version and not first_day_of(version["from_cycle"]):
        return "from_cycle must be a month, such as 2026-01"
    if "from" in version and version["from"] != ALWAYS and not isinstance(version["from"], date):
        return f"from must be a date, such as 2026-01-01, or {ALWAYS}"
    if not version.get("source"):
        return "needs a source, for the bill lines that it prices"
    charges, removed = version.get("charges", []), version.get("removes", [])
    if not isinstance(charges, list) or not all(isinstance(each, dict) and each.get("code") for each in charges):
        return "charges must be a list, and each needs the code of its line"
    if not isinstance(version.get("until") or date.max, date):
        return "until must be a date, such as 2027-01-01"
    return None if isinstance(removed, list) else "removes must be a list of codes"


def _start(version: Document) -> date:
    """A change to every version comes after those that add one."""
    if version.get("from") == ALWAYS:
        return date.max
    return first_day_of(version.get("from_cycle")) or date.fromisoformat(str(version["from"]))


def _with_change(versions: list[Document], change: Document, key: str, findings: list[Finding]) -> list[Document]:
    start, undated = _start(change), {name: value for name, value in change.items() if name not in _DATES}
    if change.get("from") == ALWAYS:
        return [_changed(version, undated, key, findings) for version in versions]
    earlier = [version for version in versions if _start(version) <= start]
    if not earlier:
        findings.append((key, f"is before the first version, and so has nothing to change; write from: {ALWAYS}"))
        return versions
    base, later = earlier.pop(), versions[len(earlier) + 1 :]
    new = {name: value for name, value in base.items() if name not in _DATES}
    if _start(base) < start:
        # The day on which a tariff runs out belongs to whichever version reaches it.
        if date.fromisoformat(str(base.get("until") or date.max)) <= start:
            del new["until"]
        else:
            base = base | {"until": None}
        earlier.append(base)
    return [*earlier, _changed(new, change, key, findings), *later]


def _changed(version: Document, change: Document, key: str, findings: list[Finding]) -> Document:
    charges = list(version.get("charges", ()))
    codes = [charge["code"] for charge in charges]
    for code in change.get("removes", ()):
        if code not in codes:
            findings.append((f"{key}.removes", _unknown(code, codes)))
        charges = [charge for charge in charges if charge["code"] != code]
    for stated in change.get("charges", ()):
        cause = _change_charge(charges, stated, change["source"])
        findings += [(f"{key}.charges[{stated['code']}]", cause)] if cause else []
    rest = {name: value for name, value in change.items() if name not in ("charges", "removes")}
    whole = {name: rest.pop(name) for name in ("seasons", "calendar") if rest.get(name)}
    merged: Document = _merged(version, rest)
    return merged | whole | {"charges": charges}


def _change_charge(charges: list[Document], stated: Document, source: object) -> str | None:
    """Changes the list in place, or says why it cannot. Of several charges with one code, `when` picks one."""
    places = [index for index, charge in enumerate(charges) if charge["code"] == stated["code"]]
    if len(places) > 1 and "when" in stated:
        places = [index for index in places if charges[index].get("when") == stated["when"]]
    if not places:
        if not stated.get("kind"):
            return f"{_unknown(stated['code'], [each['code'] for each in charges])}; a new charge needs its kind"
        charges.append(stated)
    elif any(charges[index].get(name) != charges[places[0]].get(name) for index in places for name in stated):
        return f"{len(places)} charges have this code and differ; repeat the when of the one to change"
    for index in places:
        old = charges[index]
        if stated.get("kind", old.get("kind")) != old.get("kind"):
            charges[index] = stated
            continue
        kept = {name: value for name, value in old.items() if _EITHER.get(name) not in stated}
        charges[index] = _merged(kept | ({"source": source} if "source" in old else {}), stated)
    return None


def _unknown(code: object, codes: list[str]) -> str:
    return f"no charge matches {code} (known: {', '.join(dict.fromkeys(map(str, codes)))})"


def _merged(old: Any, new: Any, name: object = None) -> Any:
    """Mappings are merged key by key, and null takes a key out. Blocks are merged by place. All else is replaced."""
    if name == "blocks" and isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        return [_merged(*pair) for pair in zip(old, new, strict=True)]
    if not isinstance(old, dict) or not isinstance(new, dict) or name == "when" or _is_other_form(old, new, name):
        return new
    merged = old | {key: _merged(old.get(key), value, key) for key, value in new.items()}
    return {key: value for key, value in merged.items() if value is not None}


def _is_other_form(old: Document, new: Document, name: object) -> bool:
    """Whether a value such as a total gives way to one of another form, such as a price by season."""
    was, becomes = ([key for key in FORM_KEYS if key in value] for value in (old, new))
    return name is not None and bool(was and becomes) and was != becomes
