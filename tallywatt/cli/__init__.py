"""The `tallywatt` command, one module for each group of commands."""
