"""Step 6: a prepaid account's credit and service state."""
