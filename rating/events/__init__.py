"""The events that enter and leave the engine."""
