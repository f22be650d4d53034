"""Rates a stored account again on other tariffs. The account is opened for this alone, and is never saved."""

import json
from collections.abc import Callable, Iterable, Mapping
from itertools import starmap

from msgspec import structs
from pydantic import JsonValue

from rating.accounts.open_account import Billed, OpenAccount
from rating.accounts.periods import scopes
from rating.accounts.state import Period
from rating.accounts.terms import customer_on
from rating.basics.cycles import NEVER
from rating.basics.refusal import Refused
from rating.bill.billing import is_closed
from rating.bill.carrying import carry_into, check_carried
from rating.bill.measuring import measure
from rating.bill.rerating import rerate
from rating.bill.summary import summary_of
from rating.charges.compiled import CompiledTariff
from rating.charges.scope import Product
from rating.determinants.estimation import usual_of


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
    account.is_trial = True
    for period in account.periods:
        period.carry_out, period.digest = None, 0
    rerate(account, 0, NEVER)
    return list(account.billed.values())


def priced_in_place(account: OpenAccount) -> list[Billed] | None:
    """`priced_again` for tariffs that keep the account's periods, and None for others. It makes no bills, and reads
    meter data only if the stored determinants do not fit, so it is several times quicker.

    The caller must know that the new tariffs validate and estimate meter data as the old ones did.
    """
    history, periods = account.history, account.periods
    pairs = list(zip(periods, map(account.context.compiled, scopes(account)), strict=False))
    if len(pairs) < len(periods) or not all(starmap(_is_same_period, pairs)):
        return None
    is_measured = all(starmap(_has_determinants_for, pairs))
    found, carry, stored = [], history.sealed_carry, {summary.start: summary for summary in history.summaries}
    history.summaries = [summary for summary in history.summaries if summary.end <= history.sealed_until]
    for period, compiled in pairs:
        scope, timeline = compiled.scope, None
        if not is_measured:
            past, closed = account.past(scope.start), is_closed(account, compiled)
            period.determinants, timeline = measure(account, compiled, past, closed, usual_of(past, compiled.limits))
        is_new_customer = customer_on(history.terms, scope.start)[1] == scope.start
        carry = carry_into(account, scope, {} if is_new_customer else carry)
        sheet = compiled.price(period.determinants, carry, period.days, timeline)
        found.append(Billed(period, compiled, sheet, period.final))
        history.summaries.append((is_measured and stored.get(scope.start)) or summary_of(period, compiled))
        carry = sheet.carry_out
    return found


def _is_same_period(period: Period, compiled: CompiledTariff) -> bool:
    old, new = period.scope, compiled.scope
    is_same_kind = period.prepaid == bool(compiled.prepaid)
    return is_same_kind and (old.start, old.end, old.closing) == (new.start, new.end, new.closing)


def _has_determinants_for(period: Period, compiled: CompiledTariff) -> bool:
    """The signature covers the period's hours, and all that its charges need to have kept."""
    return period.determinants.signature == compiled.bucket_map.signature and not compiled.needs_timeline
