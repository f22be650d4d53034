"""Partitions go only to warm copies, and end up evenly shared."""

import random
from collections import Counter

import pytest

from streams.worker.assignment import Copies, assign


def rebalance(partitions, workers, replicas):
    """Checks one assignment, and gives the workers as they are once all their copies have caught up."""
    assigned = assign(partitions, workers, replicas)
    assert sorted(number for share in assigned.values() for number in share.owned) == list(range(partitions))
    warm = frozenset().union(*(copies.warm for copies in workers.values()))
    standbys = Counter(number for share in assigned.values() for number in share.standby)
    assert all(standbys[number] >= min(replicas, len(workers) - 1) for number in range(partitions))
    after = {}
    for name, share in assigned.items():
        assert not set(share.owned) & set(share.standby)
        assert set(share.owned) & warm <= workers[name].warm
        held = frozenset(share.owned + share.standby)
        after[name] = Copies(frozenset(share.owned), held, workers[name].on_disk | held)
    return after


def spread(workers):
    shares = [len(copies.owned) for copies in workers.values()]
    return max(shares) - min(shares)


def test_a_new_worker_warms_up_before_it_takes_its_share():
    first = rebalance(4, rebalance(4, {"a": Copies()}, 1) | {"b": Copies()}, 1)
    assert (len(first["a"].owned), len(first["b"].owned), len(first["b"].warm)) == (4, 0, 4)
    assert spread(rebalance(4, first, 1)) == 0


@pytest.mark.parametrize("seed", range(60))
def test_workers_come_and_go(seed):
    draw = random.Random(seed)
    partitions, replicas, workers = draw.choice([1, 4, 7, 12, 30]), draw.randrange(3), {}
    for step in range(12):
        if len(workers) > 1 and draw.random() < 0.4:
            del workers[draw.choice(sorted(workers))]
        else:
            workers |= {f"{draw.random()}-{step}": Copies() for _ in range(draw.randint(1, 3))}
        for _ in range(6):
            before, workers = workers, rebalance(partitions, workers, replicas)
            # The condition on which a worker asks for the next rebalance.
            if spread(workers) <= 1 or all(now.warm - now.owned <= before[name].warm for name, now in workers.items()):
                break
        assert spread(workers) <= 1
        again = rebalance(partitions, workers, replicas)
        assert [each.owned for each in again.values()] == [each.owned for each in workers.values()]
