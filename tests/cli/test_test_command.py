import pytest
from click.testing import CliRunner

from pl2py.cli import main

TESTS = """\
:- begin_tests(u).
test(good, X == 1) :- p(X).
test(bad, X == 2) :- p(X).
test(later, blocked(why)).
:- end_tests(u).
"""


@pytest.fixture
def pl2py_test(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "p.pl").write_text("p(1).\n")
    (tmp_path / "p.plt").write_text(TESTS)
    return lambda *args: CliRunner().invoke(main, ["test", *args])


@pytest.mark.parametrize("args", [["p.pl"], ["p.plt"], ["p.pl", "p.plt"], ["."]])
def test_reports_failures_and_counts(pl2py_test, args):
    result = pl2py_test(*args)
    assert (result.exit_code, result.stdout) == (1, "1 passed, 1 failed, 1 skipped\n")
    assert "test u:bad: expected 2, got 1" in result.stderr
    assert "p.plt:3" in result.stderr


def test_selects_by_name(pl2py_test):
    result = pl2py_test("p.pl", "-k", "u:good", "-v")
    assert result.exit_code == 0
    assert result.stdout == "passed  p.plt:2 u:good\n1 passed, 0 failed\n"


def test_a_test_that_does_not_load_fails_the_run(pl2py_test, tmp_path):
    (tmp_path / "q.pl").write_text(
        ":- begin_tests(q).\ntest(a) :- (.\n:- end_tests(q)."
    )
    result = pl2py_test("q.pl")
    assert (result.exit_code, result.stdout) == (1, "0 passed, 0 failed\n")
    assert "syntax error" in result.stderr


def test_the_summary_has_a_line_of_its_own(pl2py_test, tmp_path):
    (tmp_path / "q.pl").write_text(
        ":- begin_tests(q).\ntest(a) :- write(hi).\n:- end_tests(q)."
    )
    assert pl2py_test("q.pl").stdout == "hi\n1 passed, 0 failed\n"


def test_a_missing_file_is_named(pl2py_test):
    result = pl2py_test("absent.pl")
    assert result.exit_code == 2
    assert "absent.pl does not exist" in result.stderr


def test_compiled_tests_run_too(pl2py_test):
    result = CliRunner().invoke(main, ["run", "p.pl", "p.plt", "-g", "run_tests"])
    assert result.exit_code == 1
    assert "p.plt:3: test u:bad: expected 2, got 1" in result.stderr
    assert "1 passed, 1 failed, 1 skipped" in result.stderr
