"""A series is spans of energy, in order of time. This is the arithmetic on them."""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from tallywatt.meter_files.channel import Channel
from tallywatt.meter_files.spool import Array

# Energy is counted in millionths of a kWh.
KWH = 1_000_000
# `read_at` is where the row stands if it proves to be the read of a dial. Such a read then lasts one second.
SPAN = np.dtype(
    {"names": ["start", "end", "read_at", "energy", "origin", "quality", "corrects"], "formats": [*"qqqqqb?"]}
)


@dataclass(eq=False)
class Series:
    channel: Channel
    spans: Array
    # How notes speak of it.
    name: str
    # The same energy by time-of-use period, where the file splits it.
    by_period: dict[str, Array] = field(default_factory=dict)

    @property
    def energy(self) -> Array:
        return self.spans["energy"]

    @cached_property
    def seconds(self) -> float:
        """The usual length of a span."""
        return float(np.median(self.spans["end"] - self.spans["start"]))


def kwh_text(energy: int) -> str:
    whole, millionths = divmod(abs(int(energy)), KWH)
    return f"{'-' * int(energy < 0)}{whole:,}.{millionths:06}".rstrip("0").rstrip(".")


def distinct(arrays: list[Array]) -> Array:
    values = np.sort(np.concatenate(arrays), kind="stable")
    return np.concatenate([values[:1], values[1:][values[1:] != values[:-1]]])


def edges_of(all_spans: list[Array]) -> Array:
    return distinct([spans[side] for spans in all_spans for side in ("start", "end")])


def in_order(spans: Array) -> Array:
    """Of rows for one interval, the one that should stand comes last."""
    if (spans["start"][1:] > spans["start"][:-1]).all():
        return spans
    return spans.take(np.lexsort((spans["origin"], -spans["quality"], spans["end"], spans["start"])))


def between(spans: Array, edges: Array) -> tuple[Array, Array, Array]:
    """From each edge to the next: the energy, the seconds that have data, and the span that is in force.

    A span that an edge cuts shares its energy by time, and its pieces add up to it exactly.
    """
    energy, lengths = spans["energy"], spans["end"] - spans["start"]
    if edges[:-1].tobytes() == spans["start"].tobytes() and edges[1:].tobytes() == spans["end"].tobytes():
        return energy, lengths, np.arange(len(spans))
    at = np.maximum(np.searchsorted(spans["start"], edges, "right") - 1, 0)
    left = np.minimum(np.maximum(spans["end"][at] - edges, 0), lengths[at])
    energy_so_far = energy.cumsum()[at] - np.rint(energy[at] * (left / lengths[at])).astype(int)
    return np.diff(energy_so_far), np.diff(lengths.cumsum()[at] - left), at[:-1]


def overlapping(spans: Array, others: Array) -> Array:
    """Which of the spans share any time with the others."""
    following = np.searchsorted(others["end"], spans["start"], "right")
    overlaps: Array = np.append(others["start"], 2**62)[following] < spans["end"]
    return overlaps


def summed(parts: list[Array], *, complete: bool = False) -> Array:
    """A part that has no value for some time counts as nothing, unless the sum must be `complete`."""
    edges = edges_of(parts)
    total, present = np.zeros(len(edges) - 1, SPAN), np.zeros(len(edges) - 1, int)
    total["start"], total["end"], total["origin"] = edges[:-1], edges[1:], parts[0]["origin"][0]
    for part in parts:
        energy, seconds, at = between(part, edges)
        total["energy"] += energy
        total["quality"] = np.maximum(total["quality"], part["quality"][at] * (seconds > 0))
        total["origin"] = np.where(seconds > 0, part["origin"][at], total["origin"])
        present += seconds > 0
    return total[present >= (len(parts) if complete else 1)]


class Comparison:
    """Series side by side, on the shortest intervals that cut none of their spans. NaN is a time without data."""

    def __init__(self, *series: Series) -> None:
        edges = edges_of([each.spans for each in series])
        for each in series:
            begun, ended = each.spans["start"].searchsorted(edges), each.spans["end"].searchsorted(edges, "right")
            edges = edges[begun == ended]
        self.values, self._rounding = np.empty((2, len(series), len(edges) - 1))
        for row, each in enumerate(series):
            energy, seconds, _ = between(each.spans, edges)
            self.values[row] = np.where(seconds == np.diff(edges), energy, np.nan)
            # The last digit that the file shows may be rounded in each value.
            self._rounding[row] = np.gcd.reduce(each.energy, initial=KWH) / 2 * np.maximum(seconds / each.seconds, 1)

    def share_equal(self, left: Array, right: Array, rows: list[int]) -> float:
        """How often two sums of these rows agree, at the times that have both."""
        both = ~np.isnan(left + right)
        allowed = np.minimum(self._rounding[rows].sum(0), KWH / 50 + 0.05 * np.abs(self.values[rows[0]]))
        return float(np.mean((np.abs(left - right) < allowed + 2 * (allowed < 100))[both])) if both.any() else 0
