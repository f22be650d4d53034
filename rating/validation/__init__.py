"""Step 1: decides whether meter data can be billed."""
