"""Tables in generated modules, as Python calls them."""

import re
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from types import ModuleType

import pytest

from pl2py.build.sources import load_text
from pl2py.pipeline import Options, compile_source
from pl2py_runtime import Term, UndefinedAnswerError
from pl2py_runtime.linking import unit_of
from support import answers, consult, run

SWIPL = Path(__file__).resolve().parents[1] / "swipl"

RULES = """
:- dynamic (edge/2, blocked/1) as incremental.
:- dynamic pause/1.
edge(a, b). edge(b, c). edge(c, a).

:- table (reach/2, open/1) as incremental.
reach(X, Y) :- reach(X, Z), edge(Z, Y), \\+ pause(Y).
reach(X, Y) :- edge(X, Y).
open(X) :- reach(a, X), \\+ blocked(X).

:- table wins/1.
wins(X) :- move(X, Y), tnot(wins(Y)).
move(1, 2). move(2, 1). move(3, 4).

:- table endless/1.
endless(0).
endless(N) :- endless(M), N is M + 1.
"""

# Each waits for its own table, with something different left to do in the clause.
WAITING = [
    "t(M), M < 4, ( M mod 2 =:= 0 -> N is M + 1 ; N is M + 2 )",
    "t(M), M < 4, ( pick(M, K), K > 1 -> N = K ; N is M + 1 )",
    "t(M), M < 4, once(pick(M, N))",
    "t(M), M < 4, pick(M, N), !",
    "t(M), !, M < 4, pick(M, N)",
    "t(M), M < 4, \\+ pick(M, 3), N is M + 1",
    "( t(M) ; M = 2 ), M < 4, pick(M, N), N > 1",
    "( t(M), M > 0 -> N = 7 ; N = 1 )",
    "( t(M), M < 3 *-> pick(M, N) ; N = 2 )",
    "first(M), M < 4, pick(M, N)",
    "catch(( t(M), M < 4, throw(up(M)) ), up(K), N is K + 1)",
    "t(M), M < 4, findall(K, pick(M, K), Ks), last(Ks, N)",
    "t(M), M < 4, forall(pick(M, K), K < 5), N is M + 1",
    "maplist(t, [A, B]), N is A + B + 1, N < 6",
    "between(1, 2, Step), call(t, M), N is M + Step, N < 5",
    "t(M), M < 3, L = [M|T], length(T, 1), L = [_, N], pick(M, N)",
]


def build(text, optimize=True):
    loaded = load_text(text, "rules.pl")
    assert not loaded.errors
    module = ModuleType("rules")
    exec(compile_source(loaded.source, Options(optimize, format=False)), vars(module))
    return module


@pytest.fixture
def rules():
    return build(RULES)


@pytest.mark.parametrize("optimize", [True, False], ids=["optimised", "O0"])
def test_the_rest_of_a_compiled_clause_waits_as_an_interpreted_one_does(optimize):
    text = "pick(M, N) :- N is M + 1.\npick(M, N) :- N is M + 2.\n"
    for n, body in enumerate(WAITING):
        clauses = (
            f":- table t/1.\nt(0).\nt(N) :- {body}.\nfirst(M) :- t(M), M >= 0, !.\n"
        )
        text += re.sub(r"\b(t|first)\b", rf"\g<1>{n}", clauses)
    interpreted, compiled = consult(text), unit_of(build(text, optimize)).program
    for n, body in enumerate(WAITING):
        expected = sorted(answers(f"t{n}(N)", interpreted))
        assert len(expected) > 1, body
        assert sorted(answers(f"t{n}(N)", compiled)) == expected, body


@pytest.mark.parametrize("optimize", [True, False], ids=["optimised", "O0"])
def test_the_swipl_cases_in_a_built_module(optimize, capsys):
    files = SWIPL / "driver.pl", SWIPL / "cases" / "tabling.pl"
    text = "".join(path.read_text(encoding="utf-8") for path in files)
    reports = []
    for program in consult(text), unit_of(build(text, optimize)).program:
        assert run(program, "report_cases")
        reports.append(capsys.readouterr().out.splitlines())
    assert len(reports[0]) > 30
    assert reports[1] == reports[0]


def test_incremental_tables_follow_changes_from_python(rules):
    assert sorted(rules.open(...)) == ["a", "b", "c"]
    rules.prolog.add_facts("edge", [("c", "d")])
    rules.prolog.assertz(Term("blocked", "b"))
    assert sorted(rules.open(...)) == ["a", "c", "d"]
    rules.prolog.retract(Term("edge", "b", "c"))
    assert rules.open(...).all() == []


def test_a_snapshot_has_tables_of_its_own(rules):
    assert sorted(rules.reach("a", ...)) == ["a", "b", "c"]
    with rules.prolog.snapshot():
        rules.prolog.retract(Term("edge", "c", "a"))
        assert sorted(rules.reach("a", ...)) == ["b", "c"]
        with ThreadPoolExecutor(1) as pool:
            pool.submit(rules.prolog.assertz, Term("edge", "b", "z")).result()
        assert sorted(rules.reach("b", ...)) == ["c"]
    assert sorted(rules.reach("a", ...)) == ["a", "b", "c", "z"]


def test_a_snapshot_keeps_its_answers_when_the_facts_change_outside(rules):
    assert len(rules.reach("a", ...).all()) == 3
    with rules.prolog.snapshot(), ThreadPoolExecutor(1) as pool:
        pool.submit(rules.prolog.retractall, Term("edge", "b", "c")).result()
        assert pool.submit(lambda: rules.reach("a", ...).all()).result() == ["b"]
        assert sorted(rules.reach("a", ...)) == ["a", "b", "c"]


def test_threads_in_snapshots_fill_different_tables(rules):
    def reached(name):
        with rules.prolog.snapshot():
            rules.prolog.assertz(Term("edge", "c", name))
            return sorted(rules.reach("a", ...))

    names = [f"n{n}" for n in range(40)]
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    try:
        with ThreadPoolExecutor(4) as pool:
            found = list(pool.map(reached, names))
    finally:
        sys.setswitchinterval(interval)
    assert found == [["a", "b", "c", name] for name in names]


def test_a_table_without_end_runs_out_of_time_each_time(rules):
    for _ in range(2):
        with pytest.raises(TimeoutError):
            rules.endless(...).within(seconds=0.05).first()


@pytest.mark.parametrize("fault", [ValueError, KeyboardInterrupt, TimeoutError])
def test_an_exception_from_python_leaves_no_half_filled_table(rules, fault):
    faults = [fault]

    @rules.prolog.foreign("pause", 1)
    def pause(node):
        if node == "a" and faults:
            raise faults.pop()
        return False

    with pytest.raises(fault):
        rules.reach("a", ...).all()
    assert sorted(rules.reach("a", ...)) == ["a", "b", "c"]


def test_a_query_that_is_left_open_keeps_its_answers(rules):
    older = rules.reach("a", ...)
    first = next(older)
    rules.prolog.retractall(Term("edge", "b", "c"))
    assert rules.reach("a", ...).all() == ["b"]
    assert sorted([first, *older]) == ["a", "b", "c"]


def test_an_undefined_answer_is_told_from_a_true_one(rules):
    found = {answer.value: answer.undefined for answer in rules.wins(...).detailed()}
    assert found == {1: True, 2: True, 3: False}
    assert rules.wins(3) and not rules.wins(4)
    with pytest.raises(UndefinedAnswerError):
        rules.wins(1).first()
