"""Charges for what a load does during an episode, such as an override."""
