"""Routes about all accounts."""

import asyncio
import heapq
import time
from collections import Counter

from aiohttp import web
from pydantic import Field
from typing_extensions import TypedDict

from rating.engine import Entry, Overview, Sums, Totals
from streams.web.peers import Peers
from streams.web.route import Query, Route
from streams.web.shares import Share, gather
from streams.web.throttle import Throttle
from streams.worker.active import ActivePartition, Recovering
from streams.worker.status import WorkerStatus

_IDS_AT_A_TIME = 10_000


class Listing(Query):
    search: str = Field("", max_length=128, description="Part of an account id, in any case")
    after: str = Field("", max_length=128, description="The `next` of the page before")
    limit: int = Field(50, ge=1, le=200)


class AccountList(TypedDict):
    """Accounts in the order of their ids. `next` is null on the last page."""

    accounts: list[Overview]
    next: str | None


class Fleet(Sums):
    """The whole fleet, each plan by its id, and the number of prepaid accounts in each state.

    `age_seconds` is how far the figures may be behind.
    """

    plans: dict[str, Sums]
    prepaid: dict[str, int]
    age_seconds: int


class FleetRoutes:
    def __init__(self, status: WorkerStatus, peers: Peers) -> None:
        self._status, self._peers = status, peers
        self._searching = Throttle(time.monotonic())
        self.public = [
            Route("/api/fleet", "The fleet's totals", Fleet, self._fleet),
            Route("/api/accounts", "Accounts in brief, a page at a time", AccountList, self._list, Listing),
        ]
        self.between_workers = [
            Route("/share/api/fleet", "", Share[Entry], self._own_totals),
            Route("/share/api/accounts", "", Share[Overview], self._own_accounts, Listing),
        ]

    async def _fleet(self, request: web.Request, asked: Query) -> Fleet:
        whole = await gather(self._status, self._peers, request, self._own_totals(request, asked), Share[Entry])
        totals = Totals()
        totals.add(whole.items)
        prepaid = Counter[str]()
        for (_, state), count in totals.of("prepaid_accounts").items():
            prepaid[state] += int(count)
        return Fleet(
            **totals.sums(),
            plans={tariff: totals.sums(tariff) for (tariff,) in totals.of("accounts")},
            prepaid=prepaid,
            age_seconds=int(whole.age_seconds),
        )

    async def _list(self, request: web.Request, asked: Listing) -> AccountList:
        own = self._own_accounts(request, asked)
        rows = (await gather(self._status, self._peers, request, own, Share[Overview])).items
        page = sorted(rows, key=lambda row: row["account_id"])[: asked.limit]
        return AccountList(accounts=page, next=page[-1]["account_id"] if len(rows) > asked.limit else None)

    async def _own_totals(self, _: web.Request, __: Query) -> Share[Entry]:
        totals, partitions, age_seconds = await self._status.totals()
        return Share(partitions, totals.entries(), age_seconds)

    async def _own_accounts(self, _: web.Request, asked: Listing) -> Share[Overview]:
        partitions = self._status.active()
        first = await self._first_ids(partitions, asked)
        if any(active.ended for active in partitions.values()):
            raise Recovering
        views = (partitions[number].rater.engine.view(account) for account, number in first)
        rows = [view.overview() for view in views if view]
        await asyncio.gather(*map(ActivePartition.durable, partitions.values()))
        return Share(list(partitions), rows)

    async def _first_ids(self, partitions: dict[int, ActivePartition], asked: Listing) -> list[tuple[str, int]]:
        """With their partitions. One more than the page holds, to tell whether another follows."""
        after, wanted, first = asked.after, asked.search.casefold(), list[tuple[str, int]]()
        for number, active in partitions.items():
            ids = active.rater.engine.accounts()
            for start in range(0, len(ids), _IDS_AT_A_TIME):
                began, some = time.monotonic(), ids[start : start + _IDS_AT_A_TIME]
                if len(first) > asked.limit:
                    some = list(filter(first[-1][0].__gt__, some))
                found = [(each, number) for each in some if each > after and wanted in each.casefold()]
                first = heapq.nsmallest(asked.limit + 1, first + found)
                now = time.monotonic()
                await asyncio.sleep(self._searching.spend(now - began, now))
        return first
