"""The accounts of a store, for a reader that rates nothing."""

from collections.abc import Iterator

from rating.accounts.context import RatingContext
from rating.accounts.open_account import OpenAccount
from rating.accounts.state import RUNNING_STATE
from rating.basics.policy import Policy
from rating.basics.store import MemoryStore, Store, records_of
from rating.views.account import AccountView
from tariffs import Catalog


class StoredAccounts:
    """It reads the utilities' announcements once, so make a new one when the store has changed."""

    def __init__(self, catalog: Catalog, store: Store, policy: Policy) -> None:
        self._context = RatingContext(catalog, store, policy)

    def __iter__(self) -> Iterator[str]:
        prefix = RUNNING_STATE.prefix
        return (key[len(prefix) :].decode() for key, _ in self._context.store.scan(prefix))

    def view(self, account_id: str) -> AccountView | None:
        running = RUNNING_STATE.read(self._context.store, account_id)
        return None if running is None else AccountView(OpenAccount(self._context, account_id, running))

    def copy_of(self, account_id: str) -> MemoryStore:
        """All that it takes to rate one account somewhere else."""
        return records_of(self._context.store, account_id)
