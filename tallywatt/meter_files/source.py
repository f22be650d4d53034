"""Opens a path or standard input, and tells how far reading has come."""

import io
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryFile
from typing import IO

from typing_extensions import Buffer

from tallywatt.meter_files.limits import MIB
from tallywatt.meter_files.report import Unreadable

# Called with the share of the present step that is done, from 0 to 1.
Progress = Callable[[float], None]


class _Watched(io.FileIO):
    def __init__(self, path: Path, progress: Progress) -> None:
        super().__init__(path)
        self._progress = progress
        self._size = path.stat().st_size if self.seekable() else 0

    def readinto(self, buffer: Buffer) -> int:
        count = super().readinto(buffer)
        if self._size:
            self._progress(self.tell() / self._size)
        return count or 0


def open_source(path: Path, progress: Progress) -> io.BufferedReader:
    raw = io.FileIO(sys.stdin.fileno(), closefd=False) if str(path) == "-" else _Watched(path, progress)
    return io.BufferedReader(raw, 256 * 1024)


@contextmanager
def on_disk(stream: IO[bytes] | io.BufferedIOBase, limit: int) -> Iterator[IO[bytes]]:
    """A copy that can be read twice, of a pipe or of a file in an archive."""
    with TemporaryFile() as copy:
        while chunk := stream.read(MIB):
            copy.write(chunk)
            if copy.tell() > limit:
                raise Unreadable(f"it comes to more than the limit of {limit // MIB:,} MiB")
        copy.seek(0)
        yield copy
