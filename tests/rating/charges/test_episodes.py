"""What the worked bills do not show of these kinds: the edges of an episode, and prices that change around it."""

import pytest

from tests.support.scenario import Scenario, account, instant, reading
from tests.support.tariff_files import catalog_of

JUNE = "2024-06-01"
# 10, 20, 30 and 40 kW from 14:00.
RISING = reading("2024-06-12T14:00", [2.5, 5, 7.5, 10])
BACKUP = """
    id: test/backup
    name: Backup
    timezone: America/Phoenix
    versions:
      - from: 2020-01-01
        source: test
        demands: &demands {billing: {}}
        charges:
          - &supply
            kind: backup_supply
            code: backup
            description: Backup
            capacity: 100
            kwh: {measurement: backup_kwh, default: 0}
            maintenance_episode: maintenance
            maintenance_months: [6]
            maintenance_days: 30
          - &demand
            kind: demand
            code: demand
            description: Demand
            demand: billing
            rate: {total: 5, components: {supply: 3, wires: 2}}
          - &energy {kind: energy, code: energy, description: Energy, rate: 1}
          - &reservation
            kind: backup_charge
            code: backup.capacity
            description: Reservation
            supply: backup
            per: kW
            rate: 1
            plus_components: [wires]
            of: [demand]
          - &backup {kind: backup_charge, code: backup.energy, description: Energy, supply: backup, per: kWh, rate: 0.5}
      - from: 2024-06-11
        source: test
        demands: *demands
        charges:
          - *supply
          - {<<: *demand, rate: {total: 8, components: {supply: 3, wires: 5}}}
          - *energy
          - *reservation
          - *backup
"""


def episode(start, end, name="override", **fields):
    times = {"from": instant(start).isoformat(), "until": instant(end).isoformat()}
    return {"type": "episode", "account_id": "A", "name": name, **times, **fields}


@pytest.fixture
def with_backup(tmp_path):
    return Scenario(account("test/backup", JUNE), catalog=catalog_of(tmp_path, BACKUP))


@pytest.mark.parametrize(("end", "penalty"), [("14:15", "200.00"), ("14:30", "400.00"), ("14:31", "600.00")])
def test_the_penalty_is_on_the_windows_that_an_override_touches(end, penalty):
    scenario = Scenario(account("ssvec/CD", JUNE), episode("2024-06-12T14:00", f"2024-06-12T{end}"), RISING)
    assert scenario.amounts(JUNE)["override"] == penalty


def test_two_overrides_cost_one_penalty_and_a_cancelled_one_none():
    higher = "2024-06-12T14:30", "2024-06-12T14:45"
    scenario = Scenario(
        account("ssvec/CD", JUNE), RISING, episode("2024-06-12T14:00", "2024-06-12T14:15"), episode(*higher)
    )
    assert scenario.amounts(JUNE)["override"] == "600.00"
    scenario.send(episode(*higher, cancelled=True))
    assert scenario.amounts(JUNE)["override"] == "200.00"


def test_an_override_across_cycles_is_charged_in_each_and_in_full_in_a_part_cycle():
    scenario = Scenario(
        account("ssvec/CD", "2024-06-21"),
        reading("2024-06-30T23:45", [5, 2.5, 10]),
        episode("2024-06-30T23:00", "2024-07-01T00:15"),
    )
    assert [scenario.amounts(start)["override"] for start in ("2024-06-21", "2024-07-01")] == ["400.00", "200.00"]


def test_the_reservation_charge_follows_a_change_in_the_schedules_price(with_backup):
    with_backup.send(RISING)
    assert with_backup.amounts(JUNE)["backup.capacity"] == "500.00"  # 100 x (3 x 10 + 6 x 20) / 30


def test_backup_energy_is_never_more_than_was_delivered(with_backup):
    with_backup.send(
        RISING,
        episode("2024-06-12T14:00", "2024-06-12T14:30", "maintenance"),
        {"type": "measurement", "account_id": "A", "name": "backup_kwh", "on": "2024-06-12", "value": 1000},
    )
    amounts = with_backup.amounts(JUNE)
    assert "energy" not in amounts
    assert amounts["backup.energy"] == "12.50"
