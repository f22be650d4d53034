import re

import pytest

from tallywatt.meter_files import Unreadable
from tests.tallywatt.meter_files.support import MIDNIGHT, SAMPLES, channel, feed, hours

# Its blocks come before the entries that explain them, and its reading types are in the opposite order.
SAMPLE = (SAMPLES / "green-button.xml").read_text()


def test_links_multipliers_directions_and_quality(read):
    result = read(SAMPLE)
    assert result.series()[0] == ("2025-07-14T00:00-07:00", 60, 1.25)
    assert [(event.account_id, event.kwh, event.kwh_received, event.quality) for event in result.events] == [
        ("77", [1.25, 0.5], [0, 0.3], "actual"),
        ("77", [0.75], [0], "estimated"),
    ]


def test_saved_as_utf_16_under_its_old_declaration(read):
    assert read(SAMPLE.encode("utf-16")).events == read(SAMPLE).events


def test_a_net_channel_is_split_by_sign(read):
    result = read(feed(channel(1, "n", hours(500, -200), flowDirection=4)))
    assert (result.values(), result.values("kwh_received")) == ([0.5, 0], [0, 0.2])


def test_net_beside_delivered_and_received_is_not_counted_again(read):
    flows = {1: hours(500, 100), 19: hours(0, 300), 4: hours(500, -200)}
    result = read(feed(*(channel(1, flow, rows, flowDirection=flow) for flow, rows in flows.items())))
    assert (result.values(), result.values("kwh_received")) == ([0.5, 0.1], [0, 0.3])


def test_daily_totals_and_demand_beside_hourly_energy_are_left_out(read):
    daily, demand = channel(1, "d", [(0, 86400, 24000)]), channel(1, "w", hours(9, 9), uom=38)
    result = read(feed(daily, demand, channel(1, "h", hours(*[1000] * 24))))
    assert (result.values(), result.refused) == ([1] * 24, "")


def test_usage_points_are_separate_accounts(read):
    result = read(feed(channel(1, "a", hours(1000)), channel(2, "b", hours(2000))))
    assert [(event.account_id, event.kwh) for event in result.events] == [("1", [1]), ("2", [2])]


@pytest.mark.parametrize(
    ("other", "name"),
    [({"service": 1}, "gas"), ({"service": 2}, "water"), ({"uom": 169}, "gas"), ({"commodity": 9}, "water")],
)
def test_other_commodities_are_refused_by_name(read, other, name):
    result = read(feed(channel(1, "a", hours(1000)), channel(2, "b", hours(5, 6), **other)))
    assert result.values() == [1]
    assert re.match(f"{name}.* is not electricity: 2 values", result.refused)


def test_odd_rows_are_reported_and_leave_the_others_alone(read):
    rows = [(0, 3600, 1000), (3600, 7200, 2000), (10800, 0, 77), (10800, 3600, 3000), (10800, 3600, 4000)]
    result = read(feed(channel(1, "a", [*rows, (14400, 3600, 5000), (16200, 3600, 88)])))
    assert [(minutes, kwh) for _, minutes, kwh in result.series()] == [(60, 1), (120, 2), (60, 4), (60, 5)]
    assert "1 interval of 120 min" in result.notes
    for cause in ("lasts 0 seconds", "repeats this time", "overlaps"):
        assert cause in result.refused


@pytest.mark.parametrize(("values", "kind"), [((5000, 6000, 8000), "register"), ((5, 1, 6, 2, 7), "reading")])
def test_a_cumulative_channel_is_a_register_if_it_behaves_like_one(read, values, kind):
    events = read(feed(channel(1, "a", hours(*values), accumulationBehaviour=1))).events
    assert {event.type for event in events} == {kind}


def test_a_lone_block_that_states_its_own_unit(read):
    result = read(
        "<a:entry><a:content><e:IntervalBlock><e:interval><e:servicePointId>60</e:servicePointId>"
        "<e:serviceType>ELECTRIC</e:serviceType><e:unitOfMeasure>kWH</e:unitOfMeasure>"
        "<e:secondsPerInterval>1800</e:secondsPerInterval></e:interval>"
        f"<e:IntervalReading><e:timePeriod><e:start>{MIDNIGHT}</e:start></e:timePeriod>"
        "<e:readingQuality>ESTIMATED</e:readingQuality><e:value>0.12</e:value></e:IntervalReading>"
        "</e:IntervalBlock></a:content></a:entry>"
    )
    assert result.series() == [("2025-07-14T00:00-07:00", 30, 0.12)]
    assert (result.events[0].account_id, result.events[0].quality) == ("60", "estimated")


def test_a_download_that_was_cut_short_gives_nothing(read):
    with pytest.raises(Unreadable, match="cut short"):
        read(SAMPLE[:-200])
