"""A tariff's thresholds in the engine's units, and the account's own use that they are multiples of."""

from decimal import Decimal

from msgspec import Struct

from rating.basics.money import micro
from tariffs.schema.thresholds import Thresholds

NO_LIMIT = 2**62


class Usual(Struct, frozen=True, array_like=True, gc=False):
    """A customer's own undoubted use before some time, in millionths of a kW or kWh."""

    kw: int = 0
    daily_kwh: int = 0
    """Both are the highest."""
    days: int = 0
    """Those with some use."""
    zero_days: int = 0
    zero_since: int = 0
    """The days without use that it ends with, and the start of the first."""


NO_HISTORY = Usual()


class Limits:
    """In millionths of a kW or kWh."""

    def __init__(self, thresholds: Thresholds, max_kw: Decimal | None = None) -> None:
        """`max_kw` is the account's own."""
        self.max_kw = _micro(max_kw or thresholds.max_kw)
        self.learning_days, self.zero_days = thresholds.learning_days, thresholds.zero_days
        self._thresholds, factor = thresholds, thresholds.high_use_factor
        self._times, self._over = factor.as_integer_ratio() if factor else (0, 1)
        self.ordinary_kw = min(self.max_kw, _micro(thresholds.ordinary_kw if factor else None))
        self.ordinary_daily_kwh = _micro(thresholds.ordinary_daily_kwh if factor else None)
        self._new_kw, self._new_daily_kwh = _micro(thresholds.new_account_kw), _micro(thresholds.new_account_daily_kwh)

    def most_kw(self, usual: int, learning: bool) -> int:
        """The highest demand that raises no doubt."""
        return max(self.ordinary_kw, self._multiple(max(usual, self._new_kw) if learning else usual))

    def most_daily_kwh(self, usual: int, learning: bool) -> int:
        return max(self.ordinary_daily_kwh, self._multiple(max(usual, self._new_daily_kwh) if learning else usual))

    def tolerance(self, energy: int, multiplier: Decimal | int = 1) -> int:
        return int(energy * self._thresholds.tolerance) + micro(self._thresholds.tolerance_kwh * multiplier)

    def _multiple(self, usual: int) -> int:
        return usual * self._times // self._over if self._times else NO_LIMIT


def _micro(limit: Decimal | None) -> int:
    return NO_LIMIT if limit is None else micro(limit)
