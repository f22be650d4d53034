"""Input in Confluent's wire format: a zero byte, a schema's id in four, then Avro or JSON. It becomes plain JSON."""

import asyncio
import logging
import time
from collections.abc import Callable, Sequence
from dataclasses import replace
from importlib.util import find_spec
from typing import Any
from urllib.parse import quote

from aiokafka import ConsumerRecord

from rating.engine import Refused
from rating.events.fields import MAX_MESSAGE_BYTES
from streams.kafka import client, http
from streams.settings import PREFIX, CannotRun, Settings

log = logging.getLogger(__name__)

_HEADER = 5
_NO_SUCH_SCHEMA = 40403
_RETRY_SECONDS = 1
# An id that the registry does not have may be given out later.
_UNKNOWN_FOR_SECONDS = 10


class Undecodable(bytes):
    """A record's value as it came, and why it is refused."""

    refusal: Refused


class Registry:
    def __init__(self, settings: Settings) -> None:
        """Raises `CannotRun`."""
        self._url, password = (settings.schema_registry_url or "").rstrip("/"), settings.schema_registry_password
        self._login = (settings.schema_registry_username or "", password.get_secret_value()) if password else None
        if self._url and not find_spec("fastavro"):
            raise CannotRun(f"{PREFIX}SCHEMA_REGISTRY_URL needs an extra: pip install 'tallywatt[registry]'")
        self._readers: dict[int, Callable[[bytes], bytes] | Refused] = {}
        self._unknown_since: dict[int, float] = {}
        self._awaited: dict[int, asyncio.Task[None]] = {}
        # Binary junk can name a different schema in every record.
        self._few_at_once = asyncio.Semaphore(8)

    @property
    def awaited(self) -> int:
        """How many schemas records are waiting for."""
        return len(self._awaited)

    def decode(self, records: Sequence[ConsumerRecord]) -> tuple[Sequence[ConsumerRecord], asyncio.Task[None] | None]:
        """The records up to the first whose schema is not here yet, and the task that is fetching that schema."""
        framed = [index for index, record in enumerate(records) if record.value and not record.value[0]]
        if not framed:
            return records, None
        decoded, stop, first = list(records), len(records), None
        for index in framed:
            value = records[index].value
            if (schema_id := self._missing(value)) is not None:
                if schema_id not in self._awaited:
                    self._awaited[schema_id] = asyncio.create_task(self._keep_asking(schema_id))
                stop, first = min(stop, index), first or self._awaited[schema_id]
            elif not first:
                decoded[index] = replace(records[index], value=self._as_json(value))
        return decoded[:stop], first

    async def as_json(self, value: bytes) -> bytes:
        """For a command, which does not wait out an outage. Raises `Refused` and `CannotRun`."""
        if value[:1] != b"\0":
            return value
        try:
            if (schema_id := self._missing(value)) is not None:
                await self._learn(schema_id)
        except OSError as error:
            raise CannotRun(self._trouble(error)) from None
        if isinstance(decoded := self._as_json(value), Undecodable):
            raise decoded.refusal
        return decoded

    async def check(self) -> None:
        """Raises `CannotRun`. A registry says that it has no schema 0, which nothing else at that address would."""
        try:
            await self._get("/schemas/ids/0")
        except OSError as error:
            raise CannotRun(self._trouble(error)) from None

    def _missing(self, value: bytes) -> int | None:
        schema_id = int.from_bytes(value[1:_HEADER])
        if not self._url or len(value) < _HEADER:
            return None
        if self._unknown_since:
            for old in [key for key, at in self._unknown_since.items() if at < time.monotonic() - _UNKNOWN_FOR_SECONDS]:
                del self._unknown_since[old], self._readers[old]
        return None if schema_id in self._readers else schema_id

    def _as_json(self, value: bytes) -> bytes:
        if len(value) < _HEADER or len(value) > MAX_MESSAGE_BYTES:
            return value
        schema_id = int.from_bytes(value[1:_HEADER])
        hint = f"the message is not JSON; if it is in a schema registry's format, set {PREFIX}SCHEMA_REGISTRY_URL"
        reader = self._readers[schema_id] if self._url else Refused("not_json", hint)
        if not isinstance(reader, Refused):
            try:
                return reader(value[_HEADER:])
            except Exception as error:
                reader = Refused("invalid", f"the message does not fit schema {schema_id}: {_brief(error)}")
        refused = Undecodable(value)
        refused.refusal = reader
        return refused

    async def _keep_asking(self, schema_id: int) -> None:
        said = None
        try:
            while True:
                try:
                    return await self._learn(schema_id)
                except OSError as error:
                    if said != (said := self._trouble(error)):
                        log.warning("records with schema %d wait: %s", schema_id, said)
                await asyncio.sleep(_RETRY_SECONDS)
        finally:
            del self._awaited[schema_id]

    async def _learn(self, schema_id: int) -> None:
        """Raises `OSError` for anything but the registry's own word on the schema."""
        found = await self._get(f"/schemas/ids/{schema_id}")
        reader: Callable[[bytes], bytes] | Refused
        if found is None:
            reader = Refused("unknown_schema", f"the schema registry has no schema {schema_id}")
            self._unknown_since[schema_id] = time.monotonic()
        elif (kind := found.get("schemaType", "AVRO")) == "JSON":
            # The event is checked against our own model, as any JSON is.
            reader = bytes
        elif kind == "AVRO":
            from streams.kafka import avro

            schemas = await self._with_references(found, set())
            try:
                reader = avro.reader(schemas)
            except Exception as error:
                reader = Refused("unknown_schema", f"schema {schema_id} is not valid Avro: {_brief(error)}")
        else:
            reader = Refused("unknown_schema", f"schema {schema_id} is {str(kind)[:20]}; send Avro or JSON")
        self._readers[schema_id] = reader

    async def _with_references(self, found: dict[str, Any], seen: set[str]) -> list[str]:
        """Each schema after those that it refers to."""
        schemas = []
        for one in found.get("references") or ():
            subject, version = (quote(str(one.get(field)), safe="") for field in ("subject", "version"))
            if (path := f"/subjects/{subject}/versions/{version}") not in seen:
                seen.add(path)
                if referred := await self._get(f"{path}?deleted=true"):
                    schemas += await self._with_references(referred, seen)
        return [*schemas, found["schema"]]

    async def _get(self, path: str) -> dict[str, Any] | None:
        async with self._few_at_once:
            status, answer = await http.ask(self._url + path, self._login)
        if status == 200 and isinstance(answer.get("schema"), str):
            return answer
        # A proxy in front of a registry that is down can say 404 too, but not with this code.
        if status == 404 and answer.get("error_code") == _NO_SUCH_SCHEMA:
            return None
        raise ConnectionError(f"it answers {status} and no schema")

    def _trouble(self, error: OSError) -> str:
        return f"cannot use the schema registry at {self._url} ({client.describe(error)})"


def _brief(error: Exception) -> str:
    return client.describe(error)[:200]
