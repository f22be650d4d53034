"""The rating engine: events in, bills and alerts out, with no I/O and no clock."""
