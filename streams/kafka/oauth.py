"""Tokens for SASL OAUTHBEARER: from a token endpoint by the client credentials grant, or from a file."""

import re
import time
from functools import cache
from urllib.parse import quote_plus

from aiokafka.abc import AbstractTokenProvider
from aiokafka.errors import KafkaConnectionError

from streams.kafka import http
from streams.settings import Settings

_UNSTATED_LIFE_SECONDS = 60
_RETRY_SECONDS = 10
_TOKEN = re.compile(r"[\w.~+/-]+=*", re.ASCII)


class NoToken(KafkaConnectionError):  # type: ignore[misc]
    """aiokafka takes it for a broker out of reach, and tries again. The message holds no secret."""

    def __str__(self) -> str:
        return f"no OAuth token: {self.args[0]}"


class Tokens(AbstractTokenProvider):  # type: ignore[misc]
    def __init__(self, settings: Settings) -> None:
        self._settings = settings
        self._token, self._renew_at, self._expires_at = "", 0.0, 0.0

    def extensions(self) -> dict[str, str]:
        pairs = self._settings.kafka_oauth_extensions
        return dict(pair.split("=", 1) for pair in pairs.split(",")) if pairs else {}

    async def token(self) -> str:
        if file := self._settings.kafka_oauth_token_file:
            # Read for each connection, because whatever wrote it renews it.
            try:
                return _checked(file.read_text(errors="replace").strip(), str(file))
            except OSError as error:
                raise NoToken(f"cannot read {file}: {error.strerror}") from None
        if time.monotonic() >= self._renew_at:
            try:
                await self._renew()
            except NoToken:
                if time.monotonic() >= self._expires_at:
                    raise
                self._renew_at = min(time.monotonic() + _RETRY_SECONDS, self._expires_at)
        return self._token

    async def _renew(self) -> None:
        settings, asked = self._settings, time.monotonic()
        url, scope = settings.kafka_oauth_token_url, settings.kafka_oauth_scope
        assert url and settings.kafka_username and settings.kafka_password
        login = quote_plus(settings.kafka_username), quote_plus(settings.kafka_password.get_secret_value())
        form = {"grant_type": "client_credentials"} | ({"scope": scope} if scope else {})
        try:
            status, answer = await http.ask(url, login, form)
        except OSError as error:
            raise NoToken(f"{url} does not answer ({str(error) or 'timed out'})") from None
        if status != 200:
            raise NoToken(f"{url} answers {status} {str(answer.get('error', ''))[:60]}".rstrip())
        stated = str(answer.get("expires_in"))
        life = int(stated) if stated.isdecimal() else _UNSTATED_LIFE_SECONDS
        self._token = _checked(answer.get("access_token"), url)
        self._renew_at, self._expires_at = asked + life / 2, asked + life


def _checked(token: object, source: str) -> str:
    if not isinstance(token, str) or not _TOKEN.fullmatch(token):
        raise NoToken(f"{source} gave something that is not a bearer token")
    return token


@cache
def tokens(settings: Settings) -> Tokens:
    """One for all of a process's clients, so that they share a token."""
    return Tokens(settings)
