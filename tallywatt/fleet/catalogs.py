"""Each process reads the tariff files once, however many parts it is given."""

from functools import cache
from pathlib import Path

from tariffs import Catalog


@cache
def catalog_of(folder: Path | None, drafts: tuple[Path, ...], /) -> Catalog:
    """The shipped tariffs, the operator's folder, and any drafts over those."""
    catalog = Catalog([folder] if folder else [])
    for file in drafts:
        catalog.add(file)
    return catalog
