"""When an account has prepaid service, who may start it, and what they bring from postpaid service."""

import json
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from rating.accounts.open_account import OpenAccount
from rating.accounts.periods import stretches
from rating.accounts.reviews import ask_for_review
from rating.accounts.terms import Terms
from rating.accounts.wallet import Debt, Wallet
from rating.accounts.wallets import all_wallets, ensure_wallet, wallet_of
from rating.balance.journal import post
from rating.balance.medical import medical_reason
from rating.balance.revisions import note_revision
from rating.basics.cycles import local_time, months_after
from rating.basics.money import NO_MONEY, ZERO, cents, text
from rating.basics.refusal import Refused
from rating.basics.store import Record
from rating.charges.scope import Product
from tariffs.schema.prepaid import DebtRecovery, Prepaid

_BROUGHT = Record(b"d", dict[date, Decimal], per="account")
"""The prior debt less the deposit, by the day of enrolment."""
_BROUGHT_BY = "prior_debt", "deposit", "debt_recovery_percent"


class Enrolment(NamedTuple):
    """One customer's unbroken time on prepaid plans, with the terms on which it began."""

    start: date
    end: date
    product: Product
    rules: Prepaid
    converted: bool
    """It follows their postpaid service, so the power is on already."""


def enrolments(account: OpenAccount, customer: str | None) -> list[Enrolment]:
    found: list[Enrolment] = []
    for stretch in (each for each in stretches(account.history.terms) if each.customer == customer):
        if rules := account.context.compiler.tariff(stretch.product.tariffs[0]).version_on(stretch.start).prepaid:
            if found and found[-1].end == stretch.start:
                found[-1] = found[-1]._replace(end=stretch.end)
            else:
                found.append(Enrolment(stretch.start, stretch.end, stretch.product, rules, not stretch.opening))
    return found


def enrol(account: OpenAccount, terms: Terms) -> None:
    """Call it once new terms are in the history. Raises `Refused` if they start a service that the rules forbid."""
    customers = [
        *(each.customer for each in stretches(account.history.terms)),
        *(each.customer for each in all_wallets(account)),
    ]
    for customer in dict.fromkeys(customers):
        if not (found := enrolments(account, customer)) and wallet_of(account, customer) is None:
            continue
        wallet = ensure_wallet(account, customer)
        for before, enrolment in zip([None, *found], found, strict=False):
            if enrolment.start != terms.start or not terms.product:
                continue
            is_new = enrolment.start != wallet.enrolled and (before or not wallet.activated)
            if is_new and (reason := medical_reason(account, enrolment.product, enrolment.rules)):
                raise Refused("bad_terms", f"{enrolment.product.tariffs[0]}: {reason}")
            if before and all(each.on != before.end for each in wallet.closings):
                _check_wait(before, enrolment)
        _carry_over(account, wallet, found)
        _review_late_debt(account, terms, found)


def _review_late_debt(account: OpenAccount, terms: Terms, found: list[Enrolment]) -> None:
    """Only the terms that start the service bring a debt or a deposit."""
    enrolment = next((each for each in found if each.start < terms.start < each.end), None)
    if enrolment and enrolment.rules.debt_recovery and terms.product:
        first, later = (json.loads(product.attributes) for product in (enrolment.product, terms.product))
        if names := [name for name in _BROUGHT_BY if name in later and later[name] != first.get(name)]:
            message = (
                f"The terms from {terms.start} change {' and '.join(names)}, which has no effect. "
                f"To correct it, send the terms from {enrolment.start} again."
            )
            ask_for_review(account, "no_effect", f"debt:{terms.start}", account.now, message)


def _check_wait(cancelled: Enrolment, new: Enrolment) -> None:
    earliest = months_after(cancelled.end, new.rules.reapply_months)
    if new.start < earliest:
        reason = f"prepaid service was cancelled on {cancelled.end}, and cannot start again before {earliest}"
        raise Refused("bad_terms", f"{new.product.tariffs[0]}: {reason}")


def _carry_over(account: OpenAccount, wallet: Wallet, found: list[Enrolment]) -> None:
    """Books what the enrolments bring, less what is booked, so that restated terms correct it."""
    booked, brought = account.open(_BROUGHT, dict, wallet.number or None), {}
    balance, arrears = wallet.balance, wallet.debt.arrears if wallet.debt else NO_MONEY
    for enrolment in found:
        if recovery := enrolment.rules.debt_recovery:
            brought[enrolment.start], percent = _brought(account, enrolment, recovery)
            # Once arrears have joined the debt, it keeps the terms that it has.
            if brought[enrolment.start] > 0 and not arrears:
                due = local_time(months_after(enrolment.start, recovery.months), account.zone)
                overdue = wallet.debt is not None and wallet.debt.overdue and wallet.debt.due == due
                wallet.debt = Debt(wallet.debt_left, percent, due, overdue)
    changes = {day: (booked.pop(day, NO_MONEY), brought.get(day, NO_MONEY)) for day in sorted({*booked, *brought})}
    booked.update({day: amount for day, amount in brought.items() if amount})
    for day, (old, new) in changes.items():
        post(
            account, wallet, "deposit", min(old, NO_MONEY) - min(new, NO_MONEY), str(day), local_time(day, account.zone)
        )
        if wallet.debt:
            wallet.debt.left += max(new, NO_MONEY) - max(old, NO_MONEY)
    if wallet.debt:
        wallet.debt.brought = sum((amount for amount in brought.values() if amount > 0), NO_MONEY)
    if wallet.debt and wallet.debt.left < 0:
        # More was recovered than the corrected debt.
        post(
            account,
            wallet,
            "debt_recovery",
            -wallet.debt.left,
            str(max(changes)),
            local_time(max(changes), account.zone),
        )
        wallet.debt.left = NO_MONEY
    note_revision(wallet, "terms", balance - wallet.balance, account.now)


def _brought(account: OpenAccount, enrolment: Enrolment, recovery: DebtRecovery) -> tuple[Decimal, Decimal]:
    """The debt less the deposit, and the percentage at which it is recovered."""
    attributes, tariff = account.context.compiler.attributes(enrolment.product), enrolment.product.tariffs[0]
    debt, deposit, percent = (
        default if attributes.get(name) is None else attributes.number(name)
        for name, default in zip(_BROUGHT_BY, (ZERO, ZERO, Decimal(recovery.min_percent)), strict=True)
    )
    if debt != cents(debt) or deposit != cents(deposit):
        raise Refused("bad_terms", f"{tariff}: prior_debt and deposit must be in whole cents")
    if (owed := cents(debt - deposit)) > recovery.max_debt:
        raise Refused(
            "bad_terms", f"{tariff}: a debt of ${owed} must first be paid down to ${cents(recovery.max_debt)}"
        )
    if not recovery.min_percent <= percent <= recovery.max_percent:
        allowed = f"from {recovery.min_percent} to {recovery.max_percent}"
        raise Refused("bad_terms", f"{tariff}: debt_recovery_percent is {text(percent)}, and must be {allowed}")
    return owed, percent
