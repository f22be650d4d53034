"""A record's flat, time-of-use and reactive demand charges, and its ratchet."""

from decimal import Decimal

from tariffs.sharing import Document
from tariffs.urdb.draft import Draft, has_ratchet, is_priced, price, rate_or_blocks
from tariffs.urdb.record import MONTHS

_UNITS = {"kw": "kW", "kva": "kVA"}
_YEAR_BEFORE = 11


def billing_demand(draft: Draft, unit: str) -> str:
    """Declares the demand of all hours, and returns its name."""
    name = f"billing_{unit.lower()}"
    draft.demands[name] = {"unit": unit, **_ratchet(draft)}
    return name


def add_demand(draft: Draft) -> None:
    """Comes after the energy charges, whose tiers may be sized by demand."""
    record = draft.record
    if is_priced(record.coincidentratestructure):
        draft.refuse("coincidentratestructure: coincident demand needs the times of the system's peaks")
    if is_priced(record.flatdemandstructure):
        _add_flat(draft)
    ratchet = {} if draft.demands else _ratchet(draft)
    for period in draft.demand_periods():
        _add_time_of_use(draft, period, ratchet)
    if has_ratchet(record):
        held = "each time-of-use demand, by its own earlier peaks" if ratchet else "the demand of all hours only"
        draft.interpret(
            f"The ratchet holds up {held}." if draft.demands else "The ratchet has no demand charge to act on."
        )
    if record.demandreactivepowercharge:
        draft.demands["reactive"] = {"unit": "kvar"}
        draft.add("demand", "reactive", "Reactive demand", demand="reactive", rate=record.demandreactivepowercharge)
        draft.interpret("demandreactivepowercharge is billed on the cycle's highest kvar, if the meter data has kvarh.")


def _add_flat(draft: Draft) -> None:
    structure = draft.record.flatdemandstructure
    months = draft.record.flatdemandmonths or [0] * 12
    if draft.record.flatdemandmonths is None and len(structure) > 1:
        draft.refuse("flatdemandmonths is missing, and flatdemandstructure has several periods")
    if max(months) >= len(structure):
        draft.refuse(f"flatdemandmonths names the period {max(months)}, which flatdemandstructure lacks")
        return
    # Periods with the same tiers are one charge.
    periods = [structure.index(structure[period]) for period in months]
    demand = billing_demand(draft, _unit(draft, "flatdemandunit"))
    for period in sorted(set(periods)):
        when = draft.when([month for month in MONTHS if periods[month] == period])
        prices = _prices(draft, "flatdemandstructure", period, "flatdemandunit")
        draft.add("demand", "demand.flat", "Demand", when=when, demand=demand, **prices)


def _add_time_of_use(draft: Draft, period: int, ratchet: Document) -> None:
    name, periods = f"demand_{period + 1}", draft.periods(demand=period)
    draft.demands[name] = {
        **({"periods": periods} if periods else {}),
        "unit": _unit(draft, "demandrateunit"),
        **ratchet,
    }
    # Or the ratchet would bill it in months that do not have the period.
    when = draft.when([month for month in MONTHS if period in draft.demand_periods([month])]) if ratchet else None
    prices = _prices(draft, "demandratestructure", period, "demandrateunit")
    draft.add("demand", f"demand.period_{period + 1}", f"Demand, period {period + 1}", when=when, demand=name, **prices)


def _prices(draft: Draft, field: str, period: int, unit_field: str) -> Document:
    tiers = draft.tiers(field, period)
    for _, tier in tiers:
        if tier.sell:
            draft.refuse(f"{field}[{period}]: a sell rate on demand")
        if tier.unit and tier.unit.lower() != getattr(draft.record, unit_field).lower():
            draft.refuse(f"{field}[{period}]: a tier in {tier.unit}, which is not the {unit_field}")
    return rate_or_blocks([(size, price(tier)) for size, tier in tiers])


def _unit(draft: Draft, field: str) -> str:
    unit: str = getattr(draft.record, field)
    if unit.lower() not in _UNITS:
        why = "does not say whether each day has its own peak" if "daily" in unit.lower() else "is not metered"
        draft.refuse(f"{field}: demand in {unit}, which {why}")
    return _UNITS.get(unit.lower(), "kW")


def _ratchet(draft: Draft) -> Document:
    record = draft.record
    if record.demandratchetpercentage and any(record.demandratchetpercentage):
        shares = [_share(percent) for percent in record.demandratchetpercentage]
        if not record.lookbackpercent:
            draft.interpret("Each month's demandratchetpercentage is of the highest demand of the months before.")
            return {"ratchet": {"cycles": record.lookbackrange or _YEAR_BEFORE, "share": draft.by_month(shares)}}
        if set(shares) != {_share(record.lookbackpercent)}:
            draft.refuse("demandratchetpercentage and lookbackpercent: two ratchets that disagree")
    if not record.lookbackpercent:
        return {}
    months = [month + 1 for month in MONTHS if record.lookbackmonths and record.lookbackmonths[month]]
    if not record.lookbackrange:
        draft.interpret("The record has no lookbackrange, so the ratchet looks back 11 months.")
    ratchet: Document = {"cycles": record.lookbackrange or _YEAR_BEFORE, "share": _share(record.lookbackpercent)}
    if 0 < len(months) < 12:
        draft.interpret("lookbackmonths are the months whose peaks set the ratchet, which then holds in every month.")
        ratchet["months"] = months
    return {"ratchet": ratchet}


def _share(percent: Decimal) -> Decimal:
    """Records write 80% as 0.8 or as 80."""
    return percent / 100 if percent > 1 else percent
