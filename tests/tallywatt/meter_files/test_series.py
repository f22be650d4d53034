"""Several series in one file, related by their values."""

import re
from itertools import permutations

import pytest

from tallywatt.meter_files import Unreadable
from tests.tallywatt.meter_files.support import channel, columns, feed, hours

FORWARD = [2, 2, 1, 1, 2, 3, 3, 2, 1, 0.5, 0.2, 0, 0, 0, 0.4, 1, 2, 4, 5, 4, 3, 3, 2, 2]
REVERSE = [0] * 9 + [0.2, 1, 3, 4, 3, 1] + [0] * 9
NET = [round(forward - reverse, 1) for forward, reverse in zip(FORWARD, REVERSE, strict=True)]
HOUSE = [1 + hour * 7 % 5 for hour in range(24)]
BARN = [0.5 + hour * 5 % 3 for hour in range(24)]
BOTH = [house + barn for house, barn in zip(HOUSE, BARN, strict=True)]


def blocks(*series, daily=False):
    return "".join(columns({"Usage (kWh)": values}, daily=daily) for values in series)


def as_xml(*series):
    return feed(*(channel(1, at, hours(*(value * 1000 for value in each))) for at, each in enumerate(series)))


def as_columns(*series):
    return columns(dict(zip(("Alpha kWh", "Beta kWh", "Gamma kWh"), series, strict=False)))


def as_channels(*series):
    rows = (f"M1,{at},2025-07-14 {hour:02}:00,{each[hour]}\n" for hour in range(24) for at, each in enumerate(series))
    return "Meter,Channel,Start,kWh\n" + "".join(rows)


def as_rows(*series):
    return "Start,kWh\n" + "".join(f"2025-07-14 {hour:02}:00,{each[hour]}\n" for hour in range(24) for each in series)


def negative(values):
    return [-value for value in values]


LAYOUTS = [blocks, as_xml, as_columns, as_channels, as_rows]


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize(
    "series",
    [
        (FORWARD, REVERSE, NET),
        (FORWARD, negative(REVERSE), NET),
        (FORWARD, NET),
        (FORWARD, negative(REVERSE)),
        (REVERSE, NET),
    ],
)
def test_forward_reverse_and_net_in_any_order(read, layout, series):
    for order in permutations(series):
        result = read(layout(*order))
        assert (result.values(), result.values("kwh_received"), result.refused) == (FORWARD, REVERSE, "")
        assert "net = delivered - received" in result.notes


@pytest.mark.parametrize("net", [[30, -5], [30, 25]])
def test_daily_blocks_with_negative_exports(read, net):
    reverse = [net[0] - 40, net[1] - 30]
    for order in permutations(([40, 30], net, reverse)):
        result = read(blocks(*order, daily=True))
        assert (result.values(), result.values("kwh_received")) == ([40, 30], negative(reverse))


def test_a_fourth_block_with_the_total_of_both_directions(read):
    total = [round(forward + reverse, 1) for forward, reverse in zip(FORWARD, REVERSE, strict=True)]
    for order in permutations((FORWARD, REVERSE, NET, total)):
        result = read(blocks(*order))
        assert (result.values(), result.values("kwh_received"), result.refused) == (FORWARD, REVERSE, "")


EXTREMES = ["Max kW", "Maximum demand", "Min kW", "Highest power (W)", "Peak kW", "Peak Demand (kW)", "Max kWh"]


@pytest.mark.parametrize("heading", EXTREMES)
@pytest.mark.parametrize("use", ["Average kW", "Average site demand", "kW", "kWh", "Net kWh"])
def test_an_extreme_is_left_out_beside_the_use(read, heading, use):
    result = read(columns({heading: BOTH, use: HOUSE}))
    assert (result.values(), result.refused) == (HOUSE, "")


@pytest.mark.parametrize("heading", EXTREMES)
def test_an_extreme_alone_is_refused_by_name(read, heading):
    for options in ({}, {"column": heading}):
        with pytest.raises(Unreadable, match=re.escape(f"{heading!r} is a maximum or a minimum")):
            read(columns({heading: BOTH}), **options)


