from rating.basics.policy import Policy
from rating.basics.store import MemoryStore
from tests.support.office import measurement
from tests.support.scenario import Scenario, account, reading, tick

EARLY = reading("2024-07-01", [10])


def test_a_reading_waits_for_its_account_through_a_restart():
    store = MemoryStore()
    assert Scenario(EARLY, store=store).outputs == []
    scenario = Scenario(store=store)
    assert scenario.engine.waiting == 1
    scenario.send(account("ssvec/R", "2024-07-01"))
    assert (scenario.bill("2024-07-01")["kwh"], scenario.engine.waiting) == ("10", 0)


def test_a_reading_before_move_in_waits_for_earlier_terms():
    scenario = Scenario(account("ssvec/RT", "2024-08-01"), EARLY)
    assert scenario.engine.waiting == 1
    scenario.send(account("ssvec/R", "2024-07-01"))
    assert scenario.bill("2024-07-01")["kwh"] == "10"


def test_the_wait_ends_after_seven_days_with_the_original():
    scenario = Scenario(tick("2024-07-01"), EARLY, tick("2024-07-07T23:59"))
    refusal = scenario.refusal(tick("2024-07-08"))
    assert (refusal["cause"], refusal["account_id"]) == ("no_account", "A")
    assert '"kwh": [10]' in refusal["original"]
    assert scenario.engine.waiting == 0


def test_the_wait_is_counted_from_the_first_tick():
    scenario = Scenario(EARLY, tick("2024-09-01"))
    assert scenario.engine.waiting == 1


def test_only_so_many_can_wait():
    scenario = Scenario(EARLY, EARLY, policy=Policy(max_waiting=2, max_waiting_total=3))
    assert "2 events wait" in scenario.refusal(EARLY)["reason"]
    scenario.send(EARLY | {"account_id": "B"})
    assert "3 in all" in scenario.refusal(EARLY | {"account_id": "C"})["reason"]
    assert len(scenario.engine.drain_waiting()) == 3


def test_a_measurement_waits_for_the_terms_that_take_it():
    figure, terms = measurement("phase_imbalance_percent", "2024-07-10", 7), account("srp/E-61", "2024-07-01")
    early = Scenario(account("srp/E-23", "2024-07-01"), EARLY, figure)
    assert early.engine.waiting == 1
    early.send(terms)
    assert early.engine.waiting == 0
    assert early.amounts("2024-07-01") == Scenario(terms, EARLY, figure).amounts("2024-07-01")


def test_one_that_waits_in_vain_is_refused_by_its_name():
    scenario = Scenario(account("srp/E-23", "2024-07-01"), measurement("phase_imbalance_percent", "2024-07-10", 7))
    assert "the measurement 'phase_imbalance_percent'" in scenario.engine.drain_waiting()[0]["reason"]
