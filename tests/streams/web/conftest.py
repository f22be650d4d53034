import pytest


@pytest.fixture
def worker(served):
    return served[0]
