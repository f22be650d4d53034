"""Terms that the books of SSVEC, GCEC and Irrigation No. 4 forbid, or that lack what a bill needs."""

import pytest

from tests.support.scenario import Scenario, account

APPLIED = {"dg_application_date": "2017-11-17"}
CONTRACT = {"contract_service_charge": 500, "contract_demand_rate": 6, "contract_energy_rate": "0.05"}


@pytest.mark.parametrize(
    ("tariff", "riders", "attributes", "reason"),
    [
        ("ssvec/PRV", [], {}, "use ssvec/P"),
        ("ssvec/SP", [], {}, "use ssvec/P"),
        ("ssvec/RPS", ["ssvec/NM-1"], {}, "does not apply to ssvec/RPS"),
        ("ssvec/R-DG", ["ssvec/NM-1"], {}, "does not apply to ssvec/R-DG"),
        ("ssvec/R", ["ssvec/DG"], APPLIED, "use ssvec/R-DG"),
        ("ssvec/RT", ["ssvec/NM-1", "ssvec/DG"], APPLIED, "cannot be combined"),
        ("ssvec/GS", ["ssvec/QF-1", "ssvec/COGEN-1"], {"contract_standby_kw": 100}, "cannot be combined"),
        ("ssvec/UM", ["ssvec/DG"], {"connected_kw": 1, **APPLIED}, "does not apply to ssvec/UM"),
        ("ssvec/UM", [], {"connected_kw": "1.51"}, "may not exceed 1.5 kW"),
        ("ssvec/SL", [], {"fixtures": {"hps_250": 1}}, "hps_250"),
        ("ssvec/GS", [], {"rest_class": "farm"}, "rest_class must be one of"),
        ("gcec/OIR", ["gcec/unbundled"], {}, "does not apply to gcec/OIR"),
        ("gcec/A-TOU", ["gcec/unbundled"], {}, "does not apply to gcec/A-TOU"),
        ("gcec/C", ["gcec/COGEN", "gcec/unbundled"], {"contract_standby_kw": 100}, "cannot be combined"),
        ("gcec/A", ["ssvec/NM-1"], {}, "does not apply to gcec/A"),
    ],
)
def test_forbidden_terms_are_refused(tariff, riders, attributes, reason):
    assert reason in Scenario().refusal(account(tariff, "2024-06-01", riders=riders, attributes=attributes))["reason"]


@pytest.mark.parametrize(
    ("tariff", "riders", "attributes"),
    [
        ("ssvec/IP", [], {"transformer_kva": 1500}),
        ("ssvec/CP", [], CONTRACT),
        ("ssvec/UM", [], {"connected_kw": 1}),
        ("ssvec/SL", [], {"fixtures": {"hps_100": 1}}),
        ("ssvec/S", [], {"fixtures": {"hps_70": 1}}),
        ("ssvec/R-DG", ["ssvec/DG"], APPLIED),
        ("ssvec/P", ["ssvec/COGEN-1"], {"contract_standby_kw": 100}),
        ("gcec/CP", [], CONTRACT),
        ("gcec/SCL", [], {"fixtures": {"hps_100": 1}}),
        ("gcec/SL", [], {"fixtures": {"small": 1}}),
        ("gcec/C", ["gcec/COGEN"], {"contract_standby_kw": 100}),
        (
            "gcec/CP",
            ["gcec/COGEN"],
            CONTRACT | {"contract_standby_kw": 100, "distribution_demand_rate": 2, "distribution_energy_rate": "0.01"},
        ),
        ("irrigation-no4/standard", [], {"transformer_kva": 75}),
        ("irrigation-no4/tou", [], {"transformer_kva": 75}),
    ],
)
def test_these_attributes_are_enough_and_each_is_required(tariff, riders, attributes):
    Scenario(account(tariff, "2024-06-01", riders=riders, attributes=attributes))
    for missing in attributes:
        rest = {name: value for name, value in attributes.items() if name != missing}
        refusal = Scenario().refusal(account(tariff, "2024-06-01", riders=riders, attributes=rest))
        assert f"attribute {missing} is required" in refusal["reason"]


def test_net_metering_is_rescinded_in_2037():
    assert "expired" in Scenario().refusal(account("ssvec/R", "2037-11-17", riders=["ssvec/NM-1"]))["reason"]
