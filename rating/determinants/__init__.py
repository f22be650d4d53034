"""Step 3: from a timeline to the sums and peaks that charges are worked from."""
