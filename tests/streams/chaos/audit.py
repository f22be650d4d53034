"""Compares what is on the topics with `tallywatt rate` on the same events."""

from collections import Counter

from streams.kafka import topics
from tests.streams.chaos import traffic
from tests.support.topics import rate, standing


def audit(kafka, events, across_releases=False):
    """(What is wrong, as lists by kind with no empty list; how much was compared).

    Releases differ in what else a bill tells, so across them its status, energy and amounts are compared.
    """
    expected = rate(events)
    on = {
        topic: kafka.read(topic) for topic in (topics.BILLS_TO_DATE, topics.FINAL_BILLS, topics.BALANCES, topics.ALERTS)
    }
    outputs = [output for found in on.values() for output in found]
    (bills, balances, alerts), (want_bills, want_balances, want_alerts) = standing(outputs), standing(expected)
    # A bill that was final stays on its topic while a move-out that is put off has it open again.
    finals = standing([output for output in expected if output.get("status") == "final"])[0]

    once = Counter(_identity(output) for topic in on if topic != topics.BILLS_TO_DATE for output in on[topic])
    refused = [
        f"{record.topic}/{record.partition}/{record.offset}"
        for record in kafka.records(topics.ACCOUNT_EVENTS)
        if traffic.UNKNOWN_TARIFF.encode() in record.value
    ]
    letters = Counter(letter.get("source") for letter in kafka.read(topics.DEAD_LETTERS))
    told = _amounts if across_releases else dict
    wrong = {
        "bills": _differences(told(bills), told(want_bills)),
        "final bills": _differences(told(standing(on[topics.FINAL_BILLS])[0]), told(finals)),
        "balances": _differences(balances, want_balances),
        "alerts": sorted(alerts ^ want_alerts),
        "bills lost": sorted(_steps(expected) - _steps(outputs)),
        "sent twice": [identity for identity, times in once.items() if times > 1],
        "went back": _went_back(on[topics.BILLS_TO_DATE]),
        "dead letters": _differences(letters, Counter(refused)),
    }
    compared = {
        "events": len(events),
        "bill records": len(on[topics.BILLS_TO_DATE]),
        "final bills": len(finals),
        "balances": len(want_balances),
        "alerts": dict(Counter(output["kind"] for output in expected if output["type"] == "alert")),
        "dead letters": len(refused),
    }
    return {kind: found for kind, found in wrong.items() if found}, compared


def _differences(got, want):
    """Of two bills, only the fields that differ."""
    pairs = [(key, got.get(key), want.get(key)) for key in got.keys() | want.keys() if got.get(key) != want.get(key)]
    return [(key, _differences(*both) if all(isinstance(one, dict) for one in both) else both) for key, *both in pairs]


def _amounts(bills):
    return {
        key: (bill["status"], bill["kwh"], bill["total"], [(line["code"], line["amount"]) for line in bill["lines"]])
        for key, bill in bills.items()
    }


def _identity(output):
    return (
        output["type"],
        output["account_id"],
        output.get("alert_id") or (output.get("period_start"), output["revision"]),
    )


def _steps(outputs):
    """Each reading's mark on a bill. A later bill would hide the loss of an earlier one."""
    return {(one["account_id"], one["period_start"], one["kwh"]) for one in outputs if one["type"] == "bill"}


def _went_back(bills):
    """Stale state shows as a revision that falls. Only a bill sent again to stay last may repeat its revision."""
    highest, fell = {}, []
    for bill in bills:
        key = bill["account_id"], bill["period_start"]
        if bill["revision"] < highest.get(key, 0):
            fell.append((*key, bill["revision"]))
        highest[key] = max(bill["revision"], highest.get(key, 0))
    return fell
