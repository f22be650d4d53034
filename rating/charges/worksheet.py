"""The sheet that a compiled tariff's steps fill in, one after another, to make a bill."""

from collections.abc import Callable
from decimal import Decimal
from typing import NamedTuple

from rating.basics.money import NO_MONEY, ONE, cents, kwh_text, pricer, text
from rating.determinants.measure import Determinants
from rating.events.outputs import Cap, Line
from rating.ledger.timeline import Timeline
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

    def __init__(self, determinants: Determinants, carry: Carry, days: int, timeline: Timeline | None) -> None:
        self.determinants = determinants
        self.carry_in = self.carry_out = carry
        self.days = days
        """The days of the period that have accrued: all of them, unless the plan is prepaid."""
        self.timeline = timeline
        """The period's slots, if a step asked for them with `Span.need_timeline`."""
        self.delivered = self.billed = determinants.delivered
        self.received = determinants.received
        self.lines: list[Line] = []
        self.total = NO_MONEY
        self.figures: dict[object, Decimal] = {}
        """Working figures that steps share."""

    def carry(self, name: str, figures: dict[str, Decimal]) -> None:
        """Hands figures to the next period, in place of what came in under this name."""
        if figures:
            self.carry_out = self.carry_out | {name: figures}
        elif name in self.carry_out:
            self.carry_out = {key: value for key, value in self.carry_out.items() if key != name}

    def note(self, sentence: str) -> None:
        if sentence not in self.notices:
            self.notices += (sentence,)

    def sum_of(self, codes: tuple[str, ...], exports: bool = True) -> Decimal:
        """The rounded lines so far under these codes, or all of them. An export is a line with negative kWh."""
        if not codes and (exports or not any(self.received)):
            return self.total
        total = NO_MONEY
        for line in self.lines:
            if (not codes or under(line["code"], codes)) and (exports or line["quantity"][0] != "-"):
                total += Decimal(line["amount"])
        return total


Step = Callable[[Worksheet], None]


class LineForm:
    """A bill line that lacks only its quantity. A quantity of zero makes no line."""

    __slots__ = ("_blank", "_price", "rate")

    def __init__(self, blank: Line, rate: Decimal) -> None:
        self._blank = blank
        self.rate = rate
        self._price = pricer(rate)

    def post(self, sheet: Worksheet, quantity: Decimal) -> None:
        if quantity:
            amount, line = cents(quantity * self.rate), self._blank.copy()
            line["quantity"], line["amount"] = text(quantity), str(amount)
            sheet.lines.append(line)
            sheet.total += amount

    def post_energy(self, sheet: Worksheet, micro: int) -> None:
        """`post` for millionths of a kWh, which need no rounding to be shown."""
        if micro:
            amount, line = self._price(micro), self._blank.copy()
            line["quantity"], line["amount"] = kwh_text(micro), str(amount)
            sheet.lines.append(line)
            sheet.total += amount

    def post_lump(self, sheet: Worksheet, amount: Decimal) -> None:
        """One times an amount that was worked out for this bill."""
        if rounded := cents(amount):
            sheet.lines.append({**self._blank, "quantity": "1", "rate": text(amount), "amount": str(rounded)})
            sheet.total += rounded

    def constant(self, quantity: Decimal) -> Step:
        """A step that always posts this quantity, worked out once."""
        amount = cents(quantity * self.rate)
        line: Line = {**self._blank, "quantity": text(quantity), "amount": str(amount)}

        def step(sheet: Worksheet) -> None:
            sheet.lines.append(line.copy())
            sheet.total += amount

        return step if quantity and self.rate else lambda _: None

    def constant_lump(self, amount: Decimal) -> Step:
        """`post_lump` of an amount that is known beforehand."""
        return LineForm({**self._blank, "rate": text(amount)}, amount).constant(ONE)
