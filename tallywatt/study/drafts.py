"""The tariffs of a study: those in use, the drafts laid over them, and a charge at a price that is being tried."""

from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache
from pathlib import Path
from typing import Any, TypeVar

from pydantic import BaseModel

from rating.basics.money import rounded
from tallywatt.fleet.partitions import catalog_of
from tariffs import Catalog
from tariffs.schema.base import under
from tariffs.schema.charges.base import Charge
from tariffs.schema.tariff import Tariff
from tariffs.schema.values import BySeason, Cases, Price, Steps

M = TypeVar("M", bound=BaseModel)
Reprice = Callable[[str, Decimal, int], Decimal]
"""From a line's code, its price, and the decimals that such a price is printed with."""


@dataclass(frozen=True)
class Trial:
    """All prices of a charge move in proportion, so that the one that was `was` becomes `rate`."""

    tariffs: tuple[str, ...]
    charge: str
    was: Decimal
    rate: Decimal

    def price(self, _: str, price: Decimal, places: int) -> Decimal:
        if self.rate == self.was:
            return price
        return self.rate if price == self.was else rounded(price * self.rate / self.was, places)


@dataclass(frozen=True)
class Drafts:
    """What it takes to make the same catalog in another process."""

    folder: Path | None
    files: tuple[Path, ...] = ()
    trial: Trial | None = None

    def catalog(self) -> Catalog:
        catalog = catalog_of(self.folder, self.files)
        return _on_trial(catalog, self.trial) if self.trial else catalog


@lru_cache(maxsize=1)
def _on_trial(catalog: Catalog, trial: Trial) -> Catalog:
    return catalog.with_tariffs(_repriced(catalog.get(each), trial.charge, trial.price) for each in trial.tariffs)


def prices_of(tariff: Tariff, charge: str) -> list[tuple[str, Decimal, int]]:
    """The printed prices of the lines under a code, as `Reprice` takes them."""
    found: list[tuple[str, Decimal, int]] = []

    def note(code: str, price: Decimal, places: int) -> Decimal:
        found.append((code, price, places))
        return price

    _repriced(tariff, charge, note)
    return list(dict.fromkeys(found))


def _repriced(tariff: Tariff, code: str, reprice: Reprice) -> Tariff:
    versions = (
        _with(version, charges=tuple(_charge(charge, code, reprice) for charge in version.charges))
        for version in tariff.versions
    )
    return _with(tariff, versions=tuple(versions))


def _charge(charge: Charge, wanted: str, reprice: Reprice) -> Charge:
    places = 2 if charge.kind == "fixed" and getattr(charge, "per", "") == "month" else 6

    def priced(part: M, code: str) -> M:
        if getattr(part, "rate", None) is None or not under(code, (wanted,)):
            return part
        return _with(part, rate=_value(vars(part)["rate"], lambda price: reprice(code, price, places)))

    if blocks := getattr(charge, "blocks", ()):
        return _with(charge, blocks=tuple(priced(each, f"{charge.code}.block_{n}") for n, each in enumerate(blocks, 1)))
    return priced(charge, charge.code)


def _value(value: Any, reprice: Callable[[Decimal], Decimal]) -> Any:
    """Figures that come from events or from the account are left as they are."""
    match value:
        case Decimal():
            return reprice(value)
        case Price():
            total = reprice(value.total)
            return _with(value, total=total, components=value.components | {"solved": total - value.total})
        case BySeason():
            return _with(value, by_season={name: _value(each, reprice) for name, each in value.by_season.items()})
        case Cases():
            return _with(value, cases={name: _value(each, reprice) for name, each in value.cases.items()})
        case Steps():
            return _with(value, steps=tuple(_with(step, value=_value(step.value, reprice)) for step in value.steps))
    return value


def _with(model: M, **changes: object) -> M:
    """Unlike `model_copy`, this leaves cached digests behind."""
    fields: dict[str, Any] = {name: getattr(model, name) for name in type(model).model_fields} | changes
    return type(model).model_construct(model.model_fields_set, **fields)
