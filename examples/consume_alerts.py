"""Prints each alert once, and each balance that is newer than the last, across repeats and restarts.

python examples/consume_alerts.py localhost:9092 seen.db
"""

import argparse
import asyncio
import json
import sqlite3
from contextlib import closing, suppress
from typing import Any

from aiokafka import AIOKafkaConsumer

TABLES = """
CREATE TABLE IF NOT EXISTS alerts (alert_id TEXT PRIMARY KEY);
CREATE TABLE IF NOT EXISTS balances (account_id TEXT PRIMARY KEY, revision INTEGER);
"""
NEW_ALERT = "INSERT OR IGNORE INTO alerts VALUES (:alert_id)"
NEWER_BALANCE = """
INSERT INTO balances VALUES (:account_id, :revision)
ON CONFLICT (account_id) DO UPDATE SET revision = excluded.revision WHERE excluded.revision > revision
"""


def handle(seen: sqlite3.Connection, event: dict[str, Any]) -> None:
    # The event is marked as seen only if acting on it succeeds, so a crash repeats it and never loses it.
    with seen:
        if event["type"] == "alert" and seen.execute(NEW_ALERT, event).rowcount:
            print(event["account_id"], event["kind"], event["message"], flush=True)
        elif event["type"] == "balance" and seen.execute(NEWER_BALANCE, event).rowcount:
            print(event["account_id"], "balance", event["balance"], event["state"], flush=True)


async def consume(broker: str, seen: sqlite3.Connection) -> None:
    consumer = AIOKafkaConsumer(
        "alerts",
        "prepaid.balances",
        bootstrap_servers=broker,
        auto_offset_reset="earliest",
        # Otherwise a disconnection that the worker rolled back would be read too.
        isolation_level="read_committed",
    )
    async with consumer:
        async for record in consumer:
            handle(seen, json.loads(record.value))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("broker", help="host:port")
    parser.add_argument("database", help="a SQLite file for what has been seen")
    arguments = parser.parse_args()
    with closing(sqlite3.connect(arguments.database)) as database, suppress(KeyboardInterrupt):
        database.executescript(TABLES)
        asyncio.run(consume(arguments.broker, database))
