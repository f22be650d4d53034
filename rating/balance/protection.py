"""What keeps the power on for an account that has no credit."""

from rating.accounts.open_account import OpenAccount
from rating.accounts.periods import stretches
from rating.accounts.state import Period
from rating.accounts.terms import terms_on
from rating.accounts.wallet import Shortfall, Wallet
from rating.balance.clock import grace_end, wake_at
from rating.balance.enrolment import medical_reason
from rating.balance.estimates import estimated_charges
from rating.balance.gaps import is_gap
from rating.balance.report import in_words
from rating.basics.cycles import DAY, local_day, stamp
from rating.events.outputs import Protection
from tariffs.schema.base import utility_of
from tariffs.schema.prepaid import Grace, Prepaid


def protection(
    account: OpenAccount, wallet: Wallet, shortfall: Shortfall, period: Period, grace: Grace | None, now: int
) -> Protection | None:
    """Sends any notice of grace, and has the account woken when its protection may end."""
    contact, estimated = wallet.contact, estimated_charges(account)
    in_gap = grace is not None and is_gap(now - contact.heard, grace)
    if estimated and wallet.balance + estimated > 0:
        shortfall.confirmed = False
    elif not in_gap and account.running.metered_until <= contact.heard:
        shortfall.confirmed = True
    if now < contact.grace_until and contact.grace_days > shortfall.grace_days:
        shortfall.grace_days = contact.grace_days
        _give_notice(account, wallet, shortfall, contact.grace_until, now)
    if not shortfall.confirmed:
        if grace and in_gap and not shortfall.grace_until:
            if now < (long_gap := contact.heard + grace.long_gap_days * DAY):
                wake_at(account, long_gap)
                return "gap"
            _give_notice(account, wallet, shortfall, grace_end(now, grace.long_business_days, grace, account.zone), now)
        if estimated is not None:
            return "estimate"
    if now < shortfall.grace_until:
        wake_at(account, shortfall.grace_until)
        return "grace"
    # Readings can run ahead of the ticks, and then neither alone says what time it is.
    if until := max(hold_until(account, period, now), hold_until(account, period, account.clock)):
        wake_at(account, until)
        return "hold"
    return None


def needs_power(account: OpenAccount, rules: Prepaid, now: int) -> bool:
    """Whether today's terms, or any that are still to come, say that someone's health depends on the service."""
    today = local_day(now, account.zone)
    return any(
        medical_reason(account, each.product, rules) for each in stretches(account.history.terms) if each.end > today
    )


def hold_until(account: OpenAccount, period: Period, instant: int) -> int:
    """The end of the holds that are on the account at an instant, or 0."""
    holds = account.context.utility_facts.announcements(utility_of(period.scope.product.tariffs[0])).holds
    ends = {
        area: max(found)
        for area, spans in holds.items()
        if (found := [end for start, end in spans.items() if start <= instant < end])
    }
    if not ends:
        return 0
    # A period has the area of its last day, which may not be today's.
    terms = terms_on(account.history.terms, local_day(instant, account.zone))
    area = (terms.preferences if terms and terms.product else period.preferences).area
    return max(ends.get("", 0), ends.get(area or "", 0))


def _give_notice(account: OpenAccount, wallet: Wallet, shortfall: Shortfall, until: int, now: int) -> None:
    shortfall.grace_until = max(shortfall.grace_until, until)
    message = (
        f"There was a gap in meter readings. {in_words(wallet)} "
        f"Restore a credit before {stamp(shortfall.grace_until, account.zone)} to avoid disconnection."
    )
    account.alert("grace_period", f"{shortfall.key}:{shortfall.grace_days}", now, message)
