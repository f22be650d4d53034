"""Keeps a search through all account ids to a small share of the rating loop's time."""

_SHARE = 0.03
_MOST_SAVED_SECONDS = 0.25


class Throttle:
    """Some time can be saved up, so that a small fleet never waits."""

    def __init__(self, now: float) -> None:
        self._saved, self._at = _MOST_SAVED_SECONDS, now

    def spend(self, seconds: float, now: float) -> float:
        """Gives how long to wait."""
        self._saved = min(_MOST_SAVED_SECONDS, self._saved + (now - self._at) * _SHARE) - seconds
        self._at = now
        return max(0, -self._saved / _SHARE)
