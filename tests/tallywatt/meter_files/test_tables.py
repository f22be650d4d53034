"""Odd rows, open questions, and rows of a day or more."""

import io
from datetime import date, datetime, time, timedelta
from decimal import Decimal

import pytest
from openpyxl import Workbook

from tallywatt.meter_files import Unreadable
from tests.tallywatt.meter_files.support import SAMPLES, read_path


def hourly(*values, heading="Start,kWh", day="2025-07-14", separator=","):
    rows = (f"{day} {hour:02}:00{separator}{value}" for hour, value in enumerate(values))
    return "\n".join([heading, *rows]) + "\n"


def test_bad_rows_are_refused_by_line_and_the_rest_is_read(read):
    result = read(hourly(1, "oops", 3, "1e99", 5) + "2025-02-30 05:00,6\nyesterday,7\n")
    assert result.values() == [1, 3, 5]
    for expected in ("not a number: line 3 ('oops')", "more than 10,000,000 kWh: line 5", "line 7", "line 8"):
        assert expected in result.refused


def test_blanks_totals_and_footers_are_noted_but_not_refused(read):
    result = read(hourly(1, "", 3, "N/A", 5) + "Total,9\n\nPrinted for a member\n")
    assert (result.values(), result.refused) == ([1, 3, 5], "")
    assert "no value: line 3, line 5" in result.notes
    assert "total rows: line 7" in result.notes
    assert "lines of text: line 9" in result.notes
    assert "no readings for: 2025-07-14 01:00 to 2025-07-14 02:00" in result.notes


def test_a_daily_subtotal_is_not_usage(read):
    result = read("Date,Time,kWh\n2025-07-14,00:00,1\n2025-07-14,01:00,2\n2025-07-14,Total,3\n")
    assert (result.values(), result.refused) == ([1, 2], "")


def test_repeats_count_once_and_the_later_of_two_values_stands(read):
    result = read(hourly(1, 2, 3) + "2025-07-14 00:00,1\n2025-07-14 01:00,9\n")
    assert result.values() == [1, 9, 3]
    assert "repeated rows once: line 2" in result.notes
    assert "line 3 (2025-07-14 01:00, 2 kWh)" in result.refused


def test_an_actual_value_beats_a_later_estimate(read):
    result = read(hourly("1,A", "2,E", heading="Start,kWh,Quality") + "2025-07-14 00:00,7,Estimated\n")
    assert [(event.kwh, event.quality) for event in result.events] == [([1], "actual"), ([2], "estimated")]


def test_an_unquoted_decimal_comma_is_not_read_as_a_whole_number(read):
    result = read(hourly("1.5", "2,5", "3.5", "1"))
    assert result.values() == [1.5, 3.5, 1]
    assert "more cells than headings" in result.refused


@pytest.mark.parametrize(
    ("text", "message", "option", "first"),
    [
        (hourly(1, 2, day="03/04/2025"), "--date-order", {"date_order": "dmy"}, ("2025-04-03T00:00-07:00", 60, 1)),
        (hourly(500, 600, heading="Start,Value"), "--unit", {"unit": "Wh"}, ("2025-07-14T00:00-07:00", 60, 0.5)),
        (hourly('"1,250"', 900), "--decimal", {"decimal": "point"}, ("2025-07-14T00:00-07:00", 60, 1250)),
        ("Start,kWh\n2025-07-14 03:00,1", "--minutes", {"minutes": 15}, ("2025-07-14T03:00-07:00", 15, 1)),
        (
            hourly("1,2", "3,4", heading="Start,House kWh,Barn kWh"),
            "--column",
            {"column": "barn kwh"},
            ("2025-07-14T00:00-07:00", 60, 2),
        ),
    ],
)
def test_an_open_question_names_the_option_that_settles_it(read, text, message, option, first):
    with pytest.raises(Unreadable, match=message):
        read(text)
    assert read(text, **option).series()[0] == first


def test_stamps_option_moves_the_intervals(read):
    assert read(hourly(1, 2), stamps="end").series()[0] == ("2025-07-13T23:00-07:00", 60, 1)


@pytest.mark.parametrize("days", [("07/01/2025", "07/02/2025"), ("01/07/2025", "02/07/2025"), ("25-07-01", "25-07-02")])
def test_days_that_follow_one_another_show_the_date_order(read, days):
    result = read(hourly(1, 2, day=days[0]) + hourly(3, 4, day=days[1], heading=""))
    assert [event.start.date() for event in result.events] == [date(2025, 7, 1), date(2025, 7, 2)]


