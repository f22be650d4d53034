"""Each code of ESPI and IEC 61968-9 is read, or left out by name."""

import re

import pytest

from tallywatt.meter_files import Unreadable
from tests.tallywatt.meter_files.support import MIDNIGHT, channel, feed, hours

USE = channel(1, "use", hours(3000, 1000), flowDirection=1)


@pytest.mark.parametrize(
    "codes",
    [
        *({"flowDirection": flow} for flow in (0, 1, 4, 8, 15, 18)),
        *({"commodity": commodity} for commodity in (0, 1, 2, 26)),
        *({"accumulationBehaviour": accumulation} for accumulation in (0, 4, 6, 10, 12)),
        *({"phase": phase} for phase in (0, 128, 129, 132, 224, 225, 768, 769, 784)),
        *({"kind": kind, "uom": 38} for kind in (8, 37)),
        *({"dataQualifier": qualifier} for qualifier in (0, 2, 12, 26)),
    ],
    ids=str,
)
def test_delivered_energy(read, codes):
    assert read(feed(channel(1, "a", hours(3000, 1000), **codes))).values() == [3, 1]


@pytest.mark.parametrize("flow", [10, 16, 17, 19])
def test_received_energy(read, flow):
    result = read(feed(USE, channel(1, "b", hours(0, 400), flowDirection=flow)))
    assert (result.values(), result.values("kwh_received")) == ([3, 1], [0, 0.4])


@pytest.mark.parametrize(
    ("flows", "kvarh"),
    [
        *(([flow], 0.4) for flow in (0, 1, 2, 4, 5, 9, 15, 16)),
        *(([flow], -0.4) for flow in (3, 13, 17, 18, 19)),
        ([15, 16], 0.8),
        ([4, 3], 0.4),
    ],
)
def test_reactive_energy(read, flows, kvarh):
    reactive = (channel(1, flow, hours(400, 400), uom=73, flowDirection=flow) for flow in flows)
    assert read(feed(USE, *reactive)).values("kvarh") == [kvarh, kvarh]


@pytest.mark.parametrize("total", [20, 21])
@pytest.mark.parametrize(("flow", "values"), [(19, (0, 400)), (4, (3000, 600))])
def test_a_total_of_both_directions_needs_a_second_series(read, total, flow, values):
    both_ways = channel(1, "a", hours(3000, 1400), flowDirection=total)
    result = read(feed(both_ways, channel(1, "b", hours(*values), flowDirection=flow)))
    assert (result.values(), result.values("kwh_received")) == ([3, 1], [0, 0.4])
    with pytest.raises(Unreadable, match="total of delivered plus received"):
        read(feed(both_ways))


@pytest.mark.parametrize(
    ("codes", "name"),
    [
        ({"kind": 48}, "transformer losses"),
        ({"kind": 31}, "line losses"),
        ({"kind": 999}, "measurement kind 999"),
        ({"uom": 71}, "VAh"),
        ({"dataQualifier": 16}, "a maximum"),
        ({"dataQualifier": 4}, "an excess"),
        ({"phase": 16}, "the neutral"),
        ({"flowDirection": 7}, "direction Q1+Q3"),
        ({"flowDirection": 2}, "direction lagging"),
        ({"accumulationBehaviour": 5}, "accumulation 5"),
        ({"uom": 38, "measuringPeriod": 71}, "rolling demand"),
    ],
)
def test_what_is_not_use_is_left_out_by_name(read, codes, name):
    other = channel(1, "b", hours(70, 90), **codes)
    result = read(feed(USE, other))
    assert (result.values(), result.refused) == ([3, 1], "")
    assert name in result.notes
    with pytest.raises(Unreadable, match=re.escape(name)):
        read(feed(other))


def test_primary_values_stand_before_secondary_ones(read):
    assert read(
        feed(channel(1, "s", hours(30, 10), commodity=1), channel(1, "p", hours(3000, 1000), commodity=2))
    ).values() == [3, 1]


