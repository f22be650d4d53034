"""The process that ranks plans for a worker. It answers from standard input, and ends when that closes."""

import os
import signal
import sys
from typing import Literal

import msgspec

from rating.engine import Advice, Comparison, MemoryStore, Policy, RatingContext, Refused, advice_for, plans_for
from tariffs import Catalog

LENGTH_BYTES = 4
"""Each message starts with its length."""


class Request(msgspec.Struct):
    wanted: Literal["plans", "advice"]
    account_id: str
    records: dict[bytes, bytes]
    policy: Policy


def framed(message: object) -> bytes:
    body = msgspec.msgpack.encode(message)
    return len(body).to_bytes(LENGTH_BYTES) + body


def _answer(catalog: Catalog, request: Request) -> Advice | Comparison | str:
    context = RatingContext(catalog, MemoryStore(request.records), request.policy)
    try:
        return (plans_for if request.wanted == "plans" else advice_for)(context, request.account_id)
    except Refused as refusal:
        return refusal.reason


def main(tariff_folders: list[str]) -> None:
    os.nice(10)
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    catalog = Catalog(tariff_folders)
    while length := int.from_bytes(sys.stdin.buffer.read(LENGTH_BYTES)):
        request = msgspec.msgpack.decode(sys.stdin.buffer.read(length), type=Request)
        sys.stdout.buffer.write(framed(_answer(catalog, request)))
        sys.stdout.buffer.flush()


if __name__ == "__main__":
    main(sys.argv[1:])
