"""Tables that are read in several blocks and stretches give what small ones do."""

import random
from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

import pytest

from tallywatt.meter_files import spool, text

pytestmark = pytest.mark.slow

DENVER = ZoneInfo("America/Denver")
HOUR = timedelta(hours=1)
# Both of the year's changes of clock fall within it.
STARTS = [datetime(2025, 3, 1, 7, tzinfo=UTC) + hour * HOUR for hour in range(250 * 24 - 1)]
KWH = [hour * 37 % 900 / 100 for hour in range(len(STARTS))]

LAYOUTS = {
    "start": ("Start,kWh", lambda s, e: f"{s:%F %H:%M}"),
    "end": ("End,kWh", lambda s, e: f"{e:%-m/%-d/%Y %-I:%M %p}"),
    "offset": ("Start,End,kWh", lambda s, e: f"{s.isoformat()},{e.isoformat()}"),
    "range": ("Time period,kWh", lambda s, e: f"{s:%F %H:%M} to {e:%F %H:%M}"),
    "apart": ("Date,Start,End,kWh", lambda s, e: f"{s:%d.%m.%Y,%H:%M},{e:%H:%M}"),
    "time first": ("Start,kWh", lambda s, e: f"{s:%H:%M %F}"),
    "unix": ("Start,kWh", lambda s, e: f"{s.timestamp():.0f}"),
    "date once a day": ("Date,Time,kWh", lambda s, e: f"{'' if s.hour else s.date()},{s:%H:%M}"),
    "calendar": ("Year,Month,Day,Hour,kWh", lambda s, e: f"{s:%Y,%m,%d,%H}"),
}


@pytest.fixture(autouse=True)
def small_blocks(monkeypatch):
    monkeypatch.setattr(text, "_RUN_CHARS", 15_000)
    monkeypatch.setattr(spool, "_ROWS_A_PIECE", 300)
    monkeypatch.setattr(spool, "_ROWS_IN_MEMORY", 1_000)


def rows_of(name):
    stamp = LAYOUTS[name][1]
    return [
        f"{stamp(at.astimezone(DENVER), (at + HOUR).astimezone(DENVER))},{kwh}"
        for at, kwh in zip(STARTS, KWH, strict=True)
    ]


def assert_every_hour(result):
    assert result.refused == ""
    assert [(datetime.fromisoformat(start), minutes, kwh) for start, minutes, kwh in result.series()] == [
        (start, 60, kwh) for start, kwh in zip(STARTS, KWH, strict=True)
    ]
    assert len(result.events) == 250


@pytest.mark.parametrize("name", LAYOUTS)
def test_each_layout(read, name):
    assert_every_hour(read("\n".join([LAYOUTS[name][0], *rows_of(name)]), timezone=DENVER))


def test_rows_in_any_order(read):
    rows = rows_of("offset")
    random.Random(3).shuffle(rows)
    assert_every_hour(read("\n".join(["Start,End,kWh", *rows]), timezone=DENVER))


def test_many_meters_whose_rows_take_turns(read):
    rows = [
        f"M{meter},{STARTS[hour].isoformat()},{KWH[meter + hour]}"
        for hour in range(24)
        for meter in range(200)
        if (meter, hour) != (7, 5)
    ]
    result = read("\n".join(["Meter,Start,kWh", *rows]))
    expected = [(f"M{meter}", KWH[meter : meter + 24]) for meter in range(200)]
    expected[7:8] = [("M7", KWH[7:12]), ("M7", KWH[13:31])]
    assert [(event.account_id, event.kwh) for event in result.events] == expected
    assert "no readings for: meter 'M7' 2025-03-01 05:00 to 2025-03-01 06:00" in result.notes


def test_a_bad_row_spoils_no_row_like_it(read):
    rows = rows_of("start")
    rows[:0] = ["2025-02-30 00:00,1", "2025-03-01 25:00,1", "2025-02-28 23:00,1e99"]
    result = read("\n".join(["Start,kWh", *rows]), timezone=DENVER)
    assert result.values() == KWH
    assert [line.rpartition("line ")[2][0] for line in result.refused.splitlines()] == ["2", "3", "4"]
