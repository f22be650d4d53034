"""A plain Faust agent: one table value and one output for each reading."""

import asyncio
import sys
from collections.abc import AsyncIterator
from typing import Any

import faust
import uvloop

asyncio.set_event_loop(uvloop.new_event_loop())
app = faust.App(
    "plain-faust",
    broker=f"kafka://{sys.argv[1]}",
    datadir=sys.argv[2],
    store="memory://",
    topic_partitions=4,
    web_enabled=False,
    producer_linger=0.02,
    producer_max_batch_size=256 * 1024,
    producer_compression_type="zstd",
    stream_buffer_maxsize=16384,
    broker_max_poll_records=2000,
)
readings = app.topic("plain_faust.in", key_type=bytes, key_serializer="raw")
totals = app.topic("plain_faust.out", key_serializer="raw")
kwh = app.Table("kwh", default=float)


@app.agent(readings)
async def count(stream: AsyncIterator[dict[str, Any]]) -> None:
    async for reading in stream:
        account = reading["account_id"]
        kwh[account] += reading["kwh"][0]
        await totals.send(key=account.encode(), value={"account_id": account, "kwh": kwh[account]})


if __name__ == "__main__":
    faust.Worker(app, loglevel="error", quiet=True).execute_from_commandline()
