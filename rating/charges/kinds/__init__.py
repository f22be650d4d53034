"""How each kind of charge is priced. Importing a module registers its kinds with `compile_charge`."""

from rating.charges.kinds import basic, carried, episodes, interruptible, netting, service_quality, supply, unmetered

__all__ = ["basic", "carried", "episodes", "interruptible", "netting", "service_quality", "supply", "unmetered"]
