"""What the commands that go over a whole fleet share: where its accounts are, and a progress bar."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Annotated, Protocol, Self, TypeVar

import msgspec
import typer
from rich.progress import TimeRemainingColumn

from rating.engine import UnknownFormat
from streams import settings
from tallywatt import fleet
from tallywatt.cli.console import fail, say_each
from tallywatt.cli.meter_options import progress_bar, reading
from tallywatt.fleet import Job, Part
from tallywatt.fleet.partitions import catalog_of
from tallywatt.meter_files.report import Report

T = TypeVar("T")

EventFile = Annotated[
    Path | None, typer.Argument(metavar="[FILE]", help="JSON Lines of events, or -. Left out: the running service")
]
Partitions = Annotated[
    str | None, typer.Option(metavar="LIST", help="Only these, such as 0-5,9, so that machines can share a fleet")
]
Processes = Annotated[int | None, typer.Option(min=1, max=1024, metavar="N", help="Left out: one for each core")]
Merge = Annotated[
    list[Path] | None,
    typer.Option(metavar="JSON", help="Add up the --json of runs with --partitions; give one for each"),
]
AsJson = Annotated[bool, typer.Option("--json", help="Print one JSON object")]


@dataclass
class Fleet:
    parts: list[Part]
    partition_count: int
    folder: Path
    processes: int | None
    some_refused: bool

    def run(self, label: str, job: Job[T]) -> Iterator[T]:
        refusals, report = set[tuple[int, str]](), Report()
        with progress_bar(label, TimeRemainingColumn()) as progress:
            for result, refused in fleet.run(self.parts, job, progress, self.processes):
                refusals.update(refused)
                yield result
        for line, reason in sorted(refusals):
            report.refuse(reason, report.line(line) if line else "")
        say_each("refused", report.refused)
        self.some_refused |= bool(refusals)


@contextmanager
def opened_fleet(file: Path | None, partitions: str | None, processes: int | None) -> Iterator[Fleet]:
    wanted = None if partitions is None else _numbers(partitions)
    catalog_of.cache_clear()
    try:
        with TemporaryDirectory(prefix="tallywatt-") as name:
            chosen, folder, refused = settings.load(), Path(name), False
            if file is None:
                parts, count = fleet.of_service(chosen, wanted)
            else:
                with reading(file) as feed:
                    size = file.stat().st_size if file.is_file() else 0
                    parts, count = fleet.of_file(chosen, wanted, feed, size, folder)
                refused = bool(feed.report.refused)
            yield Fleet(parts, count, folder, processes, refused)
    except (settings.CannotRun, UnknownFormat) as error:
        fail(str(error))
    except BrokenPipeError:
        raise
    except OSError as error:
        fail(f"cannot use the temporary folder: {error}; TMPDIR chooses another")


def _numbers(text: str) -> set[int]:
    numbers: set[int] = set()
    for item in text.split(","):
        found = re.fullmatch(r" *([0-9]{1,4})(?:-([0-9]{1,4}))? *", item)
        if not (named := found and range(int(found[1]), int(found[2] or found[1]) + 1)):
            fail(f"--partitions takes numbers and ranges, such as 0-5,9, not {text!r}")
        numbers.update(named)
    return numbers


class Share(Protocol):
    """The result of some partitions."""

    partitions: list[int]
    partition_count: int
    digest: str

    def add(self, other: Self) -> None: ...


S = TypeVar("S", bound=Share)


def merged(files: list[Path], shape: type[S]) -> S:
    whole: S | None = None
    for file in files:
        try:
            share = msgspec.json.decode(file.read_bytes(), type=shape)
        except OSError as error:
            fail(f"cannot read {file}: {(error.strerror or '').lower()}")
        except (msgspec.DecodeError, UnicodeDecodeError) as error:
            fail(f"{file} is not this command's --json: {error}")
        if whole is None:
            whole = share
        elif (share.digest, share.partition_count) != (whole.digest, whole.partition_count):
            fail(f"{file} and {files[0]} were made with different tariffs, input or options")
        elif twice := set(share.partitions).intersection(whole.partitions):
            fail(f"partition {min(twice)} of {file} is in an earlier file too")
        else:
            whole.add(share)
    assert whole
    return whole
