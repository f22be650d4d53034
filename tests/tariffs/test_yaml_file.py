"""Tariff files as people save them, and past the limits."""

from datetime import date
from decimal import Decimal

import pytest

from tariffs.text_file import Unreadable
from tariffs.yaml_file import read_yaml, write_yaml

TEXT = "name: Cañón\n\nrate: 0.10\nhours: [13:00]\nuse: on\nfrom: 2024-07-01\n"
CONTENT = {"name": "Cañón", "rate": Decimal("0.10"), "hours": ["13:00"], "use": "on", "from": date(2024, 7, 1)}


@pytest.fixture
def read(tmp_path):
    def read(content):
        (path := tmp_path / "tariff.yaml").write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_yaml(path)

    return read


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_any_encoding_and_line_end(read, encoding, line_end):
    assert read((TEXT + "\x1a").replace("\n", line_end).encode(encoding)) == CONTENT


def test_a_stray_byte_spoils_nothing_else(read):
    assert read(TEXT.encode() + b"# caf\xe9") == CONTENT


def test_what_is_written_reads_back(read):
    content = CONTENT | {"small": Decimal("1E-7"), "round": Decimal("1E+2"), "texts": ["true", "12", "a: b", ""]}
    assert read(write_yaml(content)) == content


def test_aliases_and_merges_work(read):
    assert read("a: &a {x: 1, y: 2}\nb: {<<: *a, y: 3}")["b"] == {"x": 1, "y": 3}


def doubling(levels, copies):
    return "\n".join(["a0: &a0 [x]", *(f"a{n + 1}: &a{n + 1} [{f'*a{n},' * copies}]" for n in range(levels))])


REFUSALS = {
    "alias bomb": (doubling(12, 9), "100,000 values"),
    "aliases of a long text": (f"a: &a {'x' * 100_000}\nb: [{'*a,' * 1000}]", "100,000 values"),
    "depth through aliases": (doubling(40, 1), "32 levels"),
    "depth": ("[" * 40 + "]" * 40, "32 levels"),
    "great depth": ("[" * 100_000, "32 levels|nesting depth"),
    "alias in itself": ("a: &a [*a]", "refers to itself"),
    "size": ("#" * 3_000_000, "larger than the limit"),
    "repeated key": ("rate: 1\nrate: 2", "line 2: the key rate is given twice"),
    "list as a key": ("[a]: 1", "a key must be a word"),
    "tab": ("a:\n\tb: 1", "line 2.*spaces, not tabs"),
    "python tag": ("a: !!python/name:builtins.len", "not valid YAML"),
    "two documents": ("a: 1\n---\nb: 2", "single document"),
    "workbook": (b"PK\x03\x04\x14\0\0\0\x08", "not a text file"),
    "cut UTF-16": (TEXT.encode("utf-16")[:-1], "utf-16 text is damaged"),
}


@pytest.mark.parametrize("name", REFUSALS)
def test_refusal(read, name):
    content, cause = REFUSALS[name]
    with pytest.raises(Unreadable, match=cause):
        read(content)
