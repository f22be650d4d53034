"""What is wrong with a tariff file, and where."""

from pathlib import Path
from typing import NamedTuple

Finding = tuple[str, str]
"""A key and a cause."""


class Fault(NamedTuple):
    file: Path
    key: str
    cause: str
    stops_worker: bool = True

    def __str__(self) -> str:
        return ": ".join(part for part in (str(self.file), self.key, self.cause) if part)


class TariffError(ValueError):
    """A tariff is unknown, or its file has faults."""
