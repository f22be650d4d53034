"""Asks staff about fields that an account's event has in vain. A refusal could cost the member a payment."""

from rating.accounts.open_account import OpenAccount
from rating.accounts.reviews import ask_for_review, review_items
from rating.events.account import Account
from rating.events.parse import AccountEvent, MeterEvent
from rating.events.stray_fields import stray_fields


def review_stray_fields(account: OpenAccount, event: AccountEvent | MeterEvent) -> bool:
    """Once for each type of event and field. Returns whether there is a new item."""
    if not event.__pydantic_extra__:
        return False
    strays = stray_fields(event)
    if isinstance(event, Account):
        tariffs = map(account.context.compiler.tariff, (event.tariff, *event.riders))
        names = {name for tariff in tariffs for name in tariff.attributes} - event.attributes.keys()
        strays |= {name: "it belongs in attributes." for name in sorted(names) if event.__pydantic_extra__.get(name)}
    if not strays:
        return False
    known = len(review_items(account))
    for name, hint in strays.items():
        message = f"An event of type {event.type} was applied without its field {name!r}: {hint}"
        ask_for_review(account, "unknown_field", f"{event.type}:{name}", account.now, message)
    return len(review_items(account)) > known
