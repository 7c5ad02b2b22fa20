import pytest

from compiling import ENGINES
from pl2py.tools import testing
from pl2py_runtime.core.machine import Machine
from pl2py_runtime.core.program import Program
from support import answers, consult, error_of, run


def unit(body, options="[]"):
    header = f":- dynamic log/1.\n:- begin_tests(u, {options}).\n"
    return consult(f"{header}{body}\n:- end_tests(u).\n")


def results(program):
    return list(testing.run_tests(program, testing.list_tests(program)))


@pytest.mark.parametrize(
    "test, outcome, message",
    [
        ("test(t).", "passed", ""),
        ("test(t) :- fail.", "failed", "failed"),
        ("test(t) :- throw(oops).", "failed", "threw oops"),
        ("test(t) :- member(_, [1,2]).", "passed", "succeeded with a choice point"),
        ("test(t, nondet) :- member(_, [1,2]).", "passed", ""),
        ("test(t, [true(X =:= 2)]) :- X = 1+1.", "passed", ""),
        (
            "test(t, X == 2) :- member(X, [1,2]).",
            "failed",
            "expected 2, got 1 (compared with ==)",
        ),
        ("test(t, true(X > 1)) :- X = 1.", "failed", "1>1 does not hold"),
        ("test(t, fail) :- fail.", "passed", ""),
        ("test(t, false).", "failed", "succeeded, but should fail"),
        ("test(t, fail) :- throw(x).", "failed", "threw x"),
        ("test(t, throws(f(_))) :- throw(f(a)).", "passed", ""),
        (
            "test(t, throws(f(a))) :- throw(f(_)).",
            "failed",
            "threw f(A), but should throw f(a)",
        ),
        ("test(t, exception(x)).", "failed", "succeeded, but should throw x"),
        ("test(t, error(instantiation_error)) :- _ is _ + 1.", "passed", ""),
        (
            "test(t, error(x, y)) :- fail.",
            "failed",
            "failed, but should throw error(x,y)",
        ),
        ("test(t, all(X == [1,2])) :- between(1, 2, X).", "passed", ""),
        (
            "test(t, all(X == [2,1])) :- between(1, 2, X).",
            "failed",
            "expected the answers [2,1], got [1,2]",
        ),
        ("test(t, set(X == [2,1])) :- member(X, [1,2,1]).", "passed", ""),
        ("test(t, blocked(why)) :- fail.", "skipped", "blocked: why"),
        ("test(t, fixme(soon)) :- fail.", "skipped", "fixme: soon"),
        ("test(t, condition(fail)).", "skipped", "its condition does not hold"),
        ("test(t, setup(fail)).", "failed", "its setup failed"),
        ("test(t, cleanup(throw(x))).", "failed", "its cleanup threw x"),
        ("test(t, forall(throw(x))).", "failed", "its forall threw x"),
        ("test(t, [setup(X = 1), true(Y == 1)]) :- Y = X.", "passed", ""),
        ("test(t) :- assertion(1 == 2).", "failed", "the assertion 1==2 failed"),
        (
            "test(t, fail) :- assertion(fail), fail.",
            "failed",
            "the assertion fail failed",
        ),
        ("test(t) :- halt(3).", "failed", "called halt(3)"),
        (
            "test(t, timeout(0.01)) :- repeat, fail.",
            "failed",
            "threw time_limit_exceeded",
        ),
        ("test(t, [occurs_check(true), fail]) :- X = f(X).", "passed", ""),
    ],
)
def test_verdict(test, outcome, message):
    (result,) = results(unit(test))
    assert (result.outcome, result.message) == (outcome, message)


def test_forall_gives_a_result_for_each_case():
    found = results(unit("test(t, forall(member(X, [1,5,2]))) :- X < 3."))
    assert [(r.title, r.outcome) for r in found] == [
        ("u:t [1]", "passed"),
        ("u:t [5]", "failed"),
        ("u:t [2]", "passed"),
    ]
    assert testing.summary(found) == "2 passed, 1 failed"


def test_setups_and_cleanups_surround_tests_that_fail():
    program = unit(
        "test(a, [setup(assertz(log(in))), cleanup(assertz(log(out)))]) :- throw(x).\n"
        "test(b) :- assertz(log(b)).",
        "[setup(assertz(log(first))), cleanup(assertz(log(last)))]",
    )
    results(program)
    assert answers("findall(_X, log(_X), L)", program) == ["L = [first,in,out,b,last]"]


