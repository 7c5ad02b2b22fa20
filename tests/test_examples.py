"""Every example passes the tests beside it."""

from pathlib import Path

import pytest

from pl2py.tools import testing
from pl2py_runtime.core.machine import Machine
from pl2py_runtime.core.program import Program

EXAMPLES = Path(__file__).resolve().parents[1] / "examples"


@pytest.mark.parametrize("tests", sorted(EXAMPLES.glob("*.plt")), ids=lambda p: p.stem)
def test_example_passes_without_a_warning(tests, capsys):
    program = Program()
    testing.load_tests(Machine(program), [tests])
    results = list(testing.run_tests(program, testing.list_tests(program)))
    assert results
    assert [r for r in results if r.outcome != "passed" or r.message] == []
    assert capsys.readouterr().err == ""
