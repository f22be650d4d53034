"""The built package runs the main job outside the checkout, with the tariffs inside it."""

import subprocess
import sys
import sysconfig
import venv

import pytest

from tests.support.workers import ROOT, environment

PIP = [sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check"]


def install(source, folder):
    """Into a new environment, which borrows the dependencies of this one so that the test is quick."""
    venv.create(folder)
    subprocess.run([*PIP, "--python", folder / "bin/python", "install", "--no-deps", source], check=True)
    (packages,) = folder.glob("lib/*/site-packages")
    (packages / "borrowed.pth").write_text(sysconfig.get_path("purelib"))

    def tallywatt(*arguments):
        command = [folder / "bin/tallywatt", *arguments]
        done = subprocess.run(command, cwd=folder, env=environment(), capture_output=True, text=True, timeout=120)
        assert done.returncode == 0, done.stderr
        return done.stdout

    return tallywatt


def test_a_wheel_runs_the_demo_to_its_end(tmp_path):
    subprocess.run([*PIP, "wheel", "--no-deps", "--wheel-dir", tmp_path, ROOT], check=True)
    (wheel,) = tmp_path.glob("tallywatt-*.whl")
    alerts, _, table = install(wheel, tmp_path / "venv")("demo").partition("Final bills for July 2024")
    for kind in ("activated", "low_balance", "disconnect", "reconnect", "rest_cap_reached", "demand_peak"):
        assert kind in alerts
    assert sum("/" in row for row in table.splitlines()) == 1 + 20


@pytest.mark.skipif(not (ROOT / ".git").exists(), reason="not a git checkout")
def test_an_install_from_git_has_the_tariffs(tmp_path):
    assert "0.113581" in install(f"git+{ROOT.as_uri()}", tmp_path / "venv")("tariffs", "show", "ssvec/R")
