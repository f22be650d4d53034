"""What staff should look at. Each item raises one `needs_review` alert, and is open until it is settled."""

from typing import Literal

from msgspec import Struct

from rating.accounts.open_account import OpenAccount
from rating.accounts.wallet import Wallet
from rating.basics.refusal import Refused
from rating.basics.store import Record
from rating.events.review import Review
from rating.validation.findings import Finding

Status = Literal["open", "accept", "reject", "corrected"]
"""`corrected`: the cause has gone without a decision."""

_MOST_KEPT = 400


class ReviewItem(Struct, array_like=True, gc=False):
    check: str
    """The rule that found it."""
    key: str
    """Tells it from the other findings of that rule."""
    at: int
    message: str
    status: Status = "open"
    findings: list[Finding] = []
    """If it is about meter data."""


REVIEWS = Record(b"v", list[ReviewItem], per="account")


def review_items(account: OpenAccount) -> list[ReviewItem]:
    return account.open(REVIEWS, list)


def alert_id_of(account: OpenAccount, item: ReviewItem) -> str:
    return account.alert_id("needs_review", f"{item.check}:{item.key}")


def ask_for_review(
    account: OpenAccount, check: str, key: object, at: int, message: str, of: Wallet | None = None
) -> ReviewItem:
    """Raises the alert, unless this check has raised it for this key before."""
    items = review_items(account)
    if item := next((item for item in items if (item.check, item.key) == (check, str(key))), None):
        if item.status == "corrected":
            set_status(account, item, "open")
        return item
    if len(items) >= _MOST_KEPT and (oldest := next((item for item in items if item.status == "corrected"), None)):
        items.remove(oldest)
    items.append(item := ReviewItem(check, str(key), at, message))
    account.running.open_reviews += 1
    account.alert("needs_review", f"{check}:{key}", at, message, of)["check"] = check
    return item


def close_review(account: OpenAccount, check: str, key: object) -> None:
    """Call it when the cause has gone."""
    for item in review_items(account) if account.running.open_reviews else ():
        if (item.check, item.key, item.status) == (check, str(key), "open"):
            set_status(account, item, "corrected")


def decide(account: OpenAccount, event: Review) -> ReviewItem | None:
    """The item that the event settles, or None if it was settled that way already. Raises `Refused`."""
    item = next((item for item in review_items(account) if alert_id_of(account, item) == event.alert_id), None)
    if item is None:
        raise Refused("unknown_name", f"account {account.id} has no needs_review alert with the id {event.alert_id!r}")
    if item.status == event.decision:
        return None
    set_status(account, item, event.decision)
    return item


def set_status(account: OpenAccount, item: ReviewItem, status: Status) -> None:
    account.running.open_reviews += (status == "open") - (item.status == "open")
    item.status = status
