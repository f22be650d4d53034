"""The same two days of use, in the layouts of many portals, give the same intervals."""

from datetime import datetime, timedelta, timezone
from decimal import Decimal

import pytest

ARIZONA = timezone(timedelta(hours=-7))
FIRST = datetime(2025, 7, 14, tzinfo=ARIZONA)
HALF_HOUR = timedelta(minutes=30)


class Half:
    """One half hour. Exports happen around noon."""

    def __init__(self, index):
        self.s = FIRST + index * HALF_HOUR
        self.e = self.s + HALF_HOUR
        self.last = self.e - timedelta(minutes=1)
        self.slot = index % 48
        self.out = Decimal("0.75") if 22 <= self.slot < 26 else Decimal(0)
        self.kwh = Decimal(0) if self.out else Decimal(200 + index * 37 % 900) / 1000
        self.net = self.kwh - self.out
        self.comma = str(self.kwh).replace(".", ",")
        self.on, self.off = (self.kwh, 0) if 28 <= self.slot < 40 else (0, self.kwh)


HALVES = [Half(index) for index in range(96)]

USE_ONLY = {
    "plain": ("timestamp,kwh", lambda h: f"{h.s:%Y-%m-%d %H:%M},{h.kwh}"),
    "opower": (
        'Name,A MEMBER\nAddress,"1 WATER ST, TOWN"\nAccount Number,123\nService,Service 1\n\n'
        "TYPE,DATE,START TIME,END TIME,USAGE,UNITS,COST,NOTES",
        lambda h: f"Electric usage,{h.s:%Y-%m-%d,%H:%M},{h.last:%H:%M},{h.kwh},kWh,$0.11,",
    ),
    "range in one cell": (
        "Energy consumption time period,Usage(Real energy in kilowatt-hours),Reading quality",
        lambda h: f'"{h.s:%Y-%m-%d\xa0%H:%M:%S} to {h.e:%Y-%m-%d %H:%M:%S}","{h.kwh}",""',
    ),
    "clock range": ("Date,Time Period,kWh", lambda h: f"{h.s:%m/%d/%Y,%H:%M}-{h.e:%H:%M},{h.kwh}"),
    "twelve-hour range": ("Day,Hour,Usage (kWh)", lambda h: f"{h.s:%m/%d/%y,%I:%M %p} - {h.e:%I:%M %p},{h.kwh}"),
    "by period": (
        "Usage date,Interval,Off-peak kWh,On-peak kWh,Total kWh",
        lambda h: f"{h.s:%-m/%-d/%Y,%-I:%-M %p},{h.off},{h.on},{h.kwh}",
    ),
    "by period in kW": (
        "Usage date,Interval,Off-peak kW,On-peak kW",
        lambda h: f"{h.s:%-m/%-d/%Y,%-I:%-M %p},{h.off * 2},{h.on * 2}",
    ),
    "energy beside demand": (
        "Date,Time,Usage(kWh),Demand(kW),Temperature (F),Cost ($),Rate (c/kWh)",
        lambda h: f"{h.s:%m/%d/%Y,%I:%M %p},{h.kwh},{h.kwh * 2},101,0.2,12",
    ),
    "a unit column for each": (
        "Start Date Time,Peak Demand,Demand Unit,Usage,Usage Unit,Currency Unit,Temperature Unit",
        lambda h: f"{h.s:%m/%d/%Y %H:%M},{h.kwh * 2},KW,{h.kwh},KWH,USD,F",
    ),
    "daily total on each row": (
        "Day,Hour of Day,Hourly Total,Daily Total,Unit of Measurement",
        lambda h: f"{h.s:%m/%d/%Y,%-I:%M %p},{h.kwh},36,kWh",
    ),
    "zone in the heading": ("Time (America/Denver),kWh", lambda h: f"{h.s + timedelta(hours=1):%F %T},{h.kwh}"),
    "zone named on each row": (
        "interval_start,interval_kWh,interval_timezone",
        lambda h: f"{h.s + timedelta(hours=2):%F %T},{h.kwh},US/Central",
    ),
    "watt-hours": ("StartTime\tEnergy_Wh", lambda h: f"{h.s.isoformat()}\t{h.kwh * 1000}"),
    "value first": (" Consumption (kWh), Start, End", lambda h: f"{h.kwh}, {h.s.isoformat()}, {h.e.isoformat()}"),
    "utc": ("Time (UTC),kWh", lambda h: f"{h.s + timedelta(hours=7):%Y-%m-%d %H:%M},{h.kwh}"),
    "zone column": ("Date,Time,Time Zone,kWh", lambda h: f"{h.s + timedelta(hours=3):%Y-%m-%d,%H:%M},EDT,{h.kwh}"),
    "unix time": ("start,duration,kwh", lambda h: f"{h.s.timestamp():.0f},1800,{h.kwh}"),
    "spreadsheet serial": ("Date/Time,kWh", lambda h: f"{45852 + (h.s - FIRST) / timedelta(days=1):.6f},{h.kwh}"),
    "german": ("Datum;Von;Bis;Verbrauch (kWh)", lambda h: f"{h.s:%d.%m.%Y;%H:%M};{h.e:%H:%M};{h.comma}"),
    "french in kW": (
        "Début;Fin;Valeur (en kW)",
        lambda h: f"{h.s:%d/%m/%Y %H:%M:%S};{h.e:%d/%m/%Y %H:%M:%S};{str(h.kwh * 2).replace('.', ',')}",
    ),
    "interval ending": ("Interval Ending,kWh", lambda h: f"{h.e:%m/%d/%Y %H:%M},{h.kwh}"),
    "ending, unlabelled": ("Timestamp,kWh", lambda h: f"{h.e:%m/%d/%Y %H:%M},{h.kwh}"),
    "ending at 24:00": ("Date,Time,kWh", lambda h: f"{h.s:%F},{h.e:%H:%M},{h.kwh}".replace(",00:00", ",24:00")),
    "ending at the same date's 00:00": ("Date,Time,kWh", lambda h: f"{h.s:%F},{h.e:%H:%M},{h.kwh}"),
    "ending in its last minute": ("Date,End Time,kWh", lambda h: f"{h.last:%F,%H:%M},{h.kwh}"),
    "HHMM": ("DATE,TIME,KWH", lambda h: f"{h.s:%Y%m%d},{int(f'{h.e:%H%M}') or 2400},{h.kwh}"),
    "numbered intervals": ("Date,Interval,kWh", lambda h: f"{h.s:%d-%b-%y},{h.slot + 1},{h.kwh}"),
    "calendar columns": ("Year,Month,Day,Hour,Minute,kWh", lambda h: f"{h.s:%Y,%-m,%-d,%-H,%-M},{h.kwh}"),
    "long dates": ("Date,Time,kWh Used", lambda h: f'"{h.s:%A, %B %-d, %Y}",{h.s:%-I:%M%p},{h.kwh}'),
    "units under the headings": ("Date,Time,Value\n,,kWh", lambda h: f"{h.s:%F,%H:%M},{h.kwh}"),
    "unit in the cell": ("Date|Time|Amount", lambda h: f"{h.s:%F|%H:%M}|{h.kwh} kWh"),
    "date on the first row only": (
        "Date,Time,kWh",
        lambda h: f"{'' if h.slot else h.s.date()},{h.s:%H:%M},{h.kwh}",
    ),
    "data frame": (",load_kw", lambda h: f"{h.s},{h.kwh * 2}"),
    "date as midnight": ("Date,Start Time,kWh", lambda h: f"{h.s:%F} 00:00:00,{h.s:%F %T},{h.kwh}"),
    "run together": ("meterid,intervalstarttime,totalusage", lambda h: f"7,{h.s:%F %T},{h.kwh}"),
    "unknown date heading": ("Aika,Paikka,Kulutus (kWh)", lambda h: f"{h.s:%F %T},Koti,{h.kwh}"),
    "unknown date beside a time": ("Päivä,Time,kWh", lambda h: f"{h.s:%Y%m%d,%H:%M},{h.kwh}"),
    "unknown time beside a date": ("Date,Klokken,kWh", lambda h: f"{h.s:%F,%H:%M},{h.kwh}"),
    "unknown count beside a date": ("Date,Jakso,kWh", lambda h: f"{h.s:%F},{h.slot + 1},{h.kwh}"),
    "only the unit known": ("Unit: kWh\nKohde,Aika,Määrä", lambda h: f"6430001234,{h.s:%F %T},{h.kwh}"),
    "read date beside usage date": (
        "Meter read date,Usage date,Hour,kWh,Meter reading",
        lambda h: f"{h.s + timedelta(days=1):%F},{h.s:%F,%I:%M %p},{h.kwh},{h.s.timestamp() // 1800 % 90000}",
    ),
}

