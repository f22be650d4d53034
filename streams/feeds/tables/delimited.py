"""CSV and its kin."""

from typing import IO

from streams.feeds.intake import Intake
from streams.feeds.report import NotMeterData


def read_delimited(file: IO[bytes], intake: Intake) -> None:
    raise NotMeterData("tables are not read yet")
