"""When an account's power was off. No use is estimated for those times."""

from rating.accounts.case import Case
from rating.cycles import NEVER
from rating.store import Record

_OUTAGES = Record(b"o", list[tuple[int, int]])
_KEPT = 64


def outages(case: Case) -> list[tuple[int, int]]:
    """Starts and ends, oldest first. One that lasts ends at `NEVER`."""
    return case.open(_OUTAGES, list)


def power_off(case: Case, at: int) -> None:
    spans = outages(case)
    spans[:] = [*spans, (at, NEVER)][-_KEPT:]


def power_on(case: Case, at: int) -> None:
    spans = outages(case)
    if spans and spans[-1][1] == NEVER:
        spans[-1] = spans[-1][0], at
