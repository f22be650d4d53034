"""Who may have account data when no token is set."""

import pytest
from aiohttp.test_utils import make_mocked_request

from streams import settings
from streams.web import access
from streams.web.problems import Problem
from tests.support.served import BEARER, TOKEN


def status(host_header, headers=None, **chosen):
    request = make_mocked_request("GET", "/api/fleet", {"Host": host_header, **(headers or {})})
    try:
        access.check(request, settings.Settings(**chosen))
    except Problem as problem:
        return problem.status
    return 200


@pytest.mark.parametrize("host", ["127.0.0.1:6066", "localhost:6066", "LOCALHOST", "[::1]:6066"])
def test_loopback_needs_no_token(host):
    assert status(host) == 200


@pytest.mark.parametrize("host", ["rebound.example:6066", "127.0.0.1.example", "[", ""])
def test_another_name_for_loopback_is_refused(host):
    assert status(host) == 403


@pytest.mark.parametrize("address", ["0.0.0.0", "::", "192.0.2.7", "worker-1"])
def test_any_other_address_needs_a_token(address):
    assert status("localhost", BEARER, web_host=address) == 403
    assert status("localhost", web_host=address, web_token=TOKEN) == 401
    assert status("worker-1:6066", BEARER, web_host=address, web_token=TOKEN) == 200


@pytest.mark.parametrize("token", ["hunter2", "hunter2 with spaces in it", "hunter2hunter2hunter2\n"])
def test_an_unfit_token_is_refused_and_not_shown(monkeypatch, token):
    monkeypatch.setenv("TALLYWATT_WEB_TOKEN", token)
    with pytest.raises(settings.CannotRun, match="TALLYWATT_WEB_TOKEN: must be") as refusal:
        settings.load()
    assert "hunter2" not in str(refusal.value)
