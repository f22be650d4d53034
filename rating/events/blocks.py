"""A block: consecutive intervals of one length and one rank, packed as whole millionths of a kWh."""

import struct
from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache
from operator import itemgetter

import numpy as np
from msgspec import Struct
from numpy.typing import NDArray

from rating.basics.money import MICRO
from rating.basics.refusal import Refused
from rating.events.meter import Quality, Reading
from rating.events.plain import PlainReading

Energies = NDArray[np.int64]
_Values = list[list[float]]
"""One channel of some readings."""

ACTUAL = 1 << 20
"""A rank is the version, plus this if the quality is actual: the higher rank wins."""
# A status is what the head-end or staff have said of some data. `ACCEPTED` ends a doubt about it, and `ALLOWED` also
# has it billed although it seemed impossible.
PLAIN, SUSPECT, REJECTED, ACCEPTED, ALLOWED = range(5)

_CODES = {4: "i", 8: "q"}
_TYPES = {width: np.dtype(f"<i{width}") for width in _CODES}
_NARROW = 2000
"""Below this many kWh, an interval fits in four bytes."""
_FEW = 24
"""Up to this many intervals, plain Python packs them quicker than NumPy."""
_MOST_PACKED = 50_000
_fields = itemgetter("start", "minutes", "quality", "version", "meter_id", "kwh", "kwh_received", "kvarh")
_pack_one = struct.Struct("<i").pack


def rank_of(quality: Quality, version: int) -> int:
    return version if quality == "estimated" else version + ACTUAL


def status_of(quality: Quality) -> int:
    return SUSPECT if quality == "suspect" else PLAIN