def test_rows_labelled_as_a_maximum_are_refused(read):
    with pytest.raises(Unreadable, match="is a maximum"):
        read(columns({"Type": ["Max demand"] * 24, "kW": BOTH}))


def test_a_maximum_does_not_stand_in_for_missing_use(read):
    assert "'Max kW' is a maximum" in read(columns({"Max kW": BOTH, "Export kWh": REVERSE})).refused
    with pytest.raises(Unreadable, match="is a maximum"):
        read(columns({"Peak kW": BOTH, "Min kW": BARN}))
    assert read(columns({"Max kW": ["", "", 9, 8], "Average kW": [1, 2, "", ""]})).values() == [1, 2]


@pytest.mark.parametrize("heading", ["Demand (60 min)", "kW 60-min", "On-peak kW", "Off-peak demand", "Peak kWh"])
def test_minutes_and_periods_are_not_extremes(read, heading):
    assert read(columns({heading: HOUSE})).values() == HOUSE


@pytest.mark.parametrize("other", ["Off-peak kW", "Night kW", "Standard kW"])
def test_peak_demand_beside_another_period_is_a_period(read, other):
    result = read(columns({"Peak kW": [0] * 17 + HOUSE[17:], other: HOUSE[:17] + [0] * 7}))
    assert (result.values(), result.refused) == (HOUSE, "")


def test_a_blank_among_daily_periods_is_noted(read):
    result = read(columns({"Peak kWh": [4, "", 5], "Off-peak kWh": [9, 8, 7]}, daily=True))
    assert "counted nothing where 'Peak kWh' is blank: 2025-07-15" in result.notes


def test_blocks_of_a_member_without_panels(read):
    for order in permutations((HOUSE, HOUSE, [0] * 24)):
        result = read(blocks(*order))
        assert (result.values(), result.total("kwh_received"), result.refused) == (HOUSE, 0, "")


def test_exports_that_never_exceed_the_use_are_known_by_daylight(read):
    reverse = [value / 10 for value in REVERSE]
    result = read(blocks([round(a - b, 2) for a, b in zip(HOUSE, reverse, strict=True)], reverse, HOUSE))
    assert (result.values(), result.values("kwh_received")) == (HOUSE, reverse)


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize(
    "series", [(HOUSE, BARN), (FORWARD, REVERSE), ([2] * 10 + [0] * 4 + [2] * 10, [0] * 10 + [3] * 4 + [0] * 10)]
)
def test_what_the_values_cannot_settle_is_refused(read, layout, series):
    with pytest.raises(Unreadable, match="cover the same times with different values"):
        read(layout(*series))


def test_a_second_load_beside_a_net_one_is_not_its_exports(read):
    with pytest.raises(Unreadable, match="cover the same times"):
        read(as_columns(NET, [kwh + 5 for kwh in BARN]))


def test_three_positive_blocks_may_be_parts_or_directions(read):
    with pytest.raises(Unreadable, match="head each with Delivered or Received"):
        read(blocks([40, 30], [10, 5], [30, 25], daily=True))
    titled = f"Delivered\n{blocks([40, 30], daily=True)}Received\n{blocks([10, 5], daily=True)}"
    assert (read(titled).total(), read(titled).total("kwh_received")) == (70, 15)


@pytest.mark.parametrize("layout", [as_xml, as_columns])
def test_a_whole_beside_its_parts_counts_once(read, layout):
    for order in permutations((HOUSE, BARN, BOTH)):
        result = read(layout(*order))
        assert (result.values(), result.refused) == (BOTH, "")
        assert "is the sum of" in result.notes


@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_repeat_counts_once_and_series_that_take_turns_add_up(read, layout):
    assert read(layout(HOUSE, HOUSE)).values() == HOUSE
    assert read(layout(HOUSE[:17] + [0] * 7, [0] * 17 + HOUSE[17:])).values() == HOUSE


