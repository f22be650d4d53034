"""Decides which worker owns each partition, and which keep standby copies of it.

A partition goes only to a worker whose copy is warm, if any has one, so it never waits for its history to be replayed.
A worker that should have a partition, and has no warm copy, gets it as a standby first and owns it a rebalance later.
"""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field

import msgspec


class Copies(msgspec.Struct):
    """What a worker tells the group about the partitions that it has."""

    owned: frozenset[int] = frozenset()
    warm: frozenset[int] = frozenset()
    """Those that have caught up with the changelog, and follow it."""
    on_disk: frozenset[int] = frozenset()

    def rank(self, number: int) -> int:
        """Higher for a worker that could rate the partition sooner."""
        return 4 * (number in self.warm) + 2 * (number in self.owned) + (number in self.on_disk)


@dataclass
class Assignment:
    owned: list[int] = field(default_factory=list)
    standby: list[int] = field(default_factory=list)


def assign(partitions: int, workers: Mapping[str, Copies], replicas: int) -> dict[str, Assignment]:
    assigned = {name: Assignment() for name in workers}
    standby_share = -(-partitions * replicas // len(workers))
    for number, intended in sorted(_even_shares(partitions, workers).items()):
        ranks = {name: copies.rank(number) for name, copies in workers.items()}
        warm = [name for name, copies in workers.items() if number in copies.warm]
        owner = max(warm, key=ranks.__getitem__) if warm and intended not in warm else intended
        assigned[owner].owned.append(number)
        others = sorted(
            (len(held.standby) >= standby_share, -ranks[name], len(held.standby), name)
            for name, held in assigned.items()
            if name not in (owner, intended)
        )
        for name in {intended, *(name for *_, name in others[:replicas])} - {owner}:
            assigned[name].standby.append(number)
    return assigned


def _even_shares(partitions: int, workers: Mapping[str, Copies]) -> dict[int, str]:
    """Who should own each partition in the end. The best copies are placed first."""
    share, spare = divmod(partitions, len(workers))
    short = [copies for copies in workers.values() if len(copies.owned) < share]
    # An owner with too many keeps those that the workers with too few are least ready for.
    wanted = [max((copies.rank(number) for copies in short), default=0) for number in range(partitions)]
    choices = sorted(
        (-copies.rank(number), wanted[number], number, name)
        for name, copies in workers.items()
        for number in range(partitions)
    )
    owners: dict[int, str] = {}
    counts = Counter[str]()
    for *_, number, name in choices:
        if number not in owners and counts[name] < share + bool(spare):
            spare -= counts[name] == share
            owners[number] = name
            counts[name] += 1
    return owners
