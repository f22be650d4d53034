"""Works out how long each row lasts, for files that give only one stamp a row."""

from collections import Counter, deque
from collections.abc import Iterable, Iterator
from datetime import tzinfo
from decimal import Decimal
from itertools import groupby, islice, pairwise
from operator import itemgetter

from tallywatt.meter_files.clock import shifted
from tallywatt.meter_files.options import Side
from tallywatt.meter_files.reader_context import ReaderContext
from tallywatt.meter_files.report import BadRow
from tallywatt.meter_files.spool import DAY

_HOUR = 3_600
# This many equal steps in a row show a change of interval, as after a meter exchange, rather than missing rows.
_STEPS_TO_CHANGE = 6
_STEPS_SAMPLED = 200
_SHORTEST_MONTH, _LONGEST_MONTH = 25 * DAY, 36 * DAY


def settle_lengths(context: ReaderContext, channels: list[int], side: Side, stated: int | None = None) -> None:
    """Gives a length to the rows of one meter that have none: the `stated` one, or the step between its stamps."""
    spool, zone, report = context.spool, context.zone, context.report
    stated = context.options.minutes * 60 if context.options.minutes else stated
    backwards = side == "end"

    def stamps() -> Iterator[int]:
        return (stamp for stamp, _ in groupby(row[1] for row in spool.rows(channels, timed=False, backwards=backwards)))

    if not (first := list(islice(stamps(), _STEPS_SAMPLED))):
        return
    usual = stated or _usual([abs(after - before) for before, after in pairwise(first)])
    if usual is None:
        line = next(spool.rows(channels, timed=False))[5]
        report.refuse("a single time does not show how long its interval is; give --minutes", report.line(line))
        return
    rows = groupby(spool.rows(channels, timed=False, backwards=backwards), itemgetter(1))
    for (stamp, same_time), (length, step) in zip(rows, _lengths(stamps(), usual, bool(stated)), strict=True):
        if backwards and length >= 300 and (stamp + 60) % 300 == 0:
            stamp += 60  # The stamp is the interval's last minute, such as 00:14.
        other = _other_end(stamp, length, step, -1 if backwards else 1, zone)
        for channel, _, _, value, estimated, line in filter(itemgetter(3), same_time):
            try:
                spool.add(channel, min(stamp, other), abs(other - stamp), Decimal(value), estimated, line)
            except BadRow as fault:
                report.refuse_row(line, fault)


def _usual(steps: list[int]) -> int | None:
    # Months and daylight-saving days differ a little among themselves.
    alike = Counter(30 * DAY if _SHORTEST_MONTH <= step <= _LONGEST_MONTH else _whole_days(step) for step in steps)
    # Missing rows make longer steps, so the shortest step that is common is the interval.
    usual = min((step for step, times in alike.items() if 4 * times > max(alike.values())), default=None)
    return DAY if usual and DAY < usual < 7 * DAY else usual


def _whole_days(step: int) -> int:
    return round(step / DAY) * DAY if step >= DAY - _HOUR else step


def _lengths(stamps: Iterable[int], length: int, fixed: bool) -> Iterator[tuple[int, int | None]]:
    """For each stamp, the interval length then in force and the step to the next stamp."""
    steps = (abs(after - before) for before, after in pairwise(stamps))
    ahead = deque(islice(steps, _STEPS_TO_CHANGE))
    while ahead:
        if not fixed and ahead[0] <= _HOUR and ahead.count(ahead[0]) == _STEPS_TO_CHANGE:
            length = ahead[0]
        yield length, ahead.popleft()
        ahead.extend(islice(steps, 1))
    yield length, None


def _other_end(stamp: int, length: int, step: int | None, direction: int, zone: tzinfo) -> int:
    if length < DAY:
        return stamp + direction * length
    if step and abs(step - length) <= _HOUR:
        return stamp + direction * step
    if not _SHORTEST_MONTH <= length <= _LONGEST_MONTH:
        return shifted(stamp, zone, days=direction * (length // DAY))
    return stamp + direction * step if step and step <= _LONGEST_MONTH else shifted(stamp, zone, months=direction)
