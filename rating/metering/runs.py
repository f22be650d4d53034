"""A run: consecutive intervals of one length and one standing, packed as whole millionths of a kWh."""

import struct
from collections.abc import Sequence
from typing import Self

import numpy as np
from msgspec import Struct
from numpy.typing import NDArray

from rating.events.fields import epoch
from rating.events.meter import Quality, Reading
from rating.money import MICRO
from rating.refusal import Refused

Energies = NDArray[np.int64]

ACTUAL = 1 << 20
"""A rank is the version, plus this if the quality is actual: the higher rank wins."""
FEW = 8
"""Up to this many intervals, plain Python is quicker than NumPy."""

_CODES = {4: "i", 8: "q"}
_NARROW = 2000
"""Below this many kWh, an interval fits in four bytes."""


def rank_of(quality: Quality, version: int) -> int:
    return version + ACTUAL if quality == "actual" else version


class Run(Struct, frozen=True, array_like=True, gc=False):
    """A channel that was not sent is empty."""

    start: int
    seconds: int
    rank: int
    width: int
    delivered: bytes
    received: bytes = b""
    kvarh: bytes = b""

    @classmethod
    def of(cls, reading: Reading) -> Self:
        start, count = epoch(reading.start), len(reading.kwh)
        if start % 60 or reading.start.microsecond:
            raise Refused("invalid", "start must be on a whole minute")
        for name, channel in (("kwh_received", reading.kwh_received), ("kvarh", reading.kvarh)):
            if channel is not None and len(channel) != count:
                raise Refused("invalid", f"{name} has {len(channel)} values, but kwh has {count}")
        width, *channels = _pack(reading.kwh, reading.kwh_received or (), reading.kvarh or ())
        return cls(start, reading.minutes * 60, rank_of(reading.quality, reading.version), width, *channels)

    @property
    def count(self) -> int:
        return len(self.delivered) // self.width

    @property
    def end(self) -> int:
        return self.start + len(self.delivered) // self.width * self.seconds

    def numbers(self, channel: bytes) -> tuple[int, ...]:
        return struct.unpack(f"<{len(channel) // self.width}{_CODES[self.width]}", channel)

    def array(self, channel: bytes) -> Energies:
        return np.frombuffer(channel, f"<i{self.width}").astype(np.int64)

    def cut(self, start: int, end: int) -> "Run":
        """The intervals that start from `start` and before `end`."""
        first = max(0, -((self.start - start) // self.seconds))
        part = slice(first * self.width, max(0, -((self.start - end) // self.seconds)) * self.width)
        begins = self.start + first * self.seconds
        return Run(
            begins, self.seconds, self.rank, self.width, self.delivered[part], self.received[part], self.kvarh[part]
        )

    def without(self, start: int, end: int) -> list["Run"]:
        return [piece for piece in (self.cut(self.start, start), self.cut(end, self.end)) if piece.delivered]

    def continues(self, earlier: "Run") -> bool:
        return (
            self.start == earlier.end
            and (self.seconds, self.rank, self.width) == (earlier.seconds, earlier.rank, earlier.width)
            and (not self.received, not self.kvarh) == (not earlier.received, not earlier.kvarh)
        )


def joined(runs: list[Run]) -> list[Run]:
    """The same intervals in as few runs as their order allows."""
    chains: list[list[Run]] = []
    for run in runs:
        if chains and run.continues(chains[-1][-1]):
            chains[-1].append(run)
        else:
            chains.append([run])
    return [chain[0] if len(chain) == 1 else _join(chain) for chain in chains]


def _join(chain: list[Run]) -> Run:
    first = chain[0]
    return Run(
        first.start,
        first.seconds,
        first.rank,
        first.width,
        b"".join([run.delivered for run in chain]),
        b"".join([run.received for run in chain]) if first.received else b"",
        b"".join([run.kvarh for run in chain]) if first.kvarh else b"",
    )


def _pack(
    delivered: Sequence[float], received: Sequence[float], kvarh: Sequence[float]
) -> tuple[int, bytes, bytes, bytes]:
    count = len(delivered)
    if count <= FEW:
        values = [*delivered, *received, *kvarh]
        width = 4 if max(values) < _NARROW > -min(values) else 8
        packed = struct.pack(f"<{len(values)}{_CODES[width]}", *[round(value * MICRO) for value in values])
    else:
        array = np.concatenate(
            [np.fromiter(channel, float, count) for channel in (delivered, received, kvarh) if channel]
        )
        width = 4 if abs(array).max() < _NARROW else 8
        packed = np.rint(array * MICRO).astype(f"<i{width}").tobytes()
    size = count * width
    return width, packed[:size], packed[size : 2 * size] if received else b"", packed[-size:] if kvarh else b""
