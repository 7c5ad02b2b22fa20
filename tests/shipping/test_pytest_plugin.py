import re

import pytest

TESTS = """
:- dynamic log/1.
:- begin_tests(sums, [setup(assertz(log(setup))), cleanup(writeln(cleaned))]).
test(right, X == 4) :- double(2, X).
test(wrong, X == 5) :- writeln(printed), double(2, X).
test(cases, forall(member(N, [0, 1, 2]))) :- double(N, 0).
test(later, blocked(not_ready)) :- fail.
test(quits) :- halt(3).
test(open) :- member(_, [1, 2]).
test(once, all(X == [setup])) :- log(X).
test(once) :- true.
:- end_tests(sums).

:- begin_tests(absent, [condition(fail)]).
test(any) :- fail.
:- end_tests(absent).

:- begin_tests(untidy, [cleanup(throw(mess))]).
test(any) :- true.
:- end_tests(untidy).
"""


@pytest.fixture
def run_pytest(python, write, monkeypatch):
    write("pytest.ini", "[pytest]")
    monkeypatch.setenv("PYTEST_DISABLE_PLUGIN_AUTOLOAD", "1")
    return lambda *args, **options: python(
        "-m", "pytest", "-p", "pl2py", *args, **options
    )


def test_each_test_is_an_item(run_pytest, write):
    write("pack/__init__.py", "from . import rules")  # which is not built
    write("pack/rules.pl", "double(N, T) :- T is 2 * N.")
    write("pack/rules.plt", TESTS)
    report = run_pytest("-v", "-rs", status=1)
    assert re.findall(r"^pack.rules.plt::(\S+) ([A-Z]+)", report, re.MULTILINE) == [
        ("sums::right", "PASSED"),
        ("sums::wrong", "FAILED"),
        ("sums::cases", "FAILED"),
        ("sums::later", "SKIPPED"),
        ("sums::quits", "FAILED"),
        ("sums::open", "PASSED"),
        ("sums::once", "PASSED"),
        ("sums::once[2]", "PASSED"),
        ("absent::any", "SKIPPED"),
        ("untidy::any", "PASSED"),
        ("untidy::any", "ERROR"),
    ]
    for part in (
        "rules.plt:5",
        "printed",
        "sums:cases [1]",
        "sums:cases [2]",
        "rules.plt:7: blocked: not_ready",
        "halt(3)",
        "choice point",
        "mess",
    ):
        assert part in report
    assert "pytest_items" not in report
    alone = run_pytest("-s", "pack/rules.plt::sums::once")
    assert "2 passed" in alone and alone.count("cleaned") == 1


def test_a_file_with_errors_fails_collection(run_pytest, write):
    write("bad.plt", ":- begin_tests(a).\ntest(x) :- a b.\n:- end_tests(a).")
    assert "2 | test(x) :- a b." in run_pytest(status=2)


def test_other_projects_pay_nothing(run_pytest, write):
    write("chart.plt", "set terminal png\nplot sin(x)\n")
    write(
        "test_theirs.py",
        "import sys\n"
        "def test_modules():\n"
        "    ours = {name for name in sys.modules if name.startswith('pl2py')}\n"
        "    assert ours == {'pl2py', 'pl2py.tools', 'pl2py.tools.pytest_plugin'}\n",
    )
    assert "1 passed in" in run_pytest()
