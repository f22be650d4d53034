"""Electricity rating, exact to the cent.

    from tallywatt import Catalog, bill_readings, read_meter_file

    for bill in bill_readings(Catalog(), "srp/E-26", read_meter_file("usage.csv")):
        print(bill["period_start"], bill["total"])

The names in `__all__` keep working in later releases.
"""

from typing import TYPE_CHECKING

__all__ = [
    "Bill",
    "Catalog",
    "Comparison",
    "Engine",
    "MeterData",
    "Reading",
    "Refused",
    "Register",
    "TariffError",
    "Unreadable",
    "bill_readings",
    "compare",
    "parse_event",
    "read_meter_file",
]

if TYPE_CHECKING:
    from tallywatt.api import (
        Bill,
        Catalog,
        Comparison,
        Engine,
        MeterData,
        Reading,
        Refused,
        Register,
        TariffError,
        Unreadable,
        bill_readings,
        compare,
        parse_event,
        read_meter_file,
    )
else:
    # The engine is imported on first use, so that `tallywatt --help` does not wait for it.
    def __getattr__(name: str) -> object:
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        import tallywatt.api

        return getattr(tallywatt.api, name)

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
