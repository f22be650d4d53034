"""Sets another system's bills beside ours, and says why those that differ likely do."""
