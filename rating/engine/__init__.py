"""The engine's face. The service uses these names and `rating.events`, and import-linter keeps it from the rest."""

from rating.accounts.state import RUNNING_STATE
from rating.basics.policy import Policy
from rating.basics.refusal import Refused
from rating.basics.store import MemoryStore, Record, Store, UnknownFormat, record_of
from rating.engine.partition import PartitionEngine
from rating.engine.standalone import Engine
from rating.views.account import AccountView, Credit, Overview
from rating.views.stored import StoredAccounts
from rating.views.totals import Entry, Figure, Sums, Totals
from rating.views.usage import DailyUsage

RUNNING_STATE_PREFIX = RUNNING_STATE.prefix
"""Starts the key of the one record that every event of an account reads."""

__all__ = [
    "RUNNING_STATE_PREFIX",
    "AccountView",
    "Credit",
    "DailyUsage",
    "Engine",
    "Entry",
    "Figure",
    "MemoryStore",
    "Overview",
    "PartitionEngine",
    "Policy",
    "Record",
    "Refused",
    "Store",
    "StoredAccounts",
    "Sums",
    "Totals",
    "UnknownFormat",
    "record_of",
]
