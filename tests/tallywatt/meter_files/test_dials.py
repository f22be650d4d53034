"""Register reads that pass for use, and use that passes for register reads."""

from decimal import Decimal
from itertools import accumulate

import pytest

from tests.tallywatt.meter_files.support import channel, columns, feed, hours

USE = [1, 2, 1, 3, 2, 2, 4, 1, 2, 3, 1, 2]
NET = [1] * 9 + [-2] * 6 + [1] * 8


def dial(first, steps):
    return list(accumulate(steps, initial=first))


def as_table(reads, heading="kWh"):
    return columns({heading: reads})


def as_xml(reads, **codes):
    return feed(channel(1, "a", hours(*reads), powerOfTenMultiplier=3, **codes))


def as_cmep(reads):
    values = ",".join(f"20250714{hour:02}00,,{value}" for hour, value in enumerate(reads))
    return f"MEPMD01,19970819,H,C,R,A,202507150100,M7,OK,E,KWH,1,00000100,{len(reads)},{values}\n"


@pytest.mark.parametrize("layout", [as_table, as_xml, as_cmep])
@pytest.mark.parametrize("reads", [dial(52_000, USE), dial(60, USE), dial(5_000, USE[:2])])
def test_rising_values_are_a_dial_in_any_format(read, layout, reads):
    result = read(layout(reads))
    assert [(event.type, event.kwh) for event in result.events] == [("register", kwh) for kwh in reads]
    assert "as register reads" in result.notes


@pytest.mark.parametrize("accumulation", [1, 2, 3, 9, 13, 14])
def test_each_code_for_a_dial(read, accumulation):
    events = read(as_xml([3, 5], accumulationBehaviour=accumulation)).events
    assert [(event.type, event.kwh) for event in events] == [("register", 3), ("register", 5)]


def test_a_new_dial_is_known_by_never_falling(read):
    events = read(as_table(dial(0, USE * 6))).events
    assert (events[-1].type, events[-1].kwh) == ("register", 144)


@pytest.mark.parametrize(
    "content",
    [
        as_xml(dial(52_000, NET), accumulationBehaviour=1, flowDirection=4),
        as_xml(dial(0, NET), accumulationBehaviour=13, flowDirection=4),
        as_xml([value % 100_000 for value in dial(99_995, NET)], accumulationBehaviour=1, flowDirection=4),
        as_xml(dial(52_000, NET), flowDirection=4),
        as_table(dial(800, NET), "Meter reading"),
        as_table(dial(52_000, NET)),
    ],
    ids=["coded", "from zero", "rolls over and back", "not coded", "headed", "not headed"],
)
def test_a_net_dial_falls_while_the_home_exports(read, content):
    result = read(content)
    assert (result.total(), result.total("kwh_received"), result.refused) == (17, 12, "")


def test_a_net_dial_beside_a_forward_one_gives_the_exports(read):
    forward = dial(60_000, [max(step, 0) for step in NET])
    result = read(columns({"Delivered reading": forward, "Net reading": dial(52_000, NET)}))
    assert (result.total(), result.total("kwh_received")) == (17, 12)


def test_a_rollover_loses_nothing(read):
    assert read(as_table([value % 100_000 for value in dial(99_990, USE)])).values() == USE


def test_a_total_that_starts_again_each_day(read):
    day = dial(0, USE * 2)[1:]
    assert read(as_table(day * 3, "Cumulative kWh")).values() == (USE * 6)[1:]


def test_a_daily_total_that_nears_a_round_number_does_not_roll_over(read):
    day = [round(0.4 * hour, 1) for hour in range(1, 25)]
    assert read(as_table(day * 2, "Cumulative kWh")).values() == [0.4] * 47


def test_a_plant_whose_load_drifts_is_use(read):
    use = [5_000 + 5 * abs(12 - hour) for hour in range(24)]
    assert read(as_table(use)).values() == use


def test_a_daily_running_total_needs_no_heading(read):
    use = [(at * 37 % 90 + 10) / 100 for at in range(96)]
    totals = [round(sum(use[at - at % 24 : at + 1]), 2) for at in range(96)]
    assert read(as_table(totals)).values() == use[1:]


