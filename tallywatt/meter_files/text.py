"""Bytes to text, whatever saved them."""

import codecs
import io
import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO

from tallywatt.meter_files.limits import MAX_LINE_CHARS
from tallywatt.meter_files.report import Unreadable

HEAD_BYTES = 64 * 1024

# UTF-32 comes first because its little-endian mark begins with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_DECLARED = re.compile(rb"\s*<\?xml[^>]*encoding=[\"']([\w-]+)")


def _as_windows_1252(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end


# Legacy code pages agree on digits and separators, so taking one for another can misspell a name but not a figure.
codecs.register_error("windows-1252", _as_windows_1252)


def encoding_of(head: bytes) -> str:
    for mark, encoding in _MARKS:
        if head.startswith(mark):
            return encoding
    start = head[:400]
    even, odd = start[0::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) / 4 > 4 * min(even, odd):
        return "utf-16-be" if even > odd else "utf-16-le"
    if not is_utf8(head) and (declared := _DECLARED.match(head)):
        try:
            if b"<?xml".decode(declared[1].decode()) == "<?xml":
                return declared[1].decode()
        except (LookupError, UnicodeError):
            pass
    return "utf-8-sig"


def is_utf8(head: bytes) -> bool:
    try:
        codecs.getincrementaldecoder("utf-8")().decode(head)
    except UnicodeDecodeError:
        return False
    return True


def head_text(head: bytes) -> str:
    return head.decode(encoding_of(head), "windows-1252").lstrip("\ufeff")


def head_of(file: IO[bytes]) -> bytes:
    file.seek(0)
    head = file.read(HEAD_BYTES)
    file.seek(0)
    return head


@contextmanager
def decoded(file: IO[bytes]) -> Iterator[IO[str]]:
    """The file from its start, with every kind of line end as a newline. The file stays open."""
    text = io.TextIOWrapper(file, encoding_of(head_of(file)), "windows-1252")
    try:
        yield text
    finally:
        if not file.closed:
            text.detach()


def lines_of(file: IO[bytes]) -> Iterator[str]:
    with decoded(file) as text:
        for number, line in enumerate(iter(lambda: text.readline(MAX_LINE_CHARS + 1), ""), 1):
            if len(line) > MAX_LINE_CHARS:
                raise Unreadable(f"line {number} is longer than the limit of {MAX_LINE_CHARS:,} characters")
            # Files joined end to end keep their byte-order marks, and DOS ends a file with Ctrl-Z.
            yield line.lstrip("\ufeff").rstrip("\x1a\0")
