"""A record's energy charges, and its rules for exports."""

from decimal import Decimal

from tariffs.sharing import Document
from tariffs.urdb.demand import billing_demand
from tariffs.urdb.draft import Draft, price, rate_or_blocks
from tariffs.urdb.record import Tier

_NET_METERING, _INSTANTANEOUS, _HOURLY = "net metering", "net billing instantaneous", "net billing hourly"
_EXPORT_RULES = {
    _NET_METERING: "Use and exports are netted over each cycle, in each energy period.",
    _INSTANTANEOUS: "Exports are credited at the sell rates, and earn nothing where there is none.",
    _HOURLY: "Use and exports are netted in each hour. What is left of exports is credited at the sell rates, if any.",
    "buy all sell all": "Meter data must give all use as delivered, and all generation, which is sold, as received.",
    "": "The record has no dgrules or sell rates, so exports earn nothing.",
}
# For each unit of a tier's max: the demand that it is for each unit of, and whether it is for each day.
_UNITS = {
    f"kwh{per}{daily}".lower(): (per.lstrip("/"), bool(daily))
    for per in ("", "/kW", "/kVA")
    for daily in ("", " daily")
}


def add_energy(draft: Draft) -> None:
    record, periods = draft.record, draft.energy_periods()
    sells = any(tier.sell for period in periods for tier in record.energyratestructure[period])
    rule = record.dgrules.lower() or (_NET_METERING if record.usenetmetering else _INSTANTANEOUS * sells)
    if rule not in _EXPORT_RULES:
        draft.refuse(f"dgrules: {record.dgrules} is not a known rule for exports")
        rule = ""
    draft.interpret(_EXPORT_RULES[rule])
    # A bank is kept for each period of the calendar, so it suits only a record that has one.
    banked = rule == _NET_METERING and not sells and draft.calendar() is None
    netted = rule == _NET_METERING and not banked
    if banked:
        draft.add("energy_bank", "bank", "Net metering")
        draft.interpret("Excess kWh are carried to later cycles, and never expire.")
    elif netted:
        draft.interpret(f"A period's net excess is credited at its {'sell' if sells else 'retail'} rate.")
    elif rule == _HOURLY:
        draft.add("hourly_netting", "netting", "Hourly netting")
    for period in periods:
        _add_period(draft, period, netted, sells)
    if record.fueladjustmentsmonthly and any(record.fueladjustmentsmonthly):
        rate = draft.by_month(record.fueladjustmentsmonthly)
        draft.add("energy", "fuel", "Fuel adjustment", stage="adjustment", of="net" if netted else None, rate=rate)
        draft.interpret("fueladjustmentsmonthly is billed on energy after netting, and counts toward no minimum.")
    if netted:
        draft.add("carried_credit", "credit", "Net metering credit")


def _add_period(draft: Draft, period: int, netted: bool, sells: bool) -> None:
    tiers, periods = draft.tiers("energyratestructure", period), draft.periods(energy=period)
    measure = _measure(draft, period, [tier for _, tier in tiers])
    code, named = (f".period_{period + 1}", f", period {period + 1}") if periods else ("", "")
    shared = bool(periods) and len(tiers) > 1
    if shared:
        draft.interpret("Tiers fill with the energy of all hours, and each period takes its share of each.")
    prices = rate_or_blocks([(size, price(tier)) for size, tier in tiers], **measure)
    if netted and sells:
        # A net export is below zero, so it falls in a first block of no size.
        prices = {"blocks": [{"size": 0, "rate": tiers[0][1].sell or 0}, *prices.get("blocks", [prices])]}
    flow = "net" if netted else None
    draft.add("energy", f"energy{code}", f"Energy{named}", periods=periods, of=flow, shared_blocks=shared, **prices)
    credits = [(size, -(tier.sell or Decimal(0))) for size, tier in tiers]
    if not netted and any(credit for _, credit in credits):
        credits = credits if len({credit for _, credit in credits}) > 1 else credits[-1:]
        fields = {"periods": periods, "of": "received", "shared_blocks": shared and len(credits) > 1}
        draft.add(
            "energy", f"export{code}", f"Exports{named}", stage="rider", **fields, **rate_or_blocks(credits, **measure)
        )


def _measure(draft: Draft, period: int, tiers: list[Tier]) -> Document:
    """What the sizes of the tiers are for."""
    where = f"energyratestructure[{period}]"
    units = {tier.unit.lower(): tier.unit for tier in tiers[:-1] if tier.unit}
    if len(units) > 1:
        draft.refuse(f"{where}: tiers nested in different units ({', '.join(units.values())})")
    for unit in units.keys() - _UNITS.keys():
        draft.refuse(f"{where}: tiers in {units[unit]}")
    if (last := tiers[-1].unit) and not last.lower().startswith("kwh"):
        draft.refuse(f"{where}: a rate in {last}")
    demand, daily = _UNITS.get(next(iter(units), "kwh"), ("", False))
    return ({"per_demand": billing_demand(draft, demand)} if demand else {}) | ({"per_day": True} if daily else {})
