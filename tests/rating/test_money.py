from decimal import ROUND_DOWN, Decimal, localcontext
from fractions import Fraction

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from rating.basics.money import cents, exact, kwh_text, pricer, text
from tests.support.scenario import Scenario, account, steady


@pytest.mark.parametrize(
    ("amount", "expected"), [("0.005", "0.01"), ("0.00499999", "0.00"), ("-0.005", "-0.01"), ("-0.001", "0.00")]
)
def test_half_a_cent_rounds_away_from_zero(amount, expected):
    assert str(exact(cents)(Decimal(amount))) == expected


def test_a_share_that_does_not_terminate_still_lands_on_the_tie():
    assert exact(lambda: cents(Decimal(1) / 3 * Decimal("0.015")))() == Decimal("0.01")


def test_figures_print_without_exponents():
    assert [exact(text)(Decimal(figure)) for figure in ("1E+3", "0.0000001", "-0", "2.50")] == [
        "1000",
        "0.0000001",
        "0",
        "2.5",
    ]
    assert [kwh_text(micro) for micro in (0, 10_000_000, 1, -1_500_000)] == ["0", "10", "0.000001", "-1.5"]


def test_the_callers_decimal_context_changes_nothing():
    with localcontext(prec=3, rounding=ROUND_DOWN) as context:
        scenario = Scenario(account("ssvec/R", "2024-07-01"), *steady("2024-07-01", "2024-08-01", 0.5))
        assert context.prec == 3
    assert scenario.amounts("2024-07-01")["energy"] == "169.01"  # 1488 x 0.113581


@settings(derandomize=True, database=None, deadline=None)
@given(st.integers(-(10**15), 10**15), st.decimals(-1000, 1000, places=6), st.sampled_from([1, 365]))
@example(500_000, Decimal("0.01"), 1)
def test_energy_is_priced_as_exact_fractions_would_be(micro, printed, divisor):
    in_cents = Fraction(micro, 10**6) * Fraction(printed) / divisor * 100
    half_away = int(abs(in_cents) + Fraction(1, 2)) * (1 if in_cents > 0 else -1)
    assert exact(lambda: pricer(printed / divisor)(micro) * 100)() == half_away
