"""Brokers for the tests. Topic names are fixed, so tests that share a broker take turns with fresh topics."""

import inspect
import os
import warnings

import pytest

from streams.kafka import embedded
from tests.support.kafka import ApacheKafka, Unavailable, fetch
from tests.support.served import serving
from tests.support.topics import Topics
from tests.support.workers import Worker

# A test is slow if it uses one of these fixtures or helpers, which start another process.
SLOW = {"why_no_apache_kafka", "embedded_broker", "served", "browser", "serving", "Worker", "subprocess", "tallywatt"}


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if SLOW.intersection([*item.fixturenames, *names_used_by(item.function)]):
            item.add_marker("slow")


def names_used_by(test):
    """In the test, and in the helpers that it calls."""
    names = inspect.unwrap(test).__code__.co_names
    helpers = filter(inspect.isfunction, map(inspect.unwrap(test).__globals__.get, names))
    return [*names, *(name for helper in helpers for name in helper.__code__.co_names)]


@pytest.fixture(scope="session")
def why_no_apache_kafka():
    try:
        fetch()
    except Unavailable as reason:
        if os.environ.get("CI", "").lower() in ("true", "1"):
            pytest.fail(f"CI must test on Apache Kafka, but {reason}")
        warnings.warn(f"Testing on the embedded broker and not on Apache Kafka, because {reason}", stacklevel=1)
        return str(reason)
    return None


@pytest.fixture(scope="session")
def needs_apache_kafka(why_no_apache_kafka):
    if why_no_apache_kafka:
        pytest.skip(f"needs Apache Kafka, but {why_no_apache_kafka}")


@pytest.fixture(scope="session")
def apache_kafka(needs_apache_kafka, tmp_path_factory):
    with ApacheKafka(tmp_path_factory.mktemp("kafka")) as cluster:
        yield cluster


@pytest.fixture
def embedded_broker(tmp_path):
    port = embedded.free_port()
    with embedded.running(port, tmp_path / "broker"):
        yield Topics(f"{embedded.HOST}:{port}")


@pytest.fixture(scope="module")
def served(tmp_path_factory):
    with serving(tmp_path_factory.mktemp("served")) as running:
        yield running


@pytest.fixture
def kafka(request, why_no_apache_kafka):
    """`Topics` on a broker that has none yet: Apache Kafka, or the embedded broker without it."""
    if why_no_apache_kafka:
        return request.getfixturevalue("embedded_broker")
    fresh = Topics(request.getfixturevalue("apache_kafka").address)
    fresh.delete_all()
    return fresh


@pytest.fixture
def new_worker(kafka, tmp_path):
    """Makes workers on `kafka`, not yet started. Any that still run at the end are stopped."""
    made = []

    def make(**settings):
        made.append(Worker(kafka.address, tmp_path / f"worker-{len(made)}", forked=True, **settings))
        return made[-1]

    yield make
    for worker in made:
        if worker.process:
            worker.stop()
            print(worker.log)
