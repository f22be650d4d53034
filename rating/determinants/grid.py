"""Where a period's buckets and days fall among evenly spaced slots. Accounts with the same hours share the work."""

from bisect import bisect_right
from collections.abc import Iterator
from functools import lru_cache
from itertools import pairwise

import numpy as np

from rating.determinants.buckets import BucketMap
from rating.events.blocks import Energies


class Grid:
    """`count` slots of `step` seconds from `start`. A slot is in the bucket in which it starts."""

    def __init__(self, bucket_map: BucketMap, start: int, step: int, count: int) -> None:
        starts = bucket_map.day_starts
        self.days = slice(bisect_right(starts, start) - 1, bisect_right(starts, start + count * step - 1))
        """Those of the period's days that the slots reach into."""
        self.day_slots = np.array([0, *[(day - start) // step for day in starts[self.days][1:]]])
        """The first slot of each day."""
        edge_slots = np.clip(-((start - np.array(bucket_map.edges)) // step), 0, count)
        self.buckets = np.repeat(np.array(bucket_map.edge_buckets, np.int16), np.diff(edge_slots))
        """Of each slot."""
        self._order = self.buckets.argsort(kind="stable")
        sizes = np.bincount(self.buckets)
        present = np.flatnonzero(sizes)
        self._firsts = (sizes.cumsum() - sizes)[present]
        parts = [slice(*ends) for ends in pairwise([*self._firsts.tolist(), count])]
        self._parts = [(int(bucket), part, self._order[part]) for bucket, part in zip(present, parts, strict=True)]
        """Each bucket that has slots, where `by_bucket` puts them, and which they are."""

    def by_bucket(self, slots: Energies) -> Energies:
        """The slots of one bucket after those of another, as `add_sums` and `peaks` take them."""
        return slots if len(self._parts) == 1 else slots[self._order]

    def add_sums(self, totals: list[int], by_bucket: Energies) -> None:
        for index, energy in enumerate(np.add.reduceat(by_bucket, self._firsts).tolist()):
            totals[self._parts[index][0]] += energy

    def peaks(self, by_bucket: Energies) -> Iterator[tuple[int, int]]:
        """Each bucket, with the earliest of its highest slots."""
        for bucket, part, slots in self._parts:
            yield bucket, slots.item(by_bucket[part].argmax())


grid_for = lru_cache(maxsize=512)(Grid)
