"""Archives, limits, files of the wrong kind, and damage of any kind."""

import gzip
import io
import random
from zipfile import ZIP_DEFLATED, ZipFile

import pytest

from rating.events.parse import parse, to_json
from tallywatt.meter_files import Unreadable, open_feed
from tests.tallywatt.meter_files.support import SAMPLES

JULY_14 = "Start,kWh\n2025-07-14 00:00,1\n2025-07-14 01:00,2\n"


def zipped(files):
    saved = io.BytesIO()
    with ZipFile(saved, "w", ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return saved.getvalue()


def test_an_archive_is_read_as_one_file(read):
    files = {
        "b.csv": JULY_14,
        "a.csv.gz": gzip.compress(JULY_14.replace("-14", "-15").encode()),
        "gas.csv": "Date,Usage (therms)\n2025-07-14,2\n",
        "style.xslt": "<xsl:stylesheet><xsl:template/></xsl:stylesheet>",
        "readme.txt": "Thank you for downloading your usage.",
    }
    result = read(zipped(files))
    assert [(event.start.day, event.kwh) for event in result.events] == [(14, [1, 2]), (15, [1, 2])]
    assert result.refused == "gas is not electricity: 'gas.csv' line 2"
    assert "left out 'style.xslt'" in result.notes
    assert "left out 'readme.txt'" in result.notes


def test_a_damaged_member_gives_none_of_its_rows(read):
    damaged = JULY_14.replace("-14", "-15") + "2025-07-15 02:00," + "3" * 2_000_000
    result = read(
        zipped({"a.csv": JULY_14, "b.csv": damaged, "c.xml": (SAMPLES / "meter-readings.xml").read_text()[:-20]})
    )
    assert result.values() == [1, 2]
    assert "'b.csv': line 4 is longer" in result.refused
    assert "'c.xml': its XML is cut short" in result.refused


CAUSES = {
    "it is empty": b"\r\n",
    "PDF": b"%PDF-1.7",
    r"\.xls": b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1",
    "it is NEM12": "100,NEM12,202506040100,A,B\n200,4000000001,E1,E1,E1,N1,M1,KWH,30,\n",
    "not text": bytes(range(256)),
    "web page": "<!DOCTYPE html><html><body>Sign in<br></body></html>",
    "neither Green Button": "<invoice><total>1</total></invoice>",
    "JSON array": '[\n  {"type": "tick"}\n]',
    "no row of headings": "apples,pears\n1,2\n",
    "no rows under them": "Start,kWh\n",
    "never closed": 'Start,kWh,Notes\n2025-07-14 00:00,1,"a\n2025-07-14 01:00,2,\n',
    "declares entities": '<!DOCTYPE feed [<!ENTITY a "aaaa">]><feed>&a;</feed>',
    "entities, which": '<!DOCTYPE feed [<!ENTITY a SYSTEM "other.xml">]><feed>&a;</feed>',
    "nested deeper than the limit of 64": "<feed>" + "<a>" * 100,
    "one piece of its XML": "<feed><title>" + "a" * 2_000_000,
    "2,000 columns": "Start,kWh\n" + "1," * 3_000,
    "expands past the limit": zipped({"a.csv": "0" * 20_000_000}),
    "more than the limit of 16 MiB": gzip.compress(b"0" * 20_000_000),
    "1,000 files": zipped({f"{number}.csv": "" for number in range(1_001)}),
    "archives are nested": gzip.compress(gzip.compress(gzip.compress(JULY_14.encode()))),
    "archive is damaged": zipped({"a.csv": JULY_14})[:-30],
    "workbook is damaged": zipped({"xl/workbook.xml": "<"}),
}


@pytest.mark.parametrize("cause", CAUSES)
def test_an_unreadable_file_names_its_cause(read, cause):
    with pytest.raises(Unreadable, match=cause):
        read(CAUSES[cause])


def test_a_missing_file(tmp_path):
    with pytest.raises(Unreadable, match="no such file"), open_feed(tmp_path / "absent"):
        pass


@pytest.mark.parametrize("sample", sorted(SAMPLES.iterdir()), ids=lambda path: path.name)
@pytest.mark.slow
def test_damage_gives_valid_events_or_a_plain_error(read, sample):
    dice = random.Random(7)
    splinters = [b"", b"-", b"9" * 25, b",", b"\n", b'"', b"0", b":", b"e9", b"\xff", b".", b"/", b"9999", b"\xd9\xa3"]
    readable = 0
    for _ in range(150):
        content = bytearray(sample.read_bytes())
        at = dice.randrange(len(content))
        content[at : at + dice.randrange(4)] = dice.choice(splinters)
        try:
            events = read(bytes(content)).events
        except Unreadable:
            continue
        readable += 1
        assert all(parse(to_json(event)).account_id == event.account_id for event in events)
    assert readable > 10
