"""Puts one partition's outputs on their topics, in the open transaction."""

from collections.abc import Iterable
from contextlib import suppress

import msgspec

from rating.engine import PartitionEngine, Refused
from rating.events.outputs import Bill, Output, Rejected, rejected
from rating.events.parse import InputEvent
from streams.kafka import dead_letters, topics
from streams.kafka.admin import Partitioning
from streams.worker import metrics
from streams.worker.changelog import LATEST_PERIOD
from streams.worker.large_values import Splitter
from streams.worker.state import State
from streams.worker.transaction import Transaction

_encode = msgspec.json.Encoder().encode
_ACCOUNTS_REMEMBERED = 200_000


class Outbox:
    def __init__(self, number: int, partitioning: Partitioning, state: State, engine: PartitionEngine) -> None:
        self._number, self._partitioning, self._state, self._engine = number, partitioning, state, engine
        # For accounts known to be this partition's: the period of the last bill on `bills.to-date`.
        self._latest_periods: dict[str, str] = {}
        self._splitter = Splitter(state, partitioning.room(topics.CHANGELOG))
        self._begin()

    def _begin(self) -> None:
        self.transaction = Transaction()
        self._bills = self.transaction.records[topics.BILLS_TO_DATE, self._number]
        self._to_resend: set[str] = set()

    def owns(self, account: str) -> bool:
        if account in self._latest_periods:
            return True
        if topics.partition_for(account.encode(), self._partitioning.partitions) != self._number:
            return False
        self._read_latest(account)
        return True

    def add(self, outputs: Iterable[Output]) -> None:
        for output in outputs:
            if output["type"] == "bill":
                self._add_bill(output)
            elif output["type"] == "balance":
                self._put(topics.BALANCES, output["account_id"], _encode(output))
            elif output["type"] == "alert":
                self._put(topics.ALERTS, output["account_id"], _encode(output))
                self.transaction.counts[metrics.ALERTS, output["kind"]] += 1
            else:
                self.refuse(output, output.get("account_id", "").encode() or None, None)

    def refuse(self, letter: Rejected, key: bytes | None, source: str | None) -> None:
        place = topics.DEAD_LETTERS, self._number % self._partitioning.counts[topics.DEAD_LETTERS]
        room = self._partitioning.room(topics.DEAD_LETTERS)
        self.transaction.records[place] += dead_letters.records(letter, key, source, room)
        self.transaction.counts[metrics.DEAD_LETTERS, letter["cause"]] += 1

    def reroute(self, event: InputEvent, raw: bytes) -> None:
        topic, key = topics.address(event)
        topic = topic if topic == topics.UTILITY_EVENTS else topics.REROUTED
        self.transaction.records[topic, topics.partition_for(key, self._partitioning.counts[topic])].append((key, raw))
        self.transaction.counts[metrics.REROUTED, ""] += 1

    def prepare_commit(self) -> Transaction:
        finals = len(self.transaction.records[topics.FINAL_BILLS, self._number])
        self.transaction.counts[metrics.BILLS, "final"] = finals
        self.transaction.counts[metrics.BILLS, "to_date"] = len(self._bills) - finals
        # Compaction keeps an account's last record, which must be its current bill and not a corrected old one.
        for account in self._to_resend:
            # An account whose tariff has gone has no current bill.
            with suppress(Refused):
                if (view := self._engine.view(account)) and (current := view.latest_bill()):
                    self._bills.append((account.encode(), _encode(current)))
                    self._note_latest(account, current["period_start"])
        self._set_aside_oversized()
        prepared = self.transaction
        prepared.writes = self._splitter.split(self._state.prepare_commit())
        self._begin()
        return prepared

    def _set_aside_oversized(self) -> None:
        """A record that the broker refuses would fail this commit, and the same one after every restart."""
        for (topic, _), records in list(self.transaction.records.items()):
            room = self._partitioning.room(topic)
            if large := [(key, value) for key, value in records if value and len(value) > room]:
                records[:] = [record for record in records if record not in large]
                for key, value in large:
                    refusal = Refused("too_large", self._partitioning.too_large(topic, value))
                    self.refuse(rejected(refusal, value), key, None)

    def _add_bill(self, bill: Bill) -> None:
        account, period, value = bill["account_id"], bill["period_start"], _encode(bill)
        self._bills.append((account.encode(), value))
        if bill["status"] == "final":
            self._put(topics.FINAL_BILLS, account, value)
        latest = self._latest_periods.get(account) or self._read_latest(account)
        if period < latest:
            self._to_resend.add(account)
            return
        self._to_resend.discard(account)
        if period > latest:
            self._note_latest(account, period)

    def _put(self, topic: str, account: str, value: bytes) -> None:
        self.transaction.records[topic, self._number].append((account.encode(), value))

    def _note_latest(self, account: str, period: str) -> None:
        self._latest_periods[account] = period
        LATEST_PERIOD.write(self._state, account, period)

    def _read_latest(self, account: str) -> str:
        if len(self._latest_periods) >= _ACCOUNTS_REMEMBERED:
            self._latest_periods.clear()
        latest = self._latest_periods[account] = LATEST_PERIOD.read(self._state, account) or ""
        return latest
