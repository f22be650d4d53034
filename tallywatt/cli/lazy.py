"""A group of commands that are imported one at a time."""

from importlib import import_module
from typing import Any, ClassVar

import typer
from typer.core import TyperCommand, TyperGroup, TyperOption


class LazyGroup(TyperGroup):
    """Each module has a Typer called `app`, which has the command of the listed name or is itself that group."""

    sections: ClassVar[dict[str, list[tuple[str, str, str]]]]

    def __init__(self, **settings: Any) -> None:
        super().__init__(**settings)
        self._modules = {name: module for rows in self.sections.values() for name, module, _ in rows}
        # Typer lists commands from these, and suggests one after a typing mistake.
        self.commands = {name: TyperCommand(name) for name in self._modules}

    def get_command(self, ctx: Any, cmd_name: str) -> Any:
        if cmd_name not in self._modules:
            return None
        group = typer.main.get_group(import_module(f"tallywatt.cli.{self._modules[cmd_name]}").app)
        command = group.commands.get(cmd_name, group)
        _unlabel_flags(command)
        return command

    def format_help(self, ctx: Any, formatter: Any) -> None:
        # Plain text, since Typer's panels take longer to import than all the rest.
        page = ctx.make_formatter()
        for write in (self.format_usage, self.format_help_text, self.format_options):
            write(ctx, page)
        # With no arguments, Typer counts on this method to print.
        typer.echo(page.getvalue(), nl=False)

    def format_commands(self, ctx: Any, formatter: Any) -> None:
        width = max(map(len, self._modules))
        for heading, rows in self.sections.items():
            with formatter.section(heading):
                formatter.write_dl([(name.ljust(width), summary) for name, _, summary in rows])


def _unlabel_flags(command: Any) -> None:
    """Typer shows `<bool>` beside a flag, as if it took a value."""
    for parameter in command.get_params(typer.Context(command)):
        if isinstance(parameter, TyperOption) and parameter.is_flag:
            parameter.metavar = ""
    for inner in getattr(command, "commands", {}).values():
        _unlabel_flags(inner)
