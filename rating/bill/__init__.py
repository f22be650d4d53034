"""Step 5: an account's billing periods, and the bill of each."""
