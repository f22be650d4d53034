"""The command that checks a cluster and the settings."""

from typing import Annotated

import typer

from streams.kafka.rights import Command
from streams.maintenance.doctor import examine
from streams.settings import Settings
from tallywatt.cli.console import exit_if_refused, out
from tallywatt.cli.service import run_with_settings

app = typer.Typer()


@app.command()
def doctor(
    command: Annotated[Command, typer.Option("--for", help="The command that this login is for")] = "worker",
) -> None:
    """Check the brokers, login, rights, topics, replication, state and tariffs. It changes nothing."""

    async def report(settings: Settings) -> None:
        faults = 0
        async for result in examine(settings, command):
            faults += len(result.faults)
            if not (result.faults or result.warnings):
                _line("ok", result.subject, result.if_sound)
            for verdict, findings in (("FAULT", result.faults), ("warning", result.warnings)):
                for finding in findings:
                    _line(verdict, result.subject, finding.what)
                    _line("", "", f"To mend it: {finding.remedy}")
        exit_if_refused(faults)

    run_with_settings(report)


def _line(verdict: str, subject: str, text: str) -> None:
    out.print(f"{verdict:8}{subject:13}{text}", soft_wrap=True)
