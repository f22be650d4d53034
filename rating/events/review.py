"""The event on `account.events` by which staff settle what needs review."""

from typing import Literal

from pydantic import Field

from rating.events.fields import Event, Id, Text


class Review(Event):
    """Settles a `needs_review` alert. A later decision replaces an earlier one."""

    type: Literal["review"] = "review"
    account_id: Id
    alert_id: Text
    decision: Literal["accept", "reject"] = Field(description="Meter data is billed if accepted, and a gap if rejected")
