"""Drives an engine with events in the real input syntax, and keeps what it said."""

import json
from datetime import datetime, timedelta
from decimal import Decimal

from rating import Engine
from rating.basics.store import MemoryStore
from tariffs import Catalog

CATALOG = Catalog()


def instant(when):
    """`2024-07-01` or `2024-07-01T14:00`, in Arizona unless it has an offset."""
    moment = datetime.fromisoformat(str(when))
    return moment if moment.tzinfo else datetime.fromisoformat(f"{moment.isoformat()}-07:00")


def reading(start, kwh, minutes=15, account="A", **fields):
    start = instant(start).isoformat()
    return {"type": "reading", "account_id": account, "start": start, "minutes": minutes, "kwh": kwh, **fields}


def steady(start, end, kwh, minutes=15, **fields):
    """Daily readings with the same energy in every interval."""
    first = instant(start)
    days = (first + timedelta(day) for day in range((instant(end) - first).days))
    return [reading(day, [kwh] * (1440 // minutes), minutes, **fields) for day in days]


def account(tariff, start, account="A", **fields):
    return {"type": "account", "account_id": account, "tariff": tariff, "from": str(start), **fields}


def tick(when):
    return {"type": "tick", "at": instant(when).isoformat()}


class Scenario:
    def __init__(self, *events, catalog=CATALOG, store=None, **engine_options):
        self.store = MemoryStore() if store is None else store
        self.engine = Engine(catalog, self.store, **engine_options)
        self.outputs = []
        self.send(*events)

    def attempt(self, *events, now=None):
        """Returns the outputs of these events, refusals among them."""
        raws = [event if isinstance(event, bytes) else json.dumps(event, default=str) for event in events]
        outputs = [output for raw in raws for output in self.engine.feed(raw, now)]
        self.outputs += outputs
        return outputs

    def send(self, *events):
        outputs = self.attempt(*events)
        reasons = [output["reason"] for output in outputs if output["type"] == "rejected"]
        assert not reasons, reasons[:3]
        return outputs

    def refusal(self, event, now=None):
        (output,) = self.attempt(event, now=now)
        assert output["type"] == "rejected"
        return output

    def of_type(self, kind, account="A"):
        return [output for output in self.outputs if output["type"] == kind and output["account_id"] == account]

    def bills(self, account="A"):
        """The standing bill of each period, by its start."""
        in_order = sorted(self.of_type("bill", account), key=lambda bill: bill["revision"])
        return {bill["period_start"]: bill for bill in in_order}

    def bill(self, start, account="A"):
        return self.bills(account)[str(start)]

    def amounts(self, start, account="A"):
        """A bill's amounts by line code. Lines that share a code are added up."""
        amounts = {}
        for line in self.bill(start, account)["lines"]:
            amounts[line["code"]] = amounts.get(line["code"], 0) + Decimal(line["amount"])
        return {code: str(amount) for code, amount in amounts.items()}

    def balance(self, account="A"):
        return max(self.of_type("balance", account), key=lambda balance: balance["revision"])

    def alerts(self, kind=None, account="A"):
        return [alert for alert in self.of_type("alert", account) if kind in (None, alert["kind"])]
