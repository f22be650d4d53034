"""From a file's values to its events: each series is timed and checked, related to the others, and combined."""
