"""Events on `account.events` that move a prepaid account's money."""

from typing import Literal

from rating.events.fields import Event, Id, Instant, Money


class Payment(Event):
    """Money received. It counts once for each `payment_id`."""

    type: Literal["payment"] = "payment"
    account_id: Id
    payment_id: Id
    at: Instant
    amount: Money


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


PrepaidEvent = Payment | PaymentReturned | Refund
