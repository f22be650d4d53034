"""One fault in a history that has credit throughout disconnects nobody, and leaves no trace once it is put right."""

import random
from collections import Counter
from datetime import timedelta
from decimal import Decimal
from functools import cache

import pytest

from tests.support.prepaid import START, Member, adjustment, payment
from tests.support.scenario import instant, reading, tick

DAYS = 24
SEEDS = range(9)
# The most that RPS can charge for a kWh, with DSM, and for a day, with REST.
KWH, DAILY = Decimal("0.113851"), Decimal("0.656781")


class History:
    """A member who pays just in time, so that a fault of a few dollars is enough to take the credit."""

    def __init__(self, seed, meter):
        self.rng = rng = random.Random(f"{seed}/{meter}")
        self.meter = meter
        # Late in the month, so that most faults and their corrections are on two bills.
        self.start = instant(START) + timedelta(rng.randrange(25))
        self.kwh = [[Decimal(rng.randint(30, 250)) / 100 for _ in range(24)] for _ in range(DAYS)]
        self.first_dial = rng.choice([100, 60000, 99700])
        self.fault_day = rng.randrange(6, DAYS - 8)
        self.fix_day = self.fault_day + rng.randrange(5)
        self.payments, credit = {}, Decimal(50) - DAILY
        for day, hours in enumerate(self.kwh):
            if (credit := credit - sum(hours) * KWH - DAILY) < Decimal("0.25"):
                self.payments[day] = rng.choice([8, 10, 20])
                credit += self.payments[day]

    def at(self, day, hour=0):
        return self.start + timedelta(day, hours=hour)

    def register(self, day, **fields):
        """The read at the end of a day."""
        dial = (self.first_dial + sum(map(sum, self.kwh[: day + 1]))) % 100_000
        return {
            "type": "register",
            "account_id": "A",
            "at": self.at(day + 1).isoformat(),
            "kwh": dial,
            "digits": 5,
        } | fields

    def data(self, day, kwh=None, **fields):
        hours = kwh or self.kwh[day]
        if self.meter == "registers":
            return [self.register(day, **fields)]
        step = 24 if self.meter == "days" else 8
        return [reading(self.at(day, hour), hours[hour : hour + step], 60, **fields) for hour in range(0, 24, step)]

    def run(self, fault=None, fix=()):
        """`fault` takes the place of one day's meter data."""
        member = Member(start=str(self.start.date()))
        member.send(*self.data(-1) if self.meter == "registers" else ())
        for day in range(DAYS):
            if day in self.payments:
                member.send(payment(self.payments[day], self.at(day)))
            member.send(*fault if fault and day == self.fault_day else self.data(day), tick(self.at(day + 1)))
            member.send(*fix if day == self.fix_day else ())
        return member

    def with_hour(self, kwh):
        hours = list(self.kwh[self.fault_day])
        hours[self.rng.randrange(24)] = kwh
        return self.data(self.fault_day, hours)

    def resent(self):
        return self.data(self.fault_day, version=2)


def impossible_value(history):
    return history.with_hour(history.rng.choice([201, 900, 65535, 9_999_999])), history.resent()


def doubtful_hour(history):
    return history.with_hour(history.rng.choice([45, 120, 199])), history.resent()


def doubtful_day(history):
    factor = history.rng.choice([10, 40])
    return history.data(history.fault_day, [kwh * factor for kwh in history.kwh[history.fault_day]]), history.resent()


def suspect_day(history):
    hours = [kwh * 3 for kwh in history.kwh[history.fault_day]]
    return history.data(history.fault_day, hours, quality="suspect"), history.resent()


def bad_register(history):
    dial = history.register(history.fault_day)["kwh"]
    wrong = history.rng.choice([0, 99999, dial + 900, dial + 10_000, dial - 90, dial + 300]) % 100_000
    return [history.register(history.fault_day, kwh=wrong)], history.resent()


def wrong_multiplier(history):
    return history.data(history.fault_day, multiplier=history.rng.choice([2, 10, 40])), history.resent()


def wrong_adjustment(history):
    rng, day = history.rng, history.fault_day
    name, rate = rng.choice(
        [("purchased_power", "0.03"), ("purchased_power", "0.125"), ("purchased_power", "12.5"), ("tax", "0.61")]
    )
    since = str(history.at(rng.choice([0, day - 1, day])).date())
    return [*history.data(day), adjustment(rate, since, name)], [adjustment(0, since, name)]


@cache
def clean_run(seed, meter):
    return History(seed, meter).run()


def outcome(member):
    return member.credit, {start: (bill["total"], bill["kwh"]) for start, bill in member.bills().items()}


@pytest.mark.parametrize(
    ("fault", "meters"),
    [
        (impossible_value, ["days", "hours"]),
        (doubtful_hour, ["days", "hours"]),
        (doubtful_day, ["days"]),
        (suspect_day, ["days", "hours"]),
        (bad_register, ["registers"]),
        (wrong_multiplier, ["registers"]),
        (wrong_adjustment, ["days", "hours", "registers"]),
    ],
    ids=lambda value: getattr(value, "__name__", ""),
)
@pytest.mark.slow
def test_it_disconnects_nobody_and_leaves_no_trace(fault, meters):
    seen = Counter()
    for seed in SEEDS:
        history = History(seed, meters[seed % len(meters)])
        clean, faulty = clean_run(seed, history.meter), history.run(*fault(history))
        assert min(Decimal(event["balance"]) for event in clean.of_type("balance")[1:]) > 0, seed
        assert faulty.switches() == ["activated"], seed
        assert outcome(faulty) == outcome(clean), seed
        assert faulty.engine.view("A").open_reviews() == [], seed
        seen.update(alert["kind"] for alert in faulty.alerts())
    # The faults were large enough to matter.
    assert seen["needs_review" if fault is impossible_value else "disconnect_notice"]
