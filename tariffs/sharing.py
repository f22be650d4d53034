"""Writes a utility's shared calendars, seasons, clauses and attributes into the files that name them."""

from collections.abc import Iterable
from typing import Any

from tariffs.faults import Finding
from tariffs.text_file import Unreadable
from tariffs.yaml_file import MAX_VALUES

Document = dict[str, Any]

_TABLES = ("attributes", "holidays", "seasons", "calendars", "clauses")
_INHERITED = ("timezone", "estimation")


class SharedParts:
    """Works on files as read, before validation: what is malformed is passed on for the schema to report."""

    def __init__(self, documents: Iterable[Document]) -> None:
        self.tables: dict[str, Document] = {table: {} for table in _TABLES}
        self.settings: Document = {}
        self._thresholds: dict[str, Document] = {}
        self._protections: Document = {}
        self._values_written = 0
        for document in documents:
            for table in _TABLES:
                self.tables[table] |= _mapping(document.get(table))
            for customer, thresholds in _mapping(document.get("validation")).items():
                self._thresholds[customer] = self._thresholds.get(customer, {}) | _mapping(thresholds)
            self._protections |= _mapping(document.get("protections"))
            self.settings |= {key: document[key] for key in ("name", *_INHERITED) if key in document}

    def expand_tariff(self, document: Document, unknown: list[Finding]) -> Document:
        """Adds the key and cause of each name that is not shared to `unknown`."""
        tariff = {key: self.settings[key] for key in _INHERITED if key in self.settings} | document
        customers = _mapping(document.get("availability")).get("customers")
        of_class = next((each for name, each in self._thresholds.items() if customers == [name]), None)
        if of_class and isinstance(own := document.get("validation", {}), dict):
            tariff["validation"] = of_class | own
        if isinstance(own := document.get("protections", {}), dict):
            tariff["protections"] = self._with_holidays(self._protections | own, "protections", unknown)
        if isinstance(own := document.get("attributes", {}), dict):
            shared = self.tables["attributes"]
            tariff["attributes"] = shared | {
                name: _mapping(shared.get(name)) | entry if isinstance(entry, dict) else entry
                for name, entry in own.items()
            }
        if isinstance(versions := document.get("versions"), list):
            tariff["versions"] = [
                self._version(version, f"versions[{index}]", unknown) if isinstance(version, dict) else version
                for index, version in enumerate(versions)
            ]
        return tariff

    def expand_amendment(self, document: Document, unknown: list[Finding]) -> Document:
        """Unlike a tariff, it is given nothing that it does not name."""
        if not isinstance(versions := document.get("versions"), list):
            return document
        expanded = self.expand_tariff(document, unknown)["versions"]
        return document | {
            "versions": [
                {key: full[key] for key in stated} if isinstance(stated, dict) else stated
                for stated, full in zip(versions, expanded, strict=True)
            ]
        }

    def expand_shared(self, document: Document, unknown: list[Finding]) -> Document:
        if "protections" in document:
            document = document | {"protections": self._with_holidays(document["protections"], "protections", unknown)}
        if not isinstance(calendars := document.get("calendars"), dict):
            return document
        expanded = {name: self._calendar(entry, f"calendars.{name}", unknown) for name, entry in calendars.items()}
        return document | {"calendars": expanded}

    def _version(self, version: Document, key: str, unknown: list[Finding]) -> Document:
        expanded = version | {
            "seasons": self._named("seasons", version.get("seasons"), f"{key}.seasons", unknown),
            "calendar": self._calendar(version.get("calendar"), f"{key}.calendar", unknown),
        }
        if isinstance(charges := version.get("charges"), list):
            expanded["charges"] = [
                charge for entry in charges for charge in self._charges(entry, f"{key}.charges", unknown)
            ]
        return expanded

    def _calendar(self, entry: object, key: str, unknown: list[Finding]) -> object:
        return self._with_holidays(self._named("calendars", entry, key, unknown), key, unknown)

    def _with_holidays(self, entry: object, key: str, unknown: list[Finding]) -> object:
        if isinstance(entry, dict) and "holidays" in entry:
            return entry | {"holidays": self._named("holidays", entry["holidays"], f"{key}.holidays", unknown) or []}
        return entry

    def _charges(self, entry: object, key: str, unknown: list[Finding]) -> list[object]:
        if not isinstance(entry, dict) or not isinstance(entry.get("use"), str):
            return [entry]
        clause = self._named("clauses", entry["use"], key, unknown)
        overrides = {name: value for name, value in entry.items() if name != "use"}
        return [_mapping(charge) | overrides for charge in clause] if isinstance(clause, list) else []

    def _named(self, table: str, entry: object, key: str, unknown: list[Finding]) -> object:
        if not isinstance(entry, str):
            return entry
        if entry not in self.tables[table]:
            known = ", ".join(map(str, self.tables[table])) or "none"
            unknown.append((key, f"{entry} is not among the utility's shared {table} ({known})"))
        # Names can multiply a file as aliases can.
        self._values_written += _size(self.tables[table].get(entry))
        if self._values_written > MAX_VALUES:
            raise Unreadable(f"more than the limit of {MAX_VALUES:,} values, counting the shared parts that it names")
        return self.tables[table].get(entry)


def _size(entry: object) -> int:
    inner = entry.values() if isinstance(entry, dict) else entry if isinstance(entry, list) else ()
    return 1 + sum(map(_size, inner))


def _mapping(entry: object) -> Document:
    return entry if isinstance(entry, dict) else {}
