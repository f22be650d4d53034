"""The part of a prepaid account's state that is stored in its head."""

from decimal import Decimal

from msgspec import Struct

from rating.money import NO_MONEY


class Wallet(Struct, array_like=True, gc=False):
    balance: Decimal = NO_MONEY
