"""Puts a record's parts together as a tariff file."""

import re
from collections.abc import Iterator
from datetime import date, timedelta
from decimal import Decimal
from typing import NamedTuple
from unicodedata import normalize

from tariffs.checks import check_tariff
from tariffs.schema.tariff import Tariff
from tariffs.sharing import Document
from tariffs.urdb.demand import add_demand
from tariffs.urdb.draft import Draft
from tariffs.urdb.energy import add_energy
from tariffs.urdb.record import DESCRIPTIVE, CannotImport, Record
from tariffs.validation import validate
from tariffs.yaml_file import write_yaml

_CUSTOMERS = {
    "residential": "residential",
    "commercial": "business",
    "industrial": "business",
    "agricultural": "irrigation",
    "lighting": "lighting",
}
_PER = {"$/day": "day", "$/month": "month", "$/year": "year"}
_WINDOWS = (5, 10, 15, 20, 30, 60)


class Imported(NamedTuple):
    yaml: str
    tariff: Tariff


def import_record(record: Record, timezone: str) -> Imported:
    """Raises `CannotImport`, naming every feature that cannot be billed."""
    draft = Draft(record)
    _add_fixed(draft)
    add_energy(draft)
    add_demand(draft)
    _add_minimums(draft)
    if record.sector and record.sector.lower() not in _CUSTOMERS:
        draft.interpret(f"The sector {record.sector} is unknown, so the tariff is open to all customers.")
    if record.demandwindow and record.demandwindow not in _WINDOWS:
        draft.refuse(f"demandwindow: {record.demandwindow} minutes is not one of {', '.join(map(str, _WINDOWS))}")
    unknown = {name: value for name, value in (record.model_extra or {}).items() if name not in DESCRIPTIVE}
    if not any(charge["kind"] in ("fixed", "energy", "demand") for charge in draft.charges):
        raise CannotImport(*draft.refusals or ["it has no energyratestructure, demand charge or fixed charge"])
    for name in (name for name, value in unknown.items() if _holds_a_figure(value)):
        draft.refuse(f"{name}: an unknown field with figures in it; remove it if it is no charge")
    for name in (name for name in unknown if name.endswith(("unit", "units"))):
        draft.refuse(f"{name}: an unknown field that gives a unit; remove it if it changes no charge")
    if draft.refusals:
        raise CannotImport(*draft.refusals)
    document = _stated(
        id=f"{_slug(record.utility).lower() or 'urdb'}/{_slug(record.name) or _slug(record.label) or 'imported'}",
        name=record.name or "Imported from URDB",
        timezone=timezone,
        availability=_availability(record),
        attributes=draft.attributes,
        interpretations=[*draft.interpretations, *(["URDB has no holidays."] if draft.calendar() else [])],
        not_modelled=list(_in_words_only(record, unknown)),
        versions=[_version(draft)],
    )
    tariff, findings, _ = validate(Tariff, document)
    if tariff is None or findings or (findings := list(check_tariff(tariff))):
        raise CannotImport(*(f"it does not fit the tariff format: {key}: {cause}" for key, cause in findings))
    return Imported(write_yaml(document), tariff)


def _version(draft: Draft) -> Document:
    record = draft.record
    # The record's end is the last day, and ours is the day after.
    ended = record.enddate and record.start <= record.enddate.date() < date.max
    months = {name: [month + 1 for month in months] for name, months in draft.seasons.items()}
    return {"from": record.start} | _stated(
        until=record.enddate and ended and record.enddate.date() + timedelta(1),
        source=", ".join(filter(None, (record.utility, f"URDB {record.label}".strip()))),
        seasons=len(months) > 1 and {"follow": "calendar", "months": months},
        calendar=draft.calendar(),
        demand_minutes=int(record.demandwindow or 0),
        demands=draft.demands,
        charges=draft.charges,
    )


