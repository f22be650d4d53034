"""Refuses times that lie too far in the future."""

from rating.basics.cycles import HOUR
from rating.basics.policy import Policy
from rating.basics.refusal import Refused
from rating.events.fields import utc


def check_not_ahead(instant: int, now: int | None, policy: Policy) -> None:
    if now and instant > now + (hours := policy.max_ahead_hours) * HOUR:
        raise Refused("in_the_future", f"{utc(instant).isoformat()} is more than {hours} hours ahead of the clock")
