"""Feeds one partition's records to its engine. Nothing here waits, so a transaction can end after any call."""

import time
from collections import deque
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from typing import NoReturn, get_args

import msgspec
from aiokafka import ConsumerRecord, TopicPartition

from rating.engine import PartitionEngine, Refused, UnknownFormat, exact
from rating.events.meter_data import MeterData, meter_data, plain_meter_data
from rating.events.outputs import Output, rejected
from rating.events.parse import InputEvent, MeterEvent, UtilityEvent, parse
from rating.events.utility import Tick
from streams.kafka import topics
from streams.kafka.registry import Undecodable
from streams.settings import CannotRun
from streams.worker import metrics
from streams.worker.changelog import Checkpoint, place
from streams.worker.offsets import progress
from streams.worker.outbox import Outbox
from streams.worker.transaction import Transaction

_INTERNAL = "internal_error"
_UTILITY_TYPES = frozenset(get_args(UtilityEvent))


class EngineFault(Exception):
    """The engine broke, and may have left its state half changed. `source` is the record at fault, if one is."""

    def __init__(self, source: str | None) -> None:
        self.source = source


def _raise_fault(error: Exception, source: str | None) -> NoReturn:
    if isinstance(error, CannotRun | UnknownFormat | MemoryError):
        raise error
    raise EngineFault(source) from error


def _source(record: ConsumerRecord) -> str:
    return f"{record.topic}/{record.partition}/{record.offset}"


def _meter_data(record: ConsumerRecord) -> MeterData | None:
    """`None` for anything else. What cannot be parsed is refused when its turn comes."""
    if topics.plain(record.topic) == topics.READINGS:
        with suppress(Exception):
            return meter_data(event) if isinstance(event := parse(record.value or b""), MeterEvent) else None
    return None


class Rater:
    def __init__(
        self,
        number: int,
        engine: PartitionEngine,
        outbox: Outbox,
        checkpoint: Checkpoint,
        inputs: Sequence[TopicPartition],
        faults: Mapping[str, str],
    ) -> None:
        """`faults` names the records that have broken the engine, which are refused this time."""
        self.engine, self.outbox = engine, outbox
        self.positions = {tp: checkpoint.positions.get(place(tp), 0) for tp in inputs}
        self.ticks: deque[tuple[ConsumerRecord, Tick]] = deque()
        self._number, self._checkpoint, self._faults = number, checkpoint, faults
        self._unread_ticks = dict(checkpoint.ticks)

    def has_read(self, ends: Mapping[TopicPartition, int]) -> bool:
        """A partition that was just added to `utility.events` counts, though it has no position yet."""
        own = (tp for tp in ends if tp.partition == self._number or topics.plain(tp.topic) == topics.UTILITY_EVENTS)
        return all(self.positions.get(tp, 0) >= ends[tp] for tp in own)

    @property
    def gaps(self) -> Mapping[str, float]:
        """The inputs that may have lost records."""
        return self._checkpoint.gaps

    @exact
    def rate(self, tp: TopicPartition, records: Sequence[ConsumerRecord], position: int) -> None:
        """Records of this partition's own input topics."""
        engine, outbox, now = self.engine, self.outbox, int(time.time())
        before, refused = engine.outcomes.copy(), 0
        for record, read in self._in_rating_order(records):
            raw = record.value or b""
            try:
                if self._faults:
                    self._check(record)
                event = read or parse(raw)
                if type(event) not in _UTILITY_TYPES and outbox.owns(event.account_id):  # type: ignore[union-attr]
                    outbox.add(engine.apply(event, raw, now))
                else:
                    outbox.reroute(parse(raw), raw)
            except Exception as error:
                self._refuse(record, error)
                refused += 1
        self.positions[tp] = position
        if records and topics.plain(tp.topic) != topics.ACCOUNT_EVENTS:
            transaction = outbox.transaction
            transaction.oldest_reading_ms = transaction.oldest_reading_ms or records[0].timestamp
            for outcome, count in {**(engine.outcomes - before), "rejected": refused}.items():
                transaction.counts[metrics.READINGS, outcome] += count

    def _in_rating_order(self, records: Sequence[ConsumerRecord]) -> list[tuple[ConsumerRecord, MeterData | None]]:
        """Like work goes together, so that its code stays in the processor's cache. Each account keeps its order."""
        read = [(record, plain_meter_data(record.value or b"") or _meter_data(record)) for record in records]
        kinds = [self.engine.kind_of(event.account_id) for _, event in read if event]
        if len(kinds) < len(read):
            return read
        return [read[index] for index in sorted(range(len(read)), key=kinds.__getitem__)]

    def resume_at(self, tp: TopicPartition) -> int:
        """Where to start reading a partition of `utility.events`."""
        return self._checkpoint.ticks.get(place(tp), self.positions.setdefault(tp, 0))

    def read_utility_events(self, tp: TopicPartition, records: Sequence[ConsumerRecord], position: int) -> None:
        """Records of `utility.events`. Ticks are set aside, and do not hold up what follows them."""
        for record in records:
            is_new = record.offset >= self.positions[tp]
            try:
                self._check(record)
                event = parse(record.value or b"")
                if isinstance(event, Tick):
                    self.ticks.append((record, event))
                elif is_new and (isinstance(event, UtilityEvent) or self.outbox.owns(event.account_id)):
                    self._apply(record, event)
            except Exception as error:
                if is_new or not isinstance(error, Refused) or error.cause == _INTERNAL:
                    self._refuse(record, error)
        self._unread_ticks[place(tp)] = position
        self.positions[tp] = max(position, self.positions[tp])

    def apply_next_tick(self) -> None:
        record, tick = self.ticks.popleft()
        try:
            self._apply(record, tick)
        except Exception as error:
            self._refuse(record, error)

    def run_engine(self, work: Callable[[], list[Output]]) -> None:
        """Runs work of the engine that no one record has caused."""
        try:
            self.outbox.add(work())
        except Exception as error:
            _raise_fault(error, None)

    def prepare_commit(self) -> tuple[Transaction, Checkpoint]:
        transaction = self.outbox.prepare_commit()
        transaction.offsets = {
            tp: progress(at, self._checkpoint.topic_ids[tp.topic], bool(self.gaps))
            for tp, at in self.positions.items()
            if topics.plain(tp.topic) != topics.UTILITY_EVENTS
        }
        ticks = self._unread_ticks | {place(record): record.offset for record, _ in reversed(self.ticks)}
        positions = {place(tp): position for tp, position in self.positions.items()}
        return transaction, msgspec.structs.replace(self._checkpoint, positions=positions, ticks=ticks)

    def _apply(self, record: ConsumerRecord, event: InputEvent) -> None:
        self.outbox.add(self.engine.apply(event, record.value, int(time.time())))

    def _check(self, record: ConsumerRecord) -> None:
        if fault := self._faults.get(_source(record)):
            raise Refused(_INTERNAL, f"tallywatt failed on this event ({fault}); the worker's log has the trace")

    def _refuse(self, record: ConsumerRecord, error: Exception) -> None:
        if not isinstance(error, Refused):
            _raise_fault(error, _source(record))
        if isinstance(record.value, Undecodable):
            error = record.value.refusal
        # Every partition reads `utility.events`, and one dead letter is enough.
        if topics.plain(record.topic) != topics.UTILITY_EVENTS or self._number == 0 or error.cause == _INTERNAL:
            self.outbox.refuse(rejected(error, record.value or b""), record.key, _source(record))
