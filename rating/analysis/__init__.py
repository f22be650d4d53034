"""Uses of the engine on a load that is already in hand: bill it, or compare plans."""
