"""Event files: one JSON event a line."""

import io
from collections.abc import Iterable, Iterator
from typing import IO, NamedTuple

from rating.basics.refusal import Refused
from rating.events.fields import MAX_MESSAGE_BYTES
from rating.events.meter import Reading, Register
from rating.events.parse import InputEvent, MeterEvent, parse
from tallywatt.meter_files.options import Options
from tallywatt.meter_files.report import Report, Unreadable, quoted

_KEPT_OF_LONG_LINE = 1_000
_PADDING = " \t\n\ufeff\xa0\x1a\0"


class EventLine(NamedTuple):
    """One event as UTF-8, not yet checked. With a `refusal`, `raw` is only the start of a line too long to hold."""

    number: int
    raw: bytes
    refusal: Refused | None = None

    def event(self) -> InputEvent:
        """Raises `Refused`."""
        if self.refusal:
            raise self.refusal
        return parse(self.raw)


def event_lines(file: IO[bytes], encoding: str) -> Iterator[EventLine]:
    # Bytes that are not UTF-8 pass through to be refused: a guessed code page could bill the wrong account.
    text = io.TextIOWrapper(file, encoding, "surrogateescape" if encoding == "utf-8-sig" else "strict")
    number = 0
    try:
        while line := text.readline(MAX_MESSAGE_BYTES + 1):
            number += 1
            if len(line) > MAX_MESSAGE_BYTES and not line.endswith("\n"):
                while (rest := text.readline(MAX_MESSAGE_BYTES)) and not rest.endswith("\n"):
                    pass
                refusal = Refused("too_large", f"the line is longer than the limit of {MAX_MESSAGE_BYTES} bytes")
                yield EventLine(number, line[:_KEPT_OF_LONG_LINE].encode(errors="surrogateescape"), refusal)
            elif line := line.strip(_PADDING):
                yield EventLine(number, line.encode(errors="surrogateescape"))
    except UnicodeDecodeError as error:
        raise Unreadable(f"its {error.encoding} text is damaged after line {number}: {error.reason}") from None


def meter_events(lines: Iterable[EventLine], options: Options, report: Report) -> Iterator[MeterEvent]:
    """The readings and registers of an event file, so that it can stand in for a meter file."""
    first_account = None
    for line in lines:
        try:
            event = line.event()
        except Refused as refused:
            report.refuse(refused.reason, report.line(line.number))
            continue
        if not isinstance(event, Reading | Register):
            report.note("left out events that are not readings or registers", report.line(line.number, event.type))
        elif options.meter not in (None, event.account_id):
            report.note("left out other accounts than --meter chose")
        else:
            first_account = first_account or event.account_id
            if options.wants_one_meter and event.account_id != first_account:
                accounts = f"{quoted(first_account)} and {quoted(event.account_id)}"
                raise Unreadable(f"it holds several accounts, among them {accounts}; choose one with --meter")
            event.account_id = options.account or event.account_id
            yield event
    if first_account is None:
        whose = f" for {quoted(options.meter)}" if options.meter else ""
        raise Unreadable(f"it holds no reading or register events{whose}")
