"""Random meter data for a few days over the turn of a cycle, as a head-end sends it, with a few faults."""

from datetime import timedelta
from decimal import Decimal
from itertools import accumulate

from tests.support.meters import read
from tests.support.scenario import instant, reading, tick

START = "2024-06-28"
KINDS = (
    "intervals",
    "registers",
    "registers with dials",
    "intervals and registers",
    "intervals and registers with dials",
    "two meters",
    "two meters with registers",
    "an exchange",
)


def traffic(rng, kind):
    days = rng.choice([5, 5, 9])
    if kind == "an exchange":
        return _exchange(rng, days)
    if kind == "two meters":
        return _two_meters(rng, days, rng.choice(["intervals", "intervals and registers"]), "intervals")
    if kind == "two meters with registers":
        return _two_meters(rng, days, *rng.choices(KINDS[1:5], k=2))
    return _in_order(_Meter(rng, days, kind).timed())


def _two_meters(rng, days, one, other):
    """Now and then another meter's data strays in."""
    house, barn = (_Meter(rng, days, kind).timed(name) for name, kind in (("house", one), ("barn", other)))
    if rng.random() < 0.3:
        stray = rng.choice([event for _, event in barn if event["type"] != "tick"])
        barn.append((days * 1300, stray | {"meter_id": rng.choice(["M1", "shed"])}))
    return _in_order([*house, *barn])


def _exchange(rng, days):
    kind, at = rng.choice(KINDS[1:5]), 1440 * 3 + rng.randrange(1440)
    old, new = (_Meter(rng, days, kind).timed(name) for name in ("old", "new"))
    since = at + rng.choice([0, 0, 120, -120])
    return _in_order([*(each for each in old if each[0] <= at), *(each for each in new if each[0] >= since)])


def _in_order(timed):
    return [event for _, event in sorted(timed, key=lambda pair: pair[0])]


class _Meter:
    def __init__(self, rng, days, kind):
        self.rng, self.kind, self.minutes = rng, kind, rng.choice([5, 15, 15, 60])
        self.day, self.size = 1440 // self.minutes, rng.choice([1, 1, 30, 300])
        self.count = days * self.day
        self.exports, self.reactive, self.demand = (rng.random() < 0.4 for _ in range(3))
        vacant, self.silent = self._sometimes(), self._sometimes()
        self.used = [
            Decimal(rng.choice([0, 500, rng.randrange(900)]) * self.size * self.minutes // 15)
            / 1000
            * (n not in vacant)
            for n in range(self.count)
        ]
        self.sent = [Decimal(rng.randrange(300) * self.exports * (n not in vacant)) / 1000 for n in range(self.count)]
        self.faults = rng.choice([0, 0.1, 1])

    def timed(self, name=None):
        """Each event with the minute at which it arrives."""
        data = [*(self._intervals() if "intervals" in self.kind else ()), *self._registers()]
        named = [(index, event | {"meter_id": name} if name else event) for index, event in data]
        ticks = [(index, tick(self._at(index))) for index in range(0, self.count, self.day)]
        timed = [*(each for each in named if each[0] not in self.silent), *ticks]
        return [(index * self.minutes, event) for index, event in timed]

    def _sometimes(self):
        start = self.rng.randrange(self.count)
        return range(start, start + self.rng.randrange(5 * self.day) * (self.rng.random() < 0.25))

    def _at(self, index):
        return instant(START) + timedelta(minutes=index * self.minutes)

    def _is_on_peak(self, index):
        return self._at(index).weekday() < 5 and 14 <= self._at(index).hour < 20

    def _quality(self, chance):
        is_marked = self.rng.random() < chance * self.faults
        return {"quality": self.rng.choice(["estimated", "suspect"])} if is_marked else {}

    def _block(self, first, last, **fields):
        fields |= {"kwh_received": self.sent[first:last]} if self.exports else {}
        fields |= {"kvarh": [kwh / 2 for kwh in self.used[first:last]]} if self.reactive else {}
        return reading(self._at(first), fields.pop("kwh", self.used[first:last]), self.minutes, **fields)

    def _intervals(self):
        rng, index = self.rng, 0
        while index < self.count:
            last, luck = min(self.count, index + rng.choice([1, 1, 4, 12, 24])), rng.random()
            first, delay = max(0, index - 4) if luck < 0.1 else index, rng.randrange(self.day) if luck > 0.85 else 0
            if luck < 0.98:
                yield last + delay, self._block(first, last, **self._quality(0.03))
            if rng.random() < 0.1:
                wrong = self.used[index] * rng.choice([0, 2, Decimal("0.5")])
                wrong += rng.choice([0] * 12 + [15, 900]) * (self.faults > 0)
                yield last + rng.randrange(50), self._block(index, index + 1, kwh=[wrong], version=2)
            index = last

    def _registers(self):
        if "registers" not in self.kind:
            return
        rng, hour = self.rng, 60 // self.minutes
        used, sent = ([0, *accumulate(flow)] for flow in (self.used, self.sent))
        on_peak = [0, *accumulate(kwh * self._is_on_peak(index) for index, kwh in enumerate(self.used))]
        drift = rng.choice([0, 0, 6, 20])
        every = rng.choice([6, 24] if "intervals" in self.kind else [1, 1, 6, 24]) * hour
        for index in range(rng.choice([0, rng.randrange(24)]) * hour, self.count + 1, every):
            fields = {"kwh_received": sent[index]} if self.exports else {}
            fields |= {"kw": self.size * Decimal(rng.randrange(4000, 6000)) / 1000} if self.demand else {}
            fields |= {"kvarh": used[index] / 2} if self.reactive else {}
            if "dials" in self.kind:
                fields |= {"kwh_by_period": {"on_peak": on_peak[index], "off_peak": used[index] - on_peak[index]}}
            if self.demand and self.exports:
                fields |= {"kw_by_period": {"on_peak": fields["kw"] * self._is_on_peak(index - 1) / self.size}}
            dial = 1000 + used[index] + (rng.choice([900, -5]) if rng.random() < 0.02 * self.faults else 0)
            at = self._at(index) + timedelta(minutes=rng.randint(-drift, drift))
            event = read(at, dial, digits=8, **fields, **self._quality(0.01))
            yield index + rng.choice([0] * 8 + [-2, 30]), event
