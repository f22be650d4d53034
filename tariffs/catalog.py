"""Finds tariffs by id, among the shipped files and an operator's own."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from difflib import get_close_matches
from pathlib import Path

from tariffs.checks import charge_codes, check_codes, check_rider, check_tariff
from tariffs.faults import Fault, Finding, TariffError
from tariffs.schema.base import utility_of
from tariffs.schema.tariff import Shared, Tariff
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

    A shipped utility is read when it is first asked for, and a tariff is validated when it is first used.
    """

    def __init__(self, folders: Iterable[Path | str] = ()) -> None:
        self._unread = {folder.parent.name for folder in SHIPPED.glob("*/shared")}
        self._files: dict[str, tuple[Path, Document]] = {}
        self._shared: defaultdict[str, dict[Path, tuple[Path, Document]]] = defaultdict(dict)
        self._file_faults: list[Fault] = []
        self._own_file_faults: list[Fault] = []
        self._tariffs: dict[str, Tariff] = {}
        for folder in map(Path, folders):
            self._add_all([*_shared_beside(folder), *tariff_files(folder)], self._own_file_faults)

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
        if tariff_id is None or faults:
            raise _error(faults or [Fault(Path(file), "", "holds shared parts, not a tariff")])
        return self.get(tariff_id)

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
        return list(dict.fromkeys(faults))

    def _links(self, tariff: Tariff, sound: dict[str, Tariff]) -> Iterator[Finding]:
        for key, others in (("applies_to", tariff.applies_to), ("excludes", tariff.excludes)):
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
        tariff, findings, faulty = validate(Tariff, expanded)
        if tariff:
            findings += check_tariff(tariff, faulty | {key.rpartition(".")[2] for key, _ in unknown})
        return tariff, [Fault(file, *finding) for finding in (*unknown, *findings)]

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
            if tariff_id and seen.setdefault(tariff_id, file) != file:
                faults.append(Fault(file, "id", f"{tariff_id} is also the id of {seen[tariff_id]}"))

    def _add(self, file: Path, faults: list[Fault]) -> str | None:
        try:
            document = read_yaml(file)
        except Unreadable as error:
            faults.append(Fault(file, "", str(error)))
            return None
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
        self._files[name] = (file, document)
        self._tariffs.pop(name, None)
        return name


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
