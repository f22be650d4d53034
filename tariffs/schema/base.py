"""What every part of the schema shares."""

from decimal import Decimal
from functools import lru_cache
from hashlib import blake2b
from typing import Annotated

from pydantic import BaseModel, ConfigDict, Field


class Model(BaseModel):
    model_config = ConfigDict(
        extra="forbid", frozen=True, validate_by_name=True, serialize_by_alias=True, use_attribute_docstrings=True
    )


Number = Annotated[Decimal, Field(ge=-(10**12), le=10**12)]
Name = Annotated[str, Field(pattern=r"^[a-z0-9][a-z0-9_]*$")]
Code = Annotated[str, Field(pattern=r"^[a-z0-9][a-z0-9_]*(\.[a-z0-9_]+)*$")]
UtilityId = Annotated[str, Field(pattern=r"^[a-z0-9][a-z0-9-]*$")]
TariffId = Annotated[str, Field(pattern=r"^[a-z0-9][a-z0-9-]*/[A-Za-z0-9][A-Za-z0-9_.-]*$", max_length=128)]
Month = Annotated[int, Field(ge=1, le=12)]


def digest_of(*parts: object) -> str:
    """Short, and the same in every process for parts that print alike."""
    return blake2b(repr(parts).encode(), digest_size=6).hexdigest()


def utility_of(tariff_id: str) -> str:
    return tariff_id.partition("/")[0]


@lru_cache(maxsize=4096)
def under(code: str, prefixes: tuple[str, ...]) -> bool:
    """`energy` takes in `energy` and `energy.on_peak`, but not `energy_credit`."""
    return any(code == prefix or code.startswith(f"{prefix}.") for prefix in prefixes)
