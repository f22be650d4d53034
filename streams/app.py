"""The Faust app, its topics, its table and its agent. Start reading the service here."""

from collections.abc import AsyncIterable
from typing import cast

from streams.kafka import topics
from streams.table import AccountTable
from streams.web.peers import Peers
from streams.worker.overrides import BatchApp, BatchSchema, Fetched
from streams.worker.status import WorkerStatus


def declare(app: BatchApp, status: WorkerStatus, peers: Peers) -> AccountTable:
    # account.events, tallywatt-rerouted and meter.readings. Partition N of each holds the same accounts.
    inputs = app.topic(
        *(app.settings.prefix + name for name in topics.PARTITIONED_INPUTS), schema=BatchSchema(), acks=False
    )

    # accounts[account_id] is the period's kWh, its peak demand, REST to date and the prepaid balance.
    accounts = app.Table("accounts", partitions=status.partition_count, status=status, peers=peers)

    @app.agent(inputs)
    async def rate(batches: AsyncIterable[Fetched]) -> None:
        """Each batch goes through its partition's engine. Its bills, alerts and new state commit in one transaction."""
        async for batch in batches:
            if partition := status.held.active().get(batch.tp.partition):
                await partition.rate(batch)
            batch.done.set()

    return cast(AccountTable, accounts)
