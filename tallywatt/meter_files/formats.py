"""Sends a meter file, or each file in an archive, to the reader for its format."""

import gzip
import io
import zlib
from contextlib import nullcontext
from itertools import chain, islice
from lzma import LZMAError
from typing import IO
from zipfile import BadZipFile, ZipFile

from tallywatt.meter_files import limits
from tallywatt.meter_files.cmep import read_cmep
from tallywatt.meter_files.green_button import read_green_button
from tallywatt.meter_files.iec import read_iec
from tallywatt.meter_files.reader_context import ReaderContext
from tallywatt.meter_files.report import NotMeterData, Unreadable, quoted
from tallywatt.meter_files.sniff import Format, sniff
from tallywatt.meter_files.source import on_disk
from tallywatt.meter_files.tables.delimited import SEPARATORS, delimited_rows, separator_of
from tallywatt.meter_files.tables.headings import Role, heading
from tallywatt.meter_files.tables.moments import moments
from tallywatt.meter_files.tables.table import read_table
from tallywatt.meter_files.tables.workbook import sheets_of
from tallywatt.meter_files.text import encoding_of, head_of, head_text, runs_of_lines
from tallywatt.meter_files.xml_walk import walk

_ELEMENTS_TO_RECOGNISE = 500
ARCHIVE_DAMAGE = (
    BadZipFile,
    gzip.BadGzipFile,
    zlib.error,
    LZMAError,
    EOFError,
    NotImplementedError,
    UnicodeDecodeError,
)


def read_meter_file(file: IO[bytes], context: ReaderContext) -> None:
    size = file.seek(0, io.SEEK_END)
    if size > limits.MAX_FILE_BYTES:
        raise Unreadable(f"it is larger than the limit of {limits.MAX_FILE_BYTES // limits.MIB:,} MiB")
    _Unpacker(context, size).read(file, 0)


class _Unpacker:
    def __init__(self, context: ReaderContext, size: int) -> None:
        self.context = context
        # One allowance covers archives within archives too.
        self.bytes_left = min(limits.MAX_FILE_BYTES, max(limits.FREE_EXPANSION_BYTES, size * limits.MAX_EXPANSION))
        self.files_left = limits.MAX_ARCHIVE_FILES

    def read(self, file: IO[bytes], depth: int) -> None:
        head = head_of(file)
        match form := sniff(head):
            case Format.ZIP | Format.GZIP:
                if depth >= limits.MAX_ARCHIVE_DEPTH:
                    raise Unreadable(f"archives are nested deeper than the limit of {limits.MAX_ARCHIVE_DEPTH}")
                try:
                    (self._zip if form is Format.ZIP else self._gzip)(file, depth + 1)
                except ARCHIVE_DAMAGE as error:
                    raise Unreadable(f"the archive is damaged or cut short: {error}") from None
            case Format.XML:
                _read_xml(file, self.context)
            case Format.CMEP:
                read_cmep((line for _, run in runs_of_lines(file) for line in io.StringIO(run)), self.context)
            case Format.EVENTS:
                raise NotMeterData("it is JSON; an event file must be unpacked first")
            case _:
                if not (encoding := encoding_of(head)).startswith("utf"):
                    self.context.report.note(f"the text is not UTF-8; read it as {encoding}, which affects only names")
                separator = separator_of(head, _is_time)
                if separator in head_text(head):
                    self.context.report.note(f"read as a table with {SEPARATORS[separator]} between its cells")
                read_table(lambda: delimited_rows(file, separator), separator, self.context)

    def _gzip(self, file: IO[bytes], depth: int) -> None:
        with gzip.GzipFile(fileobj=file, mode="rb") as stream, on_disk(stream, self.bytes_left) as copy:
            self.bytes_left -= copy.seek(0, io.SEEK_END)
            self.read(copy, depth)

    def _zip(self, file: IO[bytes], depth: int) -> None:
        with ZipFile(file) as archive:
            members = [member for member in archive.infolist() if not member.is_dir()]
            self.files_left -= len(members)
            # A member yields no more than the size that it declares.
            self.bytes_left -= sum(member.file_size for member in members)
            if self.files_left < 0:
                raise Unreadable(f"the archive holds more than the limit of {limits.MAX_ARCHIVE_FILES:,} files")
            if self.bytes_left < 0:
                raise Unreadable(
                    f"the archive expands past the limit of {limits.MAX_EXPANSION} times its size, "
                    f"or {limits.MAX_FILE_BYTES // limits.MIB:,} MiB"
                )
            if any(member.flag_bits & 1 for member in members):
                raise Unreadable("the archive has a password; unpack it first")
            names = archive.namelist()
            if "xl/workbook.xml" in names:
                _read_workbook(file, self.context)
            elif "mimetype" in names or "xl/workbook.bin" in names or "Index/Document.iwa" in names:
                raise Unreadable("it is an OpenDocument, Numbers or binary workbook; save it as .xlsx or CSV")
            else:
                for member in sorted(members, key=lambda member: member.filename):
                    with archive.open(member) as stream, on_disk(stream, member.file_size) as copy:  # noqa: SIM117
                        with self.context.part(quoted(member.filename)):
                            self.read(copy, depth)


def _is_time(cell: str) -> bool:
    return bool(moments(cell)) or heading(cell).role is Role.TIME


def _read_workbook(file: IO[bytes], context: ReaderContext) -> None:
    context.report.note("read as an Excel workbook")
    shown, hidden = sheets_of(file)
    for name in hidden:
        context.report.note("left out hidden sheets", quoted(name))
    for name, rows in shown.items():
        with context.part(f"sheet {quoted(name)}") if len(shown) > 1 else nullcontext():
            read_table(rows, "", context)


def _read_xml(file: IO[bytes], context: ReaderContext) -> None:
    elements = walk(file)
    seen = []
    for element in islice(elements, _ELEMENTS_TO_RECOGNISE):
        seen.append(element)
        path = (*element.parents, element.name)
        if "meterreadings" in path or "intervalblocks" in path:
            read_iec(chain(seen, elements), context)
            return
        if path[0] in ("feed", "entry") or "intervalblock" in path:
            read_green_button(chain(seen, elements), context)
            return
    root = (*seen[0].parents, seen[0].name)[0]
    raise NotMeterData(f"it is XML ({quoted(root)}), but neither Green Button nor IEC 61968-9 MeterReadings")
