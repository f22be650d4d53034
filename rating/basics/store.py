"""Where the engine keeps its state, and the format that it is kept in."""

from collections.abc import Iterator
from typing import Any, Generic, Literal, Protocol, TypeVar

import msgspec

FORMAT = 2
"""Every value is written with this first byte. One of an earlier format lacks only fields that have defaults."""

T = TypeVar("T")
Item = TypeVar("Item")
Per = Literal["account", "utility", "partition"]
"""What a record belongs to, which decides where it goes when the number of partitions changes.

account: its owner is an account id, and it moves with that account.
utility: it comes from utility events alone, so every partition has the same.
partition: it is about one partition as a whole. It is left behind, and must be made again when it is missing.
"""

_FORMAT_BYTE = bytes([FORMAT])
_encode = msgspec.msgpack.Encoder().encode
_undecoded_items = msgspec.msgpack.Decoder(list[msgspec.Raw]).decode


class Store(Protocol):
    """The writes of one event are only valid together."""

    def get(self, key: bytes, /) -> bytes | None: ...

    def __setitem__(self, key: bytes, value: bytes, /) -> None: ...

    def delete(self, key: bytes, /) -> None: ...

    def scan(self, prefix: bytes, /) -> Iterator[tuple[bytes, bytes]]: ...


class MemoryStore(dict[bytes, bytes]):
    def delete(self, key: bytes, /) -> None:
        self.pop(key, None)

    def scan(self, prefix: bytes, /) -> Iterator[tuple[bytes, bytes]]:
        return iter([(key, value) for key, value in self.items() if key.startswith(prefix)])


class UnknownFormat(RuntimeError):
    """The state was written by a later release."""


class Record(Generic[T]):
    """One kind of stored value. Its keys are a prefix that no other kind has, then an owner, then perhaps a part."""

    def __init__(self, prefix: bytes, shape: type[T], *, per: Per) -> None:
        if taken := [other for other in _RECORDS if other.startswith(prefix) or prefix.startswith(other)]:
            raise ValueError(f"the prefix {prefix!r} cannot be told from {taken[0]!r}, which another Record has")
        _RECORDS[prefix] = self
        self.prefix, self.per = prefix, per
        self._decode = msgspec.msgpack.Decoder(shape).decode

    def key(self, owner: str, part: object = None) -> bytes:
        return self.prefix + (owner if part is None else f"{owner}\0{part}").encode()

    def owner(self, key: bytes) -> bytes:
        return key[len(self.prefix) :].partition(b"\0")[0]

    def encode(self, value: T) -> bytes:
        return _FORMAT_BYTE + _encode(value)

    def decode(self, stored: bytes) -> T:
        if stored[0] > FORMAT:
            raise UnknownFormat(f"the stored state has format {stored[0]}, and this release reads up to {FORMAT}")
        return self._decode(stored[1:])

    def read(self, store: Store, owner: str, part: object = None) -> T | None:
        stored = store.get(self.prefix + owner.encode() if part is None else self.key(owner, part))
        return None if stored is None else self.decode(stored)

    def write(self, store: Store, owner: str, value: T, part: object = None) -> None:
        store[self.prefix + owner.encode() if part is None else self.key(owner, part)] = _FORMAT_BYTE + _encode(value)

    def append(self: "Record[list[Item]]", store: Store, owner: str, item: Item, part: object = None) -> None:
        """To a stored list, without decoding its items."""
        stored = store.get(key := self.key(owner, part))
        store[key] = _FORMAT_BYTE + _encode([*(_undecoded_items(stored[1:]) if stored else ()), item])

    def scan(self, store: Store) -> Iterator[tuple[str, T]]:
        """Every value of this kind, with its owner."""
        for key, stored in store.scan(self.prefix):
            yield key[len(self.prefix) :].decode(), self.decode(stored)


_RECORDS: dict[bytes, Record[Any]] = {}


def record_of(key: bytes) -> Record[Any] | None:
    """The kind of a stored key, if this release has it."""
    return _RECORDS.get(key[:1]) or next((one for prefix, one in _RECORDS.items() if key.startswith(prefix)), None)


def records_of(store: Store, account_id: str) -> MemoryStore:
    """A copy of one account's records, and of those that all accounts share."""
    copy = MemoryStore()
    for record in _RECORDS.values():
        if record.per == "utility":
            copy.update(store.scan(record.prefix))
        elif record.per == "account":
            copy.update(store.scan(record.key(account_id, "")))
            if stored := store.get(key := record.key(account_id)):
                copy[key] = stored
    return copy
