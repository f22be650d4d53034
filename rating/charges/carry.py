"""Reads figures that are named as a bill's `carried` names them, such as `bank.all_hours`."""

import re
from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from decimal import Decimal

from rating.basics.cycles import Cycle
from rating.basics.refusal import Refused
from rating.charges.slices import in_force_on
from rating.charges.worksheet import Carry
from tariffs.schema.calendar import ALL_HOURS
from tariffs.schema.charges.carried import AnnualMinimum, CarriedCredit, CostRecovery, EnergyBank
from tariffs.schema.charges.episodes import BackupSupply
from tariffs.schema.charges.interruptible import DemandCap
from tariffs.schema.tariff import Tariff

_BY_CYCLE = ("YYYY-MM",)
_KEYS = {
    CarriedCredit: ("dollars",),
    CostRecovery: ("repaid",),
    AnnualMinimum: ("cycles", "billed", "highest_demand"),
    BackupSupply: ("kw",),
    DemandCap: _BY_CYCLE,
}


def read_carried(
    figures: Iterable[tuple[str, Decimal]], tariffs: Sequence[Tariff], day: date, cycle: Cycle
) -> tuple[Carry, Refused | None]:
    """The figures that these tariffs can use from `day`, and the refusal that any other deserves."""
    known, refusal = dict(_names(tariffs, day, cycle)), None
    carry: Carry = {}
    for full_name, figure in figures:
        name, _, key = (full_name, "", "") if full_name in known else full_name.rpartition(".")
        keys = known.get(name, ())
        if keys == _BY_CYCLE and (number := _cycle_number(key, cycle)) is not None:
            carry.setdefault(name, {})[str(number)] = figure
        elif keys != _BY_CYCLE and key in keys:
            carry.setdefault(name, {})[key] = figure
        elif keys == _BY_CYCLE:
            refusal = Refused("bad_terms", f"carried {full_name!r} must end in a past cycle, such as {name}.2024-06")
        else:
            names = ", ".join(f"{name}.{key}" for name, keys in known.items() for key in keys) or "none"
            refusal = Refused("bad_terms", f"the account's tariffs carry no {full_name!r}; known: {names}")
    return carry, refusal


def _names(tariffs: Sequence[Tariff], day: date, cycle: Cycle) -> Iterator[tuple[str, tuple[str, ...]]]:
    versions = [version for _, version in in_force_on(day, tariffs, cycle)]
    periods = next((each.calendar for each in reversed(versions) if each.calendar), ALL_HOURS).periods
    for version in versions:
        yield from ((f"ratchet.{name}", _BY_CYCLE) for name, demand in version.demands.items() if demand.ratchet)
        for charge in version.charges:
            if isinstance(charge, EnergyBank):
                yield charge.code, tuple(periods | (ALL_HOURS.periods if charge.netted_by == "price" else {}))
            elif type(charge) in _KEYS:
                yield charge.code, _KEYS[type(charge)]


def _cycle_number(key: str, cycle: Cycle) -> int | None:
    """A peak is dated by its cycle's month, or by the number that bills give. With neither, it is the last cycle's."""
    if month := re.fullmatch(r"([0-9]{4})-(0[1-9]|1[0-2])", key):
        number = int(month[1]) * 12 + int(month[2]) - 1
    elif re.fullmatch("[0-9]{5}", key):
        number = int(key)
    else:
        return None if key else cycle.number - 1
    return number if number <= cycle.number else None
