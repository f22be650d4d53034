"""Step 2: the intervals and register reads that stand, and their timeline."""
