"""A simulated Arizona fleet, for the demo, the compose stack and the benchmark."""
