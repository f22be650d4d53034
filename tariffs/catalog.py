"""Finds tariffs by id, among the shipped files and an operator's own."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from copy import copy
from datetime import date
from difflib import get_close_matches
from pathlib import Path
from typing import Self

from tariffs.amendments import Amended, amended_ids
from tariffs.checks import charge_codes, check_codes, check_components, check_later_names, check_rider, check_tariff
from tariffs.faults import Fault, Finding, TariffError
from tariffs.schema.base import digest_of, utility_of
from tariffs.schema.tariff import Shared, Tariff, first_day_of
from tariffs.sharing import Document, SharedParts
from tariffs.text_file import Unreadable
from tariffs.validation import validate
from tariffs.yaml_file import read_yaml

SHIPPED = Path(__file__).parent


def tariff_files(path: Path) -> list[Path]:
    """Hidden files are passed over: editors leave them, and a mounted ConfigMap keeps a second copy in one."""
    if not path.is_dir():
        return [path]
    files = (file for file in path.rglob("*") if file.suffix.lower() in (".yaml", ".yml"))
    return sorted(file for file in files if not any(part.startswith(".") for part in file.relative_to(path).parts))


class Catalog:
    """The shipped tariffs, and those in `folders` (or single files), which replace shipped ones of the same id.

    A file with `amends` changes a tariff instead of replacing it.
    A shipped utility is read when it is first asked for, and a tariff is validated when it is first used.
    """

    def __init__(self, folders: Iterable[Path | str] = ()) -> None:
        self._unread = {folder.parent.name for folder in SHIPPED.glob("*/shared")}
        self._files: dict[str, tuple[Path, Document]] = {}
        self._shared: defaultdict[str, dict[Path, tuple[Path, Document]]] = defaultdict(dict)
        self._amendments: defaultdict[str, dict[Path, tuple[Path, Document]]] = defaultdict(dict)
        self._replaced: dict[str, Document] = {}
        self._file_faults: list[Fault] = []
        self._own_file_faults: list[Fault] = []
        self._tariffs: dict[str, Tariff] = {}
        for folder in map(Path, folders):
            self._add_all([*_shared_beside(folder), *tariff_files(folder)], self._own_file_faults)
        self._own_file_faults += self._stray_amendments()

    def get(self, tariff_id: str) -> Tariff:
        """Raises `TariffError` for an unknown id or a faulty file."""
        if tariff_id not in self._tariffs:
            self.require_readable()
            self._read_shipped(utility_of(tariff_id))
            if tariff_id not in self._files:
                raise TariffError(f"unknown tariff {tariff_id!r}{self._suggestion(tariff_id)}")
            tariff, faults = self._build(tariff_id)
            if tariff is None or faults:
                raise _error(faults)
            self._tariffs[tariff_id] = tariff
        return self._tariffs[tariff_id]

    def add(self, file: Path | str) -> Tariff:
        """Reads a tariff file, with any `shared` folder beside it. Raises `TariffError` if it has faults."""
        faults: list[Fault] = []
        self._add_all(_shared_beside(Path(file)), faults)
        tariff_id = self._add(Path(file), faults)
        faults += self._stray_amendments()
        if tariff_id is None or faults:
            raise _error(faults or [Fault(Path(file), "", "holds shared parts, not a tariff")])
        return self.get(tariff_id)

    def with_tariffs(self, tariffs: Iterable[Tariff]) -> Self:
        """A catalog to read from, in which these stand for the files of the same ids."""
        other = copy(self)
        other._tariffs = self._tariffs | {tariff.id: tariff for tariff in tariffs}
        return other

    def require_readable(self) -> None:
        """An operator's file that cannot be read may be meant to replace any tariff, so none is priced without it."""
        if self._own_file_faults:
            raise _error(self._own_file_faults)

    def ids(self, utility: str | None = None) -> list[str]:
        for name in [utility] if utility else list(self._unread):
            self._read_shipped(name)
        return sorted(known for known in self._files if utility is None or known.startswith(f"{utility}/"))

    def utilities(self) -> set[str]:
        return self._unread | {utility_of(known) for known in self._files}

    def utility(self, typed: str) -> str:
        """A utility's id, typed in any case. Raises `TariffError` if it is unknown."""
        if typed.lower() not in self.utilities():
            raise TariffError(f"unknown utility {typed!r}; known are {', '.join(sorted(self.utilities()))}")
        return typed.lower()

    def utility_name(self, utility: str) -> str:
        return str(self._parts(utility).settings.get("name", utility))

    def file_of(self, tariff_id: str) -> Path:
        self._read_shipped(utility_of(tariff_id))
        return self._files[tariff_id][0]

    def digest(self) -> str:
        """The same for two catalogs whose files say the same, wherever they are and whatever their comments."""
        ids = self.ids()
        return digest_of(
            [(self._files[each][1], [amendment for _, amendment in self._amendments[each].values()]) for each in ids],
            [(parts.tables, parts.settings) for parts in map(self._parts, sorted(self.utilities()))],
        )

    def __iter__(self) -> Iterator[Tariff]:
        return map(self.get, self.ids())

    def faults(self) -> list[Fault]:
        """Every fault of every file."""
        built = {tariff_id: self._build(tariff_id) for tariff_id in self.ids()}
        faults = [*self._file_faults, *self._own_file_faults]
        for utility in sorted(self._shared.keys() | self.utilities()):
            shared = list(self._shared_faults(utility))
            # A fault in a shared part is told once, and not again in each tariff that uses the part.
            told = {_gist(fault) for fault in shared}
            own = [built[tariff_id] for tariff_id in self.ids(utility)]
            faults += [*shared, *(fault for _, found in own for fault in found if _gist(fault) not in told)]
            sound = {tariff.id: tariff for tariff, found in own if tariff and not found}
            codes = charge_codes(sound.values()) if len(sound) == len(own) else None
            for tariff in (tariff for tariff, _ in own if tariff):
                findings = [*self._links(tariff, sound), *(check_codes(tariff, codes) if codes else ())]
                faults += (Fault(self.file_of(tariff.id), *finding) for finding in findings)
            faults += self._misfits(sound, check_components)
        return list(dict.fromkeys(faults))

    def warnings(self) -> list[Fault]:
        """What is allowed, and is likely a slip, such as a file that replaces a tariff and drops its earlier prices."""
        sound = {}
        for tariff_id in self.ids():
            with suppress(TariffError):
                sound[tariff_id] = self.get(tariff_id)
        found = list(self._misfits(sound, check_later_names))
        for tariff_id, old in self._replaced.items():
            file, new = self._files[tariff_id]
            if (was := _first_day(old)) and (since := _first_day(new)) and was < since:
                cause = (
                    f"replaces all of {tariff_id}, whose prices from {was} are lost, so use before {since} takes the "
                    f"new ones; to add a version, write `amends: {tariff_id}` in place of `id`"
                )
                found.append(Fault(file, "versions", cause, stops_worker=False))
        return found

    def _stray_amendments(self) -> list[Fault]:
        """They are dropped once they have been reported."""
        stray = [each for each, found in self._amendments.items() if found and each not in self._files]
        return [
            Fault(file, "amends", f"unknown tariff {each!r}{self._suggestion(each)}")
            for each in stray
            for file, _ in self._amendments.pop(each).values()
        ]

    def _misfits(
        self, sound: dict[str, Tariff], check: Callable[[Tariff, Tariff], Iterable[Finding]]
    ) -> Iterator[Fault]:
        """Versions that a rider cannot be worked on. They harm only the accounts that have both, which are told."""
        for rider in sound.values():
            for schedule in (sound[other] for other in rider.applies_to if other in sound):
                amendments = [file for file, _ in self._amendments[schedule.id].values()]
                for finding in check(rider, schedule):
                    yield Fault((amendments or [self.file_of(schedule.id)])[-1], *finding, stops_worker=False)

    def _links(self, tariff: Tariff, sound: dict[str, Tariff]) -> Iterator[Finding]:
        for key, others in ((key, getattr(tariff, key)) for key in ("applies_to", "added_to", "excludes")):
            yield from ((key, f"unknown tariff {other}") for other in others if other not in self._files)
        for schedule in (sound[other] for other in tariff.applies_to if other in sound and tariff.id in sound):
            yield from check_rider(tariff, schedule)

    def _shared_faults(self, utility: str) -> Iterator[Fault]:
        for file, document in self._shared[utility].values():
            findings: list[Finding] = []
            try:
                findings += validate(Shared, self._parts(utility).expand_shared(document, findings)).findings
            except Unreadable as error:
                findings.append(("", str(error)))
            yield from (Fault(file, *finding) for finding in findings)

    def _build(self, tariff_id: str) -> tuple[Tariff | None, list[Fault]]:
        file, document = self._files[tariff_id]
        unknown: list[Finding] = []
        try:
            expanded = self._parts(utility_of(tariff_id)).expand_tariff(document, unknown)
        except Unreadable as error:
            return None, [Fault(file, "", str(error))]
        tariff, findings = _checked(expanded, unknown)
        if findings or not self._amendments[tariff_id]:
            return tariff, [Fault(file, *finding) for finding in findings]
        return self._amend(tariff_id, expanded)

    def _amend(self, tariff_id: str, expanded: Document) -> tuple[Tariff | None, list[Fault]]:
        amendments, faults = {}, list[Fault]()
        for file, document in self._amendments[tariff_id].values():
            unknown: list[Finding] = []
            try:
                amendments[file] = self._parts(utility_of(tariff_id)).expand_amendment(document, unknown)
            except Unreadable as error:
                return None, [Fault(file, "", str(error))]
            faults += (Fault(file, *finding) for finding in unknown)
        amended = Amended(expanded, amendments)
        tariff, findings = _checked(amended.document, [])
        return tariff, [*faults, *amended.faults, *map(amended.place, findings)]

    def _suggestion(self, typed: str) -> str:
        ids = {known.lower(): known for known in self.ids()}
        near = [known for known in ids if known.endswith(f"/{typed.lower()}")] or get_close_matches(typed.lower(), ids)
        return f"; did you mean {ids[near[0]]}?" if near else ""

    def _parts(self, utility: str) -> SharedParts:
        self._read_shipped(utility)
        return SharedParts(document for _, document in self._shared.get(utility, {}).values())

    def _read_shipped(self, utility: str) -> None:
        if utility in self._unread:
            self._unread.remove(utility)
            self._add_all(tariff_files(SHIPPED / utility), self._file_faults)

    def _add_all(self, files: list[Path], faults: list[Fault]) -> None:
        seen: dict[str | None, Path] = {}
        for file in files:
            tariff_id = self._add(file, faults)
            defines = tariff_id in self._files and self._files[tariff_id][0] == file
            if defines and seen.setdefault(tariff_id, file) != file:
                faults.append(Fault(file, "id", f"{tariff_id} is also the id of {seen[tariff_id]}"))

    def _add(self, file: Path, faults: list[Fault]) -> str | None:
        try:
            document = read_yaml(file)
        except Unreadable as error:
            faults.append(Fault(file, "", str(error)))
            return None
        if isinstance(document, dict) and "amends" in document:
            for amended in amended_ids(document):
                self._read_shipped(utility_of(amended))
                self._amendments[amended][file.resolve()] = file, document
                self._tariffs.pop(amended, None)
            return amended_ids(document)[0]
        if not isinstance(document, dict) or not isinstance(name := document.get("id", document.get("utility")), str):
            hint = "; if this is a URDB record, run `tallywatt tariffs import-urdb` on it" * (file.suffix == ".json")
            faults.append(Fault(file, "id", f"is missing: a tariff file has an id, and a shared file a utility{hint}"))
            return None
        # The shipped files go in first, so that this one can replace them.
        self._read_shipped(utility_of(name))
        if "id" not in document:
            self._shared[name][file.resolve()] = file, document
            self._tariffs = {known: tariff for known, tariff in self._tariffs.items() if tariff.utility != name}
            return None
        if name in self._files:
            self._replaced.setdefault(name, self._files[name][1])
        self._files[name] = (file, document)
        self._tariffs.pop(name, None)
        return name


def _checked(expanded: Document, unknown: list[Finding]) -> tuple[Tariff | None, list[Finding]]:
    tariff, findings, faulty = validate(Tariff, expanded)
    if tariff:
        findings += check_tariff(tariff, faulty | {key.rpartition(".")[2] for key, _ in unknown})
    return tariff, [*unknown, *findings]


def _first_day(document: Document) -> date | None:
    match document:
        case {"versions": [{"from": date() as day}, *_]}:
            return day
        case {"versions": [{"from_cycle": month}, *_]}:
            return first_day_of(month)
    return None


def _shared_beside(file: Path) -> list[Path]:
    folder = file.parent / "shared"
    return tariff_files(folder) if file.is_file() and folder.is_dir() else []


def _gist(fault: Fault) -> tuple[str, str]:
    """What two reports of one fault have in common, though each file reaches it by its own keys."""
    field = (
        fault.key.rpartition(".")[2] if fault.cause.startswith(("unknown key", "is missing", "must", "should")) else ""
    )
    return field, fault.cause


def _error(faults: list[Fault]) -> TariffError:
    return TariffError("\n".join(map(str, faults)))
