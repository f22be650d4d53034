"""What `account` and `close` events do to an account, and which of them staff should look at."""

from datetime import date

from msgspec import structs

from rating.accounts.open_account import OpenAccount
from rating.accounts.periods import stretches
from rating.accounts.reviews import ask_for_review, close_review
from rating.accounts.stated import Stated, StatedTerms, restate_terms, stated_terms
from rating.accounts.terms import Terms, customer_on, customers, terms_on, unnamed_customer
from rating.accounts.wallets import wallet_of
from rating.balance.enrolment import enrol
from rating.balance.medical import review_dropped_flags
from rating.balance.payers import reassign_payments
from rating.balance.revisions import mark_debits
from rating.basics.cycles import DAY, local_time
from rating.basics.refusal import Refused
from rating.bill.carrying import check_carried
from rating.bill.rerating import rerate
from rating.bill.sealing import check_unsealed, report_too_old
from rating.engine.waiting import NotYet
from rating.events.account import Account, Close

_MOVING = 2 * DAY
"""Some use just after a move-out is ordinary."""


def take_terms(account: OpenAccount, event: Account | Close) -> bool:
    """Returns whether the event changed anything."""
    history, stated = account.history, stated_terms(account)
    terms = Terms.of(event) if isinstance(event, Account) else Terms(event.on, None, customer_id=event.customer_id)
    before, known = history.terms, list(stated.events)
    if (new := stated.add(Stated(terms, event.replaces))) is None:
        return False
    if terms.product:
        _check_product(account, terms)
    elif terms_on(before, terms.start) is None and not event.replaces:
        raise NotYet
    if terms.start <= history.sealed_until and not event.replaces and _outlasts_the_seal(account, terms):
        report_too_old(account, f"account:{terms.start}", f"The part of the change of terms from {terms.start}")
    else:
        # A change on the day after a sealed period would alter what that period settled, so it is too late too.
        first = local_time(min(terms.start, event.replaces or date.max), account.zone)
        check_unsealed(account, first - 1, "the change")
    restate_terms(account)
    _follow_name(account, before)
    if any(each.start == terms.start and each.product for each in history.terms):
        check_carried(account, terms)
    enrol(account, terms)
    booked = len(account.debits)
    rerate(account)
    mark_debits(account, booked, "terms")
    reassign_payments(account)
    review_dropped_flags(account, before)
    _review_corrections(account, stated, new, before, is_restated=any(map(new.restates, known)))
    _review_use_after_close(account, before)
    return True


def _outlasts_the_seal(account: OpenAccount, terms: Terms) -> bool:
    """Whether these are new terms for a customer in service, and still in force where bills can be corrected."""
    history, day = account.history, terms.start
    in_force = terms_on(history.terms, day)
    if not (terms.product and in_force and in_force.product) or terms.carried != in_force.carried:
        return False
    is_same_customer = terms.customer_id in (None, customer_on(history.terms, day)[0])
    return is_same_customer and terms_on(history.terms, history.sealed_until) is in_force


def _check_product(account: OpenAccount, terms: Terms) -> None:
    assert terms.product
    compiler = account.context.compiler
    compiler.check(terms.product, terms.start)
    if not account.history.terms:
        account.running.tariffs, account.history.opened_at = terms.product.tariffs, account.clock
    if (zone := compiler.tariff(terms.product.tariffs[0]).zone) != account.zone:
        raise Refused("bad_terms", f"the account is in the time zone {account.zone}, and cannot move to {zone}")


def _follow_name(account: OpenAccount, before: list[Terms]) -> None:
    """A first customer who came without an id keeps their bills and wallet when later terms give them one."""
    if not before:
        return
    old, new = customers(before)[0], customers(account.history.terms)[0]
    if old == new or not unnamed_customer(before, old) or wallet_of(account, new):
        return
    if wallet := wallet_of(account, old):
        wallet.customer, wallet.revision = new, 0
    for period in (period for period in account.periods if period.customer == old):
        period.customer = new
    account.debits[:] = [debit._replace(customer=new) if debit.customer == old else debit for debit in account.debits]


def _review_corrections(
    account: OpenAccount, stated: StatedTerms, new: Stated, before: list[Terms], is_restated: bool
) -> None:
    after, standing = account.history.terms, stated.standing()
    changes = _changes(after)
    for event in stated.events:
        stands = any(map(event.restates, standing))
        if not stands or any(each.start == event.day and (each.product is None) == event.is_close for each in changes):
            close_review(account, "no_effect", _key(event))
    for withdrawal in stated.withdrawals:
        key = f"{_key(withdrawal)}:{withdrawal.replaces}"
        if stated.withdrawn_by(withdrawal) or withdrawal.replaces == withdrawal.day:
            close_review(account, "nothing_replaced", key)
        elif withdrawal == new:
            message = f"{_in_words(new)} replaces {new.replaces}, and no event of that date has come."
            ask_for_review(account, "nothing_replaced", key, account.now, message)
    # It is no surprise that a withdrawn event changes nothing when it first comes, or a restated one that stands.
    if changes == _changes(before) and is_restated != any(map(new.restates, standing)) and not new.replaces:
        message = f"{_in_words(new)} changes nothing. If it corrects a date, send it with `replaces`."
        ask_for_review(account, "no_effect", _key(new), account.now, message)
    _review_inherited_close(account, standing, before)


def _review_inherited_close(account: OpenAccount, standing: list[Stated], before: list[Terms]) -> None:
    """A move-out that names no customer may have been meant for the one before a newcomer."""
    leavers, now_leaving = (
        {each.end: each.customer for each in stretches(terms)} for terms in (before, account.history.terms)
    )
    for event in (event for event in standing if event.is_close and not event.terms.customer_id):
        meant, leaving = leavers.get(event.day), now_leaving.get(event.day)
        if event.day in leavers and leaving not in (None, meant) and meant in now_leaving.values():
            message = f"{_in_words(event)} came before {leaving} did, and ends their service."
            ask_for_review(account, "inherited_close", f"{event.day}:{leaving}", account.now, message)


def _review_use_after_close(account: OpenAccount, before: list[Terms]) -> None:
    """Intervals that come after a move-out are refused in the end. Those that were billed already must not vanish."""
    last, until = account.history.terms[-1], account.running.metered_until
    if before and not before[-1].product and before[-1] != last:
        close_review(account, "use_after_close", before[-1].start)
    if last.product or last in before or until <= (start := local_time(last.start, account.zone)) + _MOVING:
        return
    later = (block.cut(start + _MOVING, until) for block in account.ledger.blocks(start + _MOVING, until))
    if any(block.array(block.delivered).any() for block in later):
        message = f"The meter shows use days after the move-out of {last.start}. It is on no one's bill."
        ask_for_review(account, "use_after_close", last.start, account.now, message)


def _changes(all_terms: list[Terms]) -> list[Terms]:
    """The terms that differ from those before them, with what they leave as before filled in."""
    found: list[Terms] = []
    cycle_day = 1
    for stated, customer in zip(all_terms, customers(all_terms), strict=True):
        cycle_day = stated.cycle_day or cycle_day
        terms = structs.replace(stated, cycle_day=cycle_day, customer_id=customer)
        if not found or structs.replace(terms, start=found[-1].start, after_close=found[-1].after_close) != found[-1]:
            found.append(terms)
    return found


def _key(event: Stated) -> str:
    return f"{event.type}:{event.day}"


def _in_words(event: Stated) -> str:
    return f"The {event.type} event of {event.day}"
