"""The kinds of charge. `rating.charges.kinds` has a module of the same name that prices each."""

from typing import TYPE_CHECKING, Annotated, Union

from pydantic import Field

from tariffs.schema.charges import basic, carried, episodes, interruptible, netting, service_quality, supply, unmetered
from tariffs.schema.charges.base import Charge

KINDS: tuple[type[Charge], ...] = tuple(
    kind
    for module in (basic, unmetered, netting, carried, episodes, service_quality, supply, interruptible)
    for kind in module.KINDS
)

if TYPE_CHECKING:
    AnyCharge = Charge
else:
    AnyCharge = Annotated[Union[KINDS], Field(discriminator="kind")]  # noqa: UP007
