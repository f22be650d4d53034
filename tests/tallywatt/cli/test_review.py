"""Staff list and settle what needs review, on a running worker."""

import json
from decimal import Decimal

import pytest

from streams.kafka.embedded import HOST
from tests.support.kafka import free_port, wait_until
from tests.support.scenario import account, reading
from tests.support.served import MARKUP, TOKEN, answer, path_of
from tests.support.workers import tallywatt


@pytest.fixture
def review(served):
    worker, kafka = served
    usual = {"broker": kafka.address, "web_url": worker.url, "web_token": TOKEN}
    return lambda *arguments, **settings: tallywatt("review", *arguments, **usual | settings)


def with_bad_reads(served, name, *days):
    """An account with 900 kWh in the first quarter hour of each of these days, and 1 kWh in the second."""
    worker, kafka = served
    kafka.publish([account("ssvec/R", "2024-07-01", name), *(reading(day, [900, 1], account=name) for day in days)])
    kafka.settle()
    return [alert["alert_id"] for alert in answer(worker, path_of(name, "/reviews"))]


def kwh(served, name):
    return Decimal(answer(served[0], path_of(name, "/bill"))["kwh"])


def test_accepted_data_is_billed_and_the_decision_can_be_changed(served, review):
    (alert_id,) = with_bad_reads(served, "a:b/c", "2024-07-01")
    assert alert_id in review("list").stdout
    assert kwh(served, "a:b/c") < 900
    done = review("accept", "a:b/c")
    assert (done.returncode, done.stderr.splitlines()[0], kwh(served, "a:b/c")) == (0, f"accepted: {alert_id}", 901)
    assert alert_id not in review("list").stdout

    done = review("reject", alert_id)
    assert (done.returncode, "--again" in done.stderr, kwh(served, "a:b/c")) == (1, True, 901)
    assert review("reject", alert_id, "--again").returncode == 0
    wait_until(lambda: kwh(served, "a:b/c") < 900, "the second decision")


def test_an_account_with_two_alerts_needs_the_id_of_one(served, review):
    first, second = with_bad_reads(served, "twice", "2024-07-01", "2024-07-04")
    done = review("reject", "twice", "nobody", second)
    assert done.returncode == 1
    assert "twice: 2 alerts are open" in done.stderr
    assert "nobody: no account has this id" in done.stderr
    left = review("list", "--account", "twice", "--json").stdout.splitlines()
    assert [json.loads(line)["alert_id"] for line in left] == [first]


def test_the_list_comes_a_page_of_accounts_at_a_time(served):
    for name in ("page-1", "page-2", "page-3"):
        with_bad_reads(served, name, "2024-07-01")
    whole = answer(served[0], "/api/reviews")
    assert (whole["reviews"][0]["account_id"], whole["next"]) == (MARKUP, None)
    assert whole["accounts"] == len({alert["account_id"] for alert in whole["reviews"]})
    assert whole["accounts"] == served[0].metric("tallywatt_accounts_to_review")
    page = answer(served[0], "/api/reviews?after=page&limit=2")
    assert [alert["account_id"] for alert in page["reviews"]] == ["page-1", "page-2"]
    assert (page["next"], page["accounts"]) == ("page-2", whole["accounts"])


def test_the_list_is_private(served, review):
    assert served[0].get("/api/reviews")[0] == served[0].get("/share/api/reviews")[0] == 401
    done = review("list", web_token="")
    assert (done.returncode, done.stdout, "TALLYWATT_WEB_TOKEN" in done.stderr) == (2, "", True)


def test_without_a_worker_it_says_where_it_asked():
    url = f"http://{HOST}:{free_port()}"
    done = tallywatt("review", "list", web_url=url)
    assert (done.returncode, f"no worker answers at {url}" in done.stderr) == (2, True)
