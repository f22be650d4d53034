"""Work that an operator does beside the workers: checking a cluster, and moving state."""
