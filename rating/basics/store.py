"""Where the engine keeps its state, and the format that it is kept in."""

from collections.abc import Iterator
from typing import Generic, Protocol, TypeVar

import msgspec

FORMAT = 2
"""Every value is written with this first byte. One of an earlier format lacks only fields that have defaults."""

T = TypeVar("T")

_FORMAT_BYTE = bytes([FORMAT])
_encode = msgspec.msgpack.Encoder().encode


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

    def __init__(self, prefix: bytes, shape: type[T]) -> None:
        self.prefix = prefix
        self._decode = msgspec.msgpack.Decoder(shape).decode

    def key(self, owner: str, part: object = None) -> bytes:
        return self.prefix + (owner if part is None else f"{owner}\0{part}").encode()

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

    def scan(self, store: Store) -> Iterator[tuple[str, T]]:
        """Every value of this kind, with its owner."""
        for key, stored in store.scan(self.prefix):
            yield key[len(self.prefix) :].decode(), self.decode(stored)
