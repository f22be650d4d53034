"""The lines that the billing office adds with `charge` events."""

from collections.abc import Iterator

from rating.basics.money import ONE, cents
from rating.charges.scope import ChargeFact, Scope
from rating.charges.worksheet import LineForm, Step
from rating.events.outputs import Line


def office_lines(scope: Scope) -> Iterator[Step]:
    for fact in sorted((fact for fact in scope.facts if isinstance(fact, ChargeFact)), key=lambda fact: fact.on):
        blank: Line = {
            "code": "charge",
            "description": f"{fact.description}, {fact.on}",
            "quantity": "",
            "unit": "each",
            "rate": str(cents(fact.amount)),
            "amount": "",
            "source": f"Billing office, {fact.charge_id}",
        }
        yield LineForm(blank, fact.amount).constant(ONE)
