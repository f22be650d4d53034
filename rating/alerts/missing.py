"""Asks staff for an attribute without which part of the tariff goes unbilled."""

from rating.accounts.open_account import OpenAccount
from rating.accounts.reviews import ask_for_review, close_review, review_items

_CHECK = "missing_attribute"


def watch_for_missing_attributes(account: OpenAccount) -> None:
    if (period := account.running.current) is None:
        return
    compiled = account.context.compiled(period.scope)
    for name, notice in compiled.missing.items():
        message = f"{notice} Send an account event that gives it."
        ask_for_review(account, _CHECK, name, compiled.bucket_map.start, message)
    for item in review_items(account) if account.running.open_reviews else ():
        if item.check == _CHECK and item.key not in compiled.missing:
            close_review(account, _CHECK, item.key)
