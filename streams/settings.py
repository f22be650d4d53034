"""The service's settings, read from `TALLYWATT_*` environment variables."""

import re
import socket
from dataclasses import fields
from datetime import UTC, datetime
from decimal import Decimal
from pathlib import Path
from typing import Any, Literal, Self

from pydantic import (
    AwareDatetime,
    DirectoryPath,
    Field,
    FilePath,
    SecretStr,
    ValidationError,
    field_validator,
    model_validator,
)
from pydantic_settings import BaseSettings, SettingsConfigDict

from rating.engine import Policy
from tariffs import Catalog

PREFIX = "TALLYWATT_"
_ADDRESS = re.compile(r"(\[[0-9A-Fa-f:.]+\]|[\w.-]+):(\d{1,5})")
# With no login in it, so that it can stand in a message.
_URL = r"^https?://[^/@\s]+(/[^\s?#]*)?$"


class CannotRun(Exception):
    """Something that the operator must put right. The message is one line and holds no secret."""


class Settings(BaseSettings):
    model_config = SettingsConfigDict(env_prefix=PREFIX, env_ignore_empty=True, frozen=True, allow_inf_nan=False)

    broker: str = "127.0.0.1:9092"
    broker_wait_seconds: float = Field(10, ge=0)
    prefix: str = ""
    partitions: int = Field(4, ge=1, le=10_000)
    replication_factor: int | None = Field(None, ge=1, le=100)
    standby_replicas: int = Field(1, ge=0, le=10)
    session_timeout_seconds: float = Field(10, ge=1, le=300)

    kafka_compression: Literal["zstd", "lz4", "snappy", "gzip", "none"] = "zstd"
    kafka_tls: bool = False
    kafka_ca_file: FilePath | None = None
    kafka_cert_file: FilePath | None = None
    kafka_key_file: FilePath | None = None
    kafka_sasl_mechanism: Literal["PLAIN", "SCRAM-SHA-256", "SCRAM-SHA-512", "OAUTHBEARER"] | None = None
    kafka_username: str | None = None
    kafka_password: SecretStr | None = None
    kafka_oauth_token_url: str | None = None
    kafka_oauth_token_file: FilePath | None = None
    kafka_oauth_scope: str | None = None
    kafka_oauth_extensions: str | None = None

    schema_registry_url: str | None = None
    schema_registry_username: str | None = None
    schema_registry_password: SecretStr | None = None

    data_dir: Path = Path("tallywatt-data")
    cache_mb: int = Field(192, ge=8)
    tariff_dir: DirectoryPath | None = None

    clock: Literal["wall", "events"] = "wall"
    input_checked_at: AwareDatetime | None = None
    correction_cycles: int | None = Field(None, ge=0, le=120)
    grace_hours: int | None = Field(None, ge=0)
    max_ahead_hours: int | None = Field(None, ge=0)
    max_waiting: int | None = Field(None, ge=0)
    better_plan_saving: Decimal | None = Field(None, ge=0)

    web_host: str = "127.0.0.1"
    web_port: int = Field(6066, ge=1, le=65535)
    web_url: str | None = Field(None, pattern=r"^https?://[^/@\s]+$")
    web_token: SecretStr | None = None

    log_level: Literal["debug", "info", "warning", "error"] = "info"
    log_format: Literal["text", "json"] = "text"

    @field_validator("broker")
    @classmethod
    def _addresses(cls, value: str) -> str:
        addresses = [address.strip() for address in value.split(",")]
        if not all((match := _ADDRESS.fullmatch(address)) and 0 < int(match[2]) < 65536 for address in addresses):
            raise ValueError("must be host:port, or several with commas between them")
        return ",".join(addresses)

    @field_validator("prefix")
    @classmethod
    def _fit_for_a_topic(cls, value: str) -> str:
        if not re.fullmatch(r"[A-Za-z0-9._-]{0,200}", value):
            raise ValueError("must be at most 200 letters, digits, dots, hyphens and underscores, such as `east.`")
        return value

    @field_validator("kafka_compression", "clock", "log_level", "log_format", mode="before")
    @classmethod
    def _any_case(cls, value: str) -> str:
        return value.lower()

    @field_validator("kafka_oauth_token_url", "schema_registry_url")
    @classmethod
    def _one_address(cls, value: str | None) -> str | None:
        if value and ("," in value or not re.fullmatch(_URL, value)):
            raise ValueError("must be one http or https URL, with no login or query in it")
        return value

    @field_validator("kafka_oauth_extensions")
    @classmethod
    def _pairs(cls, value: str | None) -> str | None:
        if value and not all(re.fullmatch(r"[A-Za-z]+=[!-~]+", pair) for pair in value.split(",")):
            raise ValueError("must be name=value, or several with commas between them")
        return value

    @field_validator("input_checked_at")
    @classmethod
    def _not_ahead(cls, value: datetime | None) -> datetime | None:
        if value and value > datetime.now(UTC):
            raise ValueError("must not be in the future, where it would excuse losses that nobody has looked at")
        return value

    @field_validator("web_token")
    @classmethod
    def _fit_for_a_header(cls, value: SecretStr | None) -> SecretStr | None:
        if value and not re.fullmatch(r"[!-~]{16,512}", value.get_secret_value()):
            raise ValueError("must be 16 to 512 ASCII characters with no spaces; `openssl rand -hex 24` makes one")
        return value

    @model_validator(mode="after")
    def _security_is_whole(self) -> Self:
        # Half a security setting must not quietly give an open connection.
        login = (self.kafka_sasl_mechanism, self.kafka_username, self.kafka_password)
        sources = (self.kafka_oauth_token_url, self.kafka_oauth_token_file)
        if self.kafka_sasl_mechanism != "OAUTHBEARER":
            if any((*sources, self.kafka_oauth_scope, self.kafka_oauth_extensions)):
                raise ValueError(f"the {PREFIX}KAFKA_OAUTH_ settings need {PREFIX}KAFKA_SASL_MECHANISM=OAUTHBEARER")
        elif all(sources) or not any(sources):
            raise ValueError(f"OAUTHBEARER needs either {PREFIX}KAFKA_OAUTH_TOKEN_URL or _TOKEN_FILE")
        if any(login) and not all(login) and not self.kafka_oauth_token_file:
            raise ValueError(f"set {PREFIX}KAFKA_SASL_MECHANISM, _USERNAME and _PASSWORD together")
        if (self.kafka_ca_file or self.kafka_cert_file) and not self.kafka_tls:
            raise ValueError(f"a Kafka certificate file needs {PREFIX}KAFKA_TLS=true")
        if self.kafka_key_file and not self.kafka_cert_file:
            raise ValueError(f"{PREFIX}KAFKA_KEY_FILE needs {PREFIX}KAFKA_CERT_FILE")
        registry_login = (self.schema_registry_username, self.schema_registry_password)
        if any(registry_login) and not all((*registry_login, self.schema_registry_url)):
            raise ValueError(f"set {PREFIX}SCHEMA_REGISTRY_URL, _USERNAME and _PASSWORD together")
        return self

    def catalog(self) -> Catalog:
        return Catalog([self.tariff_dir] if self.tariff_dir else [])

    def policy(self, live: bool = False) -> Policy:
        """Live data is never far ahead of the wall clock, as replayed or simulated data can be."""
        chosen = self.model_dump(include={field.name for field in fields(Policy)}, exclude_none=True)
        return Policy(**({"max_ahead_hours": 24, "wall_ticks": True} | chosen if live else chosen))

    @property
    def advertised_url(self) -> str:
        """Where other workers reach this one."""
        if self.web_url:
            return self.web_url
        host = socket.gethostname() if self.web_host in ("0.0.0.0", "::") else self.web_host
        return f"http://[{host}]:{self.web_port}" if ":" in host else f"http://{host}:{self.web_port}"


def load(**chosen: Any) -> Settings:
    """Raises `CannotRun`, naming each variable at fault but not its value, which may be a secret."""
    try:
        return Settings(**chosen)
    except ValidationError as error:
        faults = [
            "".join(f"{PREFIX}{name}: ".upper() for name in fault["loc"][:1])
            + fault["msg"].removeprefix("Value error, ").removeprefix("Input ")
            for fault in error.errors()
        ]
        raise CannotRun("; ".join(faults)) from None
