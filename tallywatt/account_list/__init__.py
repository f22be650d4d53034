"""An office's list of accounts, in CSV or xlsx, as `account` events."""
