"""What the account page reads, and what a routine reading costs the store."""

from decimal import Decimal

from rating.balance.journal import KEPT_ENTRIES
from tests.support.prepaid import Member, july, payment
from tests.support.scenario import reading


def test_the_history_names_each_cause():
    member = Member("100.00", attributes={"prior_debt": 400})
    member.send(july(1, 10), july(1, 0, version=2), reading("2024-07-02", [1], 60))
    view = member.engine.view("A")
    assert [(each["cause"], each["amount"], each["balance"]) for each in view.credit()["history"]] == [
        ("payment", "100.00", "100.00"),
        ("debt_recovery", "-20.00", "80.00"),
        ("charge", "-1.80", "78.20"),
        ("correction", "1.21", "79.41"),
        ("charge", "-0.71", "78.70"),
    ]
    assert view.credit() | {"changes": member.balance()["changes"], "history": []} == member.balance() | {"history": []}


def test_the_history_is_bounded():
    member = Member()
    member.send(*(payment(1, name=str(number)) for number in range(200)))
    history = member.engine.view("A").credit()["history"]
    assert (len(history), Decimal(history[-1]["balance"])) == (KEPT_ENTRIES, 250)


def test_a_routine_reading_writes_only_the_head():
    member = Member()
    member.send(reading("2024-07-01T00:00", [0.5]), reading("2024-07-01T00:15", [0.5]))
    store = member.store
    before = dict(store)
    member.send(reading("2024-07-01T00:30", [0.5]))
    assert [key for key in store if store[key] != before.get(key)] == [b"aA"]
