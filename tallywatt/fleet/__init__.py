"""Runs a job on the state of every account, from an event file or from the running service, on all cores."""

from tallywatt.fleet.partitions import Part, of_file, of_service, on_disk
from tallywatt.fleet.running import Job, run

__all__ = ["Job", "Part", "of_file", "of_service", "on_disk", "run"]
