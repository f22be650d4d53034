"""Events that a billing office sends."""

from tests.support.scenario import instant


def adjustment(name, start, rate, utility="ssvec", **fields):
    return {"type": "adjustment", "utility": utility, "name": name, "from": start, "rate": rate, **fields}


def charge(amount, on, charge_id="C1", description="Outage credit"):
    fields = {"charge_id": charge_id, "on": on, "amount": amount, "description": description}
    return {"type": "charge", "account_id": "A", **fields}


def measurement(name, on, value):
    return {"type": "measurement", "account_id": "A", "name": name, "on": on, "value": value}


def episode(name, start, until, **fields):
    times = {"from": instant(start).isoformat(), "until": instant(until).isoformat()}
    return {"type": "episode", "account_id": "A", "name": name, **times, **fields}


def dial(at, kwh, **fields):
    return {"type": "register", "account_id": "A", "at": instant(at).isoformat(), "kwh": kwh, **fields}


def rerate(tariff, start, **fields):
    return {"type": "rerate", "tariff": tariff, "from": start, **fields}
