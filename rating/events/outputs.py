"""Output events. They are dictionaries ready for JSON: money and quantities are decimal strings."""

from base64 import b64encode
from typing import Literal, NotRequired

from typing_extensions import TypedDict

from rating.basics.refusal import Refused


class Line(TypedDict):
    """One quantity times one rate, rounded half-up to the cent."""

    code: str
    description: str
    quantity: str
    unit: str
    rate: str
    amount: str
    source: str
    components: NotRequired[dict[str, str]]


class Peak(TypedDict):
    """The highest demand window so far."""

    kw: str
    at: str


class Cap(TypedDict):
    """A capped charge against its cap. A daily cap is summed over the days so far."""

    to_date: str
    cap: str


class Replaces(TypedDict):
    """The final bill that a revised one takes the place of, and why."""

    revision: int
    total: str
    reason: str


class Bill(TypedDict):
    """For one account and `period_start`, the highest `revision` stands."""

    type: Literal["bill"]
    account_id: str
    tariff: str
    tariff_versions: list[str]
    period_start: str
    period_end: str
    status: Literal["to_date", "final"]
    revision: int
    lines: list[Line]
    total: str
    kwh: str
    kwh_by_period: dict[str, str]
    kwh_received: NotRequired[str]
    peak: NotRequired[Peak]
    rest: NotRequired[Cap]
    carried: NotRequired[dict[str, str]]
    projected_total: NotRequired[str]
    projected_low: NotRequired[str]
    projected_high: NotRequired[str]
    replaces: NotRequired[Replaces]
    estimated: bool
    notices: list[str]
    customer_id: NotRequired[str]


ServiceState = Literal["pending", "active", "disconnected", "closed", "postpaid"]
Protection = Literal["estimate", "gap", "grace", "hold", "medical", "notice", "weather", "season", "hours"]
Cause = Literal[
    "payment", "payment_returned", "refund", "deposit", "debt_recovery", "charge", "correction", "arrears", "transfer"
]


class Change(TypedDict):
    """What was added to a balance. `reference` is a payment's or refund's id, or a bill's or enrolment's start."""

    cause: Cause
    amount: str
    reference: str


class Balance(TypedDict):
    """A prepaid account's credit. The highest `revision` stands."""

    type: Literal["balance"]
    account_id: str
    balance: str
    revision: int
    state: ServiceState
    days_left: str | None
    debt: str
    reconnect_amount: str
    protection: NotRequired[Protection]
    deadline: NotRequired[str]
    refund_due: NotRequired[str]
    changes: NotRequired[list[Change]]
    customer_id: NotRequired[str]


class Alert(TypedDict):
    """A repeated alert has the same `alert_id`."""

    type: Literal["alert"]
    account_id: str
    alert_id: str
    kind: str
    at: str
    message: str
    check: NotRequired[str]
    customer_id: NotRequired[str]
    deadline: NotRequired[str]
    amount: NotRequired[str]
    balance: NotRequired[str]
    last_valid_reading: NotRequired[str]
    notice_id: NotRequired[str]


class Rejected(TypedDict):
    """Input that changed nothing. `original_base64` is there when the original is not UTF-8."""

    type: Literal["rejected"]
    cause: str
    reason: str
    original: str
    original_base64: NotRequired[str]
    account_id: NotRequired[str]


Output = Bill | Balance | Alert | Rejected


def rejected(refusal: Refused, original: bytes, account: str | None = None) -> Rejected:
    event: Rejected = {
        "type": "rejected",
        "cause": refusal.cause,
        "reason": refusal.reason,
        "original": original.decode(errors="replace"),
    }
    if event["original"].encode() != original:
        event["original_base64"] = b64encode(original).decode()
    if account:
        event["account_id"] = account
    return event
