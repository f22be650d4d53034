"""The commands of the README and the tutorial run as written, and the manual's links lead somewhere."""

import re

import pytest

from tests.support.terminal import Step, Terminal, fits, steps_of
from tests.support.workers import ROOT

PAGES = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *sorted((ROOT / "docs").rglob("*.md"))]


@pytest.mark.slow
@pytest.mark.parametrize("page", ["README.md", "CONTRIBUTING.md", "docs/tutorial.md"])
def test_every_command_runs_and_prints_what_is_shown(page, tmp_path):
    steps = list(steps_of((ROOT / page).read_text("utf-8")))
    assert steps
    with Terminal(tmp_path) as terminal:
        for step in steps:
            terminal.follow(step)


@pytest.mark.parametrize("step", [Step("cat examples/absent.csv"), Step("echo 19.24", "19.25\n")])
def test_a_wrong_command_or_output_is_noticed(step, tmp_path):
    with Terminal(tmp_path) as terminal, pytest.raises(AssertionError):
        terminal.follow(step)
    assert fits("a ...\nc\n", "a b\nc\n")


def prose_of(page):
    return re.sub(r"^```.*?^```", "", page.read_text("utf-8"), flags=re.DOTALL | re.MULTILINE)


def anchors_of(page):
    headings = re.findall(r"^#+ (.*)", prose_of(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def test_every_link_leads_somewhere():
    broken = []
    for page in PAGES:
        for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose_of(page)):
            target = page.parent / path if path else page
            if not target.exists() or (anchor and anchor not in anchors_of(target)):
                broken.append(f"{page.name}: {path}#{anchor}")
    assert broken == []


def test_the_readme_lists_every_page():
    readme = PAGES[0].read_text("utf-8")
    assert [page.name for page in PAGES[1:] if f"({page.relative_to(ROOT)})" not in readme] == []
