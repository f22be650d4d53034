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


PrepaidEvent = Payment
