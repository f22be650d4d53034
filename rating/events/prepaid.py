"""Events on `account.events` that move a prepaid account's money, or keep its power on."""

from typing import Literal

from pydantic import Field

from rating.events.fields import Event, Id, Instant, Money, Text


class Payment(Event):
    """Money received. It counts once for each `payment_id`."""

    type: Literal["payment"] = "payment"
    account_id: Id
    payment_id: Id
    at: Instant
    amount: Money
    customer_id: Id | None = Field(None, description="Whose money it is. Left out: the customer at that time")


class PaymentReturned(Event):
    """The bank has taken a payment back. It may arrive before the payment. Any charge for it is a `fee`."""

    type: Literal["payment_returned"] = "payment_returned"
    account_id: Id
    payment_id: Id
    at: Instant


class Refund(Event):
    """Credit paid back to the member. It counts once for each `refund_id`."""

    type: Literal["refund"] = "refund"
    account_id: Id
    refund_id: Id
    at: Instant
    amount: Money
    customer_id: Id | None = Field(None, description="Whose money it is. Left out: the customer at that time")


class AccountHold(Event):
    """Keeps one account's power on, as during a dispute. Sent again with the same start, it moves the end."""

    type: Literal["account_hold"] = "account_hold"
    account_id: Id
    from_: Instant = Field(alias="from")
    until: Instant
    reason: Text = ""
    customer_id: Id | None = Field(None, description="Whom it protects. Left out: the customer who is there")


PrepaidEvent = Payment | PaymentReturned | Refund | AccountHold
