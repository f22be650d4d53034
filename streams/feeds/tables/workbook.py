"""Excel workbooks."""

from typing import IO
from zipfile import ZipInfo

from streams.feeds.intake import Intake
from streams.feeds.report import NotMeterData


def read_workbook(file: IO[bytes], members: list[ZipInfo], intake: Intake) -> None:
    raise NotMeterData("workbooks are not read yet")
