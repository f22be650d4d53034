"""CMEP and IEC 61968-9."""

import re
from zoneinfo import ZoneInfo

import pytest

from tests.tallywatt.meter_files.support import SAMPLES, read_path

CMEP = (SAMPLES / "cmep.txt").read_text()
IEC = (SAMPLES / "meter-readings.xml").read_text()
FORWARD_KWH = "0.0.2.4.1.1.12.0.0.0.0.0.0.0.0.3.72.0"


def record(rest, purpose="OK"):
    return f"MEPMD01,19970819,HEADEND,C1,COOP,A1,202507150100,M7,{purpose},{rest}\n"


def test_cmep_stamps_constant_flags_and_channels(read):
    result = read(CMEP)
    assert result.series() == [
        (f"2025-07-14T00:{minute:02}-07:00", 15, kwh) for minute, kwh in ((0, 1), (15, 0.5), (30, 1.5))
    ]
    assert result.values("kwh_received") == [0, 0.2, 0]
    assert [(event.account_id, event.quality) for event in result.events[:2]] == [("M7", "actual"), ("M7", "estimated")]
    assert [(event.type, event.kwh) for event in result.events[2:]] == [("register", 10_000), ("register", 10_003)]
    assert "flagged N" in result.notes
    assert "differs" not in result.notes
    assert result.refused == ""


def test_cmep_register_that_disagrees_with_the_intervals(read):
    assert "(20 kWh against 3)" in read(CMEP.replace("5001.5", "5010")).notes


def test_cmep_in_local_time(read):
    assert read(CMEP, timezone=ZoneInfo("America/Phoenix")).series()[0][0] == "2025-07-14T07:00-07:00"


def test_cmep_registers_alone(read):
    text = record("E,KWHREG,10,00010000,2,202507140700,,100,,E,103") + record("E,GKWHREG,10,,1,202507150700,,4")
    assert [(each.at.day, each.kwh, each.kwh_received, each.quality) for each in read(text).events] == [
        (14, 1000, None, "actual"),
        (15, 1030, 40, "estimated"),
    ]


def test_cmep_register_given_twice_with_two_values(read):
    result = read(record("E,KWHREG,1,,2,202507140700,,100,202507140700,,101"))
    assert [event.kwh for event in result.events] == [101]
    assert "repeats this time" in result.refused


def test_cmep_resend_replaces(read):
    result = read(CMEP + record("E,KWH,1,00000015,1,202507140715,A,7", "RESEND"))
    assert (result.values()[0], result.refused) == (7, "")


@pytest.mark.parametrize(
    ("rest", "cause"),
    [
        ("W,CF,1,00000100,1,202507140800,,8", "water is not electricity"),
        ("G,THERM,1,00000100,1,202507140800,,8", "gas is not electricity"),
        ("E,KWH,1,00000100,2,202507150800,,8", "as many values as its count"),
        ("E,KWH,1,00000100,1,2.02507E+11,,8", "CCYYMMDDHHMM"),
        ("E,KWH,0,00000100,1,202507150800,,8", "calculation constant"),
        ("E,KWH", "cut short"),
    ],
)
def test_cmep_bad_record_is_refused_alone(read, rest, cause):
    result = read(CMEP + record(rest))
    assert cause in result.refused
    assert "line 4" in result.refused
    assert result.total() == 3


def test_iec_stamps_multipliers_directions_and_quality():
    result = read_path(SAMPLES / "meter-readings.xml")
    assert result.series()[0] == ("2025-07-14T00:00-07:00", 15, 0.42)
    assert [(event.account_id, event.kwh, event.kwh_received, event.quality) for event in result.events] == [
        ("M7", [0.42, 0.4], [0, 0.1], "actual"),
        ("M7", [0.38], [0], "estimated"),
    ]


@pytest.mark.parametrize(
    "changed",
    [
        IEC.replace('ref="0.0.2.', 'ref="0.0.0.'),
        IEC.replace("-07:00<", "<"),
        re.sub('<ReadingType ref="(.*)"/>', r"<ReadingType><mRID>\1</mRID></ReadingType>", IEC),
    ],
    ids=["no measuring period", "no offset", "type in place"],
)
def test_iec_written_another_way(read, changed):
    assert read(changed).events == read(IEC).events


def test_iec_gas_is_refused_by_name(read):
    result = read(IEC.replace("0.0.2.4.19.1.12", "0.0.2.4.1.7.58"))
    assert "natural gas is not electricity" in result.refused
    assert result.values() == [0.42, 0.4, 0.38]


def test_iec_register_reads_belong_to_the_usage_point(read):
    readings = "".join(
        f"<Readings><timeStamp>2025-07-{day}T07:00:00Z</timeStamp><value>{value}</value>"
        '<ReadingType ref="0.0.0.1.1.1.12.0.0.0.0.0.0.0.0.3.72.0"/></Readings>'
        for day, value in ((14, 900), (15, 931))
    )
    names = "<Meter><mRID>M7</mRID></Meter><UsagePoint><mRID>P1</mRID></UsagePoint>"
    events = read(f"<MeterReadings><MeterReading>{readings}{names}</MeterReading></MeterReadings>").events
    assert [(event.account_id, event.at.isoformat(), event.kwh) for event in events] == [
        ("P1", "2025-07-14T00:00:00-07:00", 900),
        ("P1", "2025-07-15T00:00:00-07:00", 931),
    ]


def test_iec_time_period_gives_the_length(read):
    period = "<timePeriod><end>2025-07-14T09:00:00Z</end><start>2025-07-14T07:00:00Z</start></timePeriod>"
    reading = f'<Readings>{period}<value>3</value><ReadingType ref="{FORWARD_KWH}"/></Readings>'
    result = read(f"<MeterReadings><MeterReading>{reading}</MeterReading></MeterReadings>")
    assert result.series() == [("2025-07-14T00:00-07:00", 120, 3)]
