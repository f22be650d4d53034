"""Finds tariffs by id, among the shipped files and an operator's own."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from difflib import get_close_matches
from pathlib import Path

from tariffs.checks import check_rider, check_tariff
from tariffs.faults import Fault, TariffError
from tariffs.schema.tariff import Shared, Tariff
from tariffs.sharing import Document, SharedParts
from tariffs.validation import validate
from tariffs.yaml_file import Unreadable, read_yaml

SHIPPED = Path(__file__).parent


class Catalog:
    """The shipped tariffs, and those in `folders` (or single files), which replace shipped ones of the same id.

    A shipped utility is read when it is first asked for, and a tariff is validated when it is first used.
    """

    def __init__(self, folders: Iterable[Path | str] = ()) -> None:
        self._unread = {folder.parent.name for folder in SHIPPED.glob("*/shared")}
        self._files: dict[str, tuple[Path, Document]] = {}
        self._shared: defaultdict[str, list[tuple[Path, Document]]] = defaultdict(list)
        self._file_faults: list[Fault] = []
        self._tariffs: dict[str, Tariff] = {}
        for folder in folders:
            self._add_all(Path(folder))

    def get(self, tariff_id: str) -> Tariff:
        """Raises `TariffError` for an unknown id or a faulty file."""
        if tariff_id not in self._tariffs:
            self._read_shipped(tariff_id.partition("/")[0])
            if tariff_id not in self._files:
                ids = {known.lower(): known for known in self.ids()}
                near = get_close_matches(tariff_id.lower(), ids, n=1)
                raise TariffError(f"unknown tariff {tariff_id!r}" + (f"; did you mean {ids[near[0]]}?" if near else ""))
            faults: list[Fault] = []
            tariff = self._build(tariff_id, faults)
            if tariff is None or faults:
                raise TariffError("\n".join(map(str, faults)))
            self._tariffs[tariff_id] = tariff
        return self._tariffs[tariff_id]

    def add(self, file: Path | str) -> Tariff:
        """Reads one tariff file and returns its tariff. Raises `TariffError` if it has faults."""
        faults: list[Fault] = []
        tariff_id = self._add(Path(file), faults)
        if tariff_id is None:
            raise TariffError(str(faults[0]) if faults else f"{file}: holds shared parts, not a tariff")
        return self.get(tariff_id)

    def ids(self, utility: str | None = None) -> list[str]:
        for name in [utility] if utility else list(self._unread):
            self._read_shipped(name)
        return sorted(known for known in self._files if utility is None or known.startswith(f"{utility}/"))

    def utilities(self) -> set[str]:
        return self._unread | {known.partition("/")[0] for known in self._files}

    def utility_name(self, utility: str) -> str:
        return str(self._parts(utility).settings.get("name", utility))

    def file_of(self, tariff_id: str) -> Path:
        self._read_shipped(tariff_id.partition("/")[0])
        return self._files[tariff_id][0]

    def __iter__(self) -> Iterator[Tariff]:
        return map(self.get, self.ids())

    def faults(self) -> list[Fault]:
        """Every fault of every file."""
        ids = self.ids()
        faults = list(self._file_faults)
        for utility, files in self._shared.items():
            for file, document in files:
                unknown: list[tuple[str, str]] = []
                validate(Shared, self._parts(utility).expand_shared(document, unknown), file, faults)
                faults += (Fault(file, *finding) for finding in unknown)
        sound = {tariff_id: tariff for tariff_id in ids if (tariff := self._build(tariff_id, faults))}
        for tariff in sound.values():
            file = self.file_of(tariff.id)
            for key, others in (("applies_to", tariff.applies_to), ("excludes", tariff.excludes)):
                faults += (Fault(file, key, f"unknown tariff {other}") for other in others if other not in ids)
            for schedule in (sound[other] for other in tariff.applies_to if other in sound):
                faults += (Fault(file, *finding) for finding in check_rider(tariff, schedule))
        return faults

    def _build(self, tariff_id: str, faults: list[Fault]) -> Tariff | None:
        file, document = self._files[tariff_id]
        findings: list[tuple[str, str]] = []
        expanded = self._parts(tariff_id.partition("/")[0]).expand_tariff(document, findings)
        tariff = validate(Tariff, expanded, file, faults)
        if tariff and not findings:
            findings += check_tariff(tariff)
        faults += (Fault(file, *finding) for finding in findings)
        return tariff

    def _parts(self, utility: str) -> SharedParts:
        self._read_shipped(utility)
        return SharedParts(document for _, document in self._shared.get(utility, ()))

    def _read_shipped(self, utility: str) -> None:
        if utility in self._unread:
            self._unread.remove(utility)
            self._add_all(SHIPPED / utility)

    def _add_all(self, path: Path) -> None:
        files = sorted(f for f in path.rglob("*") if f.suffix.lower() in (".yaml", ".yml")) if path.is_dir() else [path]
        seen: dict[str | None, Path] = {}
        for file in files:
            tariff_id = self._add(file, self._file_faults)
            if tariff_id and seen.setdefault(tariff_id, file) != file:
                self._file_faults.append(Fault(file, "id", f"{tariff_id} is also the id of {seen[tariff_id]}"))

    def _add(self, file: Path, faults: list[Fault]) -> str | None:
        try:
            document = read_yaml(file)
        except Unreadable as error:
            faults.append(Fault(file, "", str(error)))
            return None
        if not isinstance(document, dict) or not isinstance(name := document.get("id", document.get("utility")), str):
            faults.append(Fault(file, "id", "is missing: a tariff file has an id, and a shared file a utility"))
            return None
        # The shipped files go in first, so that this one can replace them.
        self._read_shipped(name.partition("/")[0])
        if "id" not in document:
            self._shared[document["utility"]].append((file, document))
            return None
        tariff_id: str = document["id"]
        self._files[tariff_id] = (file, document)
        self._tariffs.pop(tariff_id, None)
        return tariff_id
