"""Copies stored state to a changelog with another number of partitions, and reads it back."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from hashlib import blake2b

from rating.engine import RUNNING_STATE_PREFIX, MemoryStore, Record, Store, record_of
from streams.kafka import sending, topics
from streams.kafka.admin import Partitioning
from streams.settings import CannotRun, Settings
from streams.worker.changelog import Checkpoint
from streams.worker.large_values import Splitter
from streams.worker.snapshot import committed_state

_HELD_BYTES = 8 << 20


@dataclass
class _Tally:
    """Equal for the same records in any order."""

    records: int = 0
    accounts: int = 0
    digest: int = 0

    def add(self, key: bytes, value: bytes) -> None:
        self.records += 1
        self.accounts += key.startswith(RUNNING_STATE_PREFIX)
        self.digest += int.from_bytes(blake2b(b"%d %b%b" % (len(key), key, value), digest_size=16).digest())


@dataclass
class StateMove:
    old: Settings
    source: Partitioning
    producer: sending.Producer
    target: Partitioning
    strays: bool = False
    """Whether a worker of release 616c765 went on after partitions were added, and so kept input from its accounts."""
    _sent: defaultdict[int, _Tally] = field(default_factory=lambda: defaultdict(_Tally))
    _came_from: dict[tuple[bytes, bytes], int] = field(default_factory=dict)

    async def copy(self, checkpoints: Mapping[int, Checkpoint], furthest: int) -> None:
        """What utilities have announced is taken from the partition `furthest`."""
        splitter = Splitter(MemoryStore(), self.target.room(topics.CHANGELOG))
        held: defaultdict[int, dict[bytes, bytes]] = defaultdict(dict)
        size = 0

        async def flush() -> None:
            records = {(topics.CHANGELOG, to): list(splitter.split(some).items()) for to, some in held.items()}
            await sending.send(self.producer, records)
            held.clear()

        for number, checkpoint in checkpoints.items():
            async with committed_state(self.old, self.source.at(topics.CHANGELOG, number)) as store:
                for key, value, record in self._records(store, self.source, number):
                    if record.per == "account":
                        self._check_owner(key, record, number, checkpoint.partitions, max(checkpoints) + 1)
                        places = [topics.partition_for(record.owner(key), self.target.partitions)]
                    else:
                        places = list(range(self.target.partitions)) if number == furthest else []
                    for to in places:
                        held[to][key] = value
                        self._sent[to].add(key, value)
                        size += len(value)
                    if size > _HELD_BYTES:
                        await flush()
                        size = 0
        await flush()

    async def check(self) -> Counter[int]:
        """Reads the copy as a worker will. Gives the number of accounts on each partition."""
        for tp in self.target.of(topics.CHANGELOG):
            found = _Tally()
            async with committed_state(self.producer.settings, tp) as store:
                for key, value, _ in self._records(store, self.target, tp.partition):
                    found.add(key, value)
            if found != (sent := self._sent[tp.partition]):
                raise CannotRun(f"{tp.topic}/{tp.partition} does not read back as the {sent.records} records sent")
        return Counter({number: tally.accounts for number, tally in sorted(self._sent.items())})

    def _records(self, store: Store, among: Partitioning, number: int) -> Iterator[tuple[bytes, bytes, Record[object]]]:
        for key, value in store.scan(b""):
            if (record := record_of(key)) is None:
                where = f"{among.prefix}{topics.CHANGELOG}/{number}"
                raise CannotRun(f"{where} has the key {key[:80]!r}, which this release does not know how to move")
            if record.per != "partition":
                yield key, value, record

    def _check_owner(self, key: bytes, record: Record[object], number: int, stated: int, written: int) -> None:
        owner = record.owner(key)
        misplaced = topics.partition_for(owner, stated or written) != number
        if not owner or (misplaced and stated):
            raise CannotRun(f"the key {key[:80]!r} is on partition {number}, where no such account belongs")
        self.strays |= misplaced
        if (other := self._came_from.setdefault((record.prefix, owner), number)) != number:
            raise CannotRun(f"partitions {other} and {number} both have state for the account {owner.decode()}")
