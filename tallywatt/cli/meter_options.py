"""What the commands that take a file share: their options, the progress bar, and the account of how it was read."""

import functools
import inspect
from collections.abc import Callable, Iterator
from contextlib import contextmanager, nullcontext, suppress
from datetime import date, tzinfo
from decimal import Decimal
from pathlib import Path
from typing import Annotated, Any

import typer
from rich.progress import BarColumn, Progress, ProgressColumn, TaskProgressColumn, TextColumn

from rating.events.fields import FIRST_YEAR, LAST_YEAR, MAX_INTERVAL_MINUTES
from tallywatt.cli.console import err, fail, say_each
from tallywatt.meter_files import Feed, Options, Unreadable, open_feed
from tallywatt.meter_files.channel import number
from tallywatt.meter_files.clock import zone_named
from tallywatt.meter_files.options import DateOrder, DecimalMark, Side, UnitName, ValueKind

File = Annotated[Path, typer.Argument(metavar="FILE", help="The file, or - for standard input", show_default=False)]

_BYTES_WORTH_A_BAR = 1024 * 1024


def _zone(name: str) -> tzinfo:
    if zone := zone_named(name):
        return zone
    raise typer.BadParameter(f"{name!r} is not a zone such as America/Denver, or an offset such as UTC-07:00")


def _day(text: str) -> date:
    with suppress(ValueError):
        if FIRST_YEAR <= (day := date.fromisoformat(text)).year < LAST_YEAR:
            return day
    raise typer.BadParameter(f"{text!r} is not a date such as 2025-01-01, from {FIRST_YEAR} to {LAST_YEAR}")


def _kwh(text: str) -> Decimal:
    with suppress(ValueError):
        if (kwh := number(text)) > 0:
            return kwh
    raise typer.BadParameter(f"{text!r} is not a number above zero, such as 12000")


def _option(name: str, kind: Any, text: str, **settings: Any) -> inspect.Parameter:
    option = typer.Option(help=text, rich_help_panel="Reading a meter file", show_default=False, **settings)
    annotation = Annotated[kind | None, option]
    return inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=None, annotation=annotation)


_OPTIONS = (
    _option("timezone", tzinfo, "Zone of clock times that carry no offset", parser=_zone, metavar="ZONE"),
    _option("meter", str, "The meter to read, of several", metavar="ID"),
    _option("unit", UnitName, "Unit of the values", case_sensitive=False),
    _option("date_order", DateOrder, "Order of month, day and year", case_sensitive=False),
    _option("decimal", DecimalMark, "The decimal mark", case_sensitive=False),
    _option("stamps", Side, "Whether a row's time starts or ends its interval", case_sensitive=False),
    _option("minutes", int, "Length of each interval", min=1, max=MAX_INTERVAL_MINUTES, metavar="N"),
    _option("column", str, "Heading of the column that holds the usage; A+B adds two up", metavar="HEADING"),
    _option("values", ValueKind, "Whether the values are use or register reads", case_sensitive=False),
    _option("start", date, "First day of a load profile that has no times", parser=_day, metavar="DATE"),
    _option("total_kwh", Decimal, "Scale a load profile to this energy", parser=_kwh, metavar="KWH"),
)


def with_meter_options(command: Callable[..., None]) -> Callable[..., None]:
    """Replaces a command's keyword parameter `options: Options` with the flags that fill it."""
    signature = inspect.signature(command, eval_str=True)
    parameters = [*(own for own in signature.parameters.values() if own.name != "options"), *_OPTIONS]

    @functools.wraps(command)
    def run(**given: Any) -> None:
        options = Options(**{option.name: given.pop(option.name) for option in _OPTIONS})
        command(**given, options=options)

    run.__signature__ = signature.replace(parameters=parameters)  # type: ignore[attr-defined]
    run.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    return run


@contextmanager
def reading(path: Path, options: Options | None = None) -> Iterator[Feed]:
    """Opens a file under a progress bar, then says how it was read. A file that cannot be read ends the command."""
    name = "standard input" if str(path) == "-" else str(path)
    is_long = err.is_terminal and path.is_file() and path.stat().st_size >= _BYTES_WORTH_A_BAR
    feed = None
    try:
        with (
            progress_bar("Reading") if is_long else nullcontext() as progress,
            open_feed(path, options, progress) as feed,
        ):
            yield feed
    except Unreadable as error:
        if feed:
            _tell(feed)
        fail(f"cannot read {name}: {error}")
    _tell(feed)


def _tell(feed: Feed) -> None:
    say_each("note", feed.report.notes)
    say_each("refused", feed.report.refused)


@contextmanager
def progress_bar(label: str, *more: ProgressColumn) -> Iterator[Callable[[float], None]]:
    """Gives a function to call with the share that is done."""
    columns = TextColumn(label, markup=False), BarColumn(), TaskProgressColumn(), *more
    with Progress(*columns, console=err, transient=True, redirect_stdout=False, disable=not err.is_terminal) as bar:
        task = bar.add_task("", total=1)
        yield lambda share: bar.update(task, completed=share)
