"""Turns a record of the OpenEI Utility Rate Database into a tariff file."""

from tariffs.urdb.convert import Imported, import_record
from tariffs.urdb.download import read_record
from tariffs.urdb.record import CannotImport

__all__ = ["CannotImport", "Imported", "import_record", "read_record"]
