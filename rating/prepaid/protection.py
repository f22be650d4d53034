"""What keeps the power on for an account that has no credit."""

from rating.accounts.case import Case
from rating.accounts.state import Period
from rating.accounts.terms import stretches, terms_on
from rating.cycles import DAY, local_day, stamp
from rating.events.outputs import Protection
from rating.prepaid.balance import in_words
from rating.prepaid.clock import grace_end, wake_at
from rating.prepaid.enrolment import medical_reason
from rating.prepaid.estimates import estimated_charges
from rating.prepaid.gaps import is_gap
from rating.prepaid.wallet import Shortfall, Wallet
from tariffs.schema.base import utility_of
from tariffs.schema.prepaid import Grace, Prepaid


def protection(
    case: Case, wallet: Wallet, shortfall: Shortfall, period: Period, grace: Grace | None, now: int
) -> Protection | None:
    """Sends any notice of grace, and has the account woken when its protection may end."""
    contact, estimated = wallet.contact, estimated_charges(case)
    in_gap = grace is not None and is_gap(now - contact.heard, grace)
    if estimated and wallet.balance + estimated > 0:
        shortfall.confirmed = False
    elif not in_gap and case.head.frontier <= contact.heard:
        shortfall.confirmed = True
    if now < contact.grace_until and contact.grace_days > shortfall.grace_days:
        shortfall.grace_days = contact.grace_days
        _give_notice(case, wallet, shortfall, contact.grace_until, now)
    if not shortfall.confirmed:
        if grace and in_gap and not shortfall.grace_until:
            if now < (long_gap := contact.heard + grace.long_gap_days * DAY):
                wake_at(case, long_gap)
                return "gap"
            _give_notice(case, wallet, shortfall, grace_end(now, grace.long_business_days, grace, case.zone), now)
        if estimated is not None:
            return "estimate"
    if now < shortfall.grace_until:
        wake_at(case, shortfall.grace_until)
        return "grace"
    # Readings can run ahead of the ticks, and then neither alone says what time it is.
    if until := max(hold_until(case, period, now), hold_until(case, period, case.desk.bulletin.clock)):
        wake_at(case, until)
        return "hold"
    return None


def needs_power(case: Case, rules: Prepaid, now: int) -> bool:
    """Whether today's terms, or any that are still to come, say that someone's health depends on the service."""
    today = local_day(now, case.zone)
    return any(medical_reason(case, each.product, rules) for each in stretches(case.history.terms) if each.end > today)


def hold_until(case: Case, period: Period, instant: int) -> int:
    """The end of the holds that are on the account at an instant, or 0."""
    holds = case.desk.bulletin.postings(utility_of(period.scope.product.tariffs[0])).holds
    ends = {
        area: max(found)
        for area, spans in holds.items()
        if (found := [end for start, end in spans.items() if start <= instant < end])
    }
    if not ends:
        return 0
    # A period has the area of its last day, which may not be today's.
    terms = terms_on(case.history.terms, local_day(instant, case.zone))
    area = (terms.preferences if terms and terms.product else period.preferences).area
    return max(ends.get("", 0), ends.get(area or "", 0))


def _give_notice(case: Case, wallet: Wallet, shortfall: Shortfall, until: int, now: int) -> None:
    shortfall.grace_until = max(shortfall.grace_until, until)
    message = (
        f"There was a gap in meter readings. {in_words(wallet)} "
        f"Restore a credit before {stamp(shortfall.grace_until, case.zone)} to avoid disconnection."
    )
    case.alert("grace_period", f"{shortfall.key}:{shortfall.grace_days}", now, message)
