import pytest

from tests.streams.cluster.secured import secured_broker

pytest.register_assert_rewrite("tests.streams.cluster.support")


@pytest.fixture(scope="session")
def secured(needs_apache_kafka, tmp_path_factory):
    with secured_broker(tmp_path_factory.mktemp("secured")) as cluster:
        yield cluster


@pytest.fixture(autouse=True)
def _on_apache_kafka(needs_apache_kafka):
    """The embedded broker has no topic ids, limits or ACLs."""


@pytest.fixture
def kafka(kafka):
    """With two partitions, which start sooner than four."""
    kafka.settings = kafka.settings.model_copy(update={"partitions": 2})
    kafka.create()
    return kafka
