"""The API of one worker."""

import json
import re

import pytest
from jsonschema import Draft202012Validator
from openapi_spec_validator import validate

from streams.kafka import topics
from tests.support.served import BEARER, MARKUP, TOKEN, answer, path_of
from tests.support.topics import standing
from tests.support.workers import ROOT


def example_of(path):
    return path.format(account_id="prepaid", utility="ssvec", name="RT")


def test_the_bill_to_date_and_past_bills_are_those_on_the_topic(served):
    worker, kafka = served
    sent = [bill for bill in kafka.read(topics.BILLS_TO_DATE) if bill["account_id"] == "tou"]
    by_start = {bill["period_start"]: bill for bill in sent}
    assert answer(worker, path_of("tou", "/bill")) == by_start["2024-07-01"]
    assert by_start["2024-07-01"]["total"] == "65.20"
    assert answer(worker, path_of("tou", "/bills")) == [by_start["2024-06-30"]]


def test_usage_is_by_day_and_period(worker):
    days = answer(worker, path_of("tou", "/usage"))["days"]
    assert [day["kwh_by_period"]["on_peak"] for day in days] == ["24", "24", "26", "24"]
    (sunday,) = answer(worker, path_of("tou", "/usage?period_start=2024-06-30"))["days"]
    assert sunday["kwh_by_period"] == {"on_peak": "0", "off_peak": "96"}


def test_the_balance_is_the_one_on_the_topic(served):
    worker, kafka = served
    credit = answer(worker, path_of("prepaid", "/balance"))
    assert credit["balance"] == standing(kafka.read(topics.BALANCES))[1]["prepaid"] == credit["history"][-1]["balance"]


def test_the_fleets_alerts_are_those_on_the_topic(served):
    worker, kafka = served
    sent = {alert["alert_id"]: alert for alert in kafka.read(topics.ALERTS)}
    assert {alert["alert_id"]: alert for alert in answer(worker, "/api/alerts")} == sent
    review, backwards = answer(worker, path_of(MARKUP, "/alerts"))
    assert (review, backwards) == (sent[review["alert_id"]], sent[backwards["alert_id"]])


def test_accounts_come_in_pages_and_can_be_searched(worker):
    seen, after = [], ""
    while after is not None:
        page = answer(worker, f"/api/accounts?search=vacant&limit=11&after={after}")
        seen.append([row["account_id"] for row in page["accounts"]])
        after = page["next"]
    assert seen == [[f"Vacant-{number:02}" for number in range(first, first + 11)] for first in (0, 11)]


def test_the_catalog_has_the_books_prices(worker):
    assert {"ssvec/RT", "srp/economy"} <= {tariff["id"] for tariff in answer(worker, "/api/tariffs")}
    charges = answer(worker, "/api/tariffs/ssvec/RT")["versions"][0]["charges"]
    assert [charge["rate"]["total"] for charge in charges[:3]] == ["19.50", "0.214903", "0.078273"]


@pytest.mark.parametrize(
    ("path", "status", "said"),
    [
        ("/api/accounts/nobody/bill", 404, "no account"),
        ("/api/accounts/%FF%00/bill", 404, "no account"),
        ("/api/accounts/tou/balance", 404, "prepaid"),
        ("/api/accounts/tou/usage?period_start=2024-07-02", 404, "no period"),
        ("/api/accounts/tou/usage?period_start=July", 400, "period_start"),
        ("/api/accounts?limit=0", 400, "limit"),
        ("/api/accounts?serach=tou", 400, "serach"),
        ("/api/tariffs/ssvec/Z", 404, "no tariff"),
    ],
)
def test_a_refusal_names_its_cause(worker, path, status, said):
    given, body = worker.get(path, BEARER)
    assert (given, said in json.loads(body)["error"]) == (status, True)


def test_the_openapi_document_is_valid_and_every_answer_fits_it(worker):
    document = answer(worker, "/openapi.json")
    validate(document)
    for path, methods in document["paths"].items():
        schema = methods["get"]["responses"]["200"]["content"]["application/json"]["schema"]
        Draft202012Validator(schema | {"components": document["components"]}).validate(answer(worker, example_of(path)))
    listed = re.findall(r"^\| `(/api[^`?]*)", (ROOT / "docs/http.md").read_text(encoding="utf-8"), re.MULTILINE)
    assert sorted(listed) == sorted(document["paths"])


def test_account_data_needs_the_token_and_the_rest_does_not(worker):
    private = [example_of(path) for path in answer(worker, "/openapi.json")["paths"] if "tariffs" not in path]
    for path in (*private, "/share/api/fleet", "/share/api/accounts"):
        for sent in ("", f"Bearer {TOKEN}x", f"Basic {TOKEN}", "Bearer é"):
            assert worker.get(path, {"Authorization": sent})[0] == 401, (path, sent)
    assert {worker.get(path)[0] for path in ("/", "/openapi.json", "/api/tariffs", "/metrics", "/readyz")} == {200}


def test_a_token_with_a_stray_character_is_not_logged(worker):
    assert worker.get("/api/fleet", {"Authorization": f"Bearer {TOKEN}\x1b"})[0] == 400
    assert TOKEN not in worker.log
