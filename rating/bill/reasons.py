"""Why a period has to be priced again, in the words of a revised final bill."""

from msgspec import structs

from rating.accounts.state import Period
from rating.charges.compiled import CompiledTariff
from rating.charges.worksheet import Carry

TERMS_CHANGED = "The account's terms changed."


def cause_of(period: Period, compiled: CompiledTariff, carry: Carry, touched: bool) -> str:
    """What has changed under a period apart from its tariffs, or nothing. `touched`: its meter data has."""
    if touched:
        return "Meter data arrived late or was corrected."
    if period.announced != compiled.provenance.announced:
        return "The utility gave or changed a figure, such as an adjustment, a tax rate or a market price."
    if period.scope != compiled.scope:
        if structs.replace(period.scope, facts=compiled.scope.facts) == compiled.scope:
            return "A fee, a charge, a measurement or an episode was added or changed."
        return TERMS_CHANGED
    return "What earlier bills carry into this one changed." if period.carry_in != carry else ""


def reason_for(period: Period, compiled: CompiledTariff, cause: str) -> str:
    provenance = compiled.provenance
    # Format 1 does not say which prices a bill had, so only a request shows that they changed.
    if period.prices == provenance.prices or not (period.prices or provenance.rerate_reasons):
        return cause or "An estimate changed with the account's other meter data."
    stated = next(reversed(provenance.rerate_reasons), "").strip()
    return f"{cause} The tariff was corrected{f': {stated}' if stated else '.'}".lstrip()
