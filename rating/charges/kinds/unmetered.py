"""Fixtures, assumed energy and one-time fees."""

from datetime import timedelta
from decimal import Decimal

from rating.basics.money import ZERO, apportion, micro
from rating.charges.scope import FeeFact
from rating.charges.span import Span, compile_charge
from rating.charges.worksheet import LineForm, Step, Worksheet
from tariffs.schema.attributes import AttributeFault
from tariffs.schema.charges.unmetered import AssumedEnergy, Fees, Fixtures


@compile_charge.register
def _fixtures(charge: Fixtures, span: Span) -> Step:
    counts = span.attributes.counts(charge.attribute)
    if unknown := [name for name in counts if name not in charge.items]:
        raise AttributeFault(f"attribute {charge.attribute} has {unknown[0]!r}; known are {', '.join(charge.items)}")
    owned = [(name, item, counts[name]) for name, item in charge.items.items() if counts.get(name)]
    steps = [
        _monthly(span, span.line("each-month", item.rate, name, item.description), count)
        for name, item, count in owned
        if item.rate is not None
    ]
    if energy := sum((span.number(item.kwh) * count for _, item, count in owned), ZERO):
        steps.append(_assume(energy, span))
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
