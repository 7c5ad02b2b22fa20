"""Whole programs, as courses write them, against what swipl printed for the same input."""

import re
from pathlib import Path

import pytest
from click.testing import CliRunner

from pl2py.cli import main

PROGRAMS = sorted(Path(__file__).resolve().parent.glob("programs/*.pl"))
VARIABLE = re.compile(r"\b_G?\d+")


@pytest.mark.parametrize("program", PROGRAMS, ids=lambda path: path.stem)
def test_same_as_swipl(program, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PL2PY_CACHE", str(tmp_path))
    given = program.with_suffix(".input")
    result = CliRunner().invoke(
        main,
        ["run", str(program), "-g", "main"],
        input=given.read_bytes() if given.exists() else b"",
        catch_exceptions=False,
    )
    expected = program.with_suffix(".expected").read_text(encoding="utf-8")
    printed = f"{result.stdout}[exit {result.exit_code}]\n"
    assert VARIABLE.sub("_", printed) == VARIABLE.sub("_", expected)
