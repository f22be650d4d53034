"""Searching takes only its share of the time."""

import pytest

from streams.web.throttle import Throttle


def test_a_small_fleet_is_searched_without_a_rest():
    assert Throttle(now=0).spend(0.2, now=0.2) == 0


@pytest.mark.parametrize("idle", [0, 86_400])
def test_a_long_search_takes_three_percent_however_long_the_worker_was_idle(idle):
    throttle, now = Throttle(now=0), idle
    for _ in range(2000):
        now += 0.005
        now += throttle.spend(0.005, now)
    assert 10 / (now - idle) == pytest.approx(0.03, rel=0.05)
