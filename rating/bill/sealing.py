"""Ends the time in which a closed period can be corrected, and deletes its meter data."""

from datetime import date

from rating.accounts.open_account import OpenAccount
from rating.accounts.reviews import ask_for_review
from rating.accounts.state import BILL, RESTING_PERIODS, Period
from rating.basics.cycles import DAY, local_time
from rating.basics.refusal import Refused
from rating.bill.measuring import LOOK_BACK
from rating.bill.resting import describe
from rating.charges.scope import EpisodeFact
from rating.charges.utility_facts import area_key
from tariffs.schema.base import digest_of, utility_of

KEPT_BILLS = 24
_BACKFILL = DAY
"""An account opened under a running clock has this long to load its past before any of it is sealed."""


def seal(account: OpenAccount) -> None:
    history = account.history
    if history.opened_at and account.clock < history.opened_at + _BACKFILL:
        return
    closed = {period.scope.cycle.end for period in account.recent_periods if period.final}
    if len(closed) + (history.resting.cycles if history.resting else 0) <= account.context.policy.correction_cycles:
        return
    resting = account.open(RESTING_PERIODS, list) if history.resting else []
    closed |= {period.scope.cycle.end for period in resting}
    while (oldest := resting or history.earlier) and (period := oldest[0]).final:
        if sum(end > period.scope.cycle.end for end in closed) < account.context.policy.correction_cycles:
            break
        del oldest[0]
        history.sealed_until, history.sealed_carry = period.scope.end, period.carry_out or {}
        history.sealed_rates = _sealed_rates(account)
        _delete_old_data(account, period)
    describe(account, resting)


def note_sealed_rates(account: OpenAccount) -> None:
    """Tells staff of an adjustment that reaches further back than bills can be corrected."""
    history, running = account.history, account.running
    if history.sealed_until > date.min and running.facts_version != account.context.facts_version(running.tariffs):
        if (rates := _sealed_rates(account)) != (history.sealed_rates or rates):
            report_too_old(account, rates, "The part of an adjustment")
        history.sealed_rates = rates


def _sealed_rates(account: OpenAccount) -> int:
    """Of the rates in force between the account's opening and the seal."""
    history, context = account.history, account.context
    terms = next(each for each in reversed(history.terms) if each.product and each.start < history.sealed_until)
    assert terms.product
    announcements = context.utility_facts.announcements(utility_of(terms.product.tariffs[0]))
    used, opened, rates = context.compiler.subjects(terms.product.tariffs), history.terms[0].start, []
    for name, dated in sorted(announcements.adjustments_in(area_key(terms.preferences.area or "")).items()):
        if ("adjustment", name) in used:
            first = max((day for day in dated if day <= opened), default=opened)
            rates += [(name, *rate) for rate in sorted(dated.items()) if first <= rate[0] < history.sealed_until]
    return int(digest_of(rates), 16)


def sealed_until(account: OpenAccount) -> int:
    day = account.history.sealed_until
    return local_time(day, account.zone) if day > date.min else 0


def report_too_old(account: OpenAccount, key: object, what: str) -> None:
    """For something that was applied as far back as it can be."""
    cycles, day = account.context.policy.correction_cycles, account.history.sealed_until
    message = f"{what} that is before {day} is not billed: corrections reach back {cycles} closed cycles."
    ask_for_review(account, "too_old", key, account.now, message)


def check_unsealed(account: OpenAccount, instant: int, what: str) -> None:
    history = account.history
    if instant < sealed_until(account):
        cycles = account.context.policy.correction_cycles
        reason = f"{what} is before {history.sealed_until}; corrections reach back {cycles} closed cycles"
        raise Refused("too_old", reason)


def _delete_old_data(account: OpenAccount, period: Period) -> None:
    history, zone = account.history, account.zone
    end = local_time(period.scope.end, zone)
    account.ledger.forget(local_time(period.scope.start, zone) - LOOK_BACK, end - LOOK_BACK)
    history.facts = [
        fact
        for fact in history.facts
        if (fact.end > end if isinstance(fact, EpisodeFact) else fact.on >= period.scope.end)
    ]
    account.reads.forget(end - LOOK_BACK)
    while len(history.summaries) > KEPT_BILLS and history.summaries[0].end <= history.sealed_until:
        account.put(BILL, history.summaries.pop(0).start, None)
