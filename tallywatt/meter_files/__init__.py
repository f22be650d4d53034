"""Meter files and event files, read as they were downloaded or saved. `open_feed` is the way in."""

from tallywatt.meter_files.feed import Feed, open_feed
from tallywatt.meter_files.options import Options
from tallywatt.meter_files.report import Unreadable

__all__ = ["Feed", "Options", "Unreadable", "open_feed"]
