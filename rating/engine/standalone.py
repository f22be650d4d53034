"""The engine for callers that have no loop of their own."""

from rating.basics.refusal import Refused
from rating.engine.partition import PartitionEngine
from rating.events.meter_data import plain_meter_data
from rating.events.outputs import Output, rejected
from rating.events.parse import parse
from rating.plans.advice import advice_for


class Engine(PartitionEngine):
    """Rates events one at a time. Its public methods are `feed` and `drain_waiting`."""

    def feed(self, raw: bytes | str, now: int | None = None) -> list[Output]:
        """Applies one JSON event and all that follows from it. A refusal comes back as a `rejected` event."""
        raw = raw.encode() if isinstance(raw, str) else raw
        try:
            out = self.apply(plain_meter_data(raw) or parse(raw), raw, now)
        except Refused as refusal:
            return [rejected(refusal, raw)]
        while self.busy:
            out += self.work(1000)
        for account_id in sorted(self.to_advise) if self.to_advise else ():
            out += self.take_advice(account_id, advice_for(self._context, account_id))
        return out

    def drain_waiting(self) -> list[Output]:
        """At the end of the input: rejects what never found its account."""
        return [out for each in self._waiting.accounts() for out in self._reject_waiting(each, "by the end of input")]
