"""When an account has prepaid service, who may start it, and what they bring from postpaid service."""

from datetime import date
from decimal import Decimal
from typing import NamedTuple

from rating.accounts.open_account import OpenAccount
from rating.accounts.periods import stretches
from rating.accounts.terms import Terms
from rating.accounts.wallet import Debt, Wallet
from rating.balance.journal import post
from rating.basics.cycles import local_time, months_after
from rating.basics.money import NO_MONEY, ZERO, cents, text
from rating.basics.refusal import Refused
from rating.basics.store import Record
from rating.charges.scope import Product
from tariffs.schema.prepaid import DebtRecovery, Prepaid

_BROUGHT = Record(b"d", dict[date, Decimal], per="account")
"""The prior debt less the deposit, by the day of enrolment."""


class Enrolment(NamedTuple):
    """An unbroken time on prepaid plans, with the terms on which it began."""

    start: date
    end: date
    product: Product
    rules: Prepaid


def enrolments(account: OpenAccount) -> list[Enrolment]:
    found: list[Enrolment] = []
    for stretch in stretches(account.history.terms):
        if rules := account.context.compiler.tariff(stretch.product.tariffs[0]).version_on(stretch.start).prepaid:
            if found and found[-1].end == stretch.start:
                found[-1] = found[-1]._replace(end=stretch.end)
            else:
                found.append(Enrolment(stretch.start, stretch.end, stretch.product, rules))
    return found


def enrol(account: OpenAccount, terms: Terms) -> None:
    """Call it once new terms are in the history. Raises `Refused` if they start a service that the rules forbid."""
    found, wallet = enrolments(account), account.running.wallet
    if not found and wallet is None:
        return
    account.running.wallet = wallet = wallet or Wallet()
    wallet.closings = tuple(closing for closing in wallet.closings if Terms(closing.on, None) in account.history.terms)
    for before, enrolment in zip([None, *found], found, strict=False):
        is_new = enrolment.start == terms.start != wallet.enrolled
        if is_new and (reason := medical_reason(account, enrolment.product, enrolment.rules)):
            raise Refused("bad_terms", f"{enrolment.product.tariffs[0]}: {reason}")
        if before and enrolment.start == terms.start and all(each.on != before.end for each in wallet.closings):
            _check_wait(before, enrolment)
    _carry_over(account, wallet, found)


def medical_reason(account: OpenAccount, product: Product, rules: Prepaid) -> str | None:
    attributes = account.context.compiler.attributes(product)
    return next((reason for flag, reason in rules.never_disconnect.items() if attributes.get(flag) is True), None)


def _check_wait(cancelled: Enrolment, new: Enrolment) -> None:
    earliest = months_after(cancelled.end, new.rules.reapply_months)
    if new.start < earliest:
        reason = f"prepaid service was cancelled on {cancelled.end}, and cannot start again before {earliest}"
        raise Refused("bad_terms", f"{new.product.tariffs[0]}: {reason}")


def _carry_over(account: OpenAccount, wallet: Wallet, found: list[Enrolment]) -> None:
    """Books what the enrolments bring, less what is booked, so that restated terms correct it."""
    booked, brought = account.open(_BROUGHT, dict), {}
    for enrolment in found:
        if recovery := enrolment.rules.debt_recovery:
            brought[enrolment.start], percent = _brought(account, enrolment, recovery)
            if brought[enrolment.start] > 0:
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


def _brought(account: OpenAccount, enrolment: Enrolment, recovery: DebtRecovery) -> tuple[Decimal, Decimal]:
    """The debt less the deposit, and the percentage at which it is recovered."""
    attributes, tariff = account.context.compiler.attributes(enrolment.product), enrolment.product.tariffs[0]
    debt, deposit, percent = (
        default if attributes.get(name) is None else attributes.number(name)
        for name, default in (
            ("prior_debt", ZERO),
            ("deposit", ZERO),
            ("debt_recovery_percent", Decimal(recovery.min_percent)),
        )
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
