"""Step 7: alerts about a bill or a meter."""