WITH_EXPORTS = {
    "import and export": (
        "TYPE,DATE,START TIME,END TIME,IMPORT (kWh),EXPORT (kWh),COST,NOTES",
        lambda h: f"Electric usage,{h.s:%-m/%-d/%Y,%-H:%M},{h.last:%-H:%M},{h.kwh},{h.out},$0.03,",
    ),
    "duration and titles": (
        "Title,CSV Export Electric Meter(s)\nMeter Number,0042\nInterval UOM,Minute(s)\n"
        "Reading Start,7/14/2025 00:00\nTotal Usage,51.2\nUOM,kWh\n"
        "Meter Number,Date,Start Time,Duration,Consumption,Generation,Net",
        lambda h: f'"0042","{h.s:%-m/%-d/%Y}","{h.s:%-I:%M %p}","30","{h.kwh}","{h.out or ""}","{h.net}"',
    ),
    "padded": (
        "Energy Usage Information\n\nDate,Energy Consumption time Period Start,"
        "Energy Consumption time Period End,Delivered,Received",
        lambda h: f'"{h.s:%m/%d/%Y} ","{h.s:%m/%d/%Y %I:%M%p} ","{h.e:%m/%d/%Y %I:%M%p} ","{h.kwh}","{h.out}"',
    ),
    "inflow and outflow": (
        "Account Holder,Account Number,Meter Number,Interval Start Date/Time,Time of Day Period,Inflow (kWh),"
        "Outflow (kWh),Net Consumption (kWh),Demand (kW),Power Factor (%),Estimated Usage,Service Address",
        lambda h: (
            f"A B,'1,'2,{h.s:%F %H:%M},{'Peak' if h.on else 'Off-peak'},{h.kwh},{h.out},{h.net},N/A,N/A,,1 Gas St"
        ),
    ),
    "signed net": ("Date,Time,Net kWh", lambda h: f"{h.s:%F,%H:%M},{h.net}"),
    "negative exports": ("Date,Time,Import kWh,Export kWh", lambda h: f"{h.s:%F,%H:%M},{h.kwh},{-h.out}"),
    "rows by direction": (
        "MPRN,Meter Serial Number,Read Value,Read Type,Read Date and End Time",
        lambda h: (
            f"1,2,{h.kwh * 2},Active Import Interval (kW),{h.e:%d-%m-%Y %H:%M}\n"
            f"1,2,{h.out * 2},Active Export Interval (kW),{h.e:%d-%m-%Y %H:%M}"
        ),
    ),
    "direction codes": (
        "Start,Direction,UOM,Quantity",
        lambda h: f"{h.s:%F %T},D,KWH,{h.kwh}\n{h.s:%F %T},R,KWH,{h.out}",
    ),
    "solar monitor": (
        "Date/Time,Energy Produced (Wh),Energy Consumed (Wh),Exported to Grid (Wh),Imported from Grid (Wh)",
        lambda h: f"{h.s:%F %T %z},900,800,{h.out * 1000:.0f},{h.kwh * 1000:.0f}",
    ),
    "grouped headings": (",,Import,Export\nDate,Time,kWh,kWh", lambda h: f"{h.s:%F,%H:%M},{h.kwh},{h.out}"),
}


