"""The engine's face. The service uses these names and `rating.events`, and import-linter keeps it from the rest."""

from rating.accounts.context import RatingContext
from rating.accounts.state import RUNNING_STATE
from rating.basics.money import exact
from rating.basics.policy import Policy
from rating.basics.refusal import Refused
from rating.basics.store import MemoryStore, Record, Store, UnknownFormat, record_of
from rating.engine.partition import PartitionEngine
from rating.engine.standalone import Engine
from rating.plans.advice import Advice, advice_for, plans_for
from rating.plans.answer import Comparison
from rating.views.account import AccountView, Credit, Overview
from rating.views.prices import Prices
from rating.views.stored import StoredAccounts
from rating.views.totals import Entry, Figure, Sums, Totals
from rating.views.usage import DailyUsage

RUNNING_STATE_PREFIX = RUNNING_STATE.prefix
"""Starts the key of the one record that every event of an account reads."""

__all__ = [
    "RUNNING_STATE_PREFIX",
    "AccountView",
    "Advice",
    "Comparison",
    "Credit",
    "DailyUsage",
    "Engine",
    "Entry",
    "Figure",
    "MemoryStore",
    "Overview",
    "PartitionEngine",
    "Policy",
    "Prices",
    "RatingContext",
    "Record",
    "Refused",
    "Store",
    "StoredAccounts",
    "Sums",
    "Totals",
    "UnknownFormat",
    "advice_for",
    "exact",
    "plans_for",
    "record_of",
]
