"""The read-only HTTP API and the account page."""
