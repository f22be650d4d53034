"""The built package runs the main job outside the checkout, with the tariffs inside it."""

import ast
import re
import subprocess
import sys
import sysconfig
import tomllib
import venv
from importlib.metadata import packages_distributions

import pytest

from tests.support.workers import ROOT, environment

PIP = [sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check"]
PACKAGES = ("tallywatt", "streams", "rating", "tariffs")


def install(source, folder):
    """Into a new environment, which borrows the dependencies of this one so that the test is quick."""
    venv.create(folder)
    subprocess.run([*PIP, "--python", folder / "bin/python", "install", "--no-deps", source], check=True)
    (packages,) = folder.glob("lib/*/site-packages")
    # Python does not read the .pth files of a folder that is added this way, so the checkout stays off the path.
    (packages / "borrowed.pth").write_text(sysconfig.get_path("purelib"))

    def run(program, *arguments):
        command = [folder / "bin" / program, *arguments]
        done = subprocess.run(command, cwd=folder, env=environment(), capture_output=True, text=True, timeout=120)
        assert done.returncode == 0, done.stderr
        return done.stdout

    places = run("python", "-c", f"for name in {PACKAGES}: print(*__import__(name).__path__)")
    assert places.splitlines() == [str(packages / name) for name in PACKAGES]
    assert run("python", "-c", "from tallywatt import *; print(Catalog().get('ssvec/R').id)") == "ssvec/R\n"
    assert (packages / "streams/web/static/index.html").exists()
    return lambda *arguments: run("tallywatt", *arguments)


@pytest.mark.slow
def test_a_wheel_runs_the_demo_to_its_end(tmp_path):
    subprocess.run([*PIP, "wheel", "--no-deps", "--wheel-dir", tmp_path, ROOT], check=True)
    (wheel,) = tmp_path.glob("tallywatt-*.whl")
    alerts, _, table = install(wheel, tmp_path / "venv")("demo").partition("Final bills for July 2024")
    for kind in ("activated", "low_balance", "disconnect", "reconnect", "rest_cap_reached", "demand_peak"):
        assert kind in alerts
    assert sum("/" in row for row in table.splitlines()) == 1 + 20
    # The bad read is the one doubt, and costs its member nothing.
    assert re.findall(r"(\S+) +needs_review", alerts) == ["prepaid-02"]
    assert not re.search(r"prepaid-02 +disconnect", alerts)
    assert "the member was kept on" in " ".join(table.split())


@pytest.mark.slow
@pytest.mark.skipif(not (ROOT / ".git").exists(), reason="not a git checkout")
def test_an_install_from_git_has_the_tariffs_and_runs_the_demo(tmp_path):
    tallywatt = install(f"git+{ROOT.as_uri()}", tmp_path / "venv")
    assert "0.113581" in tallywatt("tariffs", "show", "ssvec/R")
    _, _, table = tallywatt("demo", "--accounts", "3").partition("Final bills for July 2024")
    assert sum("/" in row for row in table.splitlines()) == 1 + 3


def test_every_library_that_is_imported_is_declared():
    """The installs above borrow the tests' libraries too, so they would not miss one."""

    def name_of(requirement):
        return re.match(r"[\w.-]+", requirement)[0].lower().replace("_", "-")

    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    extras = [each for extra, own in project["optional-dependencies"].items() if extra != "test" for each in own]
    declared = set(map(name_of, project["dependencies"] + extras))
    imported = set()
    for file in (file for package in PACKAGES for file in (ROOT / package).rglob("*.py")):
        for node in ast.walk(ast.parse(file.read_bytes())):
            if isinstance(node, ast.Import | ast.ImportFrom):
                names = [each.name for each in node.names] if isinstance(node, ast.Import) else [node.module]
                imported.update(name.partition(".")[0] for name in names)
    # Pydantic and Faust bring the last two.
    libraries = imported - {*PACKAGES, *sys.stdlib_module_names, "pydantic_core", "mode"}
    suppliers = packages_distributions()
    assert [name for name in libraries if declared.isdisjoint(map(name_of, suppliers.get(name, [name])))] == []
