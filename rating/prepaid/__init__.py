"""Prepaid service: the balance and the service state."""
