"""Starts a worker, and stops it in order."""

import asyncio
import fcntl
import gc
import logging
import signal
import sys
from collections.abc import Awaitable, Callable
from contextlib import AsyncExitStack, suppress
from functools import partial
from typing import TextIO, cast

import faust
from aiohttp import web

from rating.engine import PartitionEngine, Policy, Store, StoredAccounts, UnknownFormat
from streams.app import declare
from streams.kafka import admin, client, eviction, topics
from streams.kafka.registry import Registry
from streams.settings import PREFIX, CannotRun, Settings
from streams.table import AccountTable
from streams.web import server
from streams.web.peers import Peers
from streams.worker import disk, metrics, ownership
from streams.worker.assignor import WarmAssignor
from streams.worker.fetching import BatchFetcher
from streams.worker.held import HeldPartitions
from streams.worker.offsets import Offsets
from streams.worker.overrides import BatchApp
from streams.worker.partition import Context
from streams.worker.status import WorkerStatus
from tariffs import Catalog

log = logging.getLogger(__name__)

OwnApp = Callable[[AccountTable], faust.App]


async def run(settings: Settings, own_app: OwnApp | None = None) -> None:
    """Runs until SIGTERM or SIGINT, with the user's own Faust app beside ours if there is one. Raises `CannotRun`."""
    loop = asyncio.get_running_loop()
    ended: asyncio.Future[BaseException | None] = loop.create_future()

    def end(error: BaseException | None = None) -> None:
        if not ended.done():
            ended.set_result(error)

    async def watch(job: Awaitable[BaseException | None]) -> None:
        try:
            with client.stray_cancel_is_an_error():
                end(await job)
        except Exception as error:
            end(error)

    for number in (signal.SIGTERM, signal.SIGINT):
        loop.add_signal_handler(number, end)
    async with AsyncExitStack() as stack:
        jobs: list[asyncio.Task[None]] = []

        def start(job: Awaitable[BaseException | None]) -> None:
            jobs.append(asyncio.create_task(watch(job)))

        start(_serve(settings, stack, start, end, own_app))
        error = await ended
        for job in jobs:
            job.cancel()
        await asyncio.wait(jobs)
    if isinstance(error, (UnknownFormat, *client.BROKER_ERRORS)):
        raise CannotRun(client.describe(error))
    if error:
        raise error
    log.info("stopped")


async def _serve(
    settings: Settings,
    stack: AsyncExitStack,
    start: Callable[[Awaitable[BaseException | None]], None],
    fail: Callable[[BaseException], None],
    own_app: OwnApp | None,
) -> BaseException | None:
    catalog, policy = _catalog(settings), settings.policy(live=settings.clock == "wall")
    registry = Registry(settings)
    partitioning = await admin.prepare(settings)
    stack.enter_context(_lock(settings))
    consumer = await stack.enter_async_context(client.reader(settings))
    await ownership.check_changelog(consumer, partitioning)
    offsets = Offsets(
        partitioning,
        consumer,
        await stack.enter_async_context(client.reader(settings, "read_uncommitted")),
        cluster := await stack.enter_async_context(client.admin(settings)),
    )
    options = disk.options(settings.cache_mb)
    context = Context(
        settings,
        partitioning,
        offsets,
        registry,
        lambda number: disk.Disk(disk.folder_of(settings.data_dir, number), options),
        partial(_new_engine, catalog, policy),
        lambda store: StoredAccounts(catalog, store, policy),
    )
    app, status = _assemble(context, fail)
    accounts = declare(app, status, peers := Peers(settings))
    beside = own_app and _checked(own_app(accounts), app)
    await _listen(server.application(status, peers), settings, stack)
    log.info("serving %s, with Kafka at %s", settings.advertised_url, settings.broker)

    async def stop() -> None:
        await status.held.drain()
        # Only leaving the group is left, and the broker may be gone.
        await asyncio.wait([asyncio.create_task(app.stop())], timeout=5)

    stack.push_async_callback(stop)
    start(offsets.serve_barriers())
    start(offsets.topics.run())
    start(eviction.evict_killed_workers(cluster, settings.prefix + topics.GROUP))
    start(status.watch())
    await app.start()
    if beside:
        stack.push_async_callback(lambda: asyncio.wait([asyncio.create_task(beside.stop())], timeout=10))
        start(_run_to_end(beside))
    # Batches make many short-lived objects and almost no cycles.
    gc.freeze()
    gc.set_threshold(100_000)
    # Faust fetches in a thread of its own, which would wait 5 ms for the interpreter at each step.
    sys.setswitchinterval(0.001)
    await app.wait_until_stopped()
    return app.crash_reason


def _assemble(context: Context, fail: Callable[[BaseException], None]) -> tuple[BatchApp, WorkerStatus]:
    app = BatchApp(context.settings, Table=AccountTable)
    held = HeldPartitions(app, context, fail)
    app.batches = BatchFetcher(app, held, context).batches
    assignor = cast(WarmAssignor, app.assignor)
    assignor.partitions, assignor.copies = context.partitioning.partitions, held.report
    return app, WorkerStatus(app, held, context)


def _checked(theirs: faust.App, ours: BatchApp) -> faust.App:
    # Ours delivers only batches of its own topics, so another agent in its group would get nothing.
    if not isinstance(theirs, faust.App) or theirs.conf.id == ours.conf.id:
        raise CannotRun(
            f"give run_worker a function that returns a new faust.App, with an id other than {ours.conf.id}"
        )
    return theirs


async def _run_to_end(app: faust.App) -> BaseException | None:
    await app.start()
    await app.wait_until_stopped()
    return app.crash_reason


def _catalog(settings: Settings) -> Catalog:
    catalog = settings.catalog()
    for fault in (*catalog.faults(), *catalog.warnings()) if settings.tariff_dir else ():
        if fault.stops_worker:
            raise CannotRun(f"{fault}; `tallywatt tariffs check {settings.tariff_dir}` lists every fault")
        log.warning("%s", fault)
    metrics.TARIFFS.labels(catalog.digest()).set(1)
    return catalog


def _new_engine(catalog: Catalog, policy: Policy, store: Store) -> PartitionEngine:
    engine = PartitionEngine(catalog, store, policy)
    engine.defer_disconnects = True
    return engine


def _lock(settings: Settings) -> TextIO:
    try:
        settings.data_dir.mkdir(parents=True, exist_ok=True)
        lock = (settings.data_dir / "lock").open("w")
    except OSError as error:
        raise CannotRun(f"{PREFIX}DATA_DIR: cannot write to {settings.data_dir}: {error.strerror}") from None
    with suppress(BlockingIOError):
        fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        return lock
    lock.close()
    raise CannotRun(f"{PREFIX}DATA_DIR: another worker is using {settings.data_dir}; give each its own")


async def _listen(application: web.Application, settings: Settings, stack: AsyncExitStack) -> None:
    runner = web.AppRunner(application, access_log=None, shutdown_timeout=1)
    await runner.setup()
    stack.push_async_callback(runner.cleanup)
    try:
        await web.TCPSite(runner, settings.web_host, settings.web_port).start()
    except OSError as error:
        place = f"{settings.web_host}:{settings.web_port}"
        raise CannotRun(f"cannot serve HTTP on {place} ({error.strerror}); set {PREFIX}WEB_PORT or _HOST") from None
