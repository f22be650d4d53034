"""Input made by confluent-kafka's own serializers, with a stand-in for the schema registry."""

import asyncio
import json
import re
from datetime import date
from decimal import Decimal

import pytest
from confluent_kafka.schema_registry import Schema, SchemaReference, SchemaRegistryClient
from confluent_kafka.schema_registry.avro import AvroSerializer
from confluent_kafka.schema_registry.json_schema import JSONSerializer
from confluent_kafka.serialization import MessageField, SerializationContext

from rating.engine import Refused
from streams.kafka import topics
from streams.kafka.registry import Registry
from streams.settings import CannotRun, Settings
from tests.streams.cluster.support import HOLD, balance, disconnected, enrolled, living_on, running_out
from tests.support.http_server import answering
from tests.support.kafka import wait_until
from tests.support.scenario import instant
from tests.support.workers import ROOT, tallywatt

LOGIN = "head-end:secret"
MILLIS = {"type": "long", "logicalType": "timestamp-millis"}
CENTS = {"type": "bytes", "logicalType": "decimal", "precision": 12, "scale": 2}


def record(name, **fields):
    return {"type": "record", "name": name, "fields": [{"name": key, "type": kind} for key, kind in fields.items()]}


PAYMENT = record("billing.Payment", account_id="string", payment_id="string", at=MILLIS, amount=CENTS)
(READING,) = map(json.loads, re.findall("```json(.*?)```", (ROOT / "docs/kafka.md").read_text(encoding="utf-8"), re.S))


class StandIn:
    """The routes of Confluent's registry that serializers and readers use."""

    def __init__(self):
        self.schemas, self.subjects, self.outage = [], {}, lambda: False

    def answer(self, path, login, body):
        if (instead := self.outage()) is not False:
            return instead
        if login != LOGIN:
            return 401, {"error_code": 401}
        _, kind, name, *rest = path.partition("?")[0].split("/")
        if kind == "associations":
            return 200, []
        if body:
            self.schemas.append(json.loads(body))
            self.subjects[name] = len(self.schemas)
        number = self.subjects.get(name, 0) if kind == "subjects" else int(rest[0])
        if not 0 < number <= len(self.schemas):
            return 404, {"error_code": 40403, "message": "Schema not found"}
        return 200, {**self.schemas[number - 1], "id": number, "subject": name, "version": 1}

    def serialized(self, schema, event, kind="AVRO", references=()):
        serializer = AvroSerializer if kind == "AVRO" else JSONSerializer
        made = serializer(schema_registry_client=self.client, schema_str=Schema(json.dumps(schema), kind, references))
        return made(event, SerializationContext(f"topic-{len(self.schemas)}", MessageField.VALUE))

    def as_json(self, value):
        return json.loads(asyncio.run(Registry(Settings(**self.settings)).as_json(value)))


@pytest.fixture
def registry():
    stand_in, (user, password) = StandIn(), LOGIN.split(":")
    with answering(stand_in.answer) as url:
        stand_in.client = SchemaRegistryClient({"url": url, "basic.auth.user.info": LOGIN})
        stand_in.settings = {
            "schema_registry_url": url,
            "schema_registry_username": user,
            "schema_registry_password": password,
        }
        yield stand_in


