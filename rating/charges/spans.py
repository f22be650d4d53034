"""Finds the spans of a period's charges, and the order in which they are worked."""

from itertools import pairwise

from rating.charges.slices import Slice
from rating.charges.span import Setting, Span
from tariffs.references import attributes_of
from tariffs.schema.attributes import AttributeFault
from tariffs.schema.charges.base import STAGES, Charge, When
from tariffs.schema.charges.basic import Percent
from tariffs.schema.charges.unmetered import Fixtures
from tariffs.schema.tariff import Tariff
from tariffs.schema.values import Formula, NotGiven
from tariffs.schema.walk import walk


def spans_in_order(setting: Setting) -> list[Span]:
    """A charge whose price is the same in neighbouring slices is one span, and so stays one line."""
    by_charge: dict[tuple[str, str, int], list[Span]] = {}
    prices: dict[tuple[str, str, int], object] = {}
    for index, part in enumerate(setting.slices):
        seen: list[tuple[str, str]] = []
        for tariff, version, charge in part.charges():
            seen.append((tariff.id, charge.code))
            key = tariff.id, charge.code, seen.count(seen[-1])
            spans = by_charge.setdefault(key, [])
            price = _price_of(charge, tariff, part) if len(setting.slices) > 1 else None
            if spans and spans[-1].slices.stop == index and prices[key] == price:
                spans[-1] = spans[-1].over(range(spans[-1].slices.start, index + 1))
                continue
            if spans:
                spans[-1].last = False
            prices[key] = price
            spans.append(Span(setting, tariff, version, charge, part, range(index, index + 1), part.days))
    for spans in by_charge.values():
        _join(spans)
    in_file_order = sorted(by_charge.values(), key=_place_in_files)
    return sorted((span for spans in in_file_order for span in spans), key=stage_of)


def stage_of(span: Span) -> tuple[int, bool]:
    """A charge that a rider puts among the schedule's must come before the schedule's percentages of them."""
    stage = span.charge.stage or span.tariff.kind
    return STAGES.index(stage), stage == "schedule" and isinstance(span.charge, Percent)


def _place_in_files(spans: list[Span]) -> tuple[int, int]:
    """A charge that starts inside the period is worked where it would be in a whole one."""
    positions = (index for span in spans for index, each in enumerate(span.version.charges) if each is span.charge)
    return spans[0].scope.tariffs.index(spans[0].tariff.id), max(positions)


def _join(spans: list[Span]) -> None:
    slices, runs = spans[0].setting.slices, [[spans[0]]]
    for before, span in pairwise(spans):
        start = span.slices.start
        if before.slices.stop == start and slices[start].follows_by_terms_alone(slices[start - 1]):
            runs[-1].append(span)
        else:
            runs.append([span])
    for run in runs:
        for span in run:
            span.joined = range(run[0].slices.start, run[-1].slices.stop)


def _price_of(charge: Charge, tariff: Tariff, part: Slice) -> object:
    """Equal for two slices exactly when the charge is priced alike in both."""
    inner = [model for _, model in walk(charge, stop=Formula)]
    names = [name for model in inner for field in ("demand", "per_demand") if (name := getattr(model, field, None))]
    demands = tuple(part.demands[name] for name in names)
    figures: list[object] = []
    for model in (*inner, *(model for _, model in walk(demands, stop=Formula))):
        if isinstance(model, Formula):
            try:
                figures.append(part.as_billed(model.figure(part.given), tariff))
            except (NotGiven, AttributeFault) as absent:
                figures.append(absent.args)
        # Fixtures are prorated item by item.
        elif not isinstance(model, When | Fixtures):
            figures += map(part.given.attributes.get, attributes_of(model))
    return charge, demands, figures
