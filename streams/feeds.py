"""Keeps programs working that read meter files by these names. New ones use `tallywatt.read_meter_file`."""

from tallywatt.meter_files import Feed, Options, Unreadable, open_feed

__all__ = ["Feed", "Options", "Unreadable", "open_feed"]
