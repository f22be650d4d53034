"""Fixtures, assumed energy and one-time fees."""

from datetime import timedelta
from decimal import Decimal
from functools import partial

from rating.basics.money import ZERO, apportion, micro
from rating.charges.scope import FeeFact
from rating.charges.slices import Slice
from rating.charges.span import Span, compile_charge
from rating.charges.worksheet import LineForm, Step, Worksheet
from tariffs.schema.attributes import AttributeFault
from tariffs.schema.charges.unmetered import AssumedEnergy, Fees, Fixtures


@compile_charge.register
def _fixtures(charge: Fixtures, span: Span) -> Step:
    def count(name: str, part: Slice) -> Decimal:
        return part.given.attributes.counts(charge.attribute).get(name, ZERO)

    for index in span.slices:
        counts = span.setting.slices[index].given.attributes.counts(charge.attribute)
        if unknown := [name for name in counts if name not in charge.items]:
            known = ", ".join(charge.items)
            raise AttributeFault(f"attribute {charge.attribute} has {unknown[0]!r}; known are {known}")
    steps = [
        _monthly(piece, piece.line("each-month", item.rate, name, item.description), count(name, piece.first))
        for name, item in charge.items.items()
        for piece in span.pieces(partial(count, name))
        if item.rate is not None and count(name, piece.first)
    ]
    for piece in span.pieces(lambda part: part.given.attributes.counts(charge.attribute)):
        each = (span.number(item.kwh) * count(name, piece.first) for name, item in charge.items.items())
        if energy := sum(each, ZERO):
            steps.append(_assume(energy, piece))
    return _in_turn(steps)


def _monthly(span: Span, form: LineForm, count: Decimal) -> Step:
    return lambda sheet: form.post(sheet, count * span.accrued_months(sheet))


@compile_charge.register
def _assumed_energy(charge: AssumedEnergy, span: Span) -> Step:
    return _assume(span.number(charge.kwh), span)


def _assume(monthly_kwh: Decimal, span: Span) -> Step:
    """Shares the energy among the span's buckets by their hours."""
    hours, buckets = span.bucket_map.masks(span.bucket_map.grain).sum(1).tolist(), span.buckets()
    added = apportion(
        micro(monthly_kwh * span.share), [count * (bucket in buckets) for bucket, count in enumerate(hours)]
    )

    def step(sheet: Worksheet) -> None:
        sheet.delivered = [energy + more for energy, more in zip(sheet.delivered, added, strict=True)]
        sheet.billed = [energy + more for energy, more in zip(sheet.billed, added, strict=True)]

    return step


@compile_charge.register
def _fees(charge: Fees, span: Span) -> Step | None:
    start, end = span.first.start, span.first.start + timedelta(span.days)
    steps = []
    for fee in span.scope.facts:
        if isinstance(fee, FeeFact) and fee.name in charge.items and start <= fee.on < end:
            item = charge.items[fee.name]
            rate = (fee.rate or ZERO) if item.rate is None else item.rate
            steps.append(span.line(item.unit, rate, fee.name, f"{item.description}, {fee.on}").constant(fee.quantity))
    return _in_turn(steps) if steps else None


def _in_turn(steps: list[Step]) -> Step:
    def step(sheet: Worksheet) -> None:
        for each in steps:
            each(sheet)

    return step
