"""What every Kafka client shares: the address, TLS and SASL, and a clear word when the broker is out of reach."""

import asyncio
import ssl
import time
from collections.abc import AsyncIterator, Coroutine, Iterator
from contextlib import asynccontextmanager, contextmanager
from typing import Any

from aiokafka import AIOKafkaConsumer, ConsumerRecord, TopicPartition
from aiokafka.admin import AIOKafkaAdminClient
from aiokafka.conn import AIOKafkaConnection, CloseReason, create_conn
from aiokafka.errors import KafkaError
from aiokafka.protocol.metadata import MetadataRequest

from streams.kafka import polling
from streams.settings import PREFIX, CannotRun, Settings

# What a broker's trouble looks like. OSError takes in timeouts and TLS errors.
BROKER_ERRORS = (KafkaError, OSError)
_send = AIOKafkaConnection.send


def _send_unless_broken(connection: AIOKafkaConnection, *request: Any, **how: Any) -> Any:
    """uvloop answers a write to a connection that has just been reset with a RuntimeError, which aiokafka does not
    expect: the task that fetches, or sends heartbeats, would end in silence."""
    if connection._writer is not None and connection._writer.is_closing():
        connection.close(reason=CloseReason.CONNECTION_BROKEN)
    return _send(connection, *request, **how)


AIOKafkaConnection.send = _send_unless_broken


def check_fetching(consumer: AIOKafkaConsumer) -> None:
    """A consumer whose background tasks have died looks like one whose topics are quiet."""
    if any(task and task.done() for task in (consumer._fetcher._fetch_task, consumer._client._sync_task)):
        raise ConnectionError("a Kafka client has stopped fetching")


def options(settings: Settings) -> dict[str, Any]:
    return {"bootstrap_servers": settings.broker, "retry_backoff_ms": 50, **_security(settings)}


def _security(settings: Settings) -> dict[str, Any]:
    protocol = "SSL" if settings.kafka_tls else "PLAINTEXT"
    security: dict[str, Any] = {"client_id": "tallywatt", "security_protocol": protocol}
    if settings.kafka_tls:
        try:
            context = security["ssl_context"] = ssl.create_default_context(cafile=settings.kafka_ca_file)
            if settings.kafka_cert_file:
                context.load_cert_chain(settings.kafka_cert_file, settings.kafka_key_file, password="")
        except OSError as error:
            raise CannotRun(f"the Kafka certificate and key files must be unencrypted PEM: {error}") from None
    if mechanism := settings.kafka_sasl_mechanism:
        security |= {"security_protocol": f"SASL_{protocol}", "sasl_mechanism": mechanism}
    if mechanism == "OAUTHBEARER":
        # It brings aiohttp, which other logins need not wait for.
        from streams.kafka import oauth

        security["sasl_oauth_token_provider"] = oauth.tokens(settings)
    elif settings.kafka_password:
        security["sasl_plain_username"] = settings.kafka_username
        security["sasl_plain_password"] = settings.kafka_password.get_secret_value()
    return security


def describe(error: BaseException) -> str:
    return " ".join(str(error).split()) or type(error).__name__


@contextmanager
def stray_cancel_is_an_error() -> Iterator[None]:
    """aiokafka can let the cancellation of one of its own tasks escape, which would end ours in silence."""
    try:
        yield
    except asyncio.CancelledError:
        if being_cancelled():
            raise
        raise ConnectionError("a Kafka client was interrupted") from None


def being_cancelled() -> bool:
    task = asyncio.current_task()
    return task is not None and task.cancelling() > 0


async def reach(settings: Settings) -> None:
    """Waits for one broker to answer. aiokafka's own start-up hides why none did."""
    deadline = time.monotonic() + settings.broker_wait_seconds
    while True:
        faults = [await probe(settings, address) for address in settings.broker.split(",")]
        if None in faults:
            return
        waiting_may_help = any(isinstance(fault, OSError) and not isinstance(fault, ssl.SSLError) for fault in faults)
        if not waiting_may_help or time.monotonic() >= deadline:
            why = "; ".join(dict.fromkeys(describe(fault) for fault in faults if fault))
            raise CannotRun(
                f"cannot reach Kafka at {settings.broker} ({why}); check {PREFIX}BROKER and the {PREFIX}KAFKA_ settings"
            )
        await asyncio.sleep(0.2)


async def probe(settings: Settings, address: str) -> Exception | None:
    host, _, port = address.rpartition(":")
    try:
        connection = await create_conn(host.strip("[]"), int(port), request_timeout_ms=5000, **_security(settings))
        try:
            answer = await connection.send(MetadataRequest([]))
            # aiokafka takes the refusal of a token for a welcome. The broker then tells it nothing.
            if settings.kafka_sasl_mechanism == "OAUTHBEARER" and not answer.brokers:
                raise KafkaError("the broker refused the OAuth token")
        finally:
            connection.close()
    except BROKER_ERRORS as error:
        return error
    return None


async def briefly(closing: Coroutine[None, None, None]) -> None:
    """Lets a client finish closing by itself. A broker can leave a TLS goodbye unanswered for 30 seconds.

    During an outage, closing can also hang, or raise CancelledError halfway.
    """
    await asyncio.wait([asyncio.create_task(closing)], timeout=0.2)


@asynccontextmanager
async def admin(settings: Settings) -> AsyncIterator[AIOKafkaAdminClient]:
    client = AIOKafkaAdminClient(**options(settings))
    try:
        await client.start()
        yield client
    finally:
        await briefly(client.close())


@asynccontextmanager
async def reader(
    settings: Settings, isolation: str = "read_committed", *, reset: str = "earliest"
) -> AsyncIterator[AIOKafkaConsumer]:
    """A consumer outside any group. With `reset="none"`, an offset that is gone raises `OffsetOutOfRangeError`."""
    consumer = polling.Consumer(
        **options(settings), isolation_level=isolation, auto_offset_reset=reset, enable_auto_commit=False
    )
    try:
        await consumer.start()
        yield consumer
    finally:
        await briefly(consumer.stop())
        await briefly(consumer._client.close())


async def read_between(
    consumer: AIOKafkaConsumer, tp: TopicPartition, start: int | None, end: int
) -> AsyncIterator[list[ConsumerRecord]]:
    """Batches from `start`, or the beginning, until `end`. Offsets may have gaps, so it goes by position."""
    # aiokafka's fetcher dies if an assignment is dropped before it has had a turn.
    if start is not None and start >= end:
        return
    consumer.assign([tp])
    if start is not None:
        consumer.seek(tp, start)
    while await consumer.position(tp) < end:
        check_fetching(consumer)
        if records := (await consumer.getmany(timeout_ms=50, max_records=5000)).get(tp):
            yield records
