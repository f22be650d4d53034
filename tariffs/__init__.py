"""What a tariff is: the schema, the loader and the catalog files. Only the names here are public."""

from tariffs.catalog import Catalog
from tariffs.faults import TariffError

__all__ = ["Catalog", "TariffError"]