def test_a_start_and_an_end_reading_on_each_row(read):
    reads = {"Start reading": [5_000, 5_020, 5_051], "End reading": [5_020, 5_051, 5_060]}
    events = read(columns(reads, daily=True)).events
    assert [(event.at.day, event.kwh) for event in events] == [(14, 5_000), (15, 5_020), (16, 5_051), (17, 5_060)]
    assert read(columns(reads | {"Usage kWh": [20, 31, 9]}, daily=True)).values() == [20, 31, 9]


def test_too_few_rising_values_get_a_warning(read):
    assert "only ever rises" in read(columns({"kWh": [5_200, 5_900, 6_700]}, daily=True)).notes


def test_a_misread_stays_a_register_read_with_a_warning(read):
    reads = dial(5_000, USE)
    reads[5] = 501
    result = read(as_table(reads, "Meter reading"))
    assert [event.kwh for event in result.events] == reads
    assert "warning: the register falls: line 7" in result.notes


def test_the_dials_of_two_rates_add_up_though_one_stands_still(read):
    dials = {"Import T1 kWh": dial(5_000, USE), "Import T2 kWh": dial(3_000, USE), "Export T1 kWh": dial(700, USE)}
    first, *_, last = read(columns(dials | {"Export T2 kWh": [900] * 13})).events
    assert (first.kwh, first.kwh_received, last.kwh, last.kwh_received) == (8_000, 1_600, 8_048, 1_624)


def test_dials_by_period_keep_their_periods(read):
    last = read(columns({"Peak kWh": dial(5_000, USE), "Off-peak kWh": dial(3_000, USE)})).events[-1]
    assert (last.kwh, last.kwh_by_period) == (8_048, {"on_peak": 5_024, "off_peak": 3_024})


def test_a_dial_beside_its_own_use_is_left_out(read):
    assert read(columns({"kWh": USE, "Total kWh": dial(5_000, USE)[1:]})).values() == USE
    assert read(columns({"kWh": USE, "Total kWh": dial(0, USE)[1:]})).values() == USE


@pytest.mark.parametrize(
    "use", [[800] * 12, [5_000, 5_003, 4_998, 5_002, 4_999, 5_001, 4_997, 5_004], [10, 12, 15, 19, 24, 30, 37]]
)
def test_a_steady_or_rising_load_is_use(read, use):
    assert read(as_table(use)).values() == use


def test_a_smooth_ramp_that_pauses_for_the_peak_is_use(read):
    off_peak = [0 if 14 <= hour < 20 else round(3 + hour / 10, 1) for hour in range(24)]
    result = read(columns({"Off-peak kWh": off_peak, "On-peak kWh": [0 if kwh else 2 for kwh in off_peak]}))
    assert result.values() == [kwh or 2 for kwh in off_peak]


def test_a_dial_is_not_left_out_for_some_smaller_load(read):
    result = read(columns({"Heat pump kWh": [0.1] * 12, "Total kWh": dial(5_000, USE)[:-1]}))
    assert result.values() == USE[:-1]


def test_an_export_dial_beside_use(read):
    result = read(columns({"Import kWh": [*USE, 5], "Export register": dial(700, USE)}))
    assert (result.values(), result.values("kwh_received")) == ([*USE, 5], [*USE, 0])


def test_the_option_overrules_the_values(read):
    assert read(as_table([5_000, 5_001, 5_002]), values="use").values() == [5_000, 5_001, 5_002]
    assert [event.kwh for event in read(as_table([3, 4]), values="register").events] == [3, 4]


@pytest.mark.parametrize("use", [[52_000, 52_001], [1, 2, 900, 1, 2], [1_500, 800, 2_100]])
def test_a_load_that_is_hard_to_believe_gets_a_warning(read, use):
    assert f"{max(use):,} kW at" in read(as_table(use)).notes.partition("warning: the load")[2]


def test_an_ordinary_load_gets_none(read):
    assert "warning" not in read(as_table([300, 280, 410, 0, 350])).notes


def test_an_impossible_load_is_refused(read):
    result = read(as_table([1, 2_500_000, Decimal("1.5")]))
    assert (result.values(), result.refused) == (
        [1, 1.5],
        "a load of more than 1,000,000 kW is impossible: 2025-07-14 01:00",
    )
