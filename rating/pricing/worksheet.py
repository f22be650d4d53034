"""The sheet that a plan's steps fill in, one after another, to make a bill."""

from collections.abc import Callable
from decimal import Decimal
from typing import NamedTuple

from rating.events.outputs import Cap, Line
from rating.metering.timeline import Timeline
from rating.metering.usage import Usage
from rating.money import NO_MONEY, ONE, ZERO, cents, kwh, kwh_text, text
from tariffs.schema.base import under

Carry = dict[str, dict[str, Decimal]]
"""What one period hands to the next, such as a ratchet's peaks or a bank's kWh: figures by key, under a name."""


class Signal(NamedTuple):
    """A condition that holds on this bill, and is worth one alert."""

    kind: str
    key: str
    message: str


class Worksheet:
    delivered: list[int]
    """Millionths of a kWh by bucket. Steps replace these three lists, and never change them in place."""
    billed: list[int]
    received: list[int]
    rest: Cap | None = None
    capped_days: int = 0
    """A bit for each day of the period that has reached a daily cap."""
    demand_adjustments: tuple[Callable[[str, Decimal], Decimal], ...] = ()
    """Each turns a demand's name and measured figure into the figure to bill."""
    signals: tuple[Signal, ...] = ()
    notices: tuple[str, ...] = ()
    lacking: tuple[str, ...] = ()
    """Figures that the bill needs and no event has given, each as a sentence. It cannot be final without them."""

    def __init__(self, usage: Usage, carry: Carry, days: int, timeline: Timeline | None) -> None:
        self.usage = usage
        self.carry_in = self.carry_out = carry
        self.days = days
        """The days of the period that have accrued: all of them, unless the plan is prepaid."""
        self.timeline = timeline
        """The period's slots, if a step asked for them with `Span.need_timeline`."""
        self.delivered = self.billed = usage.delivered
        self.received = usage.received
        self.lines: list[Line] = []
        self.amounts: list[Decimal] = []
        self.total = NO_MONEY
        self.figures: dict[object, Decimal] = {}
        """Working figures that steps share."""

    def carry(self, name: str, figures: dict[str, Decimal]) -> None:
        """Hands figures to the next period, in place of what came in under this name."""
        self.carry_out = {key: value for key, value in (self.carry_out | {name: figures}).items() if value}

    def sum_of(self, codes: tuple[str, ...], exports: bool = True) -> Decimal:
        """The rounded lines so far under these codes, or all of them. An export is a line with negative kWh."""
        if not codes and (exports or not any(self.received)):
            return self.total
        return sum(
            (
                amount
                for line, amount in zip(self.lines, self.amounts, strict=True)
                if (not codes or under(line["code"], codes)) and (exports or not line["quantity"].startswith("-"))
            ),
            ZERO,
        )


Step = Callable[[Worksheet], None]


class LineForm:
    """A bill line that lacks only its quantity. A quantity of zero makes no line."""

    __slots__ = ("_blank", "rate")

    def __init__(self, blank: Line, rate: Decimal) -> None:
        self._blank = blank
        self.rate = rate

    def post(self, sheet: Worksheet, quantity: Decimal) -> None:
        if quantity:
            self._post(sheet, text(quantity), cents(quantity * self.rate))

    def post_energy(self, sheet: Worksheet, micro: int) -> None:
        if micro:
            self._post(sheet, kwh_text(micro), cents(kwh(micro) * self.rate))

    def post_lump(self, sheet: Worksheet, amount: Decimal) -> None:
        """One times an amount that was worked out for this bill."""
        if cents(amount):
            self._post(sheet, "1", cents(amount))["rate"] = text(amount)

    def constant(self, quantity: Decimal) -> Step:
        """A step that always posts this quantity, worked out once."""
        shown, amount = text(quantity), cents(quantity * self.rate)

        def step(sheet: Worksheet) -> None:
            if quantity and self.rate:
                self._post(sheet, shown, amount)

        return step

    def constant_lump(self, amount: Decimal) -> Step:
        """`post_lump` of an amount that is known beforehand."""
        return LineForm({**self._blank, "rate": text(amount)}, amount).constant(ONE)

    def _post(self, sheet: Worksheet, quantity: str, amount: Decimal) -> Line:
        line = self._blank.copy()
        line["quantity"] = quantity
        line["amount"] = str(amount)
        sheet.lines.append(line)
        sheet.amounts.append(amount)
        sheet.total += amount
        return line