def table(heading, row, halves=HALVES):
    return "\n".join([heading, *map(row, halves)]) + "\n"


def assert_two_days(result, exports=False):
    assert result.refused == ""
    found = [(datetime.fromisoformat(start), minutes, kwh) for start, minutes, kwh in result.series()]
    assert found == [(half.s, 30, float(half.kwh)) for half in HALVES]
    assert result.values("kwh_received") == [float(half.out) if exports else 0 for half in HALVES]


@pytest.mark.parametrize("name", USE_ONLY)
def test_layout(read, name):
    assert_two_days(read(table(*USE_ONLY[name])))


@pytest.mark.parametrize("name", WITH_EXPORTS)
def test_layout_with_exports(read, name):
    assert_two_days(read(table(*WITH_EXPORTS[name])), exports=True)


@pytest.mark.parametrize("name", ["plain", "opower", "interval ending", "ending, unlabelled", "numbered intervals"])
def test_newest_row_first(read, name):
    assert_two_days(read(table(*USE_ONLY[name], HALVES[::-1])))


@pytest.mark.parametrize("change", [str.upper, str.lower, lambda text: text.replace("\n", "\r")])
@pytest.mark.parametrize("name", WITH_EXPORTS)
def test_letter_case_and_line_ends(read, name, change):
    assert_two_days(read(change(table(*WITH_EXPORTS[name]))), exports=True)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "utf-16-le", "utf-32", "cp1252"])
def test_encoding(read, encoding):
    assert_two_days(read(table(*USE_ONLY["french in kW"]).encode(encoding)))


def test_no_headings(read):
    assert_two_days(read(table("", USE_ONLY["plain"][1]), unit="kWh"))


@pytest.mark.parametrize(
    "slot",
    [
        lambda h: f"{h.s:%H:%M}",
        lambda h: f"{h.s:%-I:%M %p} kWH",
        lambda h: f"{h.e:%-I:%M %p}",
        lambda h: f"{h.e:%H:%M}".replace("00:00", "24:00"),
        lambda h: f"{h.s:%H:%M}-{h.e:%H:%M}",
        lambda h: f"INT{h.slot + 1:03}",
        lambda h: f"kwh_{int(f'{h.e:%H%M}') or 2400:04}",
    ],
)
def test_a_day_to_a_row(read, slot):
    heading = ",".join(["Account No,Date", *map(slot, HALVES[:48]), "Total"])
    days = HALVES[:48], HALVES[48:]
    rows = [",".join([f"7,{day[0].s:%m/%d/%Y}", *(str(half.kwh) for half in day), "99"]) for day in days]
    assert_two_days(read("\n".join([heading, *rows])))


def test_headings_repeated_for_each_day_and_direction(read):
    def section(direction, day, field):
        heading = (
            f"Data for period starting: {day[0].s:%F %T} for 24 hours\nEnergy {direction}\nTime period,Usage (kWh)"
        )
        return table(heading, lambda h: f"{h.s:%F %T} to {h.e:%F %T},{getattr(h, field)}", day)

    days = HALVES[:48], HALVES[48:]
    text = "".join(section("Delivered", day, "kwh") + section("Received", day, "out") for day in days)
    assert_two_days(read(text), exports=True)
