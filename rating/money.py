"""Exact numbers: the one place that rounds money, and the text that figures are printed as."""

from collections.abc import Callable
from decimal import ROUND_HALF_UP, Context, Decimal, getcontext, setcontext
from functools import wraps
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


def exact(function: Callable[P, T]) -> Callable[P, T]:
    """Runs a function with the engine's precision, whatever its caller's is."""

    @wraps(function)
    def wrapped(*args: P.args, **kwargs: P.kwargs) -> T:
        callers = getcontext()
        setcontext(_ARITHMETIC)
        try:
            return function(*args, **kwargs)
        finally:
            setcontext(callers)

    return wrapped


def cents(amount: Decimal) -> Decimal:
    """Half a cent rounds away from zero. A share such as 1/3 is inexact far down, which must not decide a tie."""
    return amount.quantize(_NOISE).quantize(_CENT, ROUND_HALF_UP) or NO_MONEY


def rounded(quantity: Decimal, places: int) -> Decimal:
    return quantity.quantize(_NOISE).quantize(ONE.scaleb(-places), ROUND_HALF_UP)


def kwh(micro: int) -> Decimal:
    return _MILLIONTH * micro


def micro(energy: Decimal) -> int:
    return int(rounded(energy * MICRO, 0))


def text(quantity: Decimal) -> str:
    """No exponent, no trailing zeros, and at most twelve decimals."""
    return f"{quantity.quantize(_SHOWN).normalize() or ZERO:f}"


def kwh_text(micro: int) -> str:
    if micro < 0:
        return f"-{kwh_text(-micro)}"
    return f"{micro // MICRO}.{micro % MICRO:06}".rstrip("0").rstrip(".")
