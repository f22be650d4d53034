"""The likely cause of a difference between two bills for one period. The first check that finds one stands."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from datetime import timedelta
from decimal import Decimal
from functools import cached_property, lru_cache
from typing import Literal, NamedTuple

from rating.basics.money import NO_MONEY, ONE, text
from tallywatt.office_table import plain
from tallywatt.reconcile.ours import OurBill, OurLine
from tallywatt.reconcile.theirs import TheirBill

Cause = Literal[
    "energy", "demand", "period_dates", "one_line", "rounding", "not_final", "other", "only_theirs", "only_ours"
]
Finding = tuple[Cause, str]

_CENT = Decimal("0.01")
_FILLER = {"charge", "charges", "amount", "amt", "usd", "cost", "total", "line", "monthly"}
_SAME = {
    **dict.fromkeys(("customer", "basic", "base", "fixed", "basic service", "service availability"), "service"),
    **dict.fromkeys(("taxes", "sales tax"), "tax"),
    "kwh": "energy",
    "kw": "demand",
}


class LineDifference(NamedTuple):
    name: str
    theirs: Decimal
    ours: list[OurLine]

    @property
    def amount(self) -> Decimal:
        return self.theirs - sum(line.amount for line in self.ours)

    def __str__(self) -> str:
        return f"{self.name} is ${self.theirs} there and ${self.theirs - self.amount} here"


@dataclass
class Pair:
    theirs: TheirBill
    ours: OurBill
    end_offsets: tuple[timedelta, ...]
    days_apart: int

    @property
    def amount(self) -> Decimal:
        return self.theirs.total - self.ours.total

    @cached_property
    def lines(self) -> list[LineDifference]:
        """Those that differ by more than rounding, without tax if it only follows the others."""
        lines = [each for each in self._named_lines() if abs(each.amount) > _CENT * len(each.ours)]
        # A column that names no line of ours may be anything. It is a line if it makes up the difference.
        rest = self.amount - sum(each.amount for each in lines if each.ours)
        lines = [each for each in lines if each.ours or abs(each.theirs - rest) <= _CENT]
        return [each for each in lines if _key(each.name) != "tax"] or lines

    def _named_lines(self) -> Iterator[LineDifference]:
        for name, amount in self.theirs.lines.items():
            ours = [line for line in self.ours.lines if _key(name) in _keys(line.code, line.description)]
            yield LineDifference(name, amount, ours)

    @property
    def demand_lines(self) -> list[OurLine]:
        return [line for line in self.ours.lines if line.is_demand]


@lru_cache(maxsize=4096)
def _key(name: str) -> str:
    words = " ".join(word for word in plain(re.sub(r"[._$]", " ", name)).split() if word not in _FILLER)
    return "".join(sorted(_SAME.get(words, words).replace("on peak", "onpeak").replace("off peak", "offpeak").split()))


@lru_cache(maxsize=4096)
def _keys(code: str, description: str) -> set[str]:
    """A line goes by its code, by any start of that, and by its description, with or without its details."""
    parts, described = code.split("."), description.partition(" (")[0]
    names = [*(" ".join(parts[:end]) for end in range(1, len(parts) + 1)), described, described.partition(",")[0]]
    return set(map(_key, names)) - {""}


def _agrees(theirs: Decimal, *ours: Decimal) -> bool:
    """As far as their figure has decimals, whether it was rounded or cut off."""
    last_place = ONE.scaleb(min(0, int(theirs.normalize().as_tuple().exponent)))
    return any(abs(theirs - each) < last_place for each in ours)


def other_dates(pair: Pair) -> Finding | None:
    theirs, ours = pair.theirs, pair.ours
    if abs(days := (theirs.start - ours.start).days) > pair.days_apart:
        return (
            "period_dates",
            f"theirs starts on {theirs.start}, {abs(days)} d {'after' if days > 0 else 'before'} ours",
        )
    if theirs.end and min(abs((ours.end - each - theirs.end).days) for each in pair.end_offsets) > pair.days_apart:
        return "period_dates", f"theirs ends on {theirs.end} and ours on {ours.end - pair.end_offsets[-1]}"
    return None


def _not_final(pair: Pair) -> Finding | None:
    return None if pair.ours.final else ("not_final", "ours is a bill to date, and still lacks data or a price")


def _other_energy(pair: Pair) -> Finding | None:
    kwh, ours = pair.theirs.kwh, pair.ours
    if kwh is None or _agrees(kwh, ours.kwh, ours.kwh - ours.kwh_received, max(ours.kwh - ours.kwh_received, NO_MONEY)):
        return None
    return "energy", f"{text(kwh)} kWh there and {text(ours.kwh)} here"


def _other_demand(pair: Pair) -> Finding | None:
    kw, lines = pair.theirs.kw, pair.demand_lines
    if kw is None or not lines:
        return None
    billed: dict[str, Decimal] = {}
    for line in lines:
        code = line.code.partition(".block_")[0]
        billed[code] = billed.get(code, NO_MONEY) + line.quantity
    if _agrees(kw, pair.ours.kw, *billed.values()):
        return None
    return "demand", f"{text(kw)} {lines[0].unit} there and {text(max(billed.values()))} here"


def _rounding(pair: Pair) -> Finding | None:
    theirs, ours = pair.theirs, pair.ours
    if not pair.lines and abs(pair.amount) <= _CENT * max(2, len(ours.lines)):
        return "rounding", "no more than a cent a line"
    for units, their_figure, figure in ((("kWh",), theirs.kwh, ours.kwh), (("kW", "kVA"), theirs.kw, ours.kw)):
        if their_figure is not None and figure and abs(their_figure - figure) < 1:
            prices = sum(abs(x.amount / x.quantity) for x in ours.lines if x.unit in units and x.quantity)
            if (
                abs(pair.amount) <= abs(their_figure - figure) * prices + _CENT * len(ours.lines)
                and their_figure != figure
            ):
                return "rounding", f"{text(their_figure)} {units[0]} there, rounded from {text(figure)}"
    return None


def _stated_lines(pair: Pair) -> Finding | None:
    if not (lines := pair.lines):
        return None
    detail = "; ".join(map(str, sorted(lines, key=lambda each: -abs(each.amount))[:3]))
    ours = [line for each in lines for line in each.ours]
    if all(each.ours and each.theirs for each in lines):
        if all(line.is_demand for line in ours):
            return "demand", detail
        if pair.theirs.kwh is None and any(line.code.startswith("energy") for line in ours):
            return "energy", detail
    return "one_line" if len(lines) == 1 else "other", detail


def _whole_line(pair: Pair) -> Finding | None:
    for line in pair.ours.lines:
        if abs(line.amount) == abs(pair.amount):
            how = "lacks" if line.amount != pair.amount else "may have twice"
            return "one_line", f"theirs {how} {line.description}, ${line.amount}"
    return None


def _by_exclusion(pair: Pair) -> Finding | None:
    if pair.theirs.kwh is None:
        return None
    demand_stated = any(
        x.is_demand and _key(n) in _keys(x.code, x.description) for n in pair.theirs.lines for x in pair.ours.lines
    )
    if pair.demand_lines and pair.theirs.kw is None and not demand_stated:
        return "demand", "the kWh agree, and the export gives no demand"
    return "one_line", "the use agrees, so a price or a line that the export does not show differs"


_CHECKS: tuple[Callable[[Pair], Finding | None], ...] = (
    other_dates,
    _not_final,
    _other_energy,
    _other_demand,
    _rounding,
    _stated_lines,
    _whole_line,
    _by_exclusion,
)


def cause_of(pair: Pair) -> Finding:
    found = (finding for check in _CHECKS if (finding := check(pair)))
    return next(found, ("other", "an export with kWh, kW and lines would tell more"))
