"""What a period's bill is heading for, and the range that it will likely end in. docs/studies.md has the errors."""

from decimal import Decimal

import msgspec

from rating.accounts.open_account import OpenAccount
from rating.accounts.state import BILL, Period
from rating.basics.cycles import DAY, HOUR
from rating.basics.money import ZERO, cents
from rating.charges.compiled import CompiledTariff
from rating.charges.worksheet import Worksheet
from rating.determinants.projection import Outlook, outlook_of, projected
from rating.ledger.timeline import Timeline

_BELOW, _ABOVE = Decimal("0.0135"), Decimal("0.02")
"""The range, as shares of the cost still to come, for each percent of the customer's variation. Use has a floor and no
ceiling, so it reaches further up."""
_OF_DEMAND = Decimal("0.6")
"""The share of the demand charges that is still open when a period starts."""
_NO_HISTORY = Outlook()

_encode, _decode = msgspec.msgpack.Encoder().encode, msgspec.msgpack.Decoder(Outlook).decode


def look_back(account: OpenAccount, period: Period, compiled: CompiledTariff) -> None:
    """Keeps with the period what it needs of the customer's history, which an ordinary reading does not load."""
    outlook = _NO_HISTORY
    if compiled.metered and not period.final:
        past = account.past(period.scope.start)
        outlook = outlook_of(past, period.scope.cycle, compiled.bucket_map, compiled.bills_demand)
    period.outlook = b"" if outlook == _NO_HISTORY else _encode(outlook)
    period.year_before = _total_a_year_before(account, period) if period.preferences.high_bill_percent else None


def projection_basis(period: Period, compiled: CompiledTariff) -> int:
    """Pricing twice for every reading would halve the speed, so the projection is made again only when this moves."""
    covered = period.determinants.covered
    return (covered // DAY or -covered // HOUR) + (64 * sum(period.determinants.peak) if compiled.bills_demand else 0)


def project(period: Period, compiled: CompiledTariff, sheet: Worksheet, timeline: Timeline | None) -> None:
    """`sheet` is the period's bill to date."""
    determinants, bucket_map, days = period.determinants, compiled.bucket_map, len(compiled.bucket_map.day_starts)
    period.projected_from = projection_basis(period, compiled)
    outlook = _decode(period.outlook) if period.outlook else _NO_HISTORY
    has_a_basis = determinants.covered or outlook.delivered
    whole = projected(determinants, bucket_map, outlook) if has_a_basis else determinants
    final = compiled.price(whole, period.carry_in, days, timeline)
    period.projection = total = final.total
    at_stake = abs(total - sheet.total)
    # Daily charges still to come are certain, and exports can hide what further use costs.
    if has_a_basis and (compiled.prepaid or any(whole.received)):
        half_as_much_again = projected(determinants, bucket_map, outlook, percent=150)
        at_stake = 2 * abs(compiled.price(half_as_much_again, period.carry_in, days, timeline).total - total)
    if compiled.bills_demand:
        demand = sum((Decimal(line["amount"]) for line in final.lines if line["unit"] in ("kW", "kVA")), ZERO)
        at_stake += _OF_DEMAND * abs(demand) * (1 - Decimal(determinants.covered) / (bucket_map.end - bucket_map.start))
    swing = at_stake * outlook.variation
    low = total - min(at_stake, swing * _BELOW)
    if not any(whole.received):
        low = max(low, min(total, sheet.total))
    period.projected_range = str(cents(low)), str(cents(total + swing * _ABOVE))


def _total_a_year_before(account: OpenAccount, period: Period) -> Decimal | None:
    """Of the customer's same cycle, if all of it was billed. A part cycle is set against its share of that."""
    scope, total = period.scope, ZERO
    parts = [each for each in account.past(scope.start) if each.cycle.number == scope.cycle.number - 12]
    if not parts or sum((each.end - each.start).days for each in parts) < parts[0].cycle.days:
        return None
    for part in parts:
        if billed := account.billed.get(part.start):
            total += billed.sheet.total
        elif bill := BILL.read(account.context.store, account.id, part.start):
            total += Decimal(bill["total"])
        else:
            return None
    return cents(total * scope.days / scope.cycle.days)
