"""The editors' schema takes the files as they are written."""

import json
from datetime import date

import pytest
from jsonschema import Draft202012Validator

from tariffs.catalog import SHIPPED, tariff_files
from tariffs.json_schema import json_schema
from tariffs.yaml_file import read_yaml

pytestmark = pytest.mark.slow

SCHEMA = json.loads(json_schema())
VALIDATOR = Draft202012Validator(SCHEMA)


def as_json(file):
    return json.dumps(read_yaml(file), default=lambda value: str(value) if isinstance(value, date) else float(value))


def test_every_shipped_file_is_valid():
    Draft202012Validator.check_schema(SCHEMA)
    files = tariff_files(SHIPPED)
    assert files
    assert [file for file in files if not VALIDATOR.is_valid(json.loads(as_json(file)))] == []


@pytest.mark.parametrize(
    ("file", "right", "wrong"),
    [
        ("ssvec/R.yaml", '"name"', '"title"'),
        ("ssvec/R.yaml", '"kind": "energy"', '"kind": "energetic"'),
        ("ssvec/R.yaml", '"total": 18.0', '"total": "$18"'),
        ("ssvec/R.yaml", '"default"', '"usual"'),
        ("ssvec/R.yaml", '"use"', '"using"'),
        ("srp/shared/utility.yaml", '"timezone"', '"zone"'),
    ],
)
def test_a_slip_is_invalid(file, right, wrong):
    assert not VALIDATOR.is_valid(json.loads(as_json(SHIPPED / file).replace(right, wrong)))
