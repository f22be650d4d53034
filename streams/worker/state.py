"""The engine's view of one partition: what it has written, over what is being committed, over the disk."""

from collections.abc import Iterator

from rating.engine import RUNNING_STATE_PREFIX
from streams.worker.disk import Disk

Writes = dict[bytes, bytes | None]
# Every reading needs its account's running state, so those last written stay in memory: about 35 MB of them.
_MOST_RUNNING_STATES = 50_000


class State:
    def __init__(self, disk: Disk) -> None:
        self._disk = disk
        self._open: Writes = {}
        self._prepared: Writes = {}
        self._running: Writes = {}

    def get(self, key: bytes, /) -> bytes | None:
        if key in self._open:
            return self._open[key]
        if key in self._prepared:
            return self._prepared[key]
        return self._running.get(key) or self._disk.get(key)

    def __setitem__(self, key: bytes, value: bytes, /) -> None:
        self._open[key] = value

    def delete(self, key: bytes, /) -> None:
        self._open[key] = None

    def scan(self, prefix: bytes, /) -> Iterator[tuple[bytes, bytes]]:
        """In no set order."""
        newer = {key: value for key, value in (self._prepared | self._open).items() if key.startswith(prefix)}
        yield from (item for item in self._disk.scan(prefix) if item[0] not in newer)
        yield from ((key, value) for key, value in newer.items() if value is not None)

    @property
    def uncommitted(self) -> int:
        return len(self._open)

    def prepare_commit(self) -> Writes:
        """The last value of each key written since the call before, whose writes must be on the disk by now."""
        self._running |= {key: value for key, value in self._prepared.items() if key.startswith(RUNNING_STATE_PREFIX)}
        if len(self._running) > _MOST_RUNNING_STATES:
            self._running.clear()
        self._prepared, self._open = self._open, {}
        return self._prepared
