"""An unmetered schedule, such as a security light, as separate lines on another schedule's bill."""

import re
from collections.abc import Callable, Iterator
from datetime import date

from msgspec import structs

from rating.charges.scope import Product, Scope
from rating.charges.span import Span
from rating.charges.worksheet import Step, Worksheet
from rating.events.outputs import Line
from tariffs.schema.charges.unmetered import Fees
from tariffs.schema.tariff import Tariff


def added_scopes(scope: Scope, tariff_of: Callable[[str], Tariff]) -> Iterator[Scope]:
    """One for each time that the account has such a schedule, with those of its riders that apply to it."""
    for added in (each for each in scope.tariffs[1:] if tariff_of(each).kind == "schedule"):
        held: list[tuple[date, Product]] = []
        for day, product in (*scope.products, (scope.end, None)):
            if product and added in product.tariffs:
                held.append((day, _as_schedule(added, product, tariff_of)))
            elif held:
                (start, first), *changes = held
                yield Scope(first, start, day, scope.cycle, changes=tuple(changes))
                held = []


def _as_schedule(added: str, product: Product, tariff_of: Callable[[str], Tariff]) -> Product:
    riders = (rider for rider in product.tariffs[1:] if added in tariff_of(rider).applies_to)
    return structs.replace(product, tariffs=(added, *riders))


def belongs_to_service(span: Span) -> bool:
    """The bill has one minimum, one list of fees and one tax, and those are its own schedule's."""
    charge = span.charge
    return not (charge.is_tax or charge.stage in ("minimum", "settlement") or isinstance(charge, Fees))


def added_lines(scope: Scope, schedule: Tariff, priced: Worksheet) -> Step:
    """Their codes start with the schedule's name, as `scl.energy` does, so that no clause of the bill takes them in."""
    prefix = re.sub("[^a-z0-9]", "_", schedule.id.partition("/")[2].lower())
    dates = f" ({scope.days} days from {scope.start})" if scope.days < scope.cycle.days else ""
    lines: list[Line] = [
        {**line, "code": f"{prefix}.{line['code']}", "description": f"{schedule.name}: {line['description']}{dates}"}
        for line in priced.lines
    ]

    def step(sheet: Worksheet) -> None:
        sheet.lines += [line.copy() for line in lines]
        sheet.total += priced.total

    return step
