"""TLS and SASL against Apache Kafka."""

import json
import subprocess

import pytest

from streams.kafka import topics
from streams.kafka.embedded import HOST
from streams.settings import CannotRun, Settings
from tests.support.kafka import ApacheKafka
from tests.support.scenario import account, reading
from tests.support.topics import Topics
from tests.support.workers import Worker, tallywatt

PASSWORD = "correct-horse-battery"
SCRAM = ("SCRAM-SHA-256", "SCRAM-SHA-512")


@pytest.fixture(scope="module")
def secured(needs_apache_kafka, tmp_path_factory):
    """One self-signed certificate serves as the authority, the broker's and the client's."""
    folder = tmp_path_factory.mktemp("secured")
    key, certificate, both = folder / "key.pem", folder / "certificate.pem", folder / "both.pem"
    request = ["req", "-x509", "-newkey", "rsa:2048", "-nodes", "-days", "2", "-subj", "/CN=tallywatt-test"]
    files = ["-addext", f"subjectAltName=IP:{HOST}", "-keyout", key, "-out", certificate]
    subprocess.run(["openssl", *request, *files], check=True, capture_output=True)
    both.write_text(key.read_text() + certificate.read_text())
    plain = f'org.apache.kafka.common.security.plain.PlainLoginModule required user_me="{PASSWORD}";'
    scram = "org.apache.kafka.common.security.scram.ScramLoginModule required;"
    properties = {
        "ssl.keystore.type": "PEM",
        "ssl.keystore.location": both,
        "ssl.truststore.type": "PEM",
        "ssl.truststore.location": certificate,
        "listener.name.mutual.ssl.client.auth": "required",
        "sasl.enabled.mechanisms": ",".join(["PLAIN", *SCRAM]),
        "listener.name.login.plain.sasl.jaas.config": plain,
        **{f"listener.name.login.{m.lower()}.sasl.jaas.config": scram for m in SCRAM},
    }
    users = [word for mechanism in SCRAM for word in ("--add-scram", f"{mechanism}=[name=me,password={PASSWORD}]")]
    listeners = {"MUTUAL": "SSL", "LOGIN": "SASL_SSL"}
    with ApacheKafka(folder, properties=properties, listeners=listeners, format_options=users) as cluster:
        Topics(cluster.address).create()
        cluster.tls = {"kafka_tls": True, "kafka_ca_file": certificate}
        cluster.identity = {"kafka_cert_file": certificate, "kafka_key_file": key}
        yield cluster


def login(mechanism, password=PASSWORD):
    return {"kafka_sasl_mechanism": mechanism, "kafka_username": "me", "kafka_password": password}


def at(cluster, listener):
    return f"{HOST}:{cluster.ports[listener]}"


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
