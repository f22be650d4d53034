"""Checks the bills that a run produced, without the engine."""

from collections.abc import Callable
from decimal import ROUND_HALF_UP, Decimal

import msgspec

from benchmarks.workload import LOADS, Fleet, delivered


def _line(kwh: Decimal, rate: str) -> Decimal:
    return (kwh * Decimal(rate)).quantize(Decimal("0.01"), ROUND_HALF_UP)


# July's totals from the books, for the plans that depend on nothing but kWh.
_TOTALS: dict[str, Callable[[Decimal], Decimal]] = {
    "ssvec/R": lambda kwh: 18 + _line(kwh, "0.113581") + min(_line(kwh, "0.00988"), Decimal(2)) + _line(kwh, "0.00027"),
    "gcec/A": lambda kwh: Decimal("11.25") + _line(kwh, "0.11038"),
    "srp/E-23": lambda kwh: (
        20 + _line(min(kwh, Decimal(2000)), "0.1333") + _line(max(kwh - 2000, Decimal(0)), "0.1446")
    ),
}


def audit(fleet: Fleet, bills: dict[bytes, bytes], until: int, status: str) -> None:
    """Every account has a bill for all its energy so far, whose lines add up. Raises if not."""
    for member, key in zip(fleet.members, fleet.keys, strict=True):
        bill, kwh = msgspec.json.decode(bills[key]), delivered(member.number % LOADS, until)
        total = sum(Decimal(line["amount"]) for line in bill["lines"])
        worked = _TOTALS[bill["tariff"]](kwh) if bill["tariff"] in _TOTALS and not member.profile.riders else total
        if (Decimal(bill["kwh"]), Decimal(bill["total"]), total, bill["status"]) != (kwh, worked, worked, status):
            raise AssertionError(f"expected a {status} bill of ${worked} for {kwh} kWh, not {bill}")
