"""The list of what staff have yet to settle, in all accounts."""

import asyncio
import heapq

import msgspec
from aiohttp import web
from pydantic import Field
from typing_extensions import TypedDict

from rating.events.outputs import Alert
from streams.web.peers import Peers
from streams.web.route import Query, Route
from streams.web.shares import Share, gather
from streams.worker.active import ActivePartition
from streams.worker.status import WorkerStatus


class ReviewPage(Query):
    after: str = Field("", max_length=128, description="The `next` of the page before")
    limit: int = Field(50, ge=1, le=200, description="How many accounts")


class ReviewList(TypedDict):
    """Open `needs_review` alerts, by account id and then oldest first. `accounts` counts those of all pages."""

    reviews: list[Alert]
    accounts: int
    next: str | None


class _OwnReviews(msgspec.Struct):
    accounts: int
    first: dict[str, list[Alert]]
    """By account. One more than the page holds, to tell whether another follows."""


class ReviewRoutes:
    def __init__(self, status: WorkerStatus, peers: Peers) -> None:
        self._status, self._peers = status, peers
        self.public = Route("/api/reviews", "What needs review, a page at a time", ReviewList, self._list, ReviewPage)
        self.between_workers = Route("/share/api/reviews", "", Share[_OwnReviews], self._own, ReviewPage)

    async def _list(self, request: web.Request, asked: ReviewPage) -> ReviewList:
        whole = await gather(self._status, self._peers, request, self._own(request, asked), Share[_OwnReviews])
        found = {account: alerts for own in whole.items for account, alerts in own.first.items()}
        page = sorted(found)[: asked.limit]
        return ReviewList(
            reviews=[alert for account in page for alert in found[account]],
            accounts=sum(own.accounts for own in whole.items),
            next=page[-1] if len(found) > asked.limit else None,
        )

    async def _own(self, _: web.Request, asked: ReviewPage) -> Share[_OwnReviews]:
        partitions = self._status.active()
        engines = {
            each: active.rater.engine for active in partitions.values() for each in active.rater.engine.to_review
        }
        ids = heapq.nsmallest(asked.limit + 1, filter(asked.after.__lt__, engines))
        first = {account: view.open_reviews() for account in ids if (view := engines[account].view(account))}
        await asyncio.gather(*map(ActivePartition.durable, partitions.values()))
        return Share(list(partitions), [_OwnReviews(len(engines), first)])
