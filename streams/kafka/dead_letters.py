"""Writes and reads `dead-letters`. An original too large for one record goes in several, and is joined again."""

from base64 import b64decode
from collections.abc import AsyncIterator, Iterator
from dataclasses import dataclass
from datetime import UTC, datetime

import msgspec

from rating.engine import Refused
from rating.events.outputs import Rejected, rejected
from streams.kafka import admin, client, topics
from streams.kafka.sending import Record
from streams.settings import CannotRun, Settings

_KEY_BYTES = 1024
_REASON_LETTERS = 2000
# For a part's key, source and reason, which JSON can make six times as long.
_BESIDE_A_PART = 2 * _KEY_BYTES + 6 * _REASON_LETTERS


def original_of(letter: Rejected) -> bytes:
    return b64decode(letter["original_base64"]) if "original_base64" in letter else letter["original"].encode()


def records(letter: Rejected, key: bytes | None, source: str | None, room: int) -> Iterator[Record]:
    """`source` is the original's topic/partition/offset, if it is still known. No record exceeds `room` bytes."""
    key = key and key[:_KEY_BYTES]
    extra = {"source": source} if source else {}
    whole = msgspec.json.encode({**letter, **extra})
    if len(whole) + _KEY_BYTES <= room:
        yield key, whole
        return
    original, refusal = original_of(letter), Refused(letter["cause"], letter["reason"][:_REASON_LETTERS])
    # Escaped in JSON and again in base64, a byte takes less than eight.
    step = (room - _BESIDE_A_PART) // 8
    starts = range(0, len(original) or 1, step)
    for number, start in enumerate(starts, 1):
        part = rejected(refusal, original[start : start + step])
        yield key, msgspec.json.encode({**part, **extra, "part": number, "parts": len(starts)})


@dataclass(frozen=True)
class DeadLetter:
    at: datetime
    key: bytes | None
    source: str | None
    letter: Rejected


class _Envelope(msgspec.Struct):
    source: str | None = None
    part: int = 1
    parts: int = 1


async def read(
    settings: Settings, cause: str | None = None, account: str | None = None, since: datetime | None = None
) -> AsyncIterator[DeadLetter]:
    """The dead letters that are there now. Raises `CannotRun`."""
    async for dead in _read_all(settings):
        recent = since is None or dead.at >= since
        if recent and cause in (None, dead.letter["cause"]) and (account is None or account == _account_of(dead)):
            yield dead


def _account_of(dead: DeadLetter) -> str | None:
    named = topics.account_named_in(dead.letter["original"])
    return dead.key.decode(errors="replace") if named is None and dead.key else named


async def _read_all(settings: Settings) -> AsyncIterator[DeadLetter]:
    partitioning = await admin.prepare(settings, [topics.DEAD_LETTERS])
    parts: dict[tuple[bytes | None, str | None], list[bytes]] = {}
    try:
        async with client.reader(settings) as consumer:
            for tp, end in (await consumer.end_offsets(partitioning.of(topics.DEAD_LETTERS))).items():
                async for batch in client.read_between(consumer, tp, None, end):
                    for record in batch:
                        letter, envelope = _decode(record.value or b"")
                        if envelope.parts > 1:
                            parts.setdefault((record.key, envelope.source), []).append(original_of(letter))
                            if envelope.part < envelope.parts:
                                continue
                            original = b"".join(parts.pop((record.key, envelope.source)))
                            letter = rejected(Refused(letter["cause"], letter["reason"]), original)
                        at = datetime.fromtimestamp(record.timestamp / 1000, UTC)
                        yield DeadLetter(at, record.key, envelope.source, letter)
    except client.BROKER_ERRORS as error:
        raise CannotRun(f"cannot read {topics.DEAD_LETTERS}: {client.describe(error)}") from None


def _decode(value: bytes) -> tuple[Rejected, _Envelope]:
    try:
        return msgspec.json.decode(value, type=Rejected), msgspec.json.decode(value, type=_Envelope)
    except ValueError:
        return rejected(Refused("unknown", "this record was not written by tallywatt"), value), _Envelope()
