"""What each kind of account event does to an account. Each returns whether it changed anything."""

from datetime import date

from rating.accounts.open_account import OpenAccount
from rating.accounts.periods import billed_on, scopes, stretches
from rating.accounts.reviews import ask_for_review
from rating.accounts.terms import terms_on
from rating.balance.payments import settle_refunds
from rating.balance.revisions import mark_debits
from rating.basics.cycles import local_day, local_time, stamp
from rating.basics.refusal import Refused
from rating.bill.rerating import rerate
from rating.bill.sealing import check_unsealed, report_too_old, sealed_until
from rating.charges.scope import ChargeFact, EpisodeFact, Fact, FeeFact, MeasurementFact, Product
from rating.engine.meter_events import take_review
from rating.engine.prepaid_events import take_prepaid
from rating.engine.stray_fields import review_stray_fields
from rating.engine.terms_events import take_terms
from rating.engine.waiting import NotYet
from rating.events.account import Account, Charge, Close, Episode, Fee, Measurement
from rating.events.fields import epoch
from rating.events.parse import AccountEvent
from rating.events.review import Review
from tariffs.listens import FAST_METER
from tariffs.schema.base import utility_of
from tariffs.schema.charges.unmetered import Fees


def take_account_event(account: OpenAccount, event: AccountEvent) -> bool:
    changed = _take(account, event)
    return review_stray_fields(account, event) or changed


def _take(account: OpenAccount, event: AccountEvent) -> bool:
    match event:
        case Account() | Close():
            return take_terms(account, event)
        case Fee() | Charge() | Measurement() | Episode():
            return take_fact(account, event)
        case Review():
            return _take_review(account, event)
    return take_prepaid(account, event)


def _take_review(account: OpenAccount, event: Review) -> bool:
    booked = len(account.debits)
    if changed := take_review(account, event):
        mark_debits(account, booked, "review")
        settle_refunds(account)
    return changed


def take_fact(account: OpenAccount, event: Fee | Charge | Measurement | Episode) -> bool:
    history, day = (
        account.history,
        local_day(epoch(event.from_), account.zone) if isinstance(event, Episode) else event.on,
    )
    is_partly_sealed = isinstance(event, Episode) and epoch(event.from_) < sealed_until(account) < epoch(event.until)
    day = history.sealed_until if is_partly_sealed else day
    check_unsealed(account, local_time(day, account.zone), f"the {event.type}")
    terms = terms_on(history.terms, day)
    if terms and isinstance(event, Fee | Charge):
        if (place := billed_on(stretches(history.terms), day, event.customer_id)) is None:
            raise NotYet
        check_unsealed(account, local_time(day := place[0], account.zone), f"the bill for the {event.type}")
        terms = terms_on(history.terms, day)
    if not terms or not terms.product:
        raise NotYet
    if not isinstance(event, Charge):
        _check_name(account, event, day)
    fact = _fact(account, event, terms.product, day)
    facts = [other for other in history.facts if _identity(other) != _identity(fact)]
    if not (isinstance(event, Episode) and event.cancelled):
        facts = sorted([*facts, fact], key=_identity)
    if facts == history.facts:
        return isinstance(fact, EpisodeFact) and fact not in facts and _review_cancellation(account, fact)
    history.facts = facts
    if is_partly_sealed:
        report_too_old(account, ":".join(_identity(fact)), f"The part of the {event.type}")
    rerate(account)
    return True


def _review_cancellation(account: OpenAccount, cancelled: EpisodeFact) -> bool:
    """Of no episode. It is a repeat, unless it was meant for one with another start. Returns whether it was."""
    episodes = (each for each in account.history.facts if isinstance(each, EpisodeFact) and each.name == cancelled.name)
    if meant := next((each for each in episodes if each.start < cancelled.end and cancelled.start < each.end), None):
        sent, standing = (stamp(each.start, account.zone) for each in (cancelled, meant))
        message = f"No {meant.name} episode starts at {sent}, so none is cancelled. The one from {standing} stands."
        ask_for_review(account, "no_effect", f"{meant.name}:{sent}", account.now, message)
    return meant is not None


def _check_name(account: OpenAccount, event: Fee | Measurement | Episode, day: date) -> None:
    """A rider that the account has for part of a period takes the measurements and episodes of all of it."""
    compiler, tariffs = account.context.compiler, next(scope for scope in scopes(account) if day < scope.end).tariffs
    known = sorted(name for kind, name in compiler.subjects(tariffs) if kind == event.type)
    if event.name not in known:
        if (event.type, event.name) in compiler.subjects(compiler.catalog.ids(utility_of(tariffs[0]))):
            # The rider or the plan that takes it may be still to come.
            raise NotYet
        reason = f"the account's tariffs have no {event.type} {event.name!r}; known: {', '.join(known) or 'none'}"
        raise Refused("unknown_name", reason)


def _fact(account: OpenAccount, event: Fee | Charge | Measurement | Episode, product: Product, day: date) -> Fact:
    tariffs = [account.context.compiler.tariff(tariff) for tariff in product.tariffs]
    match event:
        case Measurement():
            return MeasurementFact(event.name, day, event.value)
        case Charge():
            return ChargeFact(event.charge_id, event.on, event.amount, event.description, event.customer_id)
        case Episode():
            if event.until <= event.from_:
                raise Refused("invalid", "until must be after from")
            rules = tariffs[0].estimation
            if rules and event.name in rules.faults and (event.value or 0) >= 1:
                raise Refused("invalid", "value is the share of energy that the meter missed, and must be under 1")
            if event.name == FAST_METER and not (event.cancelled or 0 < (event.value or 0) < 1):
                raise Refused(
                    "invalid", "value is the share by which the meter is fast, such as 0.05, and must be under 1"
                )
            return EpisodeFact(event.name, epoch(event.from_), epoch(event.until), event.value)
        case Fee():
            lists = [
                charge for tariff in tariffs for charge in tariff.version_on(day).charges if isinstance(charge, Fees)
            ]
            item = next((fees.items[event.name] for fees in lists if event.name in fees.items), None)
            if item is None:
                raise Refused("unknown_name", f"the fee {event.name} is not in force on {day}")
            if (item.rate is None) == (event.rate is None):
                need = "is at actual cost: give its rate" if item.rate is None else "has a printed rate: leave rate out"
                raise Refused("invalid", f"the fee {event.name} {need}")
            return FeeFact(event.fee_id, event.name, event.on, event.quantity, event.rate, event.customer_id)


def _identity(fact: Fact) -> tuple[str, ...]:
    """A fact replaces the one with the same identity."""
    match fact:
        case FeeFact():
            return "fee", fact.fee_id
        case ChargeFact():
            return "charge", fact.charge_id
        case MeasurementFact():
            return "measurement", fact.name, str(fact.on)
        case EpisodeFact():
            return "episode", fact.name, str(fact.start)
