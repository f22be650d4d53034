"""Bytes to text, whatever saved them."""

import codecs
import io
import re
from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache
from typing import IO

from tallywatt.meter_files.limits import MAX_LINE_CHARS
from tallywatt.meter_files.report import Unreadable

HEAD_BYTES = 64 * 1024
_RUN_CHARS = MAX_LINE_CHARS - 1
_CODE_PAGES = ["cp1252", "cp1250", "cp1251", "cp1253", "cp850", "mac_roman", "cp932", "gbk", "big5", "cp949"]
_DECLARED = re.compile(rb"\s*<\?xml[^>]*encoding=[\"']([\w-]+)")


def _as_windows_1252(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end


# Legacy code pages agree on digits and separators, so taking one for another can misspell a name but not a figure.
codecs.register_error("windows-1252", _as_windows_1252)


def unicode_form_of(head: bytes) -> str:
    # UTF-32 comes first because its little-endian mark begins with UTF-16's.
    if head.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if head.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    start = head[:400]
    even, odd = start[0::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) / 4 > 4 * min(even, odd):
        return "utf-16-be" if even > odd else "utf-16-le"
    return "utf-8-sig"


@lru_cache(maxsize=4)
def encoding_of(head: bytes) -> str:
    """Unicode, or else the code page that XML declares, or else the likeliest one."""
    form = unicode_form_of(head)
    # The last character may be cut in two, and UTF-8 may have a stray byte of another code page in it.
    text = head.decode("utf-8", "replace")[:-1]
    if form != "utf-8-sig" or 2 * text.count("\ufffd") <= len(re.findall(r"[^\0-\x7f]", text)):
        return form
    from charset_normalizer import from_bytes  # Slow to import, and seldom needed.

    sample = b"\n".join(line for at, line in enumerate(head.splitlines()) if not (at and line.isascii()))
    if declared := _DECLARED.match(head):
        return next((match.encoding for match in from_bytes(sample, cp_isolation=[declared[1].decode()])), form)
    matches = from_bytes(sample, cp_isolation=_CODE_PAGES)
    # A few accents fit many code pages, and Windows-1252 is by far the commonest.
    fitting = [match for match in matches if match.chaos <= matches[0].chaos + 0.05]
    if not fitting or any("cp1252" in each.could_be_from_charset for each in fitting):
        return "cp1252"
    return fitting[0].encoding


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


def runs_of_lines(file: IO[bytes]) -> Iterator[tuple[int, str]]:
    """Many whole lines at a time, with the number of the first."""
    with decoded(file) as text:
        line = 1
        while run := text.read(_RUN_CHARS):
            run += text.readline(MAX_LINE_CHARS)
            if len(run) - run.rfind("\n", 0, -1) > MAX_LINE_CHARS:
                line += run[:-1].count("\n")
                raise Unreadable(f"line {line} is longer than the limit of {MAX_LINE_CHARS:,} characters")
            # Files joined end to end keep their byte-order marks, and DOS ends a file with Ctrl-Z.
            yield line, run.replace("\ufeff", "").rstrip("\x1a\0")
            line += run.count("\n")