def test_twelve_days_or_twelve_months_is_an_open_question(read):
    with pytest.raises(Unreadable, match="--date-order"):
        read("Date,kWh\n" + "".join(f"{month}/1/2025,500\n" for month in range(1, 13)))


def test_hour_ending_numbers(read):
    result = read("Date,HE,kWh\n" + "".join(f"7/14/2025,{hour},{hour}\n" for hour in range(1, 25)))
    assert result.series()[::23] == [("2025-07-14T00:00-07:00", 60, 1), ("2025-07-14T23:00-07:00", 60, 24)]


def test_a_change_of_interval_length(read):
    quarters = "".join(f"2025-07-14 {8 + at // 4:02}:{at % 4 * 15:02},4\n" for at in range(12))
    result = read(hourly(*[4] * 8, heading="Start,kW") + quarters)
    assert [(event.minutes, event.kwh) for event in result.events] == [(60, [4] * 8), (15, [1] * 12)]


def test_reactive_energy_is_kept(read):
    assert read(hourly("3,4", "6,-8", heading="Start,kWh,kVARh")).values("kvarh") == [4, -8]


@pytest.mark.parametrize(
    "text",
    [
        "Month,kWh\nJan 2025,1000\nFeb 2025,280\n",
        "Date,kWh\n2025-01-01,1000\n2025-02-01,280\n",
        "Read date,kWh\n2025-02-01,1000\n2025-03-01,280\n",
        "Start date,End date,Usage (kWh)\n2025-01-01,2025-01-31,1000\n2025-02-01,2025-02-28,280\n",
        "Start date,End date,Usage (kWh)\n2025-01-01,2025-02-01,1000\n2025-02-01,2025-03-01,280\n",
        "Billing period,kWh,Peak demand (kW)\n1/1/2025 - 1/31/2025,1000,7\n2/1/2025 - 2/28/2025,280,5\n",
        "Read date,Number of days,kWh,Usage per day\n02/01/2025,31,1000,32\n03/01/2025,28,280,10\n",
    ],
)
def test_monthly_totals_are_spread_over_their_days_exactly(read, text):
    result = read(text)
    assert result.series()[0][:2] == ("2025-01-01T00:00-07:00", 1440)
    assert result.values()[31:] == [10] * 28
    assert result.total() == 1280
    assert "spread rows longer than a day" in result.notes


def test_daily_net_by_period_as_readings():
    result = read_path(SAMPLES / "daily-net-by-period.csv")
    assert result.series() == [(f"2025-06-{day}T00:00-07:00", 1440, kwh) for day, kwh in ((28, 40), (29, 47), (30, 35))]
    assert result.values("kwh_received") == [6, 0, 9]


def test_daily_net_by_period_as_running_totals():
    reads = read_path(SAMPLES / "daily-net-by-period.csv", keep_periods=True).events
    assert [(read.at.day, read.kwh, read.kwh_received) for read in reads] == [
        (28, 0, 0),
        (29, 40, 6),
        (30, 87, 6),
        (1, 122, 15),
    ]
    assert reads[-1].kwh_by_period == {"off_peak": 117, "on_peak": 5}
    assert reads[-1].kwh_received_by_period == {"off_peak": 0, "on_peak": 15}


def test_a_register_column_gives_register_reads(read):
    result = read("Date,Meter reading,Multiplier\n2025-07-14,5010,10\n2025-07-15,5013,10\n2025-07-16,5017.1,10\n")
    assert [(event.type, event.kwh) for event in result.events] == [("register", kwh) for kwh in (50100, 50130, 50171)]


def test_daily_peak_demand_is_not_taken_for_energy(read):
    with pytest.raises(Unreadable, match=r"is a peak.*line 2 .*, 5 kW\)"):
        read("Usage date,On-peak kW\n2025-07-14,5\n2025-07-15,6\n")


def test_gas_rows_are_refused_by_name(read):
    result = read("Type,Date,Usage,Units\nElectric,2025-07-14,30,kWh\nNatural gas usage,2025-07-14,2,therms\n")
    assert (result.values(), result.refused) == ([30], "gas is not electricity: line 3")


TWO_METERS = "Meter,Start,kWh\n" + "".join(f"{m},2025-07-14 0{h}:00,{h + 1}\n" for h in range(2) for m in "AB")


