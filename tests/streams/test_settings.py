"""A wrong setting or an unreachable broker gives one line and status 2."""

import pytest

from streams import settings
from streams.kafka.embedded import HOST, free_port
from tests.support.workers import tallywatt


@pytest.mark.parametrize(
    ("given", "said"),
    [
        ({"BROKER": "kafka://user:hunter2@host:9092"}, "TALLYWATT_BROKER: must be host:port"),
        ({"BROKER": "host:70000"}, "TALLYWATT_BROKER: must be host:port"),
        ({"WEB_PORT": "http"}, "TALLYWATT_WEB_PORT: should be a valid integer"),
        ({"CLOCK": "sundial"}, "TALLYWATT_CLOCK: should be 'wall' or 'events'"),
        ({"TARIFF_DIR": "/no/such/folder"}, "TALLYWATT_TARIFF_DIR: Path does not point to a directory"),
        ({"KAFKA_PASSWORD": "hunter2"}, "together"),
        ({"KAFKA_CA_FILE": __file__}, "needs TALLYWATT_KAFKA_TLS=true"),
        ({"PREFIX": "east/"}, "TALLYWATT_PREFIX: must be"),
        ({"KAFKA_SASL_MECHANISM": "OAUTHBEARER"}, "needs either TALLYWATT_KAFKA_OAUTH_TOKEN_URL or _TOKEN_FILE"),
        ({"KAFKA_OAUTH_TOKEN_FILE": __file__}, "need TALLYWATT_KAFKA_SASL_MECHANISM=OAUTHBEARER"),
        ({"SCHEMA_REGISTRY_URL": "http://me:hunter2@localhost"}, "with no login or query in it"),
        ({"SCHEMA_REGISTRY_PASSWORD": "hunter2"}, "together"),
        ({"INPUT_CHECKED_AT": "2199-01-01T00:00:00Z"}, "TALLYWATT_INPUT_CHECKED_AT: must not be in the future"),
    ],
)
def test_a_wrong_setting_is_named_and_its_value_is_not(monkeypatch, given, said):
    for name, value in given.items():
        monkeypatch.setenv(f"TALLYWATT_{name}", value)
    with pytest.raises(settings.CannotRun) as refusal:
        settings.load()
    assert said in str(refusal.value)
    assert "hunter2" not in str(refusal.value)


def test_live_data_may_be_a_day_ahead_unless_that_is_set():
    assert settings.Settings().policy(live=True).max_ahead_hours == 24
    assert [settings.Settings().policy(live).wall_ticks for live in (True, False)] == [True, False]
    assert settings.Settings().policy().max_ahead_hours > 365 * 24
    assert settings.Settings(max_ahead_hours=2).policy(live=True).max_ahead_hours == 2


@pytest.mark.parametrize("command", [["worker"], ["publish", "-"], ["dead-letters", "list"]])
def test_an_unreachable_broker_is_one_line(command):
    address = f"{HOST}:{free_port()}"
    done = tallywatt(*command, input='{"type":"tick"}', broker=address, broker_wait_seconds=0)
    (line,) = done.stderr.splitlines()
    assert line.startswith(f"tallywatt: cannot reach Kafka at {address} (")
    assert (done.returncode, done.stdout) == (2, "")
