"""Exact numbers: the one place that rounds money, and the text that figures are printed as."""

from collections.abc import Callable
from decimal import ROUND_HALF_UP, Context, Decimal, getcontext, setcontext
from functools import partial, wraps
from typing import ParamSpec, TypeVar

P = ParamSpec("P")
T = TypeVar("T")

# Wide enough that products of quantities and rates are exact.
_ARITHMETIC = Context(prec=80, rounding=ROUND_HALF_UP)

ZERO = Decimal(0)
ONE = Decimal(1)
NO_MONEY = Decimal("0.00")
MICRO = 1_000_000
"""Energy is counted in whole millionths of a kWh."""

_CENT = Decimal("0.01")
_MILLIONTH = Decimal("0.000001")
_SHOWN = Decimal("1e-12")
_NOISE = Decimal("1e-30")
_WATT_HOURS = {count * 1000: f".{count:03}".rstrip("0").rstrip(".") for count in range(1000)}
_round = _ARITHMETIC.quantize


def exact(function: Callable[P, T]) -> Callable[P, T]:
    """Runs a function with the engine's precision, whatever its caller's is."""

    @wraps(function)
    def wrapped(*args: P.args, **kwargs: P.kwargs) -> T:
        if (callers := getcontext()) is _ARITHMETIC:
            return function(*args, **kwargs)
        setcontext(_ARITHMETIC)
        try:
            return function(*args, **kwargs)
        finally:
            setcontext(callers)

    return wrapped


def cents(amount: Decimal) -> Decimal:
    """Half a cent rounds away from zero. A share such as 1/3 is inexact far down, which must not decide a tie."""
    return _round(_round(amount, _NOISE), _CENT) or NO_MONEY


def pricer(rate: Decimal) -> Callable[[int], Decimal]:
    """`cents` of so many millionths of a kWh at a rate. A rate that is not from a division needs only one rounding."""
    if _round(rate, _SHOWN) != rate:
        return lambda micro: cents(kwh(micro) * rate)
    each = _ARITHMETIC.multiply(rate, _MILLIONTH)
    return lambda micro: _round(each * micro, _CENT) or NO_MONEY


def rounded(quantity: Decimal, places: int) -> Decimal:
    return _round(_round(quantity, _NOISE), ONE.scaleb(-places))


kwh: Callable[[int], Decimal] = partial(_ARITHMETIC.multiply, _MILLIONTH)
"""From millionths."""


def micro(energy: Decimal) -> int:
    return int(_round(_round(energy * MICRO, _NOISE), ONE))


def text(quantity: Decimal) -> str:
    """No exponent, no trailing zeros, and at most twelve decimals."""
    shown = str(_round(quantity, _SHOWN))
    return (f"{Decimal(shown) or NO_MONEY:f}" if "E" in shown else shown).rstrip("0").rstrip(".")


def kwh_text(micro: int) -> str:
    # Nearly every meter counts whole watt-hours.
    if micro >= 0 and (decimals := _WATT_HOURS.get(micro % MICRO)) is not None:
        return f"{micro // MICRO}{decimals}"
    return str(kwh(micro)).rstrip("0").rstrip(".")


def apportion(total: int, weights: list[int]) -> list[int]:
    """Whole shares in proportion to the weights, which add up to `total`."""
    shares, left = [], sum(weights)
    for weight in weights:
        shares.append(total * weight // left if weight else 0)
        total, left = total - shares[-1], left - weight
    return shares
