"""A rate study: the fleet's last cycles, billed again on other tariffs."""
