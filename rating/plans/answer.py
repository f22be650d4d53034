"""A comparison of plans as JSON, for the command line, the Python API and the HTTP API alike."""

from pydantic import JsonValue
from typing_extensions import TypedDict

from tariffs.schema.availability import Customer


class Plan(TypedDict):
    """A plan with a `condition`, such as an electric car, has no `rank`. `by_month` is by each cycle's first day."""

    rank: int | None
    tariff: str
    name: str
    riders: list[str]
    condition: str | None
    assumed_attributes: dict[str, JsonValue]
    total: str
    yearly_cost: str
    yearly_saving: str
    by_month: dict[str, str]
    saving_by_month: dict[str, str]


class LeftOut(TypedDict):
    """A plan that was not priced, and the command line's option that would bring it in."""

    tariff: str
    reason: str
    option: str | None


class Comparison(TypedDict):
    """What `tallywatt compare --json` prints. Money and energy are decimal strings."""

    utility: str
    customer: Customer
    period_start: str
    period_end: str
    days_with_data: int
    kwh: str
    kwh_received: str
    peak_kw: str
    baseline: str | None
    plans: list[Plan]
    left_out: list[LeftOut]
    assumptions: list[str]
    notices: list[str]
