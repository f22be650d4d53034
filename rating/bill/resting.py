"""Puts old final periods aside, so that rating an account again costs the same with thirteen cycles as with two.

They can still be corrected: whatever could change one brings them all back first.
"""

from datetime import timedelta
from hashlib import blake2b

from msgspec.msgpack import encode

from rating.accounts.open_account import OpenAccount
from rating.accounts.state import RESTING_PERIODS, Period, Resting
from rating.basics.cycles import ONE_DAY, local_time
from rating.bill.read_cycles import REACH

_RECENT = timedelta(31)
"""Averages and estimates look this far back from the current period."""
_MOST_REMEMBERED = 100_000
_unchanged: set[tuple[int, int]] = set()
"""Digests of resting periods, each with a facts version under which like periods have been found to stand."""


def wake_if_needed(account: OpenAccount, start: int, end: int) -> None:
    """`start` and `end` bound the meter data that has changed."""
    if resting := account.history.resting:
        version = account.context.facts_version(account.running.tariffs)
        is_announced = version != account.running.facts_version and (resting.pricing, version) not in _unchanged
        # A later read can be nearer to the cycle day than the one that ended the last of them.
        until = resting.until + 2 * REACH + ONE_DAY if account.history.read_days else resting.until
        is_touched = end and start < local_time(until, account.zone)
        if is_announced or is_touched or resting.terms != _terms_digest(account):
            account.wake()


def rest(account: OpenAccount) -> None:
    """Call it once every period has been brought up to date."""
    history, count = account.history, 0
    for index, period in enumerate(history.earlier):
        if not _can_rest(account, period):
            break
        # A demand register counts in every part of a cycle, so the parts stay together.
        count = index + 1 if period.scope.end == period.scope.cycle.end else count
    if count:
        periods = account.open(RESTING_PERIODS, list)
        periods += history.earlier[:count]
        del history.earlier[:count]
        describe(account, periods)


def describe(account: OpenAccount, periods: list[Period]) -> None:
    """Call it whenever the resting periods have changed."""
    history = account.history
    if not periods:
        history.resting = None
        return
    areas = [terms.preferences.area for terms in history.terms]
    pricing = _digest([areas, [(period.scope, period.prices, period.announced) for period in periods]])
    tariffs = tuple(dict.fromkeys(tariff for period in periods for tariff in period.scope.tariffs))
    cycles, last = len({period.scope.cycle.end for period in periods}), periods[-1]
    history.resting = Resting(last.scope.end, last.carry_out or {}, tariffs, cycles, _terms_digest(account), pricing)


def remember(account: OpenAccount) -> None:
    """Saves like accounts from waking for an announcement that has left this one's resting periods as they were."""
    if resting := account.history.resting:
        if len(_unchanged) > _MOST_REMEMBERED:
            _unchanged.clear()
        _unchanged.add((resting.pricing, account.running.facts_version))


def _can_rest(account: OpenAccount, period: Period) -> bool:
    current, determinants = account.running.current, period.determinants
    if not (current and period.final and period.scope.end + _RECENT <= current.scope.start):
        return False
    # The disconnection gate asks what a member's estimated and doubted charges come to.
    return not (period.prepaid and (determinants.estimated or determinants.doubted))


def _terms_digest(account: OpenAccount) -> int:
    return _digest((account.history.terms, account.history.facts))


def _digest(parts: object) -> int:
    return int.from_bytes(blake2b(encode(parts), digest_size=7).digest())
