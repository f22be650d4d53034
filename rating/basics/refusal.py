"""How the engine says no."""


class Refused(ValueError):
    """An event cannot be applied, and nothing has changed. `cause` is one of a few fixed words, fit for a metric."""

    def __init__(self, cause: str, reason: str) -> None:
        super().__init__(reason)
        self.cause = cause
        self.reason = reason
