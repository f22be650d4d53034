"""Step 4: tariffs compiled for a billing period, and the lines that they make of its determinants."""