@pytest.mark.parametrize(("codes", "duration"), [({"intervalLength": 3600}, 86_400), ({}, 10_800), ({}, 10_799)])
def test_readings_without_a_time_follow_from_the_start_of_their_block(read, codes, duration):
    def block(start):
        readings = "".join(f"<IntervalReading><value>{value}</value></IntervalReading>" for value in (1000, "", 3000))
        interval = f"<interval><duration>{duration}</duration><start>{start}</start></interval>"
        return f"<IntervalBlock>{interval}{readings}</IntervalBlock>"

    text = feed(channel(1, "a", [], **codes)).replace(
        "<IntervalBlock></IntervalBlock>", block(MIDNIGHT) + block(MIDNIGHT + 86_400)
    )
    assert read(text).series() == [
        (f"2025-07-{day}T0{hour}:00-07:00", 60, hour + 1) for day in (14, 15) for hour in (0, 2)
    ]


def iec(*qualities, phase=0):
    marks = "".join(f'<ReadingQualities><ReadingQualityType ref="{code}"/></ReadingQualities>' for code in qualities)
    readings = "".join(
        f"<IntervalReadings><timeStamp>2025-07-14T0{hour}:00:00-07:00</timeStamp><value>{hour}</value>"
        f"{marks * (hour == 2)}</IntervalReadings>"
        for hour in (1, 2, 3)
    )
    return (
        f'<IntervalBlocks>{readings}<ReadingType ref="0.0.0.4.1.1.12.0.0.0.0.0.0.0.{phase}.3.72.0"/></IntervalBlocks>'
    )


def message(*blocks):
    return f"<MeterReadings><MeterReading>{''.join(blocks)}</MeterReading></MeterReadings>"


@pytest.mark.parametrize(
    ("code", "name"),
    [
        ("3.6.0", "failed validation"),
        ("2.6.3", "failed validation"),
        ("3.7.3", "rejected"),
        ("1.4.1", "an overflow"),
        ("3.5.256", "out of range"),
        ("1.4.5", "test data"),
        ("1.4.4", "a skipped interval"),
        ("1.1.6", "a bad checksum"),
        ("3.5.259", "missing"),
        ("Rejected", "rejected"),
    ],
)
def test_a_value_that_is_marked_bad_leaves_a_gap(read, code, name):
    result = read(message(iec("3.0.0", code, "3.8.0")))
    assert result.series() == [("2025-07-14T00:00-07:00", 60, 1), ("2025-07-14T02:00-07:00", 60, 3)]
    assert f"left out values marked as {name}" in result.notes


@pytest.mark.parametrize(
    ("quality", "codes"),
    [
        ("actual", ["1.0.0", "3.0.1", "1.2.32", "1.4.16", "3.7.0", "3.10.1", "3.11.0"]),
        ("suspect", ["3.5.258", "3.10.0", "1.4.2", "1.4.9", "1.3.4", "1.1.9", "9.99.9"]),
        ("estimated", ["3.8.0", "3.8.12", "3.11.1", "3.12.0", "ESTIMATED"]),
    ],
)
def test_other_qualities(read, quality, codes):
    for code in codes:
        events = read(message(iec(code))).events
        assert next(event.quality for event in events if 2 in event.kwh) == quality, code


def test_iec_phases_add_up(read):
    assert read(message(*(iec(phase=phase) for phase in (128, 64, 32)))).values() == [3, 6, 9]


def test_a_table_can_mark_values_bad_too(read):
    rows = "".join(f"2025-07-14 0{hour}:00,1,{mark}\n" for hour, mark in enumerate(("OK", "Failed", "Suspect", "Test")))
    events = read(f"Start,kWh,Status\n{rows}").events
    assert [(event.start.hour, event.minutes, event.quality) for event in events] == [
        (0, 60, "actual"),
        (2, 60, "suspect"),
    ]
