"""The rules of a prepaid plan."""

from tariffs.schema.base import Model


class Prepaid(Model):
    """Marks a plan as prepaid."""
