"""The list of commands, and what starting one costs."""

import subprocess
import sys
import tomllib

import pytest

from tallywatt.cli.app import Commands
from tests.support.commands import run
from tests.support.workers import ROOT, TALLYWATT

NAMES = [name for rows in Commands.sections.values() for name, _, _ in rows]


def test_help_lists_every_command_and_imports_none():
    done = subprocess.run([sys.executable, "-v", *TALLYWATT[1:], "--help"], capture_output=True, text=True, check=True)
    assert all(f"\n  {name} " in done.stdout for name in NAMES)
    assert "<bool>" not in done.stdout
    imported = {line.split("'")[1].partition(".")[0] for line in done.stderr.splitlines() if line[:8] == "import '"}
    assert imported & {"tallywatt", "streams", "rating", "tariffs", "pydantic", "rich"} == {"tallywatt"}


@pytest.mark.parametrize("command", [*NAMES, "tariffs show"])
def test_each_command_has_help_and_no_flag_seems_to_take_a_value(command):
    result = run(*command.split(), "--help")
    assert result.exit_code == 0
    assert f" {command} [OPTIONS]" in result.stdout
    assert "<bool>" not in result.stdout


def test_the_version_is_the_projects():
    version = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["version"]
    assert run("--version").stdout == f"tallywatt {version}\n"


def test_a_mistyped_command_gets_a_suggestion():
    result = run("bil")
    assert result.exit_code == 2
    assert "Did you mean 'bill'?" in result.stderr


def test_no_arguments_give_the_help():
    assert run().stdout.split() == run("--help").stdout.split() != []
