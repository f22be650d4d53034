"""Medical flags: they keep the power on, and one that an `account` event drops goes to staff."""

import json
from datetime import date

from rating.accounts.open_account import OpenAccount
from rating.accounts.periods import stretches
from rating.accounts.reviews import ReviewItem, ask_for_review, review_items, set_status
from rating.accounts.terms import Terms, customer_on, terms_on
from rating.basics.cycles import local_day, local_time
from rating.charges.scope import Product
from tariffs.schema.base import utility_of
from tariffs.schema.prepaid import Prepaid

_DROPPED = "medical_flag_dropped"
"""The flag was left out, which may be a slip. It goes on protecting unless staff accept that."""
_CLEARED = "medical_flag_cleared"
"""The flag was set to false."""


def medical_reason(account: OpenAccount, product: Product, rules: Prepaid) -> str | None:
    attributes = account.context.compiler.attributes(product)
    return next((reason for flag, reason in rules.never_disconnect.items() if attributes.get(flag) is True), None)


def needs_power(account: OpenAccount, customer: str | None, rules: Prepaid, now: int) -> bool:
    """Whether today's terms, or any that are still to come, say that someone's health depends on the service."""
    today, all_terms = local_day(now, account.zone), account.history.terms
    products = [each.product for each in stretches(all_terms) if each.end > today and each.customer == customer]
    return any(medical_reason(account, product, rules) for product in products) or any(
        item.status in ("open", "reject") and customer_on(all_terms, day)[0] == customer
        for item, _, day in _reviews(account, _DROPPED)
    )


def review_dropped_flags(account: OpenAccount, before: list[Terms]) -> None:
    """Call it when the terms have changed. A flag can be dropped by later terms, or by restating those that had it."""
    after = account.history.terms
    for item, flag, day in _reviews(account, _DROPPED, _CLEARED):
        said = [_attributes(account, terms).get(flag) for terms in _from(after, day)]
        if said and (said[-1] is True or (said[-1] is False and item.check == _DROPPED)):
            set_status(account, item, "corrected")
    restated = {
        (flag, terms.start)
        for terms in before
        if terms not in after and customer_on(before, terms.start)[0] in (None, customer_on(after, terms.start)[0])
        for flag in _flags(account, terms)
    }
    for flag, day in sorted(restated | (_dropped(account, after) - _dropped(account, before))):
        said = [_attributes(account, terms).get(flag) for terms in _from(after, day)]
        if said and said[-1] is not True and _is_medical(account, flag):
            check, verb = (_CLEARED, "clear") if said[-1] is False else (_DROPPED, "leave out")
            message = f"The terms from {day} {verb} {flag}, which the account had."
            if check == _DROPPED:
                message += " Prepaid service is not disconnected unless this is accepted."
            ask_for_review(account, check, f"{flag}:{day}", local_time(day, account.zone), message)


def _reviews(account: OpenAccount, *checks: str) -> list[tuple[ReviewItem, str, date]]:
    keyed = ((item, item.key.split(":")) for item in review_items(account) if item.check in checks)
    return [(item, flag, date.fromisoformat(day)) for item, (flag, day) in keyed]


def _from(all_terms: list[Terms], day: date) -> list[Terms]:
    """The terms of service of that day's customer, from that day on."""
    customer, current = customer_on(all_terms, day), terms_on(all_terms, day)
    later = (terms for terms in all_terms if terms is current or terms.start > day)
    return [terms for terms in later if terms.product and customer_on(all_terms, terms.start) == customer]


def _dropped(account: OpenAccount, all_terms: list[Terms]) -> set[tuple[str, date]]:
    return {
        (flag, later.start)
        for terms in all_terms
        for flag in _flags(account, terms)
        for later in _from(all_terms, terms.start)[1:2]
        if flag not in _flags(account, later)
    }


def _attributes(account: OpenAccount, terms: Terms) -> dict[str, object]:
    """Those that the terms give, and the flags that a rider sets, such as a discount for life support."""
    if not terms.product:
        return {}
    compiler = account.context.compiler
    # Old terms may name a rider whose file has gone.
    riders = (
        compiler.tariff(each) for each in terms.product.tariffs[1:] if each in compiler.catalog.ids(utility_of(each))
    )
    flags = {name: True for rider in riders for name, each in rider.attributes.items() if each.default is True}
    return flags | dict(json.loads(terms.product.attributes))


def _flags(account: OpenAccount, terms: Terms) -> list[str]:
    return [name for name, value in _attributes(account, terms).items() if value is True]


def _is_medical(account: OpenAccount, flag: str) -> bool:
    """On any of the utility's plans, since a postpaid account can carry the flag to a prepaid one."""
    compiler = account.context.compiler
    tariffs = map(compiler.tariff, compiler.catalog.ids(utility_of(account.running.tariffs[0])))
    return any(each.prepaid and flag in each.prepaid.never_disconnect for tariff in tariffs for each in tariff.versions)
