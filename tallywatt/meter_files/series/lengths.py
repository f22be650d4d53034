"""Works out how long each row lasts, for files that give only one stamp a row."""

from collections import Counter
from datetime import tzinfo
from functools import lru_cache

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from tallywatt.meter_files.clock import DAY, HOUR, shifted
from tallywatt.meter_files.options import Side
from tallywatt.meter_files.spool import Array

# This many equal steps in a row show a change of interval, as after a meter exchange, rather than missing rows.
_STEPS_TO_CHANGE = 6
_STEPS_SAMPLED = 200
_SHORTEST_MONTH, _LONGEST_MONTH = 25 * DAY, 36 * DAY


def intervals_of(stamps: Array, side: Side, stated: int | None, zone: tzinfo) -> Array | None:
    """The start and the end for each of these distinct stamps, from the `stated` length or the steps between them."""
    direction = -1 if side == "end" else 1
    stamps = stamps[::direction]
    steps = np.abs(np.diff(stamps))
    if not (usual := stated or _usual(tuple(steps[:_STEPS_SAMPLED].tolist()))):
        return None
    lengths = np.full(len(stamps), usual)
    if not stated and len(steps) >= _STEPS_TO_CHANGE and (steps != usual).any():
        ahead = sliding_window_view(steps, _STEPS_TO_CHANGE)
        changes = np.flatnonzero((ahead.min(1) == ahead.max(1)) & (ahead[:, 0] <= HOUR))
        lengths = np.append(usual, steps[changes])[np.searchsorted(changes, np.arange(len(stamps)), "right")]
    if side == "end":
        # The stamp may be the interval's last minute, such as 00:14.
        stamps = stamps + 60 * ((lengths >= 300) & (stamps % 300 == 240))
    others = stamps + direction * lengths
    for at in np.flatnonzero(lengths >= DAY) if usual >= DAY else ():
        others[at] = _other_end(int(stamps[at]), usual, int(steps[at]) if at < len(steps) else 0, direction, zone)
    return np.array([stamps, others])[::direction, ::direction]


@lru_cache(maxsize=16)
def _usual(steps: tuple[int, ...]) -> int | None:
    alike: Counter[int] = Counter()
    for step, times in Counter(steps).items():
        # Months and daylight-saving days differ a little among themselves.
        days = 30 if _SHORTEST_MONTH <= step <= _LONGEST_MONTH else round(step / DAY)
        alike[days * DAY if step >= DAY - HOUR else step] += times
    # Missing rows make longer steps, so the shortest step that is common is the interval.
    usual = min((step for step, times in alike.items() if 4 * times > max(alike.values())), default=None)
    return DAY if usual and DAY < usual < 7 * DAY else usual


def _other_end(stamp: int, length: int, step: int, direction: int, zone: tzinfo) -> int:
    monthly = _SHORTEST_MONTH <= length <= _LONGEST_MONTH
    if step and (abs(step - length) <= HOUR or (monthly and step <= _LONGEST_MONTH)):
        return stamp + direction * step
    return shifted(stamp, zone, months=direction) if monthly else shifted(stamp, zone, days=direction * (length // DAY))
