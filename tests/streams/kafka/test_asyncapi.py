"""The schemas are current and true, and the manual's events are real."""

import json
import re
from typing import get_args

import pytest
from jsonschema import Draft202012Validator

from rating.basics.refusal import Refused
from rating.events.parse import InputEvent, parse
from streams.kafka import dead_letters, topics
from streams.kafka.asyncapi import CHANNELS, documents
from tests.support.scenario import Scenario
from tests.support.served import EVENTS
from tests.support.workers import ROOT

DOCUMENTS = documents()
MANUAL = (ROOT / "docs/events.md").read_text(encoding="utf-8")
INPUTS = [line for block in re.findall("```jsonl\n(.*?)```", MANUAL, re.DOTALL) for line in block.splitlines()]
SHOWN_OUTPUTS = [json.loads(block) for block in re.findall("```json\n(.*?)```", MANUAL, re.DOTALL)]
OUTPUT_TOPICS = {
    "bill": topics.BILLS_TO_DATE,
    "balance": topics.BALANCES,
    "alert": topics.ALERTS,
    "rejected": topics.DEAD_LETTERS,
}


def schema_of(topic):
    return Draft202012Validator(json.loads(DOCUMENTS[f"{topic}.schema.json"]))


def test_the_committed_documents_are_current():
    stale = [
        name for name, text in DOCUMENTS.items() if (ROOT / "docs/reference/schemas" / name).read_text("utf-8") != text
    ]
    assert not stale, "run: make generated"


@pytest.mark.filterwarnings("ignore:Field name")
def test_the_asyncapi_document_is_valid_and_has_every_public_topic():
    from asyncapi3 import AsyncAPI3

    document = json.loads(DOCUMENTS["asyncapi.json"])
    AsyncAPI3.model_validate(document)
    addresses = {channel["address"] for channel in document["channels"].values()}
    assert addresses == set(topics.ALL) - {topics.CHANGELOG, topics.REROUTED}
    for topic in addresses:
        Draft202012Validator.check_schema(schema_of(topic).schema)


def test_the_manual_has_an_example_of_every_input_and_each_fits_its_topic():
    assert {type(parse(line.encode())) for line in INPUTS} == set(get_args(InputEvent))
    for line in INPUTS:
        topic, _ = topics.address(parse(line.encode()))
        assert [each for each in CHANNELS if schema_of(each).is_valid(json.loads(line))] == [topic]


def test_the_manuals_inputs_are_accepted_and_its_outputs_fit_their_topics():
    Scenario(*(line.encode() for line in INPUTS))
    assert {output["type"] for output in SHOWN_OUTPUTS} == set(OUTPUT_TOPICS)
    for output in SHOWN_OUTPUTS:
        schema_of(OUTPUT_TOPICS[output["type"]]).validate(output)


def test_the_manual_names_every_field():
    models = json.loads(DOCUMENTS["asyncapi.json"])["components"]["schemas"].values()
    fields = {field for model in models for field in model.get("properties", ())}
    assert {field for field in fields if f"`{field}`" not in MANUAL} == set()


def test_what_the_engine_sends_fits_its_topic():
    scenario = Scenario(*EVENTS)
    refusal = scenario.refusal(b"\xff" * 500_000)
    parts = [json.loads(value) for _, value in dead_letters.records(refusal, None, "meter.readings/0/7", 1_000_000)]
    schemas = {kind: schema_of(topic) for kind, topic in OUTPUT_TOPICS.items()}
    for output in scenario.outputs + parts:
        schemas[output["type"]].validate(output)
    assert set(parts[0]) <= set(schemas["rejected"].schema["$defs"]["DeadLetter"]["properties"])


@pytest.mark.parametrize("fault", [{"type": None}, {"kwh": None}, {"kwh": [-1]}, {"minutes": 0}, {"quality": "good"}])
def test_the_schema_refuses_what_the_parser_does(fault):
    good = next(event for event in EVENTS if event["type"] == "reading")
    event = {name: value for name, value in (good | fault).items() if value is not None}
    with pytest.raises(Refused):
        parse(json.dumps(event).encode())
    assert not schema_of(topics.READINGS).is_valid(event)
