"""Rates the events on standard input, and writes out what the engine stored. It also runs on release 616c765."""

import sys
from collections.abc import Iterator

import msgspec

from rating import Engine
from tariffs import Catalog


class Store(dict[bytes, bytes]):
    def delete(self, key: bytes) -> None:
        self.pop(key, None)

    def scan(self, prefix: bytes) -> Iterator[tuple[bytes, bytes]]:
        return iter([item for item in self.items() if item[0].startswith(prefix)])


if __name__ == "__main__":
    engine = Engine(Catalog(), store := Store())
    for line in sys.stdin.buffer:
        if refused := [output for output in engine.feed(line) if output["type"] == "rejected"]:
            sys.exit(refused[0]["reason"])
    sys.stdout.buffer.write(msgspec.msgpack.encode(dict(store)))