def test_each_meter_is_an_account(read):
    assert [(event.account_id, event.kwh) for event in read(TWO_METERS).events] == [("A", [1, 2]), ("B", [1, 2])]
    (chosen,) = read(TWO_METERS, meter="B", account="X").events
    assert (chosen.account_id, chosen.meter_id) == ("X", "B")


@pytest.mark.parametrize("options", [{"one_meter": True}, {"account": "X"}, {"meter": "C"}])
def test_a_choice_of_meter_lists_the_meters(read, options):
    with pytest.raises(Unreadable, match=r"--meter.* 'A', 'B'"):
        read(TWO_METERS, **options)


def test_a_meter_exchange_is_one_account(read):
    text = "Meter,Date,kWh\nA,2025-07-14,1\nA,2025-07-15,2\nB,2025-07-16,3\nB,2025-07-17,4\n"
    result = read(text, one_meter=True)
    assert (result.values(), {event.account_id for event in result.events}) == ([1, 2, 3, 4], {"B"})


def test_a_load_profile_needs_its_start_and_total(read):
    shares = "\n".join([f"{1 / 8760:.12e}"] * 8760)
    with pytest.raises(Unreadable, match=r"8,760 values.*--start.*--total-kwh"):
        read(shares)
    result = read(shares, start=date(2025, 1, 1), total_kwh=Decimal(10_000))
    assert (result.total(), result.series()[-1][:2]) == (10_000, ("2025-12-31T23:00-07:00", 60))


def test_load_profiles_side_by_side(read):
    text = "home_1,home_2\n" + "1,2\n" * 24
    with pytest.raises(Unreadable, match="choose one with --column"):
        read(text)
    assert read(text, column="home_2", start=date(2025, 1, 1), minutes=60).values() == [2] * 24


def workbook(**sheets):
    book = Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    saved = io.BytesIO()
    book.save(saved)
    return saved.getvalue()


def test_workbook_with_typed_cells_and_other_sheets(read):
    day = datetime(2025, 7, 14)  # noqa: DTZ001
    ends = [*(time(hour) for hour in range(1, 24)), timedelta(hours=24)]
    result = read(
        workbook(
            About=[["Usage report"], ["Prepared for", "A member"]],
            Energy=[["My usage"], [], ["Date", "Hour ending", "kWh"], *([day, end, 0.1 + 0.2] for end in ends)],
            Demand=[["Start", "kW"], *([day + timedelta(hours=hour), 9] for hour in range(24))],
        )
    )
    assert (result.series()[0], result.total()) == (("2025-07-14T00:00-07:00", 60, 0.3), Decimal("7.2"))
    assert "left out sheet 'About'" in result.notes
    assert result.refused == ""


@pytest.mark.parametrize(
    ("heading", "kwh"),
    [("Usage (K Wh)", 2), ("demandkW", 2), ("Usage w/ losses", 2), ("kW-hr", 2), ("Watt-hours", 0.002), ("MWh", 2000)],
)
def test_spellings_of_a_unit(read, heading, kwh):
    result = read(hourly(2, 2, heading=f"Start,{heading}"))
    assert result.values() == [kwh, kwh]


def test_rows_of_other_quantities_do_not_replace_the_energy(read):
    rows = [f"2025-07-14 0{hour}:00,{value}" for hour in range(2) for value in ("1,kWh", "7,kVAh", "240,V", "9,MJ")]
    result = read("\n".join(["Start,Usage,Units", *rows]))
    assert result.values() == [1, 1]
    assert "not energy or demand: line 3 ('kVAh'), line 4 ('V')" in result.notes
    assert "the unit is not known; give it with --unit: line 5 ('MJ')" in result.refused


def test_a_title_can_give_the_unit_or_name_another_commodity(read):
    assert read(hourly(500, 250, heading="Energy in Wh\nStart,Usage")).values() == [0.5, 0.25]
    with pytest.raises(Unreadable, match="gas is not electricity"):
        read(hourly(1, 2, heading="Natural Gas Usage\nStart,Usage"))


@pytest.mark.parametrize("order", [(0, 1, 2), (1, 0, 2)], ids=["date first", "hour first"])
def test_hours_without_a_date_take_the_one_above_in_any_order_of_columns(read, order):
    rows = [("Date", "Hour", "kWh"), *(("" if hour > 1 else "2025-07-14", str(hour), "2") for hour in range(1, 25))]
    result = read("\n".join(",".join(row[at] for at in order) for row in rows))
    assert (result.total(), result.refused) == (48, "")