def test_each_unit_has_its_own_helpers(capsys):
    program = consult("""
        data(0).
        :- begin_tests(a).
        test(t, all(X == [1])) :- data(X).
        data(1).
        :- end_tests(a).
        :- begin_tests(b).
        data(2).
        test(t, all(X == [2])) :- data(X).
        :- end_tests(b).
        after(X) :- data(X).
        """)
    assert testing.summary(results(program)) == "2 passed, 0 failed"
    assert answers("after(X)", program) == ["X = 0"]
    assert capsys.readouterr().err == ""


def test_a_blocked_unit_skips_its_tests():
    found = results(unit("test(a).\ntest(b).", "[blocked(later)]"))
    assert testing.summary(found) == "0 passed, 0 failed, 2 skipped"


def test_tests_go_on_after_one_halts():
    found = results(unit("test(a).\ntest(b) :- halt.\ntest(c)."))
    assert [r.outcome for r in found] == ["passed", "failed", "passed"]


def test_tests_of_one_name_are_listed_and_run_apart():
    program = unit("test(t).\ntest(t) :- fail.")
    first, second = testing.list_tests(program)
    assert (first.line, second.line) == (3, 4)
    assert [r.outcome for r in testing.run_tests(program, [second])] == ["failed"]


def test_run_tests_reports_and_fails(capsys):
    program = unit("test(good).\ntest(bad) :- fail.")
    assert not run(program, "run_tests")
    report = capsys.readouterr().err
    assert "user:4: test u:bad: failed" in report
    assert report.endswith("% 1 passed, 1 failed\n")
    assert run(program, "run_tests(u:good), current_test(u, bad, 4, _, _)")
    assert error_of("run_tests(v)", program) == "existence_error(unit_test,v)"


def test_assertions_throw_again_after_a_test():
    program = unit("test(t).")
    assert run(program, "run_tests")
    assert error_of("assertion(fail)", program) == "assertion_error(fail,user:fail)"


def test_outside_a_unit_test_is_an_ordinary_predicate():
    assert answers("test(X)", consult("test(1).")) == ["X = 1"]


@pytest.mark.parametrize(
    "text, complaint",
    [
        (":- begin_tests(u).\ntest(t, quickly).\n:- end_tests(u).", "quickly"),
        (":- begin_tests(u).\ntest(t, [fail, throws(x)]).\n:- end_tests(u).", "both"),
        (":- begin_tests(u).\n:- end_tests(v).", "write end_tests(u)"),
        (":- begin_tests(u).", "no :- end_tests"),
    ],
)
def test_mistakes_are_named(text, complaint, capsys):
    consult(text)
    assert complaint in capsys.readouterr().err


@pytest.fixture
def module_with_tests(tmp_path):
    (tmp_path / "m.pl").write_text(":- module(m, []).\nhidden(1).\n")
    tests = ":- begin_tests(m).\ntest(t) :- hidden(1).\n:- end_tests(m).\n"
    (tmp_path / "m.plt").write_text(tests)
    return tmp_path / "m.pl"


def test_tests_beside_a_module_see_inside_it(module_with_tests):
    program = Program()
    testing.load_tests(Machine(program), [module_with_tests])
    (result,) = results(program)
    assert result.outcome == "passed"
    assert result.test.file == str(module_with_tests.with_suffix(".plt"))


def test_load_test_files(module_with_tests, monkeypatch):
    monkeypatch.chdir(module_with_tests.parent)
    program = Program()
    assert run(program, "use_module(m), load_test_files([]), load_test_files([])")
    assert testing.summary(results(program)) == "1 passed, 0 failed"


UNITS_IN_A_MODULE = """
:- module(counting, []).
:- dynamic seen/1.
hidden(1).
was_seen(X) :- seen(X).
:- begin_tests(first).
helper(a).
test(own, all(X == [a])) :- helper(X).
test(inside, X == 1) :- hidden(X).
test(database) :- assertz(seen(it)), was_seen(it).
:- end_tests(first).
:- begin_tests(second).
helper(b).
test(own, all(X == [b])) :- helper(X).
:- end_tests(second).
"""


@pytest.mark.parametrize("engine", ENGINES)
def test_each_unit_in_a_module_has_its_own_helpers(engine):
    found = results(ENGINES[engine](UNITS_IN_A_MODULE))
    assert [(r.outcome, r.message) for r in found] == [("passed", "")] * 4
