"""The operator's choices, which no tariff book makes."""

from dataclasses import dataclass
from decimal import Decimal


@dataclass(frozen=True)
class Policy:
    correction_cycles: int = 13
    """How many closed cycles late data can still change."""
    grace_hours: int = 72
    """How long after its end a cycle with gaps waits before a tick closes it."""
    max_ahead_hours: int = 400 * 24
    """How far past the caller's `now` meter data and ticks may lie. The default suits replayed or simulated time."""
    max_waiting: int = 10_000
    """How many events can wait for one account."""
    max_waiting_total: int = 1_000_000
    """The same for all accounts of one engine."""
    waiting_days: int = 7
    """How long they wait, by the ticks."""
    better_plan_saving: Decimal = Decimal(100)
    """The yearly saving above which a customer is told of a better plan. 0: never."""
    components: bool = False
    """Whether bill lines list the unbundled components of their rates."""
    bill_as_read: bool = False
    """Whether demand that cannot be right is billed too, and all findings are notices on the bill, as for a file."""
    wall_ticks: bool = False
    """Whether ticks come from the wall clock, so that the first one after a notice shows when it was really sent."""
