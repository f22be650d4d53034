"""URDB records of our own making, and their bills."""

import json

from rating import bill_readings
from tariffs import Catalog
from tariffs.urdb.convert import import_record
from tariffs.urdb.download import read_record

SUMMER = range(5, 9)


def schedule(period_of):
    return [[period_of(month, hour) for hour in range(24)] for month in range(12)]


def energy(*periods, weekday=lambda month, hour: 0, weekend=None, part="energy"):
    return {
        f"{part}ratestructure": list(periods),
        f"{part}weekdayschedule": schedule(weekday),
        f"{part}weekendschedule": schedule(weekend or weekday),
    }


def flat_demand(*periods, month_period=lambda month: 0):
    return {"flatdemandstructure": list(periods), "flatdemandmonths": list(map(month_period, range(12)))}


FLAT = energy([{"rate": 0.1, "unit": "kWh"}])


def imported(folder, content, zone="America/Phoenix", label=None):
    (path := folder / "record.json").write_bytes(
        content if isinstance(content, bytes) else json.dumps(content).encode()
    )
    return import_record(read_record(path, label), zone)


def bills_on(folder, record, readings, zone="America/Phoenix", **terms):
    """Goes through the file that the command would print."""
    (path := folder / "imported.yaml").write_text(imported(folder, record, zone).yaml)
    catalog = Catalog()
    return bill_readings(catalog, catalog.add(path).id, readings, **terms)
