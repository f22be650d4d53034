"""What a bill has to say about its tariffs and the account's terms, whatever the meter data."""

from collections.abc import Iterator, Sequence

from rating.charges.scope import Scope
from rating.charges.slices import Slice
from tariffs.components import lacking_components
from tariffs.references import attributes_used
from tariffs.schema.tariff import Tariff


def version_notices(scope: Scope, tariffs: Sequence[Tariff]) -> Iterator[str]:
    for tariff in tariffs:
        first, until = tariff.versions[0], tariff.version_on(scope.start, scope.cycle.named_for).until
        if not first.has_begun(scope.start, scope.cycle.named_for):
            yield f"Use before {first.from_} is priced at the first version of {tariff.id}, which starts then."
        if until and until < scope.end and tariff.version_on(until).from_ != until:
            effect = "no longer applies" if tariff.kind == "rider" else "has no newer prices, so its last ones are used"
            yield f"From {until}, {tariff.id} {effect}."


def missing_attributes(part: Slice) -> dict[str, str]:
    return {
        name: f"The account does not give {name}, so {effect}."
        for name, effect in part.given.attributes.unbilled().items()
        if any(name in attributes_used(tariff) for tariff, _ in part.in_force)
    }


def wrong_prices(part: Slice) -> Iterator[str]:
    """A rider that needs a component which a price lacks is refused, but a file can change under an account."""
    (schedule, version), *riders = part.in_force
    for rider, own in riders:
        for cause in lacking_components(rider, own.from_, schedule, version.from_):
            yield f"The bill is wrong until the tariff is put right: {cause}."
