"""From meter data to determinants: ledger, timeline, usage."""
