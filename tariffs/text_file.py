"""Reads a small text file, whatever saved it."""

import codecs
from pathlib import Path

MAX_BYTES = 2 * 1024 * 1024

# UTF-32 comes first because its little-endian mark begins with UTF-16's.
_MARKS = {
    "utf-32": (codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE),
    "utf-16": (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE),
}
_AS_WINDOWS_1252 = {0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(128, 256)}


class Unreadable(ValueError):
    """The file is not one that a tariff could be made from."""


def read_text(path: Path) -> str:
    try:
        with path.open("rb") as file:
            raw = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise Unreadable(f"cannot be read: {error.strerror}") from None
    if len(raw) > MAX_BYTES:
        raise Unreadable(f"larger than the limit of {MAX_BYTES:,} bytes")
    # DOS ends a file with Ctrl-Z, and text pasted from a web page has no-break spaces.
    text = _decode(raw).lstrip("\ufeff").rstrip("\x1a\0").replace("\xa0", " ")
    if "\0" in text:
        raise Unreadable("not a text file")
    return text


def _decode(raw: bytes) -> str:
    encoding = next((name for name, marks in _MARKS.items() if raw.startswith(marks)), None)
    if encoding is None and raw[:2].count(0) == 1:
        encoding = "utf-16-le" if raw[0] else "utf-16-be"
    if encoding is None:
        # Bytes that are not UTF-8 are taken for Windows-1252, which can misspell a name but not a price.
        return raw.decode(errors="surrogateescape").translate(_AS_WINDOWS_1252)
    try:
        return raw.decode(encoding)
    except UnicodeDecodeError:
        raise Unreadable(f"its {encoding} text is damaged") from None
