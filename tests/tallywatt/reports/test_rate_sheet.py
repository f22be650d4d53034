"""Every shipped tariff can be shown, whatever kinds of charge it has."""

import io
from decimal import Decimal

import pytest
from rich.console import Console, Group

from tallywatt.reports.rate_sheet import rate_sheet
from tariffs.schema.charges.base import Charge
from tariffs.schema.walk import walk
from tests.support.scenario import CATALOG

pytestmark = pytest.mark.slow


def figures_of(model):
    for name, value in model:
        if value != type(model).model_fields[name].default:
            inner = value.values() if isinstance(value, dict) else value if isinstance(value, tuple) else [value]
            yield from (item for item in inner if isinstance(item, Decimal))


@pytest.mark.parametrize("tariff_id", CATALOG.ids())
def test_the_sheet_has_every_charge_and_figure(tariff_id):
    tariff, console = CATALOG.get(tariff_id), Console(file=io.StringIO(), width=400, markup=False)
    console.print(Group(*rate_sheet(tariff, "Utility", [], components=True)))
    sheet = console.file.getvalue()
    parts = [part for _, part in walk(tariff.versions)]
    wanted = {f"{figure:,f}" for part in parts for figure in figures_of(part)}
    wanted |= {tariff.name, *(part.description for part in parts if isinstance(part, Charge))}
    assert [text for text in wanted if text not in sheet] == []
    assert "Decimal(" not in sheet
