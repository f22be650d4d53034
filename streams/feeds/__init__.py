"""Meter files and event files, read as they were downloaded or saved. `open_feed` is the way in."""

from streams.feeds.feed import Feed, open_feed
from streams.feeds.options import Options
from streams.feeds.report import Unreadable

__all__ = ["Feed", "Options", "Unreadable", "open_feed"]