def test_an_outage_delays_records_and_disconnections_and_makes_no_dead_letter(kafka, new_worker, registry):
    payer, other = living_on(0), living_on(1)
    kafka.publish(enrolled(payer, other, "held"))
    worker = new_worker(**registry.settings).start().wait_ready()
    kafka.settle(quiet=0.2)
    paid = {"account_id": payer, "payment_id": "avro", "at": instant("2024-07-01"), "amount": Decimal("100.10")}
    used = {"account_id": payer, "start": instant("2024-07-04"), "minutes": 15, "kwh": [0.42]}
    framed = {
        topics.ACCOUNT_EVENTS: registry.serialized(PAYMENT, paid),
        topics.READINGS: registry.serialized(READING, used),
        topics.UTILITY_EVENTS: registry.serialized({"title": "Hold", "type": "object"}, HOLD, "JSON"),
    }
    # It hangs up, then fails, then a proxy answers for it.
    answers = [None, (500, {"error_code": 50001}), (404, "<html>"), (200, {})]
    registry.outage = lambda: answers.pop(0) if answers else (503, {})
    kafka.put(topics.ACCOUNT_EVENTS, 0, [framed.pop(topics.ACCOUNT_EVENTS)])
    kafka.publish(running_out(payer, other, "held"))
    wait_until(lambda: float(balance(kafka, other)) < 0, "the other partition's readings")
    for topic, value in framed.items():
        kafka.put(topic, 0, [value])
    wait_until(lambda: not answers and worker.metric("tallywatt_schemas_awaited") > 1, "every kind of failure")
    assert disconnected(kafka) == []

    registry.outage = lambda: False
    wait_until(lambda: disconnected(kafka), "the disconnection")
    kafka.settle()
    assert disconnected(kafka) == [other]
    assert kafka.read(topics.DEAD_LETTERS) == []
    changes = json.loads(worker.get(f"/api/accounts/{payer}/balance")[1])["history"]
    assert "100.10" in [change["amount"] for change in changes]
    assert json.loads(worker.get(f"/api/accounts/{payer}/bill")[1])["kwh"] == "720.42"

    kafka.put(topics.ACCOUNT_EVENTS, 0, [b"\0\0\0\0\4" + registry.serialized(PAYMENT, paid)[5:-1], b"\0\0\0\0\x63{}"])
    kafka.settle(quiet=0.2)
    assert [letter["cause"] for letter in kafka.read(topics.DEAD_LETTERS)] == ["invalid", "unknown_schema"]
    registry.schemas += [PAYMENT] * 94 + [{"schemaType": "JSON", "schema": "{}"}]
    done = tallywatt("dead-letters", "resend", "--cause", "unknown_schema", broker=kafka.address, **registry.settings)
    assert 'must be a JSON object with a "type"' in done.stderr, "it was decoded this time"


def test_avro_types_become_the_events_own(registry):
    fields = {
        "from": {"type": "int", "logicalType": "date"},
        "start": {"type": "long", "logicalType": "timestamp-micros"},
        "kwh": {"type": "array", "items": "float"},
        "exact": {"type": "map", "values": ["null", "double"]},
        "meter_id": ["null", "string"],
        "quality": {"type": "enum", "name": "Quality", "symbols": ["actual", "estimated"]},
    }
    event = {
        "from": date(2024, 7, 1),
        "start": instant("2024-07-01"),
        "kwh": [1234.56, 0.42],
        "exact": {"a": 99990.125},
    }
    value = registry.serialized(record("a.MarketPrices", **fields), event | {"meter_id": None, "quality": "actual"})
    assert registry.as_json(value) == {
        "type": "market_prices",
        "from": "2024-07-01",
        "start": "2024-07-01T07:00:00Z",
        "kwh": [1234.56, 0.42],
        "exact": {"a": 99990.125},
        "quality": "actual",
    }


def test_a_union_of_events_from_other_subjects(registry):
    schemas = {"billing.Payment": PAYMENT, "billing.Tick": record("billing.Tick", at=MILLIS)}
    for name, schema in schemas.items():
        registry.client.register_schema(name, Schema(json.dumps(schema), "AVRO"))
    references = [SchemaReference(name, name, 1) for name in schemas]
    value = registry.serialized(list(schemas), {"at": instant("2024-07-01")}, references=references)
    assert registry.as_json(value) == {"type": "tick", "at": "2024-07-01T07:00:00Z"}


def test_what_cannot_be_read_is_refused_with_its_cause(registry):
    good = registry.serialized(READING, {"account_id": "A", "start": instant("2024-07-01"), "minutes": 15, "kwh": [1]})
    registry.schemas += [{"schemaType": "PROTOBUF", "schema": "message M {}"}, {"schema": '{"type": "nonsense"}'}]
    cases = {
        good[:-3]: "does not fit schema 1",
        good + b"more": "bytes are left over",
        b"\0\0\0\0\2x": "schema 2 is PROTOBUF",
        b"\0\0\0\0\3x": "schema 3 is not valid Avro",
        b"\0\0\0\0\4x": "has no schema 4",
    }
    for value, why in cases.items():
        with pytest.raises(Refused, match=why):
            registry.as_json(value)
    asyncio.run(Registry(Settings(**registry.settings)).check())
    registry.settings["schema_registry_password"] = "wrong"
    with pytest.raises(CannotRun, match="answers 401"):
        registry.as_json(good)
    registry.settings = {}
    with pytest.raises(Refused, match="set TALLYWATT_SCHEMA_REGISTRY_URL"):
        registry.as_json(good)
