"""Finds the price of one charge at which the fleet's revenue comes nearest to a target."""

from collections.abc import Callable
from decimal import Decimal

from rating.basics.money import ONE, ZERO, rounded
from rating.basics.refusal import Refused
from tallywatt.study.drafts import Trial, prices_of
from tallywatt.study.results import Solved, SolvedPrice
from tariffs.schema.tariff import Tariff

_MOST_TRIALS = 30
_FARTHEST = 10**6
"""Times the first step. A minimum charge can hide a price for a while, but not this long."""


def check_charge(tariffs: list[Tariff], charge: str) -> None:
    if not any(prices_of(tariff, charge) for tariff in tariffs):
        codes = {each.code for tariff in tariffs for version in tariff.versions for each in version.charges}
        known = ", ".join(sorted(code for code in codes if any(prices_of(each, code) for each in tariffs)))
        names = " or ".join(tariff.id for tariff in tariffs)
        raise Refused("invalid", f"no charge {charge!r} of {names} has a printed price; these do: {known}")


def solve(
    tariffs: list[Tariff], charge: str, target: Decimal, revenue_at: Callable[[Trial], Decimal]
) -> tuple[Trial, Solved]:
    """Raises `Refused` if no price of the same sign gives the target."""
    prices = [(tariff.id, *price) for tariff in tariffs for price in prices_of(tariff, charge)]
    *_, was, places = max(prices, key=lambda price: abs(price[2]))
    ids, sign = tuple(tariff.id for tariff in tariffs), -1 if was < 0 else 1

    def trial(size: Decimal) -> Trial:
        return Trial(ids, charge, was, sign * size)

    # The size of a credit lowers revenue, so the sign makes the excess rise with the size in either case.
    found = trial(_root(lambda size: sign * (revenue_at(trial(size)) - target), abs(was), places, charge))
    solved = [SolvedPrice(tariff, code, old, found.price(code, old, each)) for tariff, code, old, each in prices]
    return found, Solved(charge, target, found.rate if len({each.was for each in solved}) == 1 else None, solved)


def _root(excess_at: Callable[[Decimal], Decimal], start: Decimal, places: int, charge: str) -> Decimal:
    """By secants, since revenue is nearly linear in a price. Minimums, caps and rounding bend it."""
    least, step = ONE.scaleb(-places), max(start / 10, Decimal("0.01"))
    tried = {start: excess_at(start)}
    for _ in range(_MOST_TRIALS):
        under, over = ([size for size, excess in tried.items() if excess * side > 0] for side in (-1, 1))
        if ZERO in tried.values() or (under and over and min(over) - max(under) <= least):
            break
        if under and over:
            low, high = max(under), min(over)
            size = min(high - least, max(low + least, _secant(tried, low, high) or low))
        elif ZERO in over:
            raise Refused("invalid", f"even at a price of 0 for {charge}, revenue misses the target by {tried[ZERO]}")
        elif step > _FARTHEST * max(start, ONE):
            raise Refused("invalid", f"revenue does not follow the price of {charge}: no studied bill has that line")
        else:
            *_, earlier, last = [start, *tried]
            if (guess := _secant(tried, earlier, last)) is None:
                guess, step = last + (step if under else -step), step * 10
            size = max(last + least, guess) if under else max(ZERO, min(last - least, guess))
        size = rounded(size, places)
        tried[size] = excess_at(size)
    return min(tried, key=lambda size: abs(tried[size]))


def _secant(tried: dict[Decimal, Decimal], one: Decimal, other: Decimal) -> Decimal | None:
    return one - tried[one] * (other - one) / (tried[other] - tried[one]) if tried[other] != tried[one] else None
