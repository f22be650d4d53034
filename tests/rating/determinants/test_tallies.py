"""Power factors and hourly figures are kept as readings come, and are what measuring the whole period gives."""

import pytest
from hypothesis import given

from rating.bill import rerating
from tests.rating.test_properties import cut, histories, seeded, standing
from tests.support.office import dial
from tests.support.scenario import Scenario, account, instant, reading
from tests.support.tariff_files import EVERYTHING, catalog_of

JUNE, JULY = "2024-06-01", "2024-07-01"
CLAUSES = """\
          - {kind: hourly_netting, code: netting, description: Netting}
          - {kind: hourly_export, code: export, description: Export, market: hourly, less: 0.001}
          - {kind: demand, code: reactive, description: Reactive, demand: reactive, rate: 1}
          - {kind: power_factor, code: pf.peak, description: Peak, target: 1}
          - {kind: power_factor, code: pf.mean, description: Mean, target: 1, measure: average, adjusts: energy}
          - {kind: power_factor, code: pf.low, description: Low, target: 1, measure: lowest, idle_kw: 1, method: points}
"""


@pytest.fixture(scope="module")
def catalog(tmp_path_factory):
    text = EVERYTHING.format(zone="America/Denver", unit="kW") + CLAUSES
    reactive = "demands:\n          reactive: {unit: kvar, periods: [on_peak]}\n"
    return catalog_of(tmp_path_factory.mktemp("tariffs"), text.replace("demands:\n", reactive))


@seeded
@given(histories())
def test_readings_one_after_another_give_the_bills_of_the_whole_period(catalog, history):
    opening, intervals, rng = history
    prices = [rng.randrange(100) / 1000 for _ in range(rng.choice([30, 100]))]
    market = {"type": "market_prices", "utility": "test", "name": "hourly", "start": intervals[0][0], "prices": prices}
    in_order = Scenario(market, opening, *cut(intervals, rng, [1, 1, 2, 3, 8, 96]), catalog=catalog)
    backwards = Scenario(opening, *cut(intervals, rng, [500])[::-1], market, catalog=catalog)
    assert standing(in_order) == standing(backwards)


@pytest.mark.parametrize(
    "terms",
    [{"attributes": {"power_factor_adjustment": True}}, {"riders": ["srp/buyback"]}],
    ids=["power factor", "hourly"],
)
def test_a_reading_in_order_late_or_corrected_does_not_have_the_period_measured_again(terms, monkeypatch):
    prices = {"type": "market_prices", "utility": "srp", "name": "hourly_index", "prices": [0.04] * 24}
    first = reading(JUNE, [10], kvarh=[9], kwh_received=[1])
    scenario = Scenario(prices | {"start": first["start"]}, account("srp/E-61", JUNE, **terms), first)
    monkeypatch.setattr(rerating, "measure", None)
    for time, version in ("00:15", 1), ("00:45", 1), ("01:00", 1), ("00:30", 1), ("00:45", 2):
        late = reading(instant(f"{JUNE}T{time}"), [7 + version], kvarh=[6], kwh_received=[version], version=version)
        assert scenario.send(late)


@pytest.mark.parametrize("dials", [{"kva": 125}, {"kvarh": 22500}])
def test_a_monthly_register_shows_a_power_factor_by_kva_or_by_kvarh(dials):
    opening = account("irrigation-no4/standard", JUNE, attributes={"transformer_kva": 150})
    scenario = Scenario(opening, dial(JUNE, 0, **dict.fromkeys(dials, 0)), dial(JULY, 30000, kw=100, **dials))
    assert scenario.amounts(JUNE)["demand"] == "608.30"  # 100 kW at 80%: 110 x 5.53
