"""The Faust app: one agent that rates batches of input into the table of accounts."""

import hashlib
import socket
from collections.abc import AsyncIterable, Callable

from streams.kafka import topics
from streams.worker.fetching import BatchFetcher
from streams.worker.overrides import BatchApp, BatchSchema, Fetched
from streams.worker.partition import Context
from streams.worker.table import AccountTable


def build(context: Context, fail: Callable[[BaseException], None]) -> tuple[BatchApp, AccountTable]:
    settings = context.settings
    # The same after a restart, so the worker gets its partitions back without waiting for its old session to end.
    identity = f"{socket.gethostname()} {settings.web_port} {settings.advertised_url}"
    app = BatchApp(
        settings.prefix + topics.GROUP,
        settings,
        broker=[f"kafka://{address}" for address in settings.broker.split(",")],
        canonical_url=settings.advertised_url,
        consumer_group_instance_id=hashlib.sha256(identity.encode()).hexdigest()[:20],
        datadir=settings.data_dir,
        tabledir=settings.data_dir,
        table_standby_replicas=0,
        topic_allow_declare=False,
        topic_disable_leader=True,
        web_enabled=False,
        Table=AccountTable,
    )
    table = app.Table("accounts", partitions=context.partitioning.partitions, context=context, fail=fail)
    assert isinstance(table, AccountTable)
    app.batches = BatchFetcher(app, table, context).batches

    @app.agent(
        app.topic(*(settings.prefix + name for name in topics.PARTITIONED_INPUTS), schema=BatchSchema(), acks=False)
    )
    async def rate(batches: AsyncIterable[Fetched]) -> None:
        async for batch in batches:
            if active := table.active().get(batch.tp.partition):
                await active.rate(batch)
            batch.done.set()

    return app, table
