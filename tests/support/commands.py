"""Runs a command in this process, and makes the meter files for it."""

import json
from datetime import datetime, timedelta

from typer.testing import CliRunner

from tallywatt.cli.app import app


def run(*arguments, **environment):
    """A traceback fails the test."""
    return CliRunner().invoke(app, list(map(str, arguments)), env=environment, catch_exceptions=False)


def json_lines(result):
    return [json.loads(line) for line in result.stdout.splitlines()]


def unwrapped(text):
    return " ".join(text.split())


def meter_file(folder, start, end, used=lambda hour: 1, exported=lambda hour: 0):
    """Hourly rows. `used` gives each hour's kWh from its start, or None for a gap."""
    first = datetime.fromisoformat(start)
    hours = [first + timedelta(hours=n) for n in range((datetime.fromisoformat(end) - first) // timedelta(hours=1))]
    rows = [f"{hour:%Y-%m-%d %H:%M},{used(hour)},{exported(hour)}" for hour in hours if used(hour) is not None]
    path = folder / "usage.csv"
    path.write_text("\n".join(["Start time,Import kWh,Export kWh", *rows]))
    return path
