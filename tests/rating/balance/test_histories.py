"""No history of events disconnects a protected account or one in credit, and money is conserved."""

from collections import Counter
from datetime import timedelta
from decimal import Decimal

import pytest
from hypothesis import HealthCheck, Phase, given, seed, settings
from hypothesis import strategies as st

from tests.support.prepaid import START, Member, close, hold, payment, refund, returned
from tests.support.scenario import account, instant, reading, tick

DAY = timedelta(1)
# The most that RPS can charge for a kWh, with DSM, and for a day, with REST.
KWH, DAILY = Decimal("0.113851"), Decimal("0.656781")

readings = st.tuples(
    st.just("read"),
    st.sampled_from([0, 0, 0, 0, 0, -1, -3, 1, 8]),
    st.sampled_from([0, 20, 200, 600]),
    st.sampled_from(["actual", "actual", "actual", "estimated"]),
)
ticks = st.tuples(st.just("wait"), st.sampled_from([1, 24, 60, 280]))
steps = st.one_of(
    readings,
    ticks,
    st.tuples(st.just("pay"), st.sampled_from(["0.01", "15.00", "33.33", "120.00"]), st.integers(-2, 1)),
    st.tuples(st.just("hold"), st.integers(-2, 2), st.integers(0, 5), st.sampled_from([None, "north", "south"])),
    st.tuples(st.sampled_from(["take_back", "take_back", "pay_out", "leave"]), st.integers(0, 5)),
)


class History:
    """Makes events, and keeps its own books of what they said."""

    def __init__(self, debt):
        self.member = Member("70.00", area="north", attributes={"prior_debt": debt})
        self.debt, self.paid, self.returned, self.refunded = debt, {"first": Decimal(70)}, set(), 0
        self.now = self.frontier = instant(START)
        self.holds, self.actual, self.taken = {}, {}, []
        self.skipped = False

    def read(self, shift, kwh, quality):
        day = max(instant(START), self.frontier + shift * DAY)
        self.skipped = day > self.frontier

        def accepted():
            self.frontier = max(self.frontier, day + DAY)
            self.now = max(self.now, self.frontier)
            if quality == "actual":
                self.actual[day] = kwh

        return reading(day, [kwh], 1440, quality=quality), accepted

    def wait(self, hours):
        self.now += timedelta(hours=hours)
        return tick(self.now), None

    def pay(self, amount, shift):
        name = str(len(self.taken))
        return payment(amount, self.now + shift * DAY, name), lambda: self.paid.update({name: Decimal(amount)})

    def hold(self, shift, days, area):
        start = self.now + shift * DAY
        self.holds[area, start] = start + days * DAY
        return hold(start, start + days * DAY, area=area), None

    def take_back(self, index):
        name = list(self.paid)[index % len(self.paid)]
        return returned(name, self.now), lambda: self.returned.add(name)

    def pay_out(self, amount):
        self.refunded += amount + 1
        return refund(amount + 1, str(len(self.taken))), None

    def leave(self, days):
        day = str((self.now + days * DAY).date())
        # Terms from the first day replace the enrolment, and the debt that it brought.
        accepted = (lambda: setattr(self, "debt", 0)) if day == START else None
        return close(day) if days % 2 else account("ssvec/R", day), accepted

    def take(self, name, *arguments):
        self.skipped = False
        event, accepted = getattr(self, name)(*arguments)
        waiting, graced = self.member.engine.waiting, self.member.alerts("grace_period")
        outputs = self.member.attempt(event)
        if name == "pay" and self.member.engine.waiting > waiting:
            # It would be booked or refused later, with some other event.
            self.member.engine.drain_waiting()
        elif self.member.engine.waiting <= waiting and all(output["type"] != "rejected" for output in outputs):
            self.taken.append(event)
            if accepted:
                accepted()
        if any(output.get("kind") == "disconnect" for output in outputs):
            self.check_disconnection(graced)
        self.check_money()

    def credit(self):
        """Before any bill."""
        recovered = self.debt - Decimal(self.member.balance()["debt"])
        return (
            sum(amount for name, amount in self.paid.items() if name not in self.returned) - self.refunded - recovered
        )

    def check_disconnection(self, graced):
        assert self.member.credit <= 0
        assert not any(area != "south" and start <= self.now < end for (area, start), end in self.holds.items())
        days = (self.now - instant(START)).days + 1
        assert self.credit() <= sum(self.actual.values()) * KWH + days * DAILY + Decimal("0.25"), "on an estimate"
        shortfall = self.member.alerts("disconnect")[-1]["alert_id"].rpartition(":")[2]
        notices = [each for each in self.member.alerts("grace_period") if f":{shortfall}:" in each["alert_id"]]
        assert all(self.now >= instant(notice["at"]) + 2 * DAY for notice in notices)
        assert not self.skipped or any(notice in graced for notice in notices), "straight after a gap"

    def check_money(self):
        member = self.member
        billed = sum(Decimal(bill["total"]) for bill in member.bills().values() if bill["tariff"] == "ssvec/RPS")
        assert member.credit == self.credit() - billed
        assert 0 <= Decimal(member.balance()["debt"]) <= self.debt
        assert not (member.state == "disconnected" and member.credit >= 20), "a missing reconnection"

    def check_outputs(self):
        member, balance = self.member, 0
        for event in member.of_type("balance"):
            balance += sum(Decimal(change["amount"]) for change in event["changes"])
            assert balance == Decimal(event["balance"])
        is_on = False
        for kind in (alert["kind"] for alert in member.alerts()):
            if kind in ("activated", "disconnect", "reconnect"):
                assert is_on == (kind == "disconnect"), "told to switch to what it is already"
                is_on = not is_on
            is_on = is_on and kind != "closed"
        assert is_on == (member.state in ("active", "postpaid"))
        ids = [
            each["alert_id"] for each in member.alerts() if each["kind"] in ("disconnect", "reconnect", "low_balance")
        ]
        assert len(ids) == len(set(ids))
        again = [event for event in self.taken if event["type"] in ("payment", "payment_returned", "refund", "tick")]
        assert member.attempt(*again) == []


@pytest.mark.slow
def test_any_history():
    seen = Counter()

    @seed(5)
    @settings(
        max_examples=150,
        deadline=None,
        database=None,
        phases=[Phase.generate],
        suppress_health_check=[HealthCheck.too_slow],
    )
    @given(st.sampled_from([0, 25, 400]), st.lists(steps, min_size=12, max_size=30))
    def run(debt, history_steps):
        history = History(debt)
        for step in history_steps:
            history.take(*step)
        history.check_outputs()
        seen.update(alert["kind"] for alert in history.member.alerts())
        seen.update(event.get("protection") for event in history.member.of_type("balance"))

    run()
    assert {"disconnect", "reconnect", "closed", "postpaid", "hold", "grace", "estimate"} <= set(seen)