def _add_fixed(draft: Draft) -> None:
    record = draft.record
    first, more, monthly = record.fixedchargefirstmeter, record.fixedchargeeaaddl, record.fixedmonthlycharge
    per = _per(draft, "fixedchargeunits") if first or more else "month"
    if first and monthly and (first, per) != (monthly, "month"):
        draft.refuse("fixedchargefirstmeter and fixedmonthlycharge: two fixed charges that disagree")

    def add(code: str, description: str, rate: Decimal, **fields: object) -> None:
        if per == "year":
            draft.interpret("A yearly fixed charge is billed in twelfths.")
            rate = round(rate / 12, 10).normalize()
        draft.add("fixed", code, description, rate=rate, per="day" if per == "day" else None, **fields)

    if first:
        add("service", "Fixed charge", first)
    elif monthly:
        draft.add("fixed", "service", "Fixed charge", rate=monthly)
    if more:
        draft.attributes["additional_meters"] = {
            "type": "number",
            "description": "Meters after the first",
            "default": 0,
        }
        add("meters", "Additional meters", more, quantity={"attribute": "additional_meters"}, unit="meter")


def _add_minimums(draft: Draft) -> None:
    record = draft.record
    amounts = {"month": record.minmonthlycharge, "year": record.annualmincharge}
    if record.mincharge:
        per = _per(draft, "minchargeunits")
        if amounts.get(per) and amounts[per] != record.mincharge:
            draft.refuse("mincharge and minmonthlycharge or annualmincharge: two minimums that disagree")
        amounts = {per: record.mincharge} | {other: amount for other, amount in amounts.items() if other != per}
    for per in ("day", "month"):
        if amounts.get(per):
            draft.add("minimum", "minimum", "Minimum charge", amount=amounts[per], per="day" if per == "day" else None)
    if amounts["year"]:
        draft.add("annual_minimum", "annual_minimum", "Annual minimum charge", amount=amounts["year"], prorated=True)
        draft.interpret("The annual minimum is settled in every twelfth cycle of the account.")


def _per(draft: Draft, field: str) -> str:
    units: str = getattr(draft.record, field)
    if not units:
        draft.interpret(f"{field} is missing, and is taken to be $/month.")
    elif units.lower() not in _PER:
        draft.refuse(f"{field}: a charge in {units}")
    return _PER.get(units.lower(), "month")


def _availability(record: Record) -> Document:
    in_kw, voltage = record.demandunits.lower() == "kw", record.voltagecategory.lower()
    return _stated(
        customers=[_CUSTOMERS[sector] for sector in _CUSTOMERS if sector == record.sector.lower()],
        min_kw=in_kw and record.peakkwcapacitymin,
        max_kw=in_kw and record.peakkwcapacitymax,
        min_monthly_kwh=record.peakkwhusagemin,
        max_monthly_kwh=record.peakkwhusagemax,
        condition=voltage in ("primary", "transmission") and f"service at {voltage} voltage",
    )


def _in_words_only(record: Record, unknown: Document) -> Iterator[str]:
    """What a record says in free text may be a charge, a discount or a mere label, and only a reader can tell."""
    notes = {name: getattr(record, name) for name in ("energyattrs", "demandattrs", "fixedattrs")} | unknown
    yield from (f"{name}, which is free text: {_in_words(value)}" for name, value in notes.items() if value)
    if record.servicetype.lower() in ("energy", "delivery"):
        yield f"servicetype is {record.servicetype}: the record has only that part of a whole bill."
    if record.country.upper() not in ("USA", "US"):
        yield f"country is {record.country}: amounts are shown as dollars, whatever the currency."


def _in_words(value: object) -> str:
    if isinstance(value, dict):
        return ", ".join(f"{name} = {_in_words(item)}" for name, item in value.items())
    return "; ".join(map(_in_words, value)) if isinstance(value, list) else str(value)


def _holds_a_figure(value: object) -> bool:
    if isinstance(value, dict | list):
        return any(map(_holds_a_figure, value.values() if isinstance(value, dict) else value))
    return isinstance(value, int | Decimal) and not isinstance(value, bool) and value != 0


def _slug(name: str) -> str:
    unaccented = normalize("NFKD", name).encode("ascii", "ignore").decode()
    return "-".join(re.findall(r"[A-Za-z0-9]+", unaccented))[:60].rstrip("-")


def _stated(**fields: object) -> Document:
    return {name: value for name, value in fields.items() if value}
