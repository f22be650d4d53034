"""Sizes past which a file is refused, so that memory, disk and time stay bounded."""

MIB = 1024 * 1024

MAX_FILE_BYTES = 4096 * MIB
MAX_LINE_CHARS = MIB
MAX_METERS = 100_000
MAX_CHANNELS = 1_000_000
MAX_ROW_DAYS = 400
MAX_COLUMNS = 2_000
MAX_TITLE_ROWS = 200
MAX_XML_DEPTH = 64
MAX_ARCHIVE_FILES = 1_000
MAX_ARCHIVE_DEPTH = 2
MAX_EXPANSION = 250
# A small archive may expand by any ratio.
FREE_EXPANSION_BYTES = 16 * MIB
# A sheet is loaded whole, as a rectangle up to its last cell.
MAX_WORKBOOK_BYTES = 1024 * MIB
MAX_SHEET_CELLS = 20_000_000
