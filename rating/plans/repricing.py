"""Rates a stored account again on other tariffs. The account is opened for this alone, and is never saved."""

import json
from collections.abc import Callable, Iterable, Mapping

from msgspec import structs
from pydantic import JsonValue

from rating.accounts.open_account import Billed, OpenAccount
from rating.basics.cycles import NEVER
from rating.basics.refusal import Refused
from rating.bill.rerating import rerate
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


def priced_again(account: OpenAccount, measure: bool = False) -> list[Billed]:
    """Every period that still has its meter data, oldest first. Raises `Refused`.

    Without `measure`, a period keeps its determinants unless its terms or its hours have changed.
    """
    for period in account.periods:
        period.carry_out = None
    rerate(account, 0, NEVER if measure else 0)
    return list(account.billed.values())
