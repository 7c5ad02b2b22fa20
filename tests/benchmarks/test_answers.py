"""The benchmark programs, compiled, give the answers that record.py stored from swipl."""

import json

import pytest

from benchmarks import classic
from benchmarks.catalogue import (
    STORED_ANSWERS,
    application,
    classic_program,
    digest,
    names_in,
)
from compiling import module_of

ANSWERS = json.loads(STORED_ANSWERS.read_text(encoding="utf-8"))
PATIENCE = 30  # seconds: a wrongly compiled search may never end


def output_of(program, capsys):
    prolog = module_of(program.source).prolog
    capsys.readouterr()
    assert prolog.query(f"\\+ \\+ ({program.answer_goal})").within(PATIENCE).all()
    return capsys.readouterr().out


@pytest.mark.parametrize("name", names_in("applications"))
def test_an_application_gives_swipls_result(name, capsys):
    assert output_of(application(name), capsys) == ANSWERS["applications"][name]


@pytest.mark.skipif(not classic.is_installed(), reason=classic.MISSING)
@pytest.mark.parametrize("name", classic.NAMES)
def test_a_classic_prints_swipls_answer(name, capsys):
    assert digest(output_of(classic_program(name), capsys)) == ANSWERS["classics"][name]
