"""Read-only looks at an engine's accounts. Each gives plain data and writes nothing."""

from rating.views.bills import current_bill

__all__ = ["current_bill"]
