"""What a check says about some meter data."""

from typing import Literal

import numpy as np
from msgspec import Struct
from numpy.typing import NDArray

Mask = NDArray[np.bool_]
Subject = Literal["intervals", "reads", "both", "neither"]


class Finding(Struct, frozen=True, array_like=True, gc=False):
    check: str
    start: int
    end: int
    message: str
    billed: bool = True
    """Doubtful data is billed. Data that cannot be right is not."""
    subject: Subject = "both"
    """The data that a decision on it applies to."""
    meter: str | None = None
    """None: that of every meter."""
    since: int = 0
    """For a condition that lasts, when it began. One decision then covers all of it."""


def stretches_of(mask: Mask, start: int, step: int) -> list[tuple[int, int]]:
    """The start and end of each unbroken series of marked slots."""
    edges = (start + step * np.flatnonzero(np.diff(mask, prepend=False, append=False))).tolist()
    return list(zip(edges[::2], edges[1::2], strict=True))
