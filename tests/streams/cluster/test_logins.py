"""TLS and SASL against Apache Kafka."""

import asyncio
import json
import time
from base64 import urlsafe_b64encode
from types import SimpleNamespace
from urllib.parse import parse_qs

import pytest

from streams.kafka import oauth, topics
from streams.settings import CannotRun, Settings
from tests.streams.cluster.secured import PASSWORD, SCRAM, at, login
from tests.support.http_server import answering
from tests.support.scenario import account, reading
from tests.support.topics import Topics
from tests.support.workers import Worker, tallywatt


@pytest.mark.parametrize("mechanism", ["PLAIN", *SCRAM, None])
def test_each_way_of_logging_in_carries_events(secured, mechanism):
    listener, proof = ("LOGIN", login(mechanism)) if mechanism else ("MUTUAL", secured.identity)
    kafka = Topics(at(secured, listener), **secured.tls, **proof)
    kafka.publish([event := account("ssvec/R", "2024-07-01", account=f"by-{mechanism}")])
    assert event in kafka.read(topics.ACCOUNT_EVENTS)


def test_a_worker_rates_over_tls_and_scram_and_logs_json_with_no_secret(secured, tmp_path):
    settings = {**secured.tls, **login("SCRAM-SHA-512"), "log_format": "json", "log_level": "debug"}
    kafka = Topics(secured.address)
    with Worker(at(secured, "LOGIN"), tmp_path, **settings) as worker:
        kafka.publish([account("ssvec/R", "2024-07-01"), reading("2024-07-01", [1.5])])
        kafka.settle()
    assert float([bill for bill in kafka.read(topics.BILLS_TO_DATE) if bill["account_id"] == "A"][-1]["kwh"]) == 1.5
    entries = [json.loads(line) for line in worker.log.splitlines()]
    assert "stopped" in [entry["message"] for entry in entries]
    assert PASSWORD not in worker.log


def test_a_wrong_password_is_one_line_that_does_not_hold_it(secured):
    done = tallywatt("worker", broker=at(secured, "LOGIN"), **secured.tls, **login("PLAIN", "wrong-horse"))
    (line,) = done.stderr.splitlines()
    assert done.returncode == 2
    assert "Invalid username or password" in line
    assert "horse" not in line


@pytest.mark.parametrize(
    ("settings", "why"), [({"kafka_tls": True}, "certificate verify failed"), ({}, "cannot reach")]
)
def test_a_broker_that_is_not_trusted_or_wants_tls_is_refused(secured, settings, why):
    kafka = Topics(at(secured, "LOGIN"))
    kafka.settings = Settings(broker=kafka.address, broker_wait_seconds=0, **settings, **login("PLAIN"))
    with pytest.raises(CannotRun, match=why):
        kafka.create()


def token(life=600):
    """Unsigned, which Kafka's own default validator takes."""
    claims = {"sub": "me", "iat": int(time.time()) - 900, "exp": int(time.time()) + life}
    return "".join(
        urlsafe_b64encode(json.dumps(part).encode()).decode().rstrip("=") + "." for part in ({"alg": "none"}, claims)
    )


def test_a_worker_logs_in_with_one_token_from_the_endpoint(secured, tmp_path):
    asked, given = [], token()

    def endpoint(path, client, body):
        asked.append((path, client, parse_qs(body)))
        return 200, {"access_token": given, "expires_in": 600}

    kafka = Topics(secured.address, prefix="oauth.", partitions=1)
    with answering(endpoint) as url:
        grant = {
            "kafka_oauth_token_url": f"{url}/token",
            "kafka_oauth_scope": "kafka",
            "kafka_oauth_extensions": "pool=a",
        }
        settings = {**secured.tls, **login("OAUTHBEARER"), **grant, "prefix": "oauth.", "log_level": "debug"}
        kafka.publish([account("ssvec/R", "2024-07-01"), reading("2024-07-01", [1.5])])
        with Worker(at(secured, "LOGIN"), tmp_path, forked=True, **settings) as worker:
            kafka.settle()
    assert float(kafka.read(topics.BILLS_TO_DATE)[-1]["kwh"]) == 1.5
    assert asked == [("/token", f"me:{PASSWORD}", {"grant_type": ["client_credentials"], "scope": ["kafka"]})]
    assert PASSWORD not in worker.log
    assert given not in worker.log


def test_a_token_file_is_read_afresh_and_a_token_that_has_expired_is_named(secured, tmp_path):
    (file := tmp_path / "token").write_text(token(life=-600))
    kafka = Topics(at(secured, "LOGIN"), **secured.tls, kafka_sasl_mechanism="OAUTHBEARER", kafka_oauth_token_file=file)
    with pytest.raises(CannotRun, match="the broker refused the OAuth token"):
        kafka.create()
    file.write_text(token() + "\n")
    assert kafka.create().partitions == 4


def test_a_token_is_renewed_at_half_its_life_and_outlasts_an_outage_of_the_endpoint(monkeypatch):
    answers = [
        (200, {"access_token": "first", "expires_in": 100}),
        (200, {"access_token": "second", "expires_in": "100"}),
        None,
        (401, {"error": "invalid_client"}),
        (200, "<html>"),
    ]

    def at_second(now):
        monkeypatch.setattr(oauth, "time", SimpleNamespace(monotonic=lambda: now))
        return asyncio.run(tokens.token())

    with answering(lambda *_: answers.pop(0)) as url:
        tokens = oauth.Tokens(Settings(**login("OAUTHBEARER"), kafka_oauth_token_url=url))
        assert list(map(at_second, (0, 49, 51, 149))) == ["first", "first", "second", "second"]
        for why in ("answers 401 invalid_client", "not a bearer token"):
            with pytest.raises(oauth.NoToken, match=why):
                at_second(152)
