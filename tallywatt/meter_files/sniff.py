"""Tells a file's format from its first bytes."""

import re
from enum import Enum

from tallywatt.meter_files.report import NotMeterData, Unreadable
from tallywatt.meter_files.text import head_text


class Format(Enum):
    ZIP = "a zip archive or workbook"
    GZIP = "a gzip archive"
    XML = "XML"
    CMEP = "a CMEP file"
    EVENTS = "an event file"
    TABLE = "a table"
    OTHER_TEXT = "text"


_CMEP = re.compile(r'^[^\w\n]{0,9}MEP[A-Z]{2}\d\d"?\s*[,;\t]', re.MULTILINE | re.IGNORECASE)
_NEM = re.compile(r"^\W*(100\W+NEM1[23]\b|200\W+\w{10}\b.*\s+\W*300\W+\d{8}\b)", re.MULTILINE)
_EVENT = re.compile(r'\A\s*\{|^[ \t]*\{[ \t]*"', re.MULTILINE)
_JSON_ARRAY = re.compile(r"\s*\[\s*\{\s*\"[^\n]*(\n(?!\{)[^\n]*)*\Z")
_FIGURES = re.compile(r"\d.*[,;\t|].*\d|^\W*\d[\d.,eE+-]*\W*$", re.MULTILINE)
_WEB_PAGE = re.compile(r"<(!doctype html|html|table)\b", re.IGNORECASE)
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19]")


def sniff(head: bytes) -> Format:
    if head.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        return Format.ZIP
    if head.startswith(b"\x1f\x8b"):
        return Format.GZIP
    if head.startswith(b"\xd0\xcf\x11\xe0"):
        raise Unreadable("it is an old (.xls) or password-protected workbook; save it as .xlsx or CSV")
    if head.startswith(b"%PDF"):
        raise NotMeterData("it is a PDF; download the usage as CSV or Green Button XML")
    text = head_text(head)
    if _JSON_ARRAY.match(text):
        raise NotMeterData("it is one JSON array; an event file has one JSON object a line, as `jq -c '.[]'` prints")
    if _EVENT.search(text):
        return Format.EVENTS
    if len(_CONTROL.findall(text.rstrip("\0"))) > len(text) / 50:
        raise NotMeterData("it is not text, a workbook or a zip archive")
    if text.lstrip().startswith("<"):
        if _WEB_PAGE.search(text[:1_000]):
            raise NotMeterData("it is a web page; download the usage again, or save its table as .xlsx or CSV")
        return Format.XML
    if _NEM.search(text):
        raise Unreadable("it is NEM12 or NEM13, Australia's market format, which is not read; ask for a plain CSV")
    if _CMEP.search(text):
        return Format.CMEP
    return Format.TABLE if any(_FIGURES.search(line[:300]) for line in text.splitlines()) else Format.OTHER_TEXT