@pytest.mark.parametrize(
    "headings",
    [
        ("Import T1 kWh", "Import T2 kWh"),
        ("Tier 1 usage (kWh)", "Tier 2 usage (kWh)"),
        ("Phase A kWh", "Phase B kWh"),
        ("L1 kWh", "L2 kWh"),
        ("Leg 1 (kW)", "Leg 2 (kW)"),
        ("Bezug HT (kWh)", "Bezug NT (kWh)"),
        ("1.8.1 kWh", "1.8.2 kWh"),
        ("Peak kWh", "Night kWh"),
        ("Peak kWh", "Weekend off-peak kWh"),
        ("usage1", "usage2"),
    ],
)
def test_named_parts_add_up_with_or_without_their_total(read, headings):
    parts = dict(zip(headings, (HOUSE, BARN), strict=True))
    assert read(columns(parts)).values() == BOTH
    assert read(columns(parts | {"Total kWh": BOTH})).values() == BOTH


@pytest.mark.parametrize(("heading", "labels"), [("Tier", "12"), ("Phase", "AB"), ("Rate", ("T1", "T2"))])
def test_parts_named_on_each_row(read, heading, labels):
    rows = [f"2025-07-14 {hour:02}:00,{label},{HOUSE[hour]}" for hour in range(24) for label in labels]
    assert read("\n".join([f"Start,{heading},kWh", *rows])).values() == [2 * kwh for kwh in HOUSE]


@pytest.mark.parametrize(
    "code",
    [("phase", 128, 64), ("phase", 528, 272), ("consumptionTier", 1, 2), ("tou", 1, 2), ("flowDirection", 15, 18)],
)
def test_coded_parts_add_up_with_or_without_their_total(read, code):
    name, *values = code
    parts = [channel(1, value, hours(*kwh), **{name: value}) for value, kwh in zip(values, (HOUSE, BARN), strict=True)]
    for total in ("", channel(1, "all", hours(*BOTH))):
        assert read(feed(*parts, total)).values() == [kwh / 1000 for kwh in BOTH]


def test_a_total_stands_for_some_of_its_parts(read):
    assert read(columns({"Heat pump kWh": BARN, "Total kWh": BOTH})).values() == BOTH
    assert read(columns({"Phase A kWh": BARN, "kWh": BOTH})).values() == BOTH


def test_a_part_that_is_seldom_used_is_not_lost(read):
    car = [0] * 23 + [7]
    total = [*HOUSE[:23], HOUSE[23] + 7]
    assert read(columns({"House kWh": HOUSE, "Car kWh": car, "Site kWh": total})).values() == total


@pytest.mark.parametrize("other_plan", [("", ""), (0, 0), (15, 5)])
def test_the_columns_of_two_price_plans(read, other_plan):
    tou = {"Usage TOU off-peak (kWh)": [14, 14], "Usage TOU on-peak (kWh)": [6, 6]}
    other = {
        f"Usage ULO {period} (kWh)": [kwh] * 2 for period, kwh in zip(("overnight", "on-peak"), other_plan, strict=True)
    }
    tiers = {f"Usage tier {tier} (kWh)": [kwh] * 2 for tier, kwh in enumerate(other_plan, 1)}
    result = read(columns(tou | other | tiers, daily=True))
    assert (result.values(), result.refused) == ([20, 20], "")
    assert ("left out empty columns: 'Usage ULO overnight (kWh)'" in result.notes) == ("" in other_plan)


def test_a_change_of_price_plan_keeps_the_periods_of_both(read):
    tou = {"TOU off-peak kWh": [14, ""], "TOU on-peak kWh": [6, ""]}
    ulo = {"ULO overnight kWh": ["", 9], "ULO on-peak kWh": ["", 2]}
    last = read(columns(tou | ulo, daily=True), keep_periods=True).events[-1]
    assert (last.kwh, last.kwh_by_period) == (31, {"off_peak": 14, "on_peak": 8, "super_off_peak": 9})


def test_hours_repeated_under_each_period_count_once(read):
    rows = [f"2025-07-14 {hour:02}:00,{period},{HOUSE[hour]}" for period in ("Peak", "Off Peak") for hour in range(24)]
    assert read("\n".join(["Start,Rate Period,kWh", *rows])).values() == HOUSE


QUARTERS = [0.4, 0.6, 0.3, 0.7, 0.5, 0.5, 1, 1]


