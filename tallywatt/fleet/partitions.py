"""The parts of a fleet, each of which one process can open as a store."""

import asyncio
import time
from collections.abc import Callable, Collection, Iterator
from contextlib import AsyncExitStack, ExitStack, closing, contextmanager
from dataclasses import dataclass, field, replace
from functools import cache
from itertools import islice
from math import ceil
from pathlib import Path
from typing import IO
from zlib import crc32

from rating.basics.money import ZERO
from rating.basics.policy import Policy
from rating.basics.store import MemoryStore, Store
from rating.engine import Engine
from streams.kafka import topics
from streams.settings import CannotRun, Settings
from streams.worker import disk
from streams.worker.state import State
from tallywatt.meter_files import Feed, Unreadable
from tariffs import Catalog

Refusals = list[tuple[int, str]]
"""Each with its line of the event file, or 0."""
Progress = Callable[[float], None]

_ALL_CYCLES = 10**6
_PART_BYTES = 128 << 20
"""Of events. A part's accounts are held in memory."""
_MOST_OPEN_FILES = 200
_WORTH_A_PROCESS = 1 << 20
_WRITES_AT_A_TIME = 10_000


@cache
def catalog_of(folder: Path | None, drafts: tuple[Path, ...], /) -> Catalog:
    """The shipped tariffs, the operator's folder, and any drafts over those. Each process reads them once."""
    catalog = Catalog([folder] if folder else [])
    for file in drafts:
        catalog.add(file)
    return catalog


@dataclass(frozen=True)
class Part:
    """One partition of the service, or some of the accounts that an event file has in one."""

    settings: Settings
    partition: int
    events: Path | None = None
    copy: Path | None = None
    """Where its state is kept from the first time that it is opened, for jobs that go over it again."""
    refusals: Refusals = field(default_factory=list)
    """Filled when it is opened."""

    @property
    def policy(self) -> Policy:
        """No period of a file is sealed, so that ratchets and banks can be worked from its very start."""
        policy = self.settings.policy()
        return replace(policy, correction_cycles=_ALL_CYCLES, better_plan_saving=ZERO) if self.events else policy

    @property
    def catalog(self) -> Catalog:
        return catalog_of(self.settings.tariff_dir, ())

    @property
    def is_small(self) -> bool:
        return self.events is not None and self.events.stat().st_size < _WORTH_A_PROCESS

    @contextmanager
    def opened(self, progress: Progress) -> Iterator[Store]:
        with ExitStack() as stack:
            if self.copy and self.copy.exists():
                yield State(stack.enter_context(self._disk(self.copy)))
                return
            store = self._rated(self.events, progress) if self.events else stack.enter_context(self._committed())
            if self.copy:
                with self._disk(self.copy) as copy:
                    records = store.scan(b"")
                    while some := list(islice(records, _WRITES_AT_A_TIME)):
                        copy.write(some)
            yield store

    def _disk(self, folder: Path) -> closing[disk.Disk]:
        return closing(disk.Disk(folder, disk.options(self.settings.cache_mb)))

    def _rated(self, events: Path, progress: Progress) -> Store:
        store, size = MemoryStore(), events.stat().st_size
        engine, now = Engine(self.catalog, store, self.policy), int(time.time())
        with events.open("rb") as file:
            while lines := file.readlines(1 << 18):
                for number, _, raw in (line.partition(b" ") for line in lines):
                    outputs = engine.feed(raw[:-1], now)
                    self.refusals.extend((int(number), out["reason"]) for out in outputs if out["type"] == "rejected")
                progress(file.tell() / size)
        self.refusals.extend((0, out["reason"]) for out in engine.drain_waiting() if out["type"] == "rejected")
        return store

    @contextmanager
    def _committed(self) -> Iterator[Store]:
        # Kafka's client takes a while to import, and a file has no need of it.
        from aiokafka import TopicPartition

        from streams.kafka import client
        from streams.worker.snapshot import committed_state

        changelog = TopicPartition(self.settings.prefix + topics.CHANGELOG, self.partition)
        with asyncio.Runner() as runner:
            stack = AsyncExitStack()
            try:
                yield runner.run(stack.enter_async_context(committed_state(self.settings, changelog)))
            except client.BROKER_ERRORS as error:
                raise CannotRun(f"cannot read {changelog.topic}: {client.describe(error)}") from None
            finally:
                runner.run(stack.aclose())


def of_service(settings: Settings, wanted: Collection[int] | None) -> tuple[list[Part], int]:
    """The parts, and the number of all partitions. Unlike other commands, this creates no topic."""
    count = asyncio.run(_partition_count(settings))
    return [Part(settings, number) for number in _chosen(wanted, count)], count


async def _partition_count(settings: Settings) -> int:
    from streams.kafka import admin, client, metadata

    await client.reach(settings)
    try:
        async with client.admin(settings) as connection:
            cluster = await metadata.describe(connection, settings.prefix)
    except client.BROKER_ERRORS as error:
        raise CannotRun(f"cannot list the topics at {settings.broker}: {client.describe(error)}") from None
    if topics.CHANGELOG in cluster.denied:
        raise admin.no_rights(settings, [topics.CHANGELOG], "read")
    if topics.CHANGELOG not in cluster.topics:
        topic = settings.prefix + topics.CHANGELOG
        raise CannotRun(f"no worker has run on {settings.broker}: it has no topic {topic}. Or give an event file")
    return cluster.topics[topics.CHANGELOG].partitions


def _chosen(wanted: Collection[int] | None, count: int) -> list[int]:
    if wanted and max(wanted) >= count:
        raise CannotRun(f"there is no partition {max(wanted)}; they are 0 to {count - 1}")
    return sorted(wanted or range(count))


def of_file(
    settings: Settings, wanted: Collection[int] | None, feed: Feed, size: int, folder: Path
) -> tuple[list[Part], int]:
    """Deals the events out to files in `folder`, as Kafka would. Those of no account go to each."""
    if feed.is_meter_file:
        raise Unreadable(f"it is {feed.format.value}, not JSON Lines of accounts and their readings")
    count = settings.partitions
    numbers = _chosen(wanted, count)
    if len(numbers) > _MOST_OPEN_FILES:
        raise CannotRun(f"a file is taken at most {_MOST_OPEN_FILES} partitions at a time; choose with --partitions")
    pieces = max(1, min(ceil(size / count / _PART_BYTES), _MOST_OPEN_FILES // len(numbers)))
    paths = {(number, piece): folder / f"events-{number}-{piece}" for number in numbers for piece in range(pieces)}
    with ExitStack() as stack:
        files = {place: stack.enter_context(path.open("wb")) for place, path in paths.items()}

        @cache
        def files_for(account: str | None) -> list[IO[bytes]]:
            if account is None:
                return list(files.values())
            place = topics.partition_for(account.encode(), count), crc32(account.encode()) % pieces
            return [files[place]] if place in files else []

        for line, raw, refusal in feed.lines():
            if refusal:
                feed.report.refuse(refusal.reason, feed.report.line(line))
                continue
            # What cannot be read here goes to every part, whose engine says what is wrong with it.
            for file in files_for(topics.account_named_in(raw)):
                file.write(b"%d %b\n" % (line, raw))
    return [Part(settings, number, path) for (number, _), path in paths.items()], count


def on_disk(parts: list[Part], folder: Path) -> list[Part]:
    """The same parts, which then give the same state each time that they are opened, and read it only once."""
    return [replace(part, copy=folder / f"state-{index}") for index, part in enumerate(parts)]
