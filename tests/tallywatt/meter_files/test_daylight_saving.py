"""Days of 23 and 25 hours. Each row's value is its place in the day, so a misplaced row shows."""

from datetime import UTC, datetime, timedelta, timezone
from zoneinfo import ZoneInfo

import pytest

from tallywatt.meter_files import Unreadable

CHICAGO = ZoneInfo("America/Chicago")
QUARTER = timedelta(minutes=15)
SPRING = datetime(2025, 3, 9, 6, tzinfo=UTC), 92
AUTUMN = datetime(2025, 11, 2, 5, tzinfo=UTC), 100


def quarters(midnight, count):
    return [((midnight + at * QUARTER).astimezone(CHICAGO), at + 1) for at in range(count)]


def true_end(start):
    return (start.astimezone(UTC) + QUARTER).astimezone(CHICAGO)


def assert_whole_day(result, midnight, count):
    assert result.refused == ""
    (reading,) = result.events
    assert (reading.start, reading.minutes, reading.kwh) == (midnight, 15, list(range(1, count + 1)))


LAYOUTS = {
    "start": ("Start,kWh", lambda s, n: f"{s:%F %H:%M},{n}"),
    "true end": ("End,kWh", lambda s, n: f"{true_end(s):%F %H:%M},{n}"),
    "end on the old clock": ("End,kWh", lambda s, n: f"{s + QUARTER:%F %H:%M},{n}"),
    "start and true end": ("Date,Start,End,kWh", lambda s, n: f"{s:%F,%H:%M},{true_end(s):%H:%M},{n}"),
    "start and old end": ("Date,Start,End,kWh", lambda s, n: f"{s:%F,%H:%M},{s + QUARTER:%H:%M},{n}"),
    "last minute": ("Date,Start,End,kWh", lambda s, n: f"{s:%F,%H:%M},{s + timedelta(minutes=14):%H:%M},{n}"),
    "abbreviation": ("Time,kWh", lambda s, n: f"{s:%F %H:%M %Z},{n}"),
    "numbered": ("Date,Interval,kWh", lambda s, n: f"{s:%F},{n},{n}"),
}


@pytest.mark.parametrize("day", [SPRING, AUTUMN])
@pytest.mark.parametrize("step", [1, -1])
@pytest.mark.parametrize("name", LAYOUTS)
def test_a_row_to_an_interval(read, name, step, day):
    heading, row = LAYOUTS[name]
    text = "\n".join([heading, *(row(*quarter) for quarter in quarters(*day)[::step])])
    assert_whole_day(read(text, timezone=CHICAGO), *day)


def test_repeated_hour_sorted_by_the_clock(read):
    rows = sorted((f"{start:%F %H:%M}", value) for start, value in quarters(*AUTUMN))
    text = "\n".join(["Start,kWh", *(f"{start},{value}" for start, value in rows)])
    assert_whole_day(read(text, timezone=CHICAGO), *AUTUMN)


@pytest.mark.parametrize("day", [SPRING, AUTUMN])
def test_a_day_to_a_row(read, day):
    heading = ",".join(f"{at // 4}:{at % 4 * 15:02}" for at in range(96))
    values = ",".join(str(value) for _, value in quarters(*day))
    assert_whole_day(read(f"Date,{heading}\n{day[0]:%F},{values}", timezone=CHICAGO), *day)


def test_texas_file_gives_its_zone_and_starts_the_second_hour_at_two(read):
    rows = [
        f"'01,11/02/2025,{'02:00' if value == 9 else f'{start:%H:%M}'},{start + QUARTER:%H:%M},{value},A,Consumption"
        for start, value in quarters(*AUTUMN)
    ]
    heading = (
        "ESIID,USAGE_DATE,USAGE_START_TIME,USAGE_END_TIME,USAGE_KWH,ESTIMATED_ACTUAL,CONSUMPTION_SURPLUSGENERATION"
    )
    result = read("\n".join([heading, *rows]))
    assert_whole_day(result, *AUTUMN)
    assert "America/Chicago" in result.notes


def test_a_repeated_hour_in_a_zone_without_one_asks_for_the_zone(read):
    text = "\n".join(["Start,kWh", *(f"{start:%F %H:%M},{value}" for start, value in quarters(*AUTUMN))])
    with pytest.raises(Unreadable, match=r"repeats 01:00 on 2025-11-02.*--timezone"):
        read(text)


def test_a_missing_spring_hour_suggests_the_zone(read):
    text = "\n".join(["Start,kWh", *(f"{start:%F %H:%M},{value}" for start, value in quarters(*SPRING))])
    assert "--timezone" in next(note for note in read(text).notes.splitlines() if "an hour is missing" in note)


def test_use_in_the_skipped_hour_is_refused_unless_the_zone_is_an_offset(read):
    text = "Start,kWh\n" + "".join(f"2025-03-09 0{hour}:00,1\n" for hour in range(6))
    assert "clocks in America/Chicago skip this time" in read(text, timezone=CHICAGO).refused
    assert read(text, timezone=timezone(timedelta(hours=-6))).values() == [1] * 6


def test_daily_rows_last_the_local_day(read):
    result = read("Date,kWh\n2025-11-01,24\n2025-11-02,25\n2025-11-03,24\n", timezone=CHICAGO)
    assert [minutes for _, minutes, _ in result.series()] == [1440, 1500, 1440]


@pytest.mark.parametrize("hours", ["1,2,0,3", "1,0,2,3", "1,2,,3"])
def test_hour_ending_columns_with_a_filler_for_the_lost_hour_and_the_25th(read, hours):
    heading = ",".join(f"HE{hour}" for hour in range(1, 26))
    result = read(f"Date,{heading}\n2025-03-09,{hours},{','.join(map(str, range(4, 24)))},0", timezone=CHICAGO)
    assert (result.values(), result.refused) == (list(range(1, 24)), "")
