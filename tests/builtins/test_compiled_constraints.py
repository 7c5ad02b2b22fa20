"""Compiled clauses wake goals and post constraints just as interpreted ones do."""

from pathlib import Path
from types import ModuleType

import pytest

from pl2py.build.sources import load_text
from pl2py.pipeline import Options, compile_source
from pl2py_runtime.linking import unit_of
from support import answers, consult, run

SWIPL = Path(__file__).resolve().parents[1] / "swipl"

# Each `case(Goal)` becomes a predicate of its own, so that the compiler sees the goal.
AS_CLAUSES = """
term_expansion(case(Goal), [(Head :- Goal), case(Head)]) :-
    flag(cases, N, N + 1),
    atom_concat(case_, N, Name),
    term_variables(Goal, Variables),
    Head =.. [Name|Variables].
:- discontiguous case/1.
:- style_check(-singleton).
"""

RULES = """
:- use_module(library(clpfd)).

p(a) :- !.
p(_).

colour(red, 1).
colour(green, 2).
colour(blue, 3).

size([], 0).
size([_|Xs], N) :- size(Xs, M), N is M + 1.

sign(X, positive) :- X > 0, !.
sign(_, other).

double(X, Y) :- Y is 2 * X.

second_clause(X) :- freeze(X, fail), p(X).
lookup(Name) :- dif(Name, red), freeze(N, N < 3), colour(Name, N).
big_table(X) :- freeze(Y, Y > 24990), square(X, Y).
before_a_test(Y, Sign) :- freeze(X, Y = 5), X = 1, sign(Y, Sign).
from_arithmetic(Y) :- freeze(X, Y = woke), double(2, X).
from_recursion(Y) :- freeze(N, Y = N), size([a, b, c], N).
with_choices(Y) :- freeze(X, member(Y, [1, 2])), colour(X, 1).
cut_after_waking(Y) :- freeze(X, member(Y, [1, 2])), colour(X, 1), !.
after_relaxing(X, N) :- X in 1..3, dif(X, 2), colour(_, X), size([X], N).
in_a_condition(R) :- dif(X, red), ( colour(X, 1) -> R = found ; R = none ).
hidden(X) :- X #> 1.
from_a_callee(Name) :- hidden(N), colour(Name, N), !.

factorial(0, 1).
factorial(N, F) :- N #> 0, M #= N - 1, factorial(M, G), F #= N * G.
""" + "".join(f"square({n}, {n * n}).\n" for n in range(160))


def compiled(text, optimize=True):
    loaded = load_text(text, "rules.pl")
    assert not loaded.errors
    module = ModuleType("rules")
    exec(compile_source(loaded.source, Options(optimize, format=False)), vars(module))
    return unit_of(module).program


@pytest.fixture(scope="module", params=[True, False], ids=["optimised", "O0"])
def rules(request):
    return compiled(RULES, request.param)


@pytest.mark.parametrize(
    "query, expected",
    [
        ("second_clause(_)", ["true"]),
        ("lookup(X)", ["X = green"]),
        ("big_table(X)", ["X = 159"]),
        ("before_a_test(_, S)", ["S = positive"]),
        ("from_arithmetic(Y)", ["Y = woke"]),
        ("from_recursion(Y)", ["Y = 3"]),
        ("with_choices(Y)", ["Y = 1", "Y = 2"]),
        ("cut_after_waking(Y)", ["Y = 1"]),
        ("after_relaxing(X, N)", ["X = 1, N = 1", "X = 3, N = 1"]),
        ("in_a_condition(R)", ["R = none"]),
        ("from_a_callee(X)", ["X = green"]),
        ("factorial(5, F)", ["F = 120"]),
        ("once(factorial(N, 24))", ["N = 4"]),
        ("F #> 100, between(4, 5, N), factorial(N, F)", ["F = 120, N = 5"]),
    ],
)
def test_goals_wake_from_compiled_code(rules, query, expected):
    assert answers(query, rules) == expected


@pytest.mark.parametrize("topic", ["coroutines", "clpfd"])
def test_the_swipl_cases_as_compiled_clauses(topic, capsys):
    files = SWIPL / "driver.pl", SWIPL / "cases" / f"{topic}.pl"
    text = AS_CLAUSES + "".join(path.read_text(encoding="utf-8") for path in files)
    reports = []
    for program in consult(text), compiled(text):
        assert run(program, "report_cases")
        reports.append(capsys.readouterr().out.splitlines())
    assert len(reports[0]) > 90
    assert reports[1] == reports[0]