class IntervalBlock(Struct, frozen=True, array_like=True, gc=False, omit_defaults=True):
    """A channel that was not sent is empty."""

    start: int
    end: int
    seconds: int
    rank: int
    width: int
    delivered: bytes
    received: bytes = b""
    kvarh: bytes = b""
    meter: str = ""
    status: int = PLAIN

    def numbers(self, channel: bytes) -> tuple[int, ...]:
        return _format(len(channel), self.width).unpack(channel)

    def array(self, channel: bytes) -> Energies:
        return self.view(channel).astype(np.int64)

    def view(self, channel: bytes) -> NDArray[np.signedinteger]:
        """Without a copy: it cannot be changed, and may be too narrow for sums."""
        return np.frombuffer(channel, _TYPES[self.width])

    def cut(self, start: int, end: int) -> "IntervalBlock":
        """The intervals that start from `start` and before `end`."""
        if start <= self.start and self.end <= end:
            return self
        origin, seconds, width = self.start, self.seconds, self.width
        first, last = max(0, -((origin - start) // seconds)), max(0, -((origin - min(end, self.end)) // seconds))
        part = slice(first * width, last * width)
        times = origin + first * seconds, origin + last * seconds
        return IntervalBlock(
            *times,
            seconds,
            self.rank,
            width,
            self.delivered[part],
            self.received[part],
            self.kvarh[part],
            self.meter,
            self.status,
        )

    def without(self, start: int, end: int) -> list["IntervalBlock"]:
        return [piece for piece in (self.cut(self.start, start), self.cut(end, self.end)) if piece.delivered]

    def has_energy_of(self, other: "IntervalBlock") -> bool:
        channels = zip(
            (self.delivered, self.received, self.kvarh), (other.delivered, other.received, other.kvarh), strict=True
        )
        if self.width == other.width:
            return all(own == others for own, others in channels)
        return all(self.numbers(own) == other.numbers(others) for own, others in channels)

    def continues(self, earlier: "IntervalBlock") -> bool:
        return (
            self.start == earlier.end
            and self.seconds == earlier.seconds
            and self.rank == earlier.rank
            and self.meter == earlier.meter
            and self.status == earlier.status
            and self.width == earlier.width
            and (not self.received) is (not earlier.received)
            and (not self.kvarh) is (not earlier.kvarh)
        )

    def then(self, later: "IntervalBlock") -> "IntervalBlock":
        """With a block that continues it."""
        channels = self.delivered + later.delivered, self.received + later.received, self.kvarh + later.kvarh
        return IntervalBlock(
            self.start, later.end, self.seconds, self.rank, self.width, *channels, self.meter, self.status
        )


def block_of(reading: Reading | PlainReading) -> IntervalBlock:
    start, kwh, received, kvarh = _checked_start(reading), reading.kwh, reading.kwh_received, reading.kvarh
    if len(kwh) == 1 and kwh[0] < _NARROW and received is kvarh is None and reading.quality == "actual":
        seconds, energy = reading.minutes * 60, _pack_one(round(kwh[0] * MICRO))
        return IntervalBlock(
            start, start + seconds, seconds, reading.version + ACTUAL, 4, energy, b"", b"", reading.meter_id or ""
        )
    return _packed(start, reading, [kwh], [received] if received else [], [kvarh] if kvarh else [])


def blocks_of(readings: Iterable[Reading]) -> Iterator[IntervalBlock]:
    """`block_of` for each, but readings that continue one another are packed together, which is much quicker."""
    first: Reading | None = None
    shape: object = None
    start = end = full = 0
    kwh: _Values = []
    received: _Values = []
    kvarh: _Values = []
    for reading in readings:
        # A model's fields are slow to look up one by one.
        at, minutes, quality, version, meter, its_kwh, its_received, its_kvarh = _fields(reading.__dict__)
        its_shape = minutes, quality, version, meter, not its_received, not its_kvarh
        if at.timestamp() != end or its_shape != shape or end > full:
            if first:
                yield _packed(start, first, kwh, received, kvarh)
            first, shape, kwh, received, kvarh = reading, its_shape, [], [], []
            start = end = _checked_start(reading)
            full = start + _MOST_PACKED * minutes * 60
        kwh.append(its_kwh)
        if its_received or its_kvarh:
            _checked_start(reading)
            received += [its_received] if its_received else ()
            kvarh += [its_kvarh] if its_kvarh else ()
        end += len(its_kwh) * minutes * 60
    if first:
        yield _packed(start, first, kwh, received, kvarh)


def joined(blocks: list[IntervalBlock]) -> list[IntervalBlock]:
    """The same intervals in as few blocks as their order allows."""
    fewer = blocks[:1]
    for block in blocks[1:]:
        if block.continues(fewer[-1]):
            fewer[-1] = fewer[-1].then(block)
        else:
            fewer.append(block)
    return fewer


def _checked_start(reading: Reading | PlainReading) -> int:
    instant = reading.start.timestamp()
    if instant % 60:
        raise Refused("invalid", "start must be on a whole minute")
    if reading.kwh_received or reading.kvarh:
        for name, channel in (("kwh_received", reading.kwh_received), ("kvarh", reading.kvarh)):
            if channel and len(channel) != len(reading.kwh):
                raise Refused("invalid", f"{name} has {len(channel)} values, but kwh has {len(reading.kwh)}")
    return int(instant)


def _packed(start: int, like: Reading | PlainReading, kwh: _Values, received: _Values, kvarh: _Values) -> IntervalBlock:
    seconds, rank, status = like.minutes * 60, rank_of(like.quality, like.version), status_of(like.quality)
    lists, count = kwh + received + kvarh, sum(map(len, kwh))
    if count <= _FEW:
        values = [value for values in lists for value in values]
        width = 4 if max(map(abs, values)) < _NARROW else 8
        packed = _format(len(values) * width, width).pack(*[round(value * MICRO) for value in values])
    else:
        doubles = bytearray()
        for values in lists:
            doubles += _doubles(len(values))(*values)
        array = np.frombuffer(doubles)
        array *= MICRO
        width = 4 if max(array.item(array.argmax()), -array.item(array.argmin())) < _NARROW * MICRO else 8
        packed = np.rint(array, array).astype(_TYPES[width]).tobytes()
    size = count * width
    channels = packed[:size], packed[size : 2 * size] if received else b"", packed[-size:] if kvarh else b""
    return IntervalBlock(start, start + count * seconds, seconds, rank, width, *channels, like.meter_id or "", status)


@lru_cache(maxsize=1024)
def _doubles(count: int) -> Callable[..., bytes]:
    return struct.Struct(f"{count}d").pack


@lru_cache(maxsize=1024)
def _format(size: int, width: int) -> struct.Struct:
    return struct.Struct(f"<{size // width}{_CODES[width]}")
