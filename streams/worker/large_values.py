"""Stores a value that is too large for one Kafka record as several, so that no account can stop its partition."""

from collections import Counter
from collections.abc import Callable, Mapping

from rating.engine import Record, Store

_PART = Record(b"\0part/", bytes, per="partition")
# In place of the format byte. The number of parts follows.
_IN_PARTS = 0xFF
# Enough for the longest key.
_KEY_BYTES = 2048


def whole(key: bytes, stored: bytes, get: Callable[[bytes], bytes | None]) -> bytes:
    """The value that `stored` stands for. `get` gives other stored values as of the same commit."""
    if stored[0] != _IN_PARTS:
        return stored
    return b"".join(_PART.decode(get(_PART.key(key.hex(), number)) or b"") for number in range(int(stored[1:])))


class Splitter:
    def __init__(self, store: Store, room: int) -> None:
        self._most = room - _KEY_BYTES
        self._parts = Counter(bytes.fromhex(_PART.owner(key).decode()) for key, _ in store.scan(_PART.prefix))

    def split(self, writes: Mapping[bytes, bytes | None]) -> dict[bytes, bytes | None]:
        """The same writes, each small enough, with the deletion of parts that are left over."""
        small = dict(writes)
        for key in self._parts.keys() & writes.keys():
            small |= dict.fromkeys(_PART.key(key.hex(), number) for number in range(self._parts.pop(key)))
        for key, value in writes.items():
            if value and len(value) > self._most:
                starts = range(0, len(value), self._most)
                for number, start in enumerate(starts):
                    small[_PART.key(key.hex(), number)] = _PART.encode(value[start : start + self._most])
                small[key], self._parts[key] = b"%c%d" % (_IN_PARTS, len(starts)), len(starts)
        return small
