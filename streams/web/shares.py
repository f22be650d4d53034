"""Answers about all accounts. Each worker gives its share, and an answer has every partition once or is not given."""

import asyncio
from collections.abc import Awaitable
from typing import Generic, TypeVar

import msgspec
from aiohttp import web

from streams.web.peers import Peers
from streams.web.problems import Problem
from streams.worker.status import WorkerStatus

T = TypeVar("T")


class Share(msgspec.Struct, Generic[T]):
    """One worker's part of an answer."""

    partitions: list[int]
    items: list[T]
    age_seconds: float = 0


async def gather(
    status: WorkerStatus, peers: Peers, request: web.Request, own: Awaitable[Share[T]], shape: type[Share[T]]
) -> Share[T]:
    """Asks the other workers at the same path under `/share`. Raises `Problem` if a partition is missing."""
    shares = [await own]
    asking = (peers.ask(url, f"/share{request.rel_url.raw_path_qs}") for url in status.peers())
    shares += [msgspec.json.decode(body, type=shape) for body in await asyncio.gather(*asking)]
    covered = sorted(number for share in shares for number in share.partitions)
    if covered != list(range(status.partition_count)):
        raise Problem(503, "some partitions are recovering; ask again")
    items = [item for share in shares for item in share.items]
    return Share(covered, items, max(share.age_seconds for share in shares))
