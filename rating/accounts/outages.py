"""When an account's power was off. No use is estimated for those times."""

from rating.accounts.open_account import OpenAccount
from rating.basics.cycles import NEVER
from rating.basics.store import Record

_OUTAGES = Record(b"o", list[tuple[int, int]], per="account")
_KEPT = 64


def outages(account: OpenAccount) -> list[tuple[int, int]]:
    """Starts and ends, oldest first. One that lasts ends at `NEVER`."""
    return account.open(_OUTAGES, list)


def is_off(account: OpenAccount) -> bool:
    spans = outages(account)
    return bool(spans) and spans[-1][1] == NEVER


def power_off(account: OpenAccount, at: int) -> None:
    if not is_off(account):
        spans = outages(account)
        spans[:] = [*spans, (at, NEVER)][-_KEPT:]


def power_on(account: OpenAccount, at: int) -> None:
    if is_off(account):
        spans = outages(account)
        spans[-1] = spans[-1][0], at
