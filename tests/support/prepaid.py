"""Prepaid events and accounts for scenarios. July 1, 2024 is a Monday."""

from datetime import timedelta
from decimal import Decimal
from pathlib import Path

from tariffs import Catalog
from tests.support.scenario import CATALOG, Scenario, account, instant, reading, tick

START = "2024-07-01"
NO_DOUBTS = Catalog([Path(__file__).parent / "no_doubts"])


def payment(amount, at=START, name=None):
    at = instant(at).isoformat()
    return {
        "type": "payment",
        "account_id": "A",
        "payment_id": name or f"{at}/{amount}",
        "at": at,
        "amount": str(amount),
    }


def returned(name, at=START):
    return {"type": "payment_returned", "account_id": "A", "payment_id": name, "at": instant(at).isoformat()}


def hold(start, until, **fields):
    span = {"from": instant(start).isoformat(), "until": instant(until).isoformat()}
    return {"type": "hold", "utility": "ssvec", **span, **fields}


def close(on, **fields):
    return {"type": "close", "account_id": "A", "on": on, **fields}


def july(day, kwh, **fields):
    """One reading for a whole day."""
    return reading(f"2024-07-{day:02}", [kwh], 1440, **fields)


class Member(Scenario):
    """An account on RPS from July 1, with its first payment."""

    def __init__(self, paid="50.00", tariff="ssvec/RPS", catalog=CATALOG, start=START, **terms):
        super().__init__(
            account(tariff, start, **terms), *([payment(paid, start, "first")] if paid else []), catalog=catalog
        )

    @property
    def state(self):
        return self.balance()["state"]

    @property
    def credit(self):
        return Decimal(self.balance()["balance"])

    def switches(self):
        """What the meter was told."""
        return [alert["kind"] for alert in self.alerts() if alert["kind"] in ("activated", "disconnect", "reconnect")]

    def checks(self):
        """What staff were asked to review."""
        return [alert["check"] for alert in self.alerts("needs_review")]

    def review(self, decision):
        """The event that settles the last of those."""
        alert_id = self.alerts("needs_review")[-1]["alert_id"]
        return {"type": "review", "account_id": "A", "alert_id": alert_id, "decision": decision}


def cut_off(**terms):
    """Disconnected at the end of July 1: 500 kWh cost 56.79 + 0.59 + 0.07 REST + 0.14 DSM, which leaves -7.59."""
    member = Member(**terms)
    member.send(july(1, 500))
    return member


def refund(amount, name="R"):
    at = instant(START).isoformat()
    return {"type": "refund", "account_id": "A", "refund_id": name, "at": at, "amount": str(amount)}


def assert_on_until(member, end):
    """No reading is needed for the disconnection that follows."""
    member.send(tick(instant(end) - timedelta(seconds=1)))
    assert member.state == "active"
    member.send(tick(end))
    assert member.state == "disconnected"


def days(first, last, kwh=24):
    """Those days of July, each read and then ticked at its end. Ten days of 24 kWh cost $33.89, and fifteen $50.85."""
    starts = [instant(START) + timedelta(day - 1) for day in range(first, last + 1)]
    return [event for start in starts for event in (reading(start, [kwh], 1440), tick(start + timedelta(1)))]


def adjustment(rate, since=START, name="purchased_power"):
    return {"type": "adjustment", "utility": "ssvec", "name": name, "from": since, "rate": rate}


def fee(on, name="returned_payment", **fields):
    """The default is $25."""
    return {"type": "fee", "account_id": "A", "fee_id": f"{name}/{on}", "name": name, "on": on, **fields}


def charge(amount, on, **fields):
    line = {"charge_id": f"C/{on}", "on": on, "amount": str(amount), "description": "Repair"}
    return {"type": "charge", "account_id": "A", **line, **fields}
