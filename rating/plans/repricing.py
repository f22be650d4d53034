"""Rates a stored account again on other tariffs. The account is opened for this alone, and is never saved."""

import json
from collections.abc import Callable, Iterable, Mapping

from msgspec import structs
from pydantic import JsonValue

from rating.accounts.open_account import Billed, OpenAccount
from rating.accounts.periods import scopes
from rating.accounts.state import Period
from rating.accounts.terms import customer_on
from rating.basics.cycles import NEVER
from rating.basics.refusal import Refused
from rating.bill.carrying import carry_into, check_carried
from rating.bill.rerating import rerate
from rating.charges.compiled import CompiledTariff
from rating.charges.scope import Product


def product_of(tariffs: Iterable[str], attributes: str, defaults: Mapping[str, JsonValue]) -> Product:
    """`attributes` are another product's, and `defaults` are for those that it lacks."""
    schedule, *riders = tariffs
    if defaults:
        attributes = json.dumps({**defaults, **json.loads(attributes)}, sort_keys=True, separators=(",", ":"))
    return Product((schedule, *sorted(set(riders))), attributes)


def change_products(account: OpenAccount, change: Callable[[Product], Product]) -> None:
    """Raises `Refused` where an `account` event with the new terms would be."""
    history, compiler, zone = account.history, account.context.compiler, account.zone
    for index, terms in enumerate(history.terms):
        if terms.product and (product := change(terms.product)) != terms.product:
            compiler.check(product, terms.start)
            if (other := compiler.tariff(product.tariffs[0]).zone) != zone:
                raise Refused("bad_terms", f"{product.tariffs[0]} is in the time zone {other}, and not in {zone}")
            history.terms[index] = structs.replace(terms, product=product)
            if terms.carried:
                check_carried(account, history.terms[index])


def priced_again(account: OpenAccount) -> list[Billed]:
    """Every period that still has its meter data, oldest first. Raises `Refused`."""
    for period in account.periods:
        period.carry_out = None
    rerate(account, 0, NEVER)
    return list(account.billed.values())


def priced_as_measured(account: OpenAccount) -> list[Billed] | None:
    """`priced_again` from the stored determinants, which is several times quicker. None if they do not fit.

    The caller must know that the new tariffs validate and estimate meter data as the old ones did.
    """
    history, periods = account.history, account.periods
    pairs = list(zip(periods, map(account.context.compiled, scopes(account)), strict=False))
    if len(pairs) < len(periods) or not all(_fits(*pair) for pair in pairs):
        return None
    found, carry, summaries = [], history.sealed_carry, history.summaries
    for period, compiled in pairs:
        scope = compiled.scope
        history.summaries = [summary for summary in summaries if summary.end <= scope.start]
        is_new_customer = customer_on(history.terms, scope.start)[1] == scope.start
        sheet = compiled.price(
            period.determinants, carry_into(account, scope, {} if is_new_customer else carry), period.days
        )
        found.append(Billed(period, compiled, sheet, period.final))
        carry = sheet.carry_out
    return found


def _fits(period: Period, compiled: CompiledTariff) -> bool:
    """The signature covers the period's dates and hours, and all that its charges need to have kept."""
    same_kind = period.prepaid == bool(compiled.prepaid) and period.scope.closing == compiled.scope.closing
    return same_kind and period.determinants.signature == compiled.bucket_map.signature and not compiled.needs_timeline