@pytest.mark.parametrize("headings", ["Usage,Units,Interval,Usage,Units,Interval", "Hourly kWh,Units,A,kWh,Units,B"])
def test_hours_beside_quarter_hours(read, headings):
    rows = [
        f"2025-07-14 {at // 4:02}:{at % 4 * 15:02},{'-,-,-' if at % 4 else f'{2 + at // 4},kWh,60min'},{kwh},kWh,15min"
        for at, kwh in enumerate(QUARTERS)
    ]
    result = read("\n".join(["End Date,2025-07-15", f"Start,{headings}", *rows]))
    assert (result.values(), result.refused) == (QUARTERS, "")


def quarters(factor):
    return [(900 * at, 900, round(kwh * factor)) for at, kwh in enumerate(QUARTERS)]


def test_longer_intervals_fill_what_shorter_ones_lack(read):
    result = read(feed(channel(1, "h", hours(2000, 3000, 4000)), channel(1, "q", quarters(1000))))
    assert (result.values(), result.refused) == ([*QUARTERS, 4], "")


def test_totals_that_contradict_their_intervals_are_refused(read):
    result = read(feed(channel(1, "h", hours(9000, 9000)), channel(1, "q", quarters(1000))))
    assert result.values() == QUARTERS
    assert "18 kWh against 5" in result.refused


@pytest.mark.parametrize("point", [1, 2])
def test_the_same_energy_as_finer_demand_at_any_usage_point(read, point):
    result = read(feed(channel(1, "h", hours(2000, 3000)), channel(point, "w", quarters(4000), uom=38)))
    assert (result.values(), {event.account_id for event in result.events}) == (QUARTERS, {"1"})


def test_demand_of_another_usage_point_is_another_meter(read):
    result = read(feed(channel(1, "h", hours(2000, 3000)), channel(2, "w", hours(500, 700), uom=38)))
    assert [(event.account_id, event.kwh) for event in result.events] == [("1", [2, 3]), ("2", [0.5, 0.7])]


def test_one_unsettled_meter_leaves_the_others(read):
    result = read(feed(channel(1, "a", hours(1, 5, 2)), channel(1, "b", hours(90, 10, 40)), channel(2, "c", hours(9))))
    assert [event.account_id for event in result.events] == ["2"]
    assert "cover the same times" in result.refused


def test_the_advice_for_unrelated_columns_gives_the_whole_load(read):
    text = columns({"House kWh": HOUSE, "Barn kWh": BARN, "Export kWh": REVERSE})
    with pytest.raises(Unreadable, match=r"--column 'House kWh\+Barn kWh'"):
        read(text)
    result = read(text, column="House kWh+Barn kWh")
    assert (result.values(), result.values("kwh_received"), result.refused) == (BOTH, REVERSE, "")


def test_the_advice_never_names_only_some_of_the_parts(read):
    text = columns({"Peak kWh": [4, 5], "Off-peak kWh": [9, 8], "Barn kWh": [3, 30]}, daily=True)
    with pytest.raises(Unreadable, match=r"name every part, as in --column 'A\+B'"):
        read(text)
    assert read(text, column="Peak kWh+Off-peak kWh+Barn kWh").values() == [16, 43]


def test_series_that_overlap_without_a_common_interval_are_refused(read):
    later = [(start + 1800, seconds, value) for start, seconds, value in hours(7, 9)]
    with pytest.raises(Unreadable, match="cover the same times"):
        read(feed(channel(1, "a", hours(1, 2)), channel(1, "b", later)))


def test_choosing_one_part_is_not_passed_over(read):
    result = read(columns({"T1 kWh": HOUSE, "T2 kWh": BARN}), column="T1 kWh")
    assert (result.values(), result.refused) == (HOUSE, "--column leaves out other parts of the load: 'T2 kWh'")


def test_one_numbered_channel_can_be_chosen(read):
    assert read(as_channels(HOUSE, BARN), meter="M1-1").values() == BARN


def test_an_hour_that_lacks_a_phase_is_refused(read):
    result = read(columns({"L1 kWh": [1, 2, 3], "L2 kWh": [4, "", 2]}))
    assert (result.values(), result.refused) == ([5, 5], "a register or a phase is missing: 2025-07-14 01:00")
