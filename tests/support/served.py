"""A small fleet on a running worker, for the tests of the API, the page and the dashboards."""

import json
from contextlib import contextmanager
from urllib.parse import quote

from streams.kafka import embedded
from tests.support.scenario import account, instant, reading, steady, tick
from tests.support.topics import Topics
from tests.support.workers import Worker

TOKEN = "correct-horse-battery"
BEARER = {"Authorization": f"Bearer {TOKEN}"}
MARKUP = "<img src=x onerror=alert(1)>/{a}?b=%2F&c#é"
"""An account id and a meter id that mean something in HTML and in a URL."""


def _dial(day, kwh):
    return {"type": "register", "account_id": MARKUP, "meter_id": MARKUP, "at": instant(day).isoformat(), "kwh": kwh}


def _payment(day, amount):
    at = instant(day).isoformat()
    return {"type": "payment", "account_id": "prepaid", "payment_id": day, "at": at, "amount": amount}


# By Schedules R, RT and RPS, with REST at $0.00988 a kWh (at most $2.00) and DSM at $0.00027.
EVENTS = [
    # July 1 to 4 have 6 on-peak hours each. At 4 kW, and one quarter hour at 12 kW: 98 and 288 kWh.
    # 19.50 + 98 x 0.214903 + 288 x 0.078273 + 2.00 + 386 x 0.00027 = 19.50 + 21.06 + 22.54 + 2.00 + 0.10 = 65.20
    account("ssvec/RT", "2024-06-30", "tou"),
    *steady("2024-06-30", "2024-07-05", 1, account="tou"),
    reading("2024-07-03T15:00", [3], account="tou", version=2),
    account("ssvec/RPS", "2024-07-01", "prepaid"),
    _payment("2024-07-01", "60.00"),
    *steady("2024-07-01", "2024-07-03", 0.25, account="prepaid"),
    _payment("2024-07-03", "20.00"),
    *steady("2024-07-03", "2024-07-05", 0.25, account="prepaid"),
    # 100 kWh, then a dial that runs backwards, whose alert names the meter. REST is 0.99.
    account("ssvec/R", "2024-07-01", MARKUP),
    _dial("2024-07-01", 500),
    _dial("2024-07-03", 600),
    _dial("2024-07-04", 590),
    *(account("ssvec/R", "2024-07-01", f"Vacant-{number:02}") for number in range(22)),
    tick("2024-07-05"),
]


@contextmanager
def serving(folder):
    """A worker that has rated `EVENTS`, and its `Topics`."""
    port = embedded.free_port()
    with embedded.running(port, folder / "broker"):
        kafka = Topics(f"{embedded.HOST}:{port}", partitions=2)
        kafka.publish(EVENTS)
        with Worker(kafka.address, folder / "worker", forked=True, web_token=TOKEN) as worker:
            kafka.settle()
            yield worker, kafka


def path_of(account_id, rest=""):
    return f"/api/accounts/{quote(account_id, safe='')}{rest}"


def answer(worker, path):
    status, body = worker.get(path, BEARER)
    assert status == 200, (path, status, body)
    return json.loads(body)
