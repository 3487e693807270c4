"""Every command in the README and the manual runs, unless it needs R."""

import os
import re
import shlex
import sys
from pathlib import Path

import pytest

from manual.users_files import provide
from refimpl.targets.served import R_TARGETS

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def commands():
    """Each distinct command in a block of code, with the first page that has it."""
    found = {}
    for page in PAGES:
        for block in re.findall(r"^```\w*\n(.*?)^```", page.read_text("utf-8"), re.M | re.S):
            for line in re.sub(r"\\\n\s*", "", block).splitlines():
                if command := re.fullmatch(r"(?:\$ )?refimpl (.*)", line):
                    words = shlex.split(command[1].partition(" > ")[0], comments=True)
                    found.setdefault(tuple(words), page.name)
    return found


def needs_r(words):
    return any(word in R_TARGETS or word.startswith("Rscript") for word in words)


def may_disagree(words):
    """Real software can differ from the reference, in any of its versions."""
    return words[0] == "check" and words[1] in ("scipy", "statsmodels")


def test_the_commands_are_found():
    names = {words[0] for words in commands()}
    assert names >= {"validate", "check", "cases", "template", "analyze", "combine", "compute"}


@pytest.mark.slow
@pytest.mark.parametrize(
    "words",
    [
        pytest.param(words, id=f"{page}: {' '.join(words)}")
        for words, page in commands().items()
        if not needs_r(words)
    ],
)
def test_a_command_runs(words, cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", str(Path(sys.executable).parent), prepend=os.pathsep)
    provide(words, cli)
    run = cli(*words)
    assert run.status in ((0, 1) if may_disagree(words) else (0,)), run.out + run.err
    assert run.out
