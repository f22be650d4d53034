"""Charges and credits for standby and interruptible service."""
