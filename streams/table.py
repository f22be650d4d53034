"""The Faust table of accounts. It shows committed state only, and only the rating agent's transactions change it."""

import asyncio
from collections.abc import ItemsView, Iterator, KeysView, ValuesView
from contextlib import suppress
from typing import Any, NoReturn
from urllib.parse import quote

import faust
from faust.stores.base import Store
from faust.types import TP, AppT
from pydantic import TypeAdapter, ValidationError

from rating.engine import Refused
from rating.events.fields import Id
from streams.web.peers import Peers
from streams.web.problems import Problem
from streams.worker.account_state import AccountState
from streams.worker.active import Recovering
from streams.worker.overrides import FAUST_LOG
from streams.worker.status import WorkerStatus

_ACCOUNT_ID = TypeAdapter[str](Id)
_RETRY_SECONDS = 0.2


def _refuse_write(*_: object, **__: object) -> NoReturn:
    raise TypeError("the table of accounts is read-only: to change an account, send an event to its topic")


class AccountStore(Store[str, AccountState]):
    """Faust's store interface on this worker's RocksDB partitions, which hold nothing that is not committed."""

    logger = FAUST_LOG

    def __init__(self, table: "AccountTable", status: WorkerStatus) -> None:
        super().__init__("rocksdb://", table.app, table)
        self._status = status

    def __getitem__(self, account_id: str) -> AccountState:
        place = self._status.locate(account_id)
        if isinstance(place, str) or (view := place.committed().view(account_id)) is None:
            raise KeyError(account_id)
        return AccountState.of(view)

    def __contains__(self, account_id: object) -> bool:
        if not isinstance(account_id, str) or isinstance(place := self._status.locate(account_id), str):
            return False
        return place.committed().view(account_id) is not None

    def __iter__(self) -> Iterator[str]:
        # A list, because a database cursor that stayed open across an `await` would keep a lost partition locked.
        return iter([account_id for partition in self._status.owned() for account_id in partition.committed()])

    def __len__(self) -> int:
        return sum(1 for _ in self)

    def keys(self) -> KeysView[str]:
        return KeysView(self)

    def values(self) -> ValuesView[AccountState]:
        return ValuesView(self)

    def items(self) -> ItemsView[str, AccountState]:
        return ItemsView(self)

    async def on_rebalance(
        self, assigned: set[TP], revoked: set[TP], newly_assigned: set[TP], generation_id: int = 0
    ) -> None:
        standbys = {tp.partition for tp in self.app.assignor.assigned_standbys()}
        self._status.held.reassign({tp.partition for tp in assigned}, standbys, generation_id)

    __setitem__ = __delitem__ = update = clear = _refuse_write
    apply_changelog_batch = reset_state = backup_partition = restore_backup = _refuse_write


class AccountTable(faust.Table[str, AccountState]):
    """Like any Faust table, it has the accounts of this worker's partitions; `lookup` also finds the others.

    `[]`, `in`, `len` and `items()` raise `Recovering` while a partition that they need is recovering or moving.
    """

    logger = FAUST_LOG

    def __init__(self, app: AppT, *, status: WorkerStatus, peers: Peers, **options: Any) -> None:
        super().__init__(app, **options)
        self._status, self._peers = status, peers
        self._accounts = AccountStore(self, status)

    @property
    def data(self) -> AccountStore:  # type: ignore[override]
        return self._accounts

    async def lookup(self, account_id: str) -> AccountState | None:
        """The account, from whichever worker has it, or `None` if there is none. Waits while it cannot be read."""
        try:
            _ACCOUNT_ID.validate_python(account_id)
        except ValidationError:
            return None
        while True:
            with suppress(Recovering, Problem):
                if not isinstance(place := self._status.locate(account_id), str):
                    return self.get(account_id)
                return await self._ask(place, account_id)
            await asyncio.sleep(_RETRY_SECONDS)

    async def _ask(self, worker: str, account_id: str) -> AccountState | None:
        try:
            body = await self._peers.ask(worker, f"/share/api/state?account_id={quote(account_id, safe='')}")
        except Problem as problem:
            if problem.status == 409:
                raise Refused("unknown_tariff", problem.reason) from None
            raise
        return None if body == b"null" else AccountState.model_validate_json(body)

    on_key_set = on_key_del = on_clear = _refuse_write
